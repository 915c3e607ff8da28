use foldhash::HashMap;
use inf_core::Caseless;

use crate::directives::Install;
use crate::source::windows_path::executable;

/// Gives each service the source of the file that is copied to its binary's path.
pub(super) fn link_binaries(install: &mut Install) {
    let services = install
        .services
        .iter_mut()
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let wdf = install
        .wdf_services
        .iter_mut()
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let mut wanted: HashMap<_, Vec<_>> = HashMap::default();
    // Most files are ruled out by the length of their path, without hashing it.
    let mut lengths = 0u64;
    for (path, source) in services.chain(wdf) {
        let Some(path) = path.as_deref().map(executable) else {
            continue;
        };
        lengths |= 1 << (path.len() % 64);
        wanted.entry(Caseless(path)).or_default().push(source);
    }
    for file in &install.files {
        if wanted.is_empty() {
            break;
        }
        if let Some(path) =
            file.destination_path.as_deref().filter(|path| lengths >> (path.len() % 64) & 1 == 1)
        {
            wanted
                .remove(&Caseless(path))
                .into_iter()
                .flatten()
                .for_each(|source| source.clone_from(&file.source));
        }
    }
}
