use foldhash::HashMap;
use inf_core::Caseless;
use inf_model::Severity;

use crate::facts::era::live_installs;
use crate::facts::lists::distinct;
use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ConflictingFiles;

impl Rule for ConflictingFiles {
    const ABOUT: About = About::new("conflicting-files", Severity::Error)
        .reason("Two different files are copied to one place. In an image that gets all installs ahead of time, either may win.")
        .fix("give each file its own name on the machine")
        .infverif(&[1330])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for file in distinct(live_installs(package).map(|install| &install.files)) {
            let Some(place) = file.destination.as_deref() else { continue };
            let source = file.source.as_deref().unwrap_or(&file.source_name);
            let path = file.destination_path.as_deref().unwrap_or(place);
            let first = *firsts.entry(Caseless(path)).or_insert(source);
            if Caseless(first) != Caseless(source) && is_own(&file.origin, package) {
                let message = format_args!("both `{first}` and `{source}` are copied to `{place}`");
                report.at(&file.origin, message).subject(format_args!("{source}\0{place}"));
            }
        }
    }
}
