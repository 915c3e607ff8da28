use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{RegValue, Severity};

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnknownNdiService;

impl Rule for UnknownNdiService {
    const ABOUT: About = About::new("unknown-ndi-service", Severity::Error)
        .reason("A network component names its service under Ndi, and the package does not create a service of that name.")
        .fix("give Ndi\\Service the name that AddService has")
        .infverif(&[2501])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // What was not found may create the service.
        if package.installs.iter().any(|it| !it.unresolved.is_empty()) {
            return;
        }
        let services = package.installs.iter().flat_map(|it| &it.services);
        let services: HashSet<_> = services.flat_map(|it| &it.name).map(Caseless).collect();
        let lines = own_writes(package).filter(|it| is(it.op.subkey.as_deref(), "Ndi"));
        for line in lines.filter(|it| it.is_named(&["Service", "CoServices"])) {
            let names = line.written_text().into_iter().flat_map(RegValue::strings);
            for name in names.filter(|name| !services.contains(&Caseless(name))) {
                report.at(&line.op.origin, format_args!("the package creates no service `{name}`"));
            }
        }
    }
}
