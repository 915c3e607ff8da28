//! `resolve`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use inf_core::Caseless;
use inf_model::{Input, Location, SeenDiagnostics, Severity, Store, StoreFile};

use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::{Console, Format};
use crate::output::json::Records;
use crate::output::outline::write_package;

pub(super) fn run(paths: &Paths, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let (settings, paths) = common.settings_for(paths)?;
    let (mut store, all_architectures) =
        (settings.store(&paths), settings.wants_all_architectures());
    // Programs rely on getting one record for each file that they name, so an MSI package is left
    // closed for them. A note on its record says that it may carry more.
    if common.format != Format::Text && !all_architectures && adds_only_to_installers(&store) {
        store = store.archives(false);
    }
    let is_list = all_architectures || !is_one_file(&paths, store.files());
    let mut records = Records::new(common.format == Format::Json && is_list);
    if store.files().is_empty() {
        console.remark("warning: no INF or MSI files were found");
    }
    for packages in settings.scan(&store, |_, packages| packages) {
        let mut reported = SeenDiagnostics::default();
        for package in packages {
            console.has_failed |= package.rejected.iter().any(|why| !why.is_other_format());
            let mut news = package.diagnostics.clone();
            reported.retain_new(&mut news);
            console.report(&news, Severity::Note);
            console.write(|out| match common.format {
                Format::Text => write_package(out, &package),
                _ => records.write(out, &package),
            })?;
        }
    }
    Ok(console.write(|out| records.finish(out))?)
}

/// Whether the store is the files that were named, and what the MSI packages among them carry.
fn adds_only_to_installers(store: &Store) -> bool {
    let named: HashSet<_> = store.roots().iter().map(Location::path).collect();
    let groups = Vec::from_iter(store.files().chunk_by(|_, next| !named.contains(next.path())));
    let is_plain = |group: &&[StoreFile]| {
        named.contains(group[0].path())
            && (group.len() == 1 || matches!(group[0].open(), Ok(Input::Msi(_))))
    };
    store.files().len() > groups.len()
        && groups.len() == store.roots().len()
        && groups.iter().all(is_plain)
}

/// Whether one file was named, perhaps a compressed one, and not a folder or an archive. Then it
/// lies in the same folder as the path, which an archive may spell in another letter case.
pub(super) fn is_one_file(paths: &[PathBuf], files: &[StoreFile]) -> bool {
    let ([path], [file]) = (paths, files) else { return false };
    let names = |folder: &Path| {
        Vec::from_iter(folder.iter().map(|name| Caseless(name.to_string_lossy().into_owned())))
    };
    file.location().parent().map(|folder| names(folder.path())) == path.parent().map(names)
}
