use inf_model::{Install, Service, Severity};

use crate::facts::function_driver::function_drivers;
use crate::facts::package::PackageFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct SeveralFunctionDrivers;

impl Rule for SeveralFunctionDrivers {
    const ABOUT: About = About::new("several-function-drivers", Severity::Error)
        .reason("Only one service of a device can have the flag 0x2, and none in an extension INF.")
        .fix("remove the flag from filters and helper services")
        .infverif(&[1211, 1383]);

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let mut drivers = function_drivers(install);
        if package.version.is_extension {
            for driver in drivers.filter(|driver| driver.name.is_some()) {
                let message = "an extension INF cannot give the device its function driver";
                report.at(&driver.origin, message).infverif(1383);
            }
        } else if let Some(first) = drivers.next() {
            let first_name = first.name.as_deref().unwrap_or_default();
            // A section may replace the driver that it inherits through Needs.
            let is_rival = |other: &&Service| {
                !is(other.name.as_deref().or(Some("")), first_name)
                    && other.origin.via().len() == first.origin.via().len()
            };
            for other in drivers.filter(is_rival) {
                let name = first.name.as_deref().unwrap_or("the null driver");
                let message = format_args!("`{name}` is the function driver already");
                report.at(&other.origin, message).infverif(1211);
            }
        }
    }
}
