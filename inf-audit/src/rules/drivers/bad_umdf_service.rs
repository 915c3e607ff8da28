use std::cell::LazyCell;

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
        let order: LazyCell<HashSet<_>, _> = LazyCell::new(|| order.map(Caseless).collect());
        for service in install
            .wdf_services
            .iter()
            .filter(|it| it.framework == Framework::Umdf && is_own(&it.origin, package))
        {
            if let Some(name) = service.name.as_ref().filter(|it| !order.contains(&Caseless(it))) {
                let finding = report
                    .at(&service.origin, format_args!("UmdfServiceOrder does not list `{name}`"));
                finding.infverif(1400);
                // The driver that an extension adds to may list it.
                if package.version.is_extension {
                    finding.on_request();
                }
            }
            if service.driver_clsid.is_some()
                && is(service.library_version.as_deref().map(stem), "2")
            {
                report
                    .at(&service.origin, "UMDF 2 does not use DriverCLSID")
                    .infverif(1401)
                    .on_request();
            }
        }
    }
}
