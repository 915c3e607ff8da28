use inf_model::{Install, Service, Severity};

use crate::facts::text::is_any;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ReservedServiceName;

impl Rule for ReservedServiceName {
    const ABOUT: About = About::new("reserved-service-name", Severity::Error)
        .reason("Microsoft keeps some service names for its samples. The list is not published; these are the ones known.")
        .fix("rename the service")
        .infverif(&[1293])
        .on_request();

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if let Some(name) =
            service.name.as_deref().filter(|it| is_any(Some(it), &["dynambus", "statbus"]))
        {
            report.at(&service.origin, format_args!("the name `{name}` is reserved"));
        }
    }
}
