//! Files that are apart here, but have one name on Windows, where either may replace the other.

use std::ffi::OsString;
use std::iter::successors;
use std::path::Component;
use std::sync::Arc;

use foldhash::HashMap;
use inf_core::Caseless;
use inf_model::{Location, Memo};

type Folder = HashMap<Caseless<String>, Vec<OsString>>;

/// The entries of each folder that was asked about, by their names on Windows.
#[derive(Default)]
pub(crate) struct Collisions(Memo<Location, Arc<Folder>>);

impl Collisions {
    /// Why `file`, of the package in `folder`, may not be the one that Windows gets.
    pub(crate) fn find(&self, file: &Location, folder: &Location) -> Option<String> {
        // The file may come out of a cabinet, or be the expansion of a compressed one.
        let mut layers = successors(Some(&**file), |it| it.container());
        if layers.clone().any(|layer| layer.shares_its_name()) {
            return Some("several members of its archive have its name".to_owned());
        }
        let stored = layers.find(|layer| layer.container() == folder.container())?;
        // All of an archive is unpacked at once, so the folders above the package collide too.
        let beside_archive = folder.container().map(|archive| archive.path().parent());
        let mut above = successors(Some(folder.clone()), Location::parent);
        let top = beside_archive.and_then(|parent| above.find(|it| it.path().parent() == parent));
        let top = top.as_ref().unwrap_or(folder);

        let parts = stored.path().strip_prefix(top.path()).ok()?.components();
        let namesakes = parts.fold(vec![top.clone()], |folders, part| {
            folders.iter().flat_map(|folder| self.entries_like(folder, part)).collect()
        });
        if namesakes.len() < 2 {
            return None;
        }
        let own = stored.sha256().ok();
        let other = namesakes.iter().find(|other| other.sha256().ok() != own)?;
        let [own, other] = [stored.path(), other.path()]
            .map(|it| it.strip_prefix(top.path()).unwrap_or(it).display());
        Some(format!("`{other}` is another file, but has the same name on Windows as `{own}`"))
    }

    fn entries_like(&self, folder: &Location, part: Component<'_>) -> Vec<Location> {
        let Component::Normal(name) = part else { return vec![folder.join(part)] };
        let entries = self.0.get(folder.clone(), || {
            let mut entries = Folder::default();
            for entry in folder.list().unwrap_or_default() {
                entries
                    .entry(on_windows(&entry.name.to_string_lossy()))
                    .or_default()
                    .push(entry.name);
            }
            Arc::new(entries)
        });
        let alike = entries.get(&on_windows(&name.to_string_lossy()));
        alike.into_iter().flatten().map(|name| folder.join(name)).collect()
    }
}

/// Windows ignores letter case, and drops the dots and spaces that end a name.
fn on_windows(name: &str) -> Caseless<String> {
    Caseless(name.trim_end_matches(['.', ' ']).to_owned())
}
