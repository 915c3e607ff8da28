use inf_model::{RegEffect, RegRoot, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct HkrWithoutKey;

impl Rule for HkrWithoutKey {
    const ABOUT: About = About::new("hkr-without-key", Severity::Error)
        .reason("HKR stands for nothing under DefaultInstall and DefaultUninstall. Deleting under it is a warning.")
        .fix("move the line to a service's AddReg, or name the full key");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            let op = line.op;
            if op.root == RegRoot::Hkr && op.relative_to.is_none() {
                let message = format_args!(
                    "this line {}, but HKR is no key where no device is installed",
                    line.describe()
                );
                let finding = report.at(&op.origin, message);
                if op.effect().is_some_and(RegEffect::deletes) {
                    finding.severity(Severity::Warning);
                }
            }
        }
    }
}
