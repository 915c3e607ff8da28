//! The machines for which a package may ship different files.

use std::collections::BTreeSet;

use inf_core::{Entry, Section};
use inf_model::{Arch, Inf, Locale};

/// The architecture in the name of a driver store's folder, such as `acme.inf_amd64_0123abcd`.
pub(crate) fn staged_architecture(inf: &Inf) -> Option<Arch> {
    let file = inf.location()?;
    let absolute = file.disk_path().and_then(|path| std::path::absolute(path).ok());
    let path = absolute.as_deref().unwrap_or(file.path());
    let folder = path.parent()?.file_name()?.to_str()?.to_lowercase();
    folder.rsplit_once(".inf_")?.1.split_once('_')?.0.parse().ok()
}

/// The architectures that have disks or files of their own, even if no model is declared for them.
pub(crate) fn layout_architectures(inf: &Inf) -> BTreeSet<Arch> {
    let decoration = |(name, _): (String, _)| name.split_once('.')?.1.parse().ok();
    layout_sections(inf).filter_map(decoration).collect()
}

/// The INF's languages, if a string has a part in the name or the folder of some file.
pub(crate) fn layout_locales(inf: &Inf) -> Vec<Locale> {
    let has_token = |name: &str, entry: Entry<'_>| {
        // A disk's first field only describes it.
        let fields = entry.fields().skip(usize::from(name.starts_with("sourcedisksnames")));
        entry.key().into_iter().chain(fields).any(|field| field.has_percent())
    };
    let is_localized = layout_sections(inf)
        .any(|(name, section)| section.entries().any(|entry| has_token(&name, entry)));
    if is_localized { inf.locales() } else { Vec::new() }
}

/// The `SourceDisks` sections, each with its name in lower case.
fn layout_sections(inf: &Inf) -> impl Iterator<Item = (String, Section<'_>)> {
    const PREFIX: &str = "SourceDisks";
    let is_layout = |section: &Section<'_>| {
        section.name().get(..PREFIX.len()).is_some_and(|start| start.eq_ignore_ascii_case(PREFIX))
    };
    let sections = inf.document().sections().filter(is_layout);
    sections.map(|section| (section.name().to_ascii_lowercase(), section))
}
