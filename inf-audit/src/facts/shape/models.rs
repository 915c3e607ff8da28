//! The Models sections, found without resolving.

use foldhash::HashSet;
use inf_core::Section;

use crate::facts::file::FileFacts;
use crate::facts::text::{after, stem};

/// A section that `[Manufacturer]` names.
pub(crate) struct ModelsSection<'a> {
    pub(crate) section: Section<'a>,
    /// The architecture in its decoration, in lower case. It is empty if there is none.
    pub(crate) arch: String,
}

/// Each Models section that exists, once, whatever the audited targets are.
pub(crate) fn models_sections<'a>(file: &FileFacts<'a>) -> Vec<ModelsSection<'a>> {
    let Some(document) = file.accepted() else { return Vec::new() };
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    let mut add = |name: &str, decoration: &str| {
        if let Some(section) = document.section(name).filter(|it| seen.insert(it.span().start())) {
            let arch = after(stem(decoration), "NT").unwrap_or_default().to_ascii_lowercase();
            found.push(ModelsSection { section, arch });
        }
    };
    for maker in document.section("Manufacturer").into_iter().flat_map(Section::entries) {
        let Some(name) = maker.field(0).and_then(|it| file.name(it)) else { continue };
        add(&name, "");
        for decoration in maker.fields().skip(1).filter_map(|it| file.name(it)) {
            add(&format!("{name}.{decoration}"), &decoration);
            for arch in STAMPED.iter().filter(|_| decoration.contains('$')) {
                let stamped = decoration.replace("$ARCH$", arch);
                add(&format!("{name}.{stamped}"), &stamped);
            }
        }
    }
    found
}

/// What a driver build may put for `$ARCH$`.
pub(crate) const STAMPED: [&str; 4] = ["x86", "amd64", "arm", "arm64"];
