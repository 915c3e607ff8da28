use foldhash::HashMap;
use inf_core::Caseless;

use crate::directives::Install;
use crate::source::windows_path::executable;

/// Gives each service the source of the file that is copied to its binary's path.
pub(super) fn link_binaries(install: &mut Install) {
    let services = install
        .services
        .iter_mut()
        .chain(&mut install.registry_services)
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let wdf = install
        .wdf_services
        .iter_mut()
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let mut wanted: HashMap<_, Vec<_>> = HashMap::default();
    for (path, source) in services.chain(wdf) {
        if let Some(path) = path.as_deref().map(executable) {
            wanted.entry(Caseless(path)).or_default().push(source);
        }
    }
    for file in &install.files {
        if wanted.is_empty() {
            break;
        }
        let sources = file.destination_path.as_deref().and_then(|it| wanted.remove(&Caseless(it)));
        sources.into_iter().flatten().for_each(|source| source.clone_from(&file.source));
    }
}
