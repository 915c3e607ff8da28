//! `audit --fix` and `audit --diff`.

use inf_audit::{Auditor, Fixed};
use inf_core::display::{plural, show_invisible};
use inf_model::{Inf, Input, Location, Store};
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
        match outcome.and_then(|(old, fixed)| save(&old, &fixed, is_preview).map(|()| (old, fixed)))
        {
            Ok((old, fixed)) => {
                (files, findings) = (files + 1, findings + fixed.findings.len());
                if is_preview {
                    let patch = patch(&old, &fixed.inf);
                    console.write_file(&patch, patch.as_bytes())?;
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

fn save(old: &Inf, fixed: &Fixed, is_preview: bool) -> Result<(), String> {
    let path = old.location().and_then(Location::disk_path);
    let path = path.ok_or_else(|| format!("{}: not fixed: unpack it first", old.name()))?;
    if is_preview {
        return Ok(());
    }
    if std::fs::read(&path).is_ok_and(|bytes| bytes != *old.document().to_bytes()) {
        return Err(format!("{}: not fixed: it has changed since it was read", old.name()));
    }
    fixed.inf.save(path).map_err(|error| error.to_string())
}

fn patch(old: &Inf, new: &Inf) -> String {
    let difference = TextDiff::from_lines(old.document().text(), new.document().text());
    let name = old.name().replace(std::path::MAIN_SEPARATOR, "/");
    let name = show_invisible(name.trim_start_matches("./"));
    difference.unified_diff().header(&name, &name).to_string()
}
