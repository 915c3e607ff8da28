//! `audit --fix` and `audit --diff`.

use std::io;

use inf_audit::{Auditor, Fixed};
use inf_core::display::{plural, show_invisible};
use inf_model::{FileKind, Inf, Input, Location, Store};
use similar::TextDiff;

use crate::failure::Failure;
use crate::output::console::Console;

const SIGNATURE: &str =
    "warning: an edit breaks the signature in a package's catalog, so sign it again";

pub(super) fn run(
    auditor: &Auditor,
    store: &Store,
    is_preview: bool,
    console: &mut Console,
) -> Result<(), Failure> {
    let auditor = auditor.clone();
    let outcomes = store.map(move |file| match file.open() {
        Ok(Input::Inf(inf)) => match auditor.fix(&inf, file.resolver()) {
            Ok(fixed) => Ok((!fixed.findings.is_empty()).then_some((inf, fixed))),
            Err(error) => Err(format!("{}: not fixed: {error}", inf.name())),
        },
        Err(error) if is_preview => Err(error.to_string()),
        // The audit that follows reports what cannot be read.
        _ => Ok(None),
    });
    let (mut files, mut findings) = (0, 0);
    for outcome in outcomes.filter_map(Result::transpose) {
        let saved = outcome.and_then(|(old, fixed)| match save(&old, &fixed, store, is_preview) {
            Ok(()) => Ok((old, fixed)),
            Err(why) => Err(format!("{}: not fixed: {why}", old.name())),
        });
        match saved {
            Ok((old, fixed)) => {
                (files, findings) = (files + 1, findings + fixed.findings.len());
                if is_preview {
                    let (name, patch) =
                        (format!("the patch for {}", old.name()), patch(&old, &fixed.inf));
                    console.write_exact(&name, patch.as_bytes(), &patch)?;
                } else {
                    for finding in &fixed.findings {
                        console.remark(&format!("fixed {finding}"));
                    }
                }
            }
            Err(message) => console.fail(message),
        }
    }
    if is_preview && store.files().is_empty() {
        console.fail("nothing was checked: there is no INF file here");
    }
    let verb = if is_preview { "would fix" } else { "fixed" };
    console.remark(&format!("{verb} {} in {}", plural(findings, "finding"), plural(files, "file")));
    if files > 0 {
        console.say(SIGNATURE);
        console.has_failed |= is_preview;
    }
    Ok(())
}

fn save(old: &Inf, fixed: &Fixed, store: &Store, is_preview: bool) -> io::Result<()> {
    let on_disk = old.location().and_then(|file| Some((file, file.disk_path()?)));
    let (file, path) = on_disk.ok_or_else(|| io::Error::other("unpack it first"))?;
    if !store.roots().iter().any(|root| is_in_tree(file, root)) {
        return Err(io::Error::other("it is a link that leads out of the audited folders"));
    }
    if is_preview {
        return Ok(());
    }
    let (now, wanted) = (std::fs::read(&path)?, fixed.inf.document().to_bytes());
    if now == *wanted {
        // It was fixed under another name, through a link.
        Ok(())
    } else if now == *old.document().to_bytes() {
        inf_vfs::replace_file(&path, &wanted)
    } else {
        Err(io::Error::other("it has changed since it was read"))
    }
}

/// A file that was named stands for its folder, since a shell's `*.inf` names links too.
fn is_in_tree(file: &Location, root: &Location) -> bool {
    let is_folder = root.kind() == Some(FileKind::Folder);
    let tree = if is_folder { Some(root.clone()) } else { root.parent() };
    tree.is_some_and(|tree| file.check_stays_in(&tree).is_ok())
}

fn patch(old: &Inf, new: &Inf) -> String {
    let difference = TextDiff::from_lines(old.document().text(), new.document().text());
    let name = old.name().replace(std::path::MAIN_SEPARATOR, "/");
    let name = show_invisible(name.trim_start_matches("./"));
    difference.unified_diff().header(&name, &name).to_string()
}
