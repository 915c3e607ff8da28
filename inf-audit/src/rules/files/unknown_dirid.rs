use std::cell::LazyCell;

use foldhash::HashSet;
use inf_model::Severity;

use crate::facts::era::is_for_9x;
use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::facts::text::dirid;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnknownDirid;

impl Rule for UnknownDirid {
    const ABOUT: About = About::new("unknown-dirid", Severity::Warning)
        .reason("A file goes to a dirid that Windows does not define. One that the package's own installer may define is policy.")
        .fix("use a documented dirid, best 13")
        .infverif(&[1241, 1242, 1243]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let is_old = LazyCell::new(|| is_for_9x(package));
        let mut seen = HashSet::default();
        for file in package.copied_files() {
            let Some(id) = file.destination.as_deref().and_then(dirid) else { continue };
            let (number, fault) = match id {
                0 | 1 | 10..=13 | 17 | 18 | 20 | 21 | 23..=25 | 30 | 50..=55 | 66000..=66004 => {
                    continue;
                }
                16384..32768 if file.destination_path.is_some() => continue,
                16384..32768 => (1242, "is no folder on a disk"),
                32768.. => (1241, "is defined only if an installer does so"),
                _ => (1243, "is not one that Windows NT has"),
            };
            if is_own(&file.origin, package) && seen.insert(file.origin.section()) {
                let message =
                    format_args!("[{}] goes to dirid {id}, which {fault}", file.origin.section());
                let finding = report.at(&file.origin, message).subject(id).infverif(number);
                if number == 1241 || *is_old {
                    finding.on_request();
                }
            }
        }
    }
}
