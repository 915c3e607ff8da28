use inf_model::{Install, Origin, Service, Severity};

use crate::facts::folders::{Exposure, exposure};
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct WritableServiceBinary;

impl Rule for WritableServiceBinary {
    const ABOUT: About = About::new("writable-service-binary", Severity::Error)
        .reason("A service's binary is in a folder where users can create or change files.")
        .fix("install it under %13%, %11% or Program Files");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            if line.key().is_some_and(|key| key.service().is_some())
                && line.is_named(&["ImagePath", "ServiceDll", "FailureCommand"])
                && let Some(value) = line.written_text()
            {
                value.strings().iter().for_each(|path| check_folder(path, &line.op.origin, report));
            }
        }
    }

    fn check_install(&self, install: &Install, _: &PackageFacts<'_>, report: &mut FindingSink) {
        for driver in &install.wdf_services {
            driver.binary_path.iter().for_each(|path| check_folder(path, &driver.origin, report));
        }
    }

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if let Some(program) = service.executable() {
            check_folder(program, service.origin_of("ServiceBinary"), report);
        }
    }
}

fn check_folder(program: &str, origin: &Origin, report: &mut FindingSink) {
    match exposure(program) {
        Some(Exposure::Writable) => {
            report.at(origin, format_args!("users can write to the folder of `{program}`"));
        }
        Some(Exposure::AtDriveRoot) => {
            let message = format_args!(
                "`{program}` is in a folder at a drive's root, which users can write to by default"
            );
            report.at(origin, message).severity(Severity::Warning);
        }
        None => {}
    }
}
