use foldhash::HashMap;
use inf_core::Caseless;
use inf_model::{Service, Severity};

use crate::facts::era::live_installs;
use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ConflictingServices;

impl Rule for ConflictingServices {
    const ABOUT: About = About::new("conflicting-services", Severity::Warning)
        .reason("Two installs define one service in different ways, so the last one wins for all devices.")
        .fix("share one service section, or use two names")
        .infverif(&[1333])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for service in live_installs(package).flat_map(|install| &install.services) {
            let Some(name) = service.name.as_ref().filter(|_| service.binary.is_some()) else {
                continue;
            };
            let first = *firsts.entry(Caseless(name)).or_insert(service);
            if let Some(entry) =
                difference(first, service).filter(|_| is_own(&service.origin, package))
            {
                let other = first.origin_of("ServiceBinary").section();
                let message = format_args!("[{other}] gives `{name}` another {entry}");
                report.at(service.origin_of(entry), message);
            }
        }
    }
}

/// The first entry in which two definitions of a service differ.
fn difference(a: &Service, b: &Service) -> Option<&'static str> {
    let same = |a: &Option<String>, b: &Option<String>| {
        a.as_ref().map(Caseless) == b.as_ref().map(Caseless)
    };
    let entries = [
        ("ServiceBinary", same(&a.binary, &b.binary)),
        ("ServiceType", a.service_type == b.service_type),
        ("StartType", a.start_type == b.start_type),
        ("ErrorControl", a.error_control == b.error_control),
        ("StartName", same(&a.start_name, &b.start_name)),
        ("LoadOrderGroup", same(&a.load_order_group, &b.load_order_group)),
        ("Dependencies", a.dependencies == b.dependencies),
        ("Security", a.security.as_deref() == b.security.as_deref()),
        ("RequiredPrivileges", a.required_privileges == b.required_privileges),
        ("DisplayName", a.display_name == b.display_name),
        ("Description", a.description == b.description),
    ];
    entries.into_iter().find(|(_, is_same)| !is_same).map(|(entry, _)| entry)
}
