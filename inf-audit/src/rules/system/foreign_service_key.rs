use foldhash::HashSet;
use inf_model::{RegRoot, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// Keys under `Services` that any driver may add to. The last two are from Windows 9x.
const NOT_SERVICES: [&str; 3] = ["eventlog", "vxd", "class"];

pub(super) struct ForeignServiceKey;

impl Rule for ForeignServiceKey {
    const ABOUT: About = About::new("foreign-service-key", Severity::Warning)
        .reason("The package changes the key of a service that it does not install.")
        .fix("change only your own services, through HKR in their sections");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let installs = || package.installs.iter();
        let added = lower_case(installs().flat_map(|it| &it.services).map(|it| &it.name));
        let deleted = lower_case(installs().flat_map(|it| &it.deleted_services).map(|it| &it.name));
        for line in package.registry_lines() {
            let Some((service, _)) = line.key().and_then(|key| key.service()) else { continue };
            let Some(effect) = line.op.effect() else { continue };
            // HKR has a full key only in a section of the package's own service.
            let is_own = line.op.root == RegRoot::Hkr
                || NOT_SERVICES.contains(&service)
                || added.contains(service)
                || (effect.deletes() && deleted.contains(service));
            if !is_own {
                let remark = format_args!("but the package does not install `{service}`");
                report.at(&line.op.origin, line.message(remark));
            }
        }
    }
}

fn lower_case<'a>(names: impl Iterator<Item = &'a Option<String>>) -> HashSet<String> {
    names.flatten().map(|name| name.to_lowercase()).collect()
}
