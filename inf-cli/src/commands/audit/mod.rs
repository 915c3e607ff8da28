//! `audit`.

mod args;
mod fix;
mod summary;
mod text;
mod write;

use std::env;
use std::path::Path;

use inf_audit::{Auditor, Baseline, Finding};
use inf_core::display::plural;
use inf_model::{Severity, Store, StoreFile};

use crate::failure::Failure;
use crate::options::Common;
use crate::output::console::{Console, Format};
pub(super) use args::AuditArgs;
use text::TextStyle;
use write::FindingWriter;

pub(super) fn run(args: &AuditArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let (settings, paths) = common.settings_for(&args.paths)?;
    let settings = args.apply(settings, &paths, console);
    let auditor = settings.auditor(|notice| console.notify(notice))?;
    if args.diff && common.format != Format::Text {
        return Err(Failure::Usage("--diff prints a patch, and has no other format".into()));
    }
    if args.statistics && matches!(common.format, Format::Sarif | Format::Github) {
        return Err(Failure::Usage("--statistics prints text, json, jsonl or csv".into()));
    }
    let to_write = settings.baseline.as_deref().filter(|_| args.write_baseline);
    // A file that is about to be replaced is read too, so that a slip cannot overwrite something else.
    let is_new = to_write.is_some_and(|path| !path.metadata().is_ok_and(|it| it.len() > 0));
    let baseline = if is_new { None } else { settings.read_baseline()? };
    if args.fix || args.diff {
        fix::run(&auditor, &settings.store(&paths), args.diff, console)?;
    }
    if args.diff {
        return Ok(());
    }
    let store = settings.store(&paths);
    for pattern in auditor.unmatched_patterns(&store) {
        console
            .remark(&format!("warning: `{pattern}` in [per-path-ignores] matches no audited file"));
    }
    if let Some(path) = to_write {
        write_baseline(&auditor, &store, path, console);
        return Ok(());
    }

    let by_file = auditor.store_findings(&store);
    let mut known = baseline.map(|it| it.filter(store.files().iter().map(StoreFile::path)));
    let style = TextStyle {
        shows_notes: args.notes
            || common.verbose
            || !settings.select.is_empty()
            || args.fail_on.is_met_by(Severity::Note),
        folds: !args.no_fold && !common.verbose,
        has_color: console.is_terminal && env::var_os("NO_COLOR").is_none_or(|it| it.is_empty()),
    };
    let mut writer = FindingWriter::new(common.format, style, args.statistics);
    for mut findings in console.track(store.files().len(), by_file) {
        if let Some(known) = &mut known {
            let all = findings.len();
            findings.retain(|finding| known.is_new(finding));
            writer.summary.known += all - findings.len();
        }
        let fails = |it: &Finding| args.fail_on.is_met_by(it.severity) || it.is_not_checked();
        console.has_failed |= findings.iter().any(fails);
        console.write(|out| writer.write(out, findings))?;
    }
    if let Some(warning) = writer.warning() {
        console.say(&format!("warning: {warning}"));
    }
    Ok(console.write(|out| writer.finish(out, store.files().len()))?)
}

fn write_baseline(auditor: &Auditor, store: &Store, path: &Path, console: &mut Console) {
    let (unchecked, findings): (Vec<_>, Vec<_>) =
        auditor.store_findings(store).flatten().partition(Finding::is_not_checked);
    console.report(unchecked.iter().map(|finding| &finding.diagnostic), Severity::Note);
    console.has_failed |= !unchecked.is_empty();
    // A mistyped path must not empty the baseline.
    if findings.is_empty() && !unchecked.is_empty() {
        return console.say(&format!("error: {} was not written", path.display()));
    }
    match inf_vfs::replace_file(path, Baseline::new(&findings).to_json().as_bytes()) {
        Ok(()) => console.remark(&format!(
            "wrote {} to {}",
            plural(findings.len(), "finding"),
            path.display()
        )),
        Err(error) => console.fail(format_args!("{}: {error}", path.display())),
    }
}
