//! The names of the registry values that Windows reads, and of the services that they name.

use std::cell::LazyCell;
use std::sync::LazyLock;

use inf_model::{Install, Origin, RegValue, RelativeTo};

use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::spelling::Dictionary;
use crate::facts::text::{before, file_name, is};
use crate::sink::FindingSink;

static DEVICE_VALUES: LazyLock<Dictionary> = LazyLock::new(|| {
    Dictionary::new(["UpperFilters", "LowerFilters", "DeviceCharacteristics", "Security"])
});

pub(super) fn check(package: &PackageFacts<'_>, report: &mut FindingSink) {
    let services = LazyCell::new(|| {
        let services = package.installs.iter().flat_map(Install::all_services);
        let mut names: Vec<_> = services.flat_map(|it| it.name.as_deref()).collect();
        names.sort_unstable();
        names.dedup();
        Dictionary::new(names)
    });
    let check_service = |name: &str, origin: &Origin, report: &mut FindingSink| {
        let meant =
            services.guess(name).map(|it| it.name).or_else(|| service_of_file(name, package));
        if let Some(meant) = meant {
            let message = format_args!("the package installs no service `{name}`");
            report_field(package, origin, name, meant, message, report);
        }
    };
    for line in package.own_writes() {
        let (op, Some(name)) = (line.op, &line.op.name) else { continue };
        let is_ndi_service = is(op.subkey.as_deref(), "Ndi") && is(Some(name), "Service");
        if is_ndi_service || line.writes_filters() {
            for name in line.written_text().into_iter().flat_map(RegValue::strings) {
                check_service(name, &op.origin, report);
            }
        } else if is_device_or_class_key(line)
            && let Some(guess) = DEVICE_VALUES.guess(name)
        {
            let message = format_args!("Windows reads no value `{name}`");
            report_field(package, &op.origin, name, guess.name, message, report);
        }
    }
    for filter in package.installs.iter().flat_map(|install| &install.filters) {
        filter.name.iter().for_each(|name| check_service(name, &filter.origin, report));
    }
}

fn is_device_or_class_key(line: &RegistryLine<'_>) -> bool {
    // A class's key ends in its GUID, which is quicker to see than the whole key is to work out.
    let may_be_class = line.op.subkey.as_deref().is_none_or(|it| it.ends_with('}'));
    line.is_directly_under(RelativeTo::Hardware) || (may_be_class && line.is_class_key())
}

/// The service that runs the file `name`, which was written in place of the service's own name.
fn service_of_file<'p>(name: &str, package: &'p PackageFacts<'_>) -> Option<&'p str> {
    before(name, ".sys")?;
    let services = || package.installs.iter().flat_map(Install::all_services);
    if services().any(|it| is(it.name.as_deref(), name)) {
        return None;
    }
    services().find(|it| is(it.binary.as_deref().map(file_name), name))?.name.as_deref()
}

/// Reports the field that holds `written`, or the whole line if it comes from a string.
fn report_field(
    package: &PackageFacts<'_>,
    origin: &Origin,
    written: &str,
    meant: &str,
    message: std::fmt::Arguments<'_>,
    report: &mut FindingSink,
) {
    let Some((inf, placed)) = package.inf().zip(package.entry_at(origin)) else { return };
    match placed.entry.fields().rfind(|field| field.value() == written) {
        Some(field) => report.at_span(inf, field.span(), message).suggest(meant),
        None => report.at(origin, message),
    }
    .did_you_mean(meant);
}
