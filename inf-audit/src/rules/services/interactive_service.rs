use inf_model::{Install, Service, ServiceType, Severity};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct InteractiveService;

impl Rule for InteractiveService {
    const ABOUT: About = About::new("interactive-service", Severity::Warning)
        .reason("An interactive service runs as LocalSystem with access to a desktop.")
        .fix("remove 0x100 from the service type, and put the interface in a separate program");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if service.service_type.is_some_and(|kind| kind.contains(ServiceType::INTERACTIVE_PROCESS))
        {
            let name = service.name.as_deref().unwrap_or_default();
            let message = format_args!("`{name}` may interact with the desktop");
            report.at(service.origin_of("ServiceType"), message);
        }
    }
}
