//! Recognises files that have an INF's extension, but are for some other program than SetupAPI.

use inf_core::Document;

use crate::base::text::{file_name, stem};

/// Each format, and the sections of which any one shows it.
const FORMATS: [(&str, &[&str]); 3] = [
    ("an AutoRun file", &["AutoRun"]),
    ("an EDK II module description", &["Defines", "LibraryClasses"]),
    (
        "a Windows NT 4 setup script",
        &["Identification", "Source Media Descriptions", "Shell Commands"],
    ),
];

/// A file with one of these is meant for SetupAPI, however broken it is.
const DRIVER_SECTIONS: [&str; 4] =
    ["Manufacturer", "DefaultInstall", "ClassInstall32", "DestinationDirs"];

/// What the file is, if Windows would reject it and it is of a known format.
pub(super) fn other_format(name: &str, document: &Document<'_>) -> Option<&'static str> {
    if document.rejected()?.code.name == "binary-file" {
        let is_script = file_name(name).eq_ignore_ascii_case("setup.inx");
        return is_script.then_some("a compiled InstallShield script");
    }
    let has_any = |names: &[&str]| {
        let mut stems = document.sections().map(|section| stem(section.name()));
        stems.any(|own| names.iter().any(|name| name.eq_ignore_ascii_case(own)))
    };
    let (format, _) = FORMATS.iter().find(|(_, sections)| has_any(sections))?;
    (!has_any(&DRIVER_SECTIONS)).then_some(format)
}
