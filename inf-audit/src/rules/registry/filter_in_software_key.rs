use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{RegValue, RelativeTo, Severity};

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct FilterInSoftwareKey;

impl Rule for FilterInSoftwareKey {
    const ABOUT: About = About::new("filter-in-software-key", Severity::Warning)
        .reason("Windows reads a device's filters from its hardware key, so one that is written to the software key never loads.")
        .fix("move the AddReg to the .HW section, or use AddFilter");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let filters = |keys: &'static [RelativeTo]| {
            let lines = own_writes(package).filter(|line| line.writes_filters());
            lines.filter(move |line| keys.iter().any(|&key| line.is_directly_under(key)))
        };
        let values = filters(&[RelativeTo::Hardware]).filter_map(RegistryLine::written_text);
        let loaded: HashSet<_> = values.flat_map(RegValue::strings).map(Caseless).collect();
        for line in filters(&[RelativeTo::Software, RelativeTo::CoInstallers]) {
            let Some(value) = line.written_text() else { continue };
            if !value.strings().iter().all(|name| loaded.contains(&Caseless(name))) {
                report.at(&line.op.origin, format_args!("`{value}` is written to the software key, where Windows looks for no filters"));
            }
        }
    }
}
