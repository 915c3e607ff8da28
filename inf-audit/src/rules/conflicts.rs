//! Installs of one package that undo each other.

use foldhash::{HashMap, HashSet};
use inf_core::Caseless;
use inf_model::{List, RegEffect, RelativeTo, Service, Severity};

use crate::category::Category;
use crate::facts::era::live_installs;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Installs that disagree",
    category: Category::Install,
    rules: &[&ConflictingFiles, &ConflictingServices, &ConflictingValues],
};

struct ConflictingFiles;

impl Rule for ConflictingFiles {
    const ABOUT: About = About::new("conflicting-files", Severity::Error)
        .reason("Two different files are copied to one place. In an image that gets all installs ahead of time, either may win.")
        .fix("give each file its own name on the machine")
        .infverif(&[1330])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for file in List::distinct(live_installs(package).map(|install| &install.files)) {
            let Some(place) = file.destination.as_deref() else { continue };
            let source = file.source.as_deref().unwrap_or(&file.source_name);
            let path = file.destination_path.as_deref().unwrap_or(place);
            let first = *firsts.entry(Caseless(path)).or_insert(source);
            if Caseless(first) != Caseless(source) && package.is_own(&file.origin) {
                let message = format_args!("both `{first}` and `{source}` are copied to `{place}`");
                report.at(&file.origin, message).subject(format_args!("{source}\0{place}"));
            }
        }
    }
}

struct ConflictingServices;

impl Rule for ConflictingServices {
    const ABOUT: About = About::new("conflicting-services", Severity::Warning)
        .reason("Two installs define one service in different ways, so the last one wins for all devices.")
        .fix("share one service section, or use two names")
        .infverif(&[1333])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for service in live_installs(package).flat_map(|install| install.all_services()) {
            let Some(name) = service.name.as_ref().filter(|_| service.binary.is_some()) else {
                continue;
            };
            let first = *firsts.entry(Caseless(name)).or_insert(service);
            if let Some(entry) =
                difference(first, service).filter(|_| package.is_own(&service.origin))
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

struct ConflictingValues;

impl Rule for ConflictingValues {
    const ABOUT: About = About::new("conflicting-values", Severity::Warning)
        .reason("Two installs give different data to a value that is not their own device's, so the last one wins.")
        .fix("keep what differs under the device's HKR")
        .infverif(&[1331, 1332])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let (mut firsts, mut seen) = (HashMap::default(), HashSet::default());
        for (index, install) in live_installs(package).enumerate() {
            let parts = install
                .registry_lists()
                .flat_map(List::parts)
                .filter(|it| seen.insert(it.as_ptr()));
            for op in parts.flatten() {
                let replaces =
                    |effect: RegEffect| effect.writes_data() && effect != RegEffect::Append;
                let key = op.effect().is_some_and(replaces).then(|| op.normalized_key());
                let Some(key) = key.flatten() else { continue };
                let place = (key, op.name.as_deref().map(Caseless));
                let first = firsts.entry(place).or_insert((index, op));
                if first.0 == index {
                    first.1 = op;
                } else if first.1.value != op.value && package.is_own(&op.origin) {
                    let remark =
                        format_args!("but [{}] sets it otherwise", first.1.origin.section());
                    let is_of_service = op.relative_to == Some(RelativeTo::Service);
                    let finding = report.at_registry_line(&RegistryLine::new(op), remark);
                    finding.infverif(if is_of_service { 1332 } else { 1331 });
                }
            }
        }
    }
}
