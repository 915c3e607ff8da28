//! Moves paths from a default installation to the folders that the caller named.

use crate::base::text::strip_prefix;
use crate::resolve::package::Package;
use crate::source::dirids::WINDOWS;
use crate::source::store_folder::unhashed_store_folder;
use crate::state::options::StateOptions;

const DRIVE: &str = r"C:\";

/// Moves the paths in `expanded`, but for those that `written` spells out and no dirid gave.
pub(super) fn relocate(
    expanded: &str,
    written: &str,
    package: &Package,
    options: &StateOptions,
) -> String {
    let mut text = expanded.to_owned();
    if let Some(windows) = &options.windows_folder {
        let mut pieces = expanded.split(DRIVE);
        text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let path = [DRIVE, piece].concat();
            let in_windows = strip_prefix(&path, WINDOWS)
                .filter(|rest| !rest.starts_with(|letter: char| letter.is_alphanumeric()));
            text.extend(match in_windows {
                _ if written
                    .contains(&path[..path.find([';', ',', ' ', '"']).unwrap_or(path.len())]) =>
                {
                    [DRIVE, piece]
                }
                Some(rest) => [windows.as_str(), rest],
                None => [&windows[..DRIVE.len()], piece],
            });
        }
    }
    match &options.store_folder {
        Some(folder) if text.contains(r"\FileRepository\") => {
            let unhashed = || unhashed_store_folder(&package.path, package.target.arch);
            let own = package.store_folder.clone().unwrap_or_else(unhashed);
            text.replace(&format!(r"\FileRepository\{own}"), &format!(r"\FileRepository\{folder}"))
        }
        _ => text,
    }
}

/// Whether a path leads into a store folder that still has `*` in place of its hash.
pub(super) fn lacks_hash(text: &str, package: &Package) -> bool {
    text.contains('*') && text.contains(&format!(".inf_{}_*", package.target.arch))
}
