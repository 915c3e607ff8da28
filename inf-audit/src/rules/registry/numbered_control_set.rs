use inf_model::{RegRoot, Severity};

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::facts::text::after;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct NumberedControlSet;

impl Rule for NumberedControlSet {
    const ABOUT: About = About::new("numbered-control-set", Severity::Warning)
        .reason("A numbered control set need not be the one that Windows runs on.")
        .fix("write to CurrentControlSet, or better to HKR")
        .infverif(&[1222]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in own_writes(package).filter(|line| line.op.root == RegRoot::Hklm) {
            let subkey = line.op.subkey.as_deref().unwrap_or_default().trim_start_matches('\\');
            if after(subkey, r"System\ControlSet").is_some() {
                let message = line.message("in a numbered control set");
                report.at(&line.op.origin, message);
            }
        }
    }
}
