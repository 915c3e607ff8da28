use inf_model::{RegValue, Severity};

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const MODIFYING: RegValue = RegValue::Dword(2);

pub(super) struct NetFilterWithoutClass;

impl Rule for NetFilterWithoutClass {
    const ABOUT: About = About::new("net-filter-without-class", Severity::Warning)
        .reason("A network filter that modifies traffic gets its place in the stack from its FilterClass.")
        .fix("write FilterClass under HKR, Ndi")
        .infverif(&[2418]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        if !is(package.version.class.as_deref(), "NetService") {
            return;
        }
        let values = |name| {
            own_writes(package)
                .filter(move |it| is(it.op.subkey.as_deref(), "Ndi") && it.is_named(&[name]))
        };
        if values("FilterClass").all(|line| line.written_text().is_none()) {
            for line in values("FilterType").filter(|it| it.op.value == Some(MODIFYING)) {
                report.at(&line.op.origin, "this modifying filter has no FilterClass");
            }
        }
    }
}
