use inf_model::{RegFlags, RegValue, Severity};

use crate::facts::era::is_for_9x;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct AppendWithoutMultiSz;

impl Rule for AppendWithoutMultiSz {
    const ABOUT: About = About::new("append-without-multi-sz", Severity::Error)
        .reason("The flag APPEND is valid only for a REG_MULTI_SZ value.")
        .fix("use the flags 0x00010008")
        .infverif(&[1265]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.registry_lines().iter().map(|line| line.op) {
            if op.flags.contains(RegFlags::APPEND)
                && let Some(value) = &op.value
                && !matches!(value, RegValue::MultiSz(_))
            {
                let message =
                    format_args!("APPEND is set on a value of type {}", value.type_name());
                let finding = report.at(&op.origin, message);
                // Windows 9x has no such flag.
                if is_for_9x(package) {
                    finding.on_request();
                }
            }
        }
    }
}
