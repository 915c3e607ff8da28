//! The scan behind the commands that print rows.

use inf_core::display::plural;
use inf_model::{Diagnostic, Error, Package, SeenDiagnostics, Severity, Store};

use crate::failure::Failure;
use crate::output::console::Console;
use crate::settings::Settings;

/// What is kept of a file once its thread is done with it.
struct Digest<T> {
    items: Vec<T>,
    is_read: bool,
    has_nothing_for_target: bool,
    /// What could not be read: the file itself, or one that it ships.
    failures: Vec<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
}

fn digest<T>(
    packages: Vec<Package>,
    extract: &impl Fn(&Package, &mut Vec<Error>) -> Vec<T>,
) -> Digest<T> {
    let (items, failures, diagnostics) = Default::default();
    let mut digest =
        Digest { items, is_read: true, has_nothing_for_target: false, failures, diagnostics };
    for mut package in packages {
        if let Some(why) = package.rejected {
            return Digest { is_read: false, failures: vec![why], ..digest };
        }
        let mut errors = Vec::new();
        digest.items.append(&mut extract(&package, &mut errors));
        digest.has_nothing_for_target = package.has_nothing_for_target();
        digest.failures.extend(errors.iter().map(Error::to_diagnostic));
        digest.diagnostics.append(&mut package.diagnostics);
    }
    digest
}

/// Scans in parallel, hands each file's items to `consume` in order, and returns a line of summary.
///
/// The summary does not count errors and warnings. A command skips the long lists that it does not
/// print, and the mistakes in them, so each command would arrive at a different number.
pub(super) fn scan<T: Send + 'static>(
    store: &Store,
    settings: &Settings,
    is_verbose: bool,
    console: &mut Console,
    extract: impl Fn(&Package, &mut Vec<Error>) -> Vec<T> + Send + Sync + 'static,
    mut consume: impl FnMut(&mut Console, Vec<T>) -> std::io::Result<()>,
) -> Result<String, Failure> {
    let digests = settings.scan(store, move |_, packages| digest(packages, &extract));
    if digests.len() == 0 {
        console.remark("warning: no INF or MSI files were found");
    }
    let (mut read, mut unread, mut off_target, mut other_formats) = (0, 0, 0, 0);
    let (mut reported, mut hides_problems) = (SeenDiagnostics::default(), false);
    for mut digest in console.track(digests.len(), digests) {
        if let Some(note) = digest.failures.pop_if(|why| why.is_other_format()) {
            other_formats += 1;
            digest.diagnostics.push(note);
        }
        reported.retain_new(&mut digest.failures);
        console.has_failed |= !digest.failures.is_empty();
        console.report(&digest.failures, Severity::Note);
        read += usize::from(digest.is_read);
        unread += digest.failures.len();
        off_target += usize::from(digest.has_nothing_for_target);
        if is_verbose {
            reported.retain_new(&mut digest.diagnostics);
            console.report(&digest.diagnostics, Severity::Note);
        } else {
            hides_problems |= digest.diagnostics.iter().any(|it| it.severity >= Severity::Warning);
        }
        if !digest.items.is_empty() {
            consume(console, digest.items)?;
        }
    }

    let mut summary = format!("{} read", plural(read, "package"));
    if unread > 0 {
        summary += &format!(", {} not read", plural(unread, "file"));
    }
    if other_formats > 0 {
        summary += &format!(", {} of another format", plural(other_formats, "file"));
    }
    if off_target > 0 && !settings.wants_all_architectures() {
        let arch = settings.target().arch;
        summary += &format!("; {off_target} with nothing for {arch} (try --arch all)");
    }
    if hides_problems {
        summary += "; there are errors or warnings (--verbose shows them)";
    }
    Ok(summary)
}

/// The columns of a text table, after `arch` if there can be more than one.
pub(super) fn with_arch<'c>(columns: &[&'c str], settings: &Settings) -> Vec<&'c str> {
    [if settings.wants_all_architectures() { &["arch"][..] } else { &[] }, columns].concat()
}
