use inf_model::{RegRoot, Severity};

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct SecurityOnOwnKey;

impl Rule for SecurityOnOwnKey {
    const ABOUT: About = About::new("security-on-own-key", Severity::Error)
        .reason("A `.security` section cannot protect a value directly under HKR, whose key Windows owns.")
        .fix("move the value to a subkey")
        .infverif(&[1226])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in own_writes(package).map(|line| line.op) {
            if let (RegRoot::Hkr, None, Some(name), Some(_)) =
                (&op.root, &op.subkey, &op.name, &op.security)
            {
                let message = format_args!(
                    "`{name}` is directly under HKR, but its section has a security descriptor"
                );
                report.at(&op.origin, message);
            }
        }
    }
}
