//! Paths that depend on the language of Windows.

use foldhash::{HashMap, HashSet};
use inf_model::{Diagnostic, Inf, Locale, Origin, Package};

use super::Findings;
use crate::codes::LOCALE_CHANGES_PATH;

/// A path's line, and which of the paths on that line it is.
type Slot<'p> = (&'p str, Option<u32>, &'static str);

pub(crate) fn check(
    inf: &Inf,
    plain: &Package,
    mut resolve: impl FnMut(Locale) -> Result<Package, Diagnostic>,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let locales = inf.locales();
    if locales.is_empty() {
        return Ok(());
    }
    let mut usual: HashMap<Slot<'_>, Vec<&str>> = HashMap::default();
    for (origin, role, path) in paths(plain) {
        let known = usual.entry((origin.file(), origin.line(), role)).or_default();
        // A line has several paths only where it names several single files.
        if known.last() != Some(&path) && known.len() < 64 {
            known.push(path);
        }
    }
    let mut reported = HashSet::default();
    for locale in locales {
        let translated = resolve(locale)?;
        for (origin, role, path) in paths(&translated) {
            let before =
                usual.get(&(origin.file(), origin.line(), role)).map_or(&[][..], Vec::as_slice);
            // More percent signs mean a string that this language lacks, not one that it changes.
            let is_new = |old: &&str| {
                !old.eq_ignore_ascii_case(path)
                    && old.matches('%').count() >= path.matches('%').count()
            };
            let is_changed = before.iter().all(is_new) && (!before.is_empty() || !has_token(path));
            if is_changed && reported.insert((origin.file().to_owned(), origin.line())) {
                let instead =
                    before.first().map(|old| format!(" instead of `{old}`")).unwrap_or_default();
                findings.add(
                    &LOCALE_CHANGES_PATH,
                    origin,
                    format_args!("with [Strings.{locale}] the {role} is `{path}`{instead}"),
                );
            }
        }
    }
    Ok(())
}

fn has_token(path: &str) -> bool {
    path.split('%').skip(1).step_by(2).any(|name| name.parse::<i32>().is_err())
}

fn names_program(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    [".exe", ".dll", ".sys"].iter().any(|extension| text.contains(extension))
}

fn paths(package: &Package) -> impl Iterator<Item = (&Origin, &'static str, &str)> {
    let programs = package.installs.iter().flat_map(|install| {
        let services =
            install.services.iter().map(|it| (it.origin_of("ServiceBinary"), &it.binary));
        let drivers = install.wdf_services.iter().map(|it| (&it.origin, &it.binary));
        let software = install.software.iter().map(|it| (&it.origin, &it.binary));
        let dlls = install.dlls.iter().map(|it| (&it.origin, &it.binary));
        services
            .chain(drivers)
            .chain(software)
            .chain(dlls)
            .map(|(origin, path)| (origin, "binary", path.as_deref()))
    });
    let files = package.files().flat_map(|file| {
        [
            (&file.origin, "source", file.source.as_deref()),
            (&file.origin, "destination", file.destination.as_deref()),
        ]
    });
    let registry = package.registry().flat_map(|op| {
        let program =
            op.value.iter().flat_map(|value| value.strings()).find(|text| names_program(text));
        let key = op.subkey.as_deref().filter(|_| op.root != inf_model::RegRoot::Hkr);
        [(&op.origin, "key", key), (&op.origin, "value", program.map(String::as_str))]
    });
    programs
        .chain(files)
        .chain(registry)
        .filter_map(|(origin, role, path)| Some((origin, role, path?)))
}
