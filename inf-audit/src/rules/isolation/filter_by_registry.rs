use inf_model::{PropertyAction, RelativeTo, Severity};

use crate::facts::era::{isolated_installs, isolated_registry};
use crate::facts::file::FileFacts;
use crate::facts::lists::distinct;
use crate::facts::registry::RegistryLine;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const DEVICE_PROPERTIES: &str = "{a45c254e-df1c-4efd-8020-67d146a850e0}";
const UPPER_FILTERS: u32 = 19;
const LOWER_FILTERS: u32 = 20;

pub(super) struct FilterByRegistry;

impl Rule for FilterByRegistry {
    const ABOUT: About = About::new("filter-by-registry", Severity::Warning)
        .reason("A filter that is set as a value or property overwrites, or is overwritten by, those of the device's other packages.")
        .fix("declare it with AddFilter in a .Filters section")
        .infverif(&[1329, 1384])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let is_filter = |line: &RegistryLine<'_>| {
            line.is_directly_under(RelativeTo::Hardware) && line.writes_filters()
        };
        let values = isolated_registry(file).filter(is_filter).map(|line| &line.op.origin);
        let properties = distinct(isolated_installs(file).map(|it| &it.properties)).filter(|it| {
            it.action == PropertyAction::Add
                && is(it.category.as_deref(), DEVICE_PROPERTIES)
                && matches!(it.id, Some(UPPER_FILTERS | LOWER_FILTERS))
        });
        let is_extension = file.packages().iter().any(|package| package.version.is_extension);
        for origin in values.chain(properties.map(|it| &it.origin)) {
            let finding =
                report.at(origin, "this line adds a filter without AddFilter").infverif(1329);
            if is_extension {
                finding.infverif(1384);
            }
        }
    }
}
