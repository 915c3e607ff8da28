//! The diagnostics that change little or nothing on a machine.

use inf_core::{Caseless, Entry, Field};
use inf_model::{Arch, Diagnostic, Inf, InstallKind, Severity};

use crate::facts::lines::Placed;
use crate::facts::package::PackageFacts;
use crate::facts::text::{is, is_any, is_registry_line, is_strings};

const DELETIONS: [&str; 3] = ["DelReg", "DelFiles", "DelProperty"];
/// Each decoration of a line may be judged against this many others, which bounds the work.
const MOST_DECORATIONS: usize = 64;
/// The position of the flags in a registry line.
pub(super) const FLAGS: usize = 3;

/// The highest severity that a diagnostic of the audited file deserves, if that is below an error.
pub(super) fn ceiling(found: &Diagnostic, package: &PackageFacts<'_>) -> Option<Severity> {
    let lines = package.context.lines.as_ref()?;
    let placed = found.line.and_then(|line| lines.entry(line));
    let has_key = |keys: &[&str]| placed.is_some_and(|it| keys.iter().any(|key| it.has_key(key)));
    let is_harmless = match found.code {
        _ if placed.is_some_and(|it| is_skipped(found, it, package)) => true,
        "missing-section" => {
            // The install goes on: without that maker's devices, or without deleting anything.
            let goes_on = (found.kind() == Some("models")
                && (!package.models.is_empty() || is_for_network_setup(placed?.entry, lines.inf)))
                || has_key(&DELETIONS);
            return (goes_on || is_for_other_processors(found, package))
                .then_some(Severity::Warning);
        }
        // A section that needs only itself loses nothing by the cut, though it may lack an Include.
        "needs-cycle" => {
            let Placed { section, entry, .. } = placed?;
            let is_itself = entry.fields().all(|it| is(Some(&it.value()), section.name()));
            return is_itself.then_some(Severity::Warning);
        }
        // The flags are an undefined string, which has its own finding.
        "missing-entry" if found.kind() == Some("service-name") => {
            let flags = placed?.entry.field(1)?;
            lines.inf.references(package.target.locale).value(flags).is_none()
        }
        "text-before-section" => found.severity == Severity::Warning,
        "guessed-codepage" => is_ascii_but_for_prose(lines.inf),
        "bad-number" => placed.is_some_and(|it| {
            let flags = it.entry.field(FLAGS).map(Field::value);
            is_registry_line(it.entry)
                && flags.as_deref() == found.subject()
                && found.subject().is_some_and(names_string_type)
        }),
        // An open quote matters only if it takes in another field or a comment.
        "unclosed-quote" => {
            !lines.text(found.line?)?.rsplit('"').next().unwrap_or_default().contains([',', ';'])
        }
        "misplaced-directive" => {
            has_key(&["LegacyUninstall"])
                || (has_key(&["AddReg", "DelReg"]) && writes_nothing(placed?.entry, lines.inf))
        }
        // Such files go to System32, which is right for a DLL, and deleting them there finds nothing.
        "missing-destination" => {
            let list = lines.section(found.line?)?;
            !package.sections_with_stray_files().contains(&Caseless(list.name()))
        }
        _ => false,
    };
    is_harmless.then_some(Severity::Note)
}

/// Whether the text is a name for the type that a line without flags has anyway.
pub(super) fn names_string_type(text: &str) -> bool {
    is_any(Some(text), &["REG_SZ", "FLG_ADDREG_TYPE_SZ"])
}

/// Whether the diagnostic is about a line that only a skipped `[ClassInstall32]` leads to.
fn is_skipped(found: &Diagnostic, placed: Placed<'_>, package: &PackageFacts<'_>) -> bool {
    let others = || package.installs.iter().filter(|install| install.kind != InstallKind::Class);
    package.skips_section(placed.section.name())
        && match found.code {
            // The model reports a missing section once, however many lines name it.
            "missing-section" => {
                !others().flat_map(|it| &it.unresolved).any(|it| is(found.subject(), &it.name))
            }
            // Each use of a string is judged by itself, and bad syntax reaches beyond its line.
            code => code != "undefined-string" && inf_core::codes().all(|it| it.name != code),
        }
}

/// Whether a model lacks its install only because an undecorated Models section also serves x86.
pub(super) fn is_for_other_processors(found: &Diagnostic, package: &PackageFacts<'_>) -> bool {
    let (Some(lines), Some(name)) = (&package.context.lines, found.subject()) else { return false };
    let has_install = |arch| lines.inf.document().section(&format!("{name}.NT{arch}")).is_some();
    let models = found.line.and_then(|line| lines.section(line));
    found.kind() == Some("install")
        && package.target.arch == Arch::X86
        && models.is_some_and(|it| !it.name().to_ascii_lowercase().contains(".nt"))
        && ["amd64", "ia64", "arm64"].into_iter().any(has_install)
}

/// Whether a manufacturer has models only in its undecorated section, and empties another on purpose.
/// Files for Remote Installation Services are like that, since it reads no decorations.
fn is_for_network_setup(maker: Entry<'_>, inf: &Inf) -> bool {
    let name = maker.field(0).map(Field::value).unwrap_or_default();
    let size = |name: &str| Some(inf.document().section(name)?.entry_count());
    let decorated = maker
        .fields()
        .skip(1)
        .take(MOST_DECORATIONS)
        .filter_map(|it| size(&format!("{name}.{}", it.value())));
    size(&name) > Some(0) && decorated.max() == Some(0)
}

/// Whether the sections that a directive names are empty, or only give HKR a description.
fn writes_nothing(directive: Entry<'_>, inf: &Inf) -> bool {
    let is_description = |entry: Entry<'_>| {
        entry
            .fields()
            .take(FLAGS)
            .map(Field::value)
            .zip(["HKR", "", ""])
            .all(|(a, b)| is(Some(&a), b))
    };
    directive.fields().all(|name| {
        let section = inf.document().section(&name.value());
        section.is_some_and(|it| it.entry_count() <= 1 && it.entries().all(is_description))
    })
}

/// Whether a wrong code page could only garble comments and `[Strings]`.
fn is_ascii_but_for_prose(inf: &Inf) -> bool {
    let document = inf.document();
    let is_ascii = |span: inf_core::Span| document.text()[span.start()..span.end()].is_ascii();
    let mut sections = document.sections().filter(|section| !is_strings(section.name()));
    // The padded span is the quicker to find, and only adds blanks.
    let is_plain = |entry: Entry<'_>| is_ascii(entry.padded_span()) || is_ascii(entry.span());
    sections.all(|it| it.name().is_ascii() && it.entries().all(is_plain))
}
