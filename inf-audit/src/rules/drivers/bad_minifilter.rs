//! Whether the filter manager can load a minifilter.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use inf_model::{RegEffect, RegOp, Service, ServiceType, Severity};

use crate::facts::key_path::under;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// The lowest and highest altitude of each load order group, by what follows `FSFilter `.
const GROUPS: [(&str, u32, u32); 21] = [
    ("Top", 400_000, 409_999),
    ("Activity Monitor", 360_000, 389_999),
    ("Undelete", 340_000, 349_999),
    ("Anti-Virus", 320_000, 329_999),
    ("Replication", 300_000, 309_999),
    ("Continuous Backup", 280_000, 289_999),
    ("Content Screener", 260_000, 269_999),
    ("Quota Management", 240_000, 249_999),
    ("System Recovery", 220_000, 229_999),
    ("Cluster File System", 200_000, 209_999),
    ("HSM", 180_000, 189_999),
    ("Imaging", 170_000, 175_000),
    ("Compression", 160_000, 169_999),
    ("Encryption", 140_000, 149_999),
    ("Virtualization", 130_000, 139_999),
    ("Physical Quota Management", 120_000, 129_999),
    ("Open File", 100_000, 109_999),
    ("Security Enhancer", 80_000, 89_999),
    ("Copy Protection", 60_000, 69_999),
    ("Bottom", 40_000, 49_999),
    ("System", 20_000, 29_999),
];

/// The first build that reads `Parameters\Instances`, a preview of Windows 11 version 24H2.
const FIRST_PARAMETERS_BUILD: u32 = 25952;
const NO_INSTANCE: &str = "this minifilter has no instance with an altitude, so it will not load";
const NO_DEFAULT: &str = "this minifilter has no DefaultInstance, so it will not load";
const ONLY_UNDER_PARAMETERS: &str = "this minifilter has its instances only under Parameters, but \
    also installs before Windows 11 version 24H2, which does not look there";

pub(super) struct BadMinifilter;

impl Rule for BadMinifilter {
    const ABOUT: About = About::new("bad-minifilter", Severity::Warning)
        .reason("The filter manager loads a minifilter only with a default instance that has an altitude, which belongs in its load order group's range.")
        .fix("write DefaultInstance under Instances, and Altitude under Instances\\NAME");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let instances = LazyCell::new(|| find_instances(package));
        let mut seen = HashSet::default();
        for install in &package.installs {
            for service in install.all_services().filter(|it| is_minifilter(it)) {
                let Some(name) = service.name.as_ref().map(|it| it.to_lowercase()) else {
                    continue;
                };
                if !package.is_own(&service.origin) || !seen.insert(name.clone()) {
                    continue;
                }
                let Some([root, parameters]) = instances.get(name.as_str()) else {
                    if install.unresolved.is_empty() && depends_on_manager(service) {
                        report.at(&service.origin, NO_INSTANCE).covers(["instance"]);
                    }
                    continue;
                };
                root.check(service, report);
                parameters.check(service, report);
                parameters.compare(root, report);
                if root.is_empty() && package.oldest_build() < FIRST_PARAMETERS_BUILD {
                    report.at(&service.origin, ONLY_UNDER_PARAMETERS);
                }
            }
        }
    }
}

fn depends_on_manager(service: &Service) -> bool {
    service.dependencies.iter().any(|it| is(Some(&it.name), "FltMgr"))
}

fn group(service: &Service) -> Option<&str> {
    after(service.load_order_group.as_deref()?, "FSFilter ")
}

/// A legacy filter has such a group too, but no instances and no need of the filter manager.
fn is_minifilter(service: &Service) -> bool {
    group(service).is_some()
        || (service.service_type == Some(ServiceType::FILE_SYSTEM_DRIVER)
            && depends_on_manager(service))
}

/// What is under one `Instances` key.
#[derive(Default)]
struct Instances<'p> {
    default: Option<&'p RegOp>,
    /// The line that sets each instance's altitude, by the instance's name in lower case.
    altitudes: BTreeMap<&'p str, &'p RegOp>,
}

/// For each service, the key in its root and the one under `Parameters`, which newer Windows reads.
fn find_instances<'p>(package: &'p PackageFacts<'_>) -> HashMap<&'p str, [Instances<'p>; 2]> {
    let mut found = HashMap::<_, [Instances<'_>; 2]>::default();
    for line in package.own_writes().filter(|it| it.op.effect().is_some_and(RegEffect::writes_data))
    {
        let Some((service, path)) = line.key().and_then(|key| key.service()) else { continue };
        let parameters = under(path, "parameters");
        let Some(instance) = under(parameters.unwrap_or(path), "instances") else { continue };
        if line.is_named(&[if instance.is_empty() { "DefaultInstance" } else { "Altitude" }]) {
            let tree = &mut found.entry(service).or_default()[usize::from(parameters.is_some())];
            match instance {
                "" => tree.default = Some(line.op),
                _ => _ = tree.altitudes.insert(instance, line.op),
            }
        }
    }
    found
}

fn text(op: &RegOp) -> Option<&str> {
    op.value.as_ref()?.strings().first().map(String::as_str)
}

impl Instances<'_> {
    fn is_empty(&self) -> bool {
        self.default.is_none() && self.altitudes.is_empty()
    }

    fn compare(&self, other: &Self, report: &mut FindingSink) {
        for (instance, op) in &self.altitudes {
            if other.altitudes.get(instance).is_some_and(|it| it.value != op.value) {
                report.at(&op.origin, "this instance has another altitude outside Parameters");
            }
        }
    }

    fn check(&self, service: &Service, report: &mut FindingSink) {
        match self.default.map(|op| (op, text(op).unwrap_or_default())) {
            None if self.is_empty() => {}
            None => _ = report.at(&service.origin, NO_DEFAULT).covers(["default"]),
            Some((op, name)) if !self.altitudes.contains_key(&*name.to_lowercase()) => {
                let message = format_args!("the default instance `{name}` has no altitude");
                report.at(&op.origin, message);
            }
            Some(_) => {}
        }
        let range = GROUPS.iter().find(|(name, ..)| is(group(service), name));
        let mut taken = HashSet::default();
        for op in self.altitudes.values() {
            let is_decimal = |it: &&str| it.bytes().all(|it| it.is_ascii_digit() || it == b'.');
            let altitude = text(op).filter(is_decimal).and_then(|it| stem(it).parse::<u32>().ok());
            let message = match (altitude, range) {
                (None, _) => "an altitude must be a string that holds a decimal number",
                (Some(altitude), Some(&(name, least, most)))
                    if altitude < least || altitude > most =>
                {
                    &format!(
                        "the altitude {altitude} is not in the range of FSFilter {name}, {least} to {most}"
                    )
                }
                _ if !taken.insert(text(op)) => {
                    "another instance has this altitude, and only one can attach"
                }
                _ => continue,
            };
            report.at(&op.origin, message);
        }
    }
}
