use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{Framework, Install, Severity};

use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::facts::text::{is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadUmdfService;

impl Rule for BadUmdfService {
    const ABOUT: About = About::new("bad-umdf-service", Severity::Error)
        .reason("A UMDF driver is loaded only if UmdfServiceOrder lists it. DriverCLSID in UMDF 2 is policy.")
        .fix("list each UmdfService in UmdfServiceOrder")
        .infverif(&[1400, 1401]);

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let order = install.umdf.iter().flat_map(|it| &it.service_order);
        let order: HashSet<_> = order.map(Caseless).collect();
        let drivers = install.wdf_services.iter().filter(|it| it.framework == Framework::Umdf);
        for service in drivers.filter(|it| is_own(&it.origin, package)) {
            if let Some(name) = service.name.as_ref().filter(|it| !order.contains(&Caseless(it))) {
                let message = format_args!("UmdfServiceOrder does not list `{name}`");
                let finding = report.at(&service.origin, message);
                finding.infverif(1400);
                // In an extension INF, the order may be given by the driver that it extends.
                if package.version.is_extension {
                    finding.on_request();
                }
            }
            if service.driver_clsid.is_some()
                && is(service.library_version.as_deref().map(stem), "2")
            {
                let message = "UMDF 2 does not use DriverCLSID";
                report.at(&service.origin, message).infverif(1401).on_request();
            }
        }
    }
}
