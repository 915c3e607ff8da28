use inf_model::Severity;

use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ImplausibleDriverVer;

impl Rule for ImplausibleDriverVer {
    const ABOUT: About = About::new("implausible-driver-ver", Severity::Warning)
        .reason("Catalog tools refuse a DriverVer with a date in the future, which also outranks every update until then. The version 0.0.0.0 is not valid. That a version has all four numbers is policy.")
        .fix("give the build's date, and a version of four numbers above zero")
        .infverif(&[1217]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let today = report.today;
        let usual = (package.version.order(), &package.version.driver_version, None);
        let overriding = (package.installs.iter().flat_map(|it| &it.driver_ver))
            .filter(|it| is_own(&it.origin, package))
            .map(|it| (it.order(), &it.version, Some(&it.origin)));
        for (order, written, origin) in [usual].into_iter().chain(overriding) {
            let mut fault = |message: String, number: Option<u16>, is_policy| {
                let finding = match origin {
                    Some(origin) => report.at(origin, message),
                    None => report.at_version(inf, "DriverVer", message),
                };
                finding.infverif(number);
                if is_policy {
                    finding.on_request();
                }
            };
            if today.is_some_and(|today| today.is_well_before(order.date)) {
                let (year, month, day) = order.date;
                fault(format!("the date {month:02}/{day:02}/{year} is in the future"), None, false);
            }
            // A driver build stamps a template's version. What is no version is `bad-driver-ver`.
            let Some(text) = written.as_deref().filter(|it| is_version(it) && !inf.is_template())
            else {
                continue;
            };
            if order.numbers == [0; 4] {
                fault(format!("`{text}` is not a valid version"), Some(1217), false);
            } else if text.split('.').count() < 4 {
                fault(format!("the version `{text}` does not have four numbers"), Some(1217), true);
            }
        }
    }
}

fn is_version(text: &str) -> bool {
    text.split('.').count() <= 4 && text.split('.').all(|part| part.trim().parse::<u16>().is_ok())
}
