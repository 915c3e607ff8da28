use inf_model::{Install, InstallKind, Service, Severity};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnbalancedServicePath;

impl Rule for UnbalancedServicePath {
    const ABOUT: About = About::new("unbalanced-service-path", Severity::Error)
        .reason("A quote in a service's path is not closed, so Windows cannot tell the program from its arguments.")
        .fix("quote the path inside the value, as in \"\"\"%13%\\My Agent.exe\"\" -run\"")
        .infverif(&[1254]);

    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {
        if let Some(binary) =
            service.binary.as_deref().filter(|it| it.matches('"').count() % 2 == 1)
            && install.kind != InstallKind::Msi
        {
            let message = format_args!("`{binary}` has a quote that is not closed");
            report.at(service.origin_of("ServiceBinary"), message);
        }
    }
}
