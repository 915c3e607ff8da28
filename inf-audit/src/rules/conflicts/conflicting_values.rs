use foldhash::{HashMap, HashSet};
use inf_core::Caseless;
use inf_model::{List, RegEffect, RelativeTo, Severity};

use crate::facts::era::live_installs;
use crate::facts::lists::registry_lists;
use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ConflictingValues;

impl Rule for ConflictingValues {
    const ABOUT: About = About::new("conflicting-values", Severity::Warning)
        .reason("Two installs give different data to a value that is not their own device's, so the last one wins.")
        .fix("keep what differs under the device's HKR")
        .infverif(&[1331, 1332])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let (mut firsts, mut seen) = (HashMap::default(), HashSet::default());
        for (index, install) in live_installs(package).enumerate() {
            let parts =
                registry_lists(install).flat_map(List::parts).filter(|it| seen.insert(it.as_ptr()));
            for op in parts.flatten() {
                let replaces =
                    |effect: RegEffect| effect.writes_data() && effect != RegEffect::Append;
                let key = op.effect().is_some_and(replaces).then(|| op.normalized_key());
                let Some(key) = key.flatten() else { continue };
                let place = (key, op.name.as_deref().map(Caseless));
                let first = firsts.entry(place).or_insert((index, op));
                if first.0 == index {
                    first.1 = op;
                } else if first.1.value != op.value && is_own(&op.origin, package) {
                    let remark =
                        format_args!("but [{}] sets it otherwise", first.1.origin.section());
                    let is_of_service = op.relative_to == Some(RelativeTo::Service);
                    let finding = report.at(&op.origin, RegistryLine::new(op).message(remark));
                    finding.infverif(if is_of_service { 1332 } else { 1331 });
                }
            }
        }
    }
}
