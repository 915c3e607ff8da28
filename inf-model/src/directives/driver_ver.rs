//! `DriverVer`.

use inf_core::Severity;

use crate::base::codes::BAD_DRIVER_VER;
use crate::base::diagnostic::Problem;
use crate::base::driver_version::{DriverVersion, parse_date, parse_numbers};
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::syntax::Kind::Text;
use crate::directives::syntax::optional;
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Option<DriverVer>>] =
    &[directive("DriverVer", &[Part::Main])
        .fields(&[optional("date", Text), optional("version", Text)])
        .for_devices()
        .read_by(read)];

/// A `DriverVer` directive in an install section.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DriverVer {
    /// The date as `YYYY-MM-DD`, or as written if it is no date.
    pub date: Option<String>,
    /// The version, as written.
    pub version: Option<String>,
    /// Its line.
    pub origin: Origin,
    /// Whether the date is one that Windows cannot read, and so takes for the oldest.
    #[cfg_attr(feature = "serde", serde(default))]
    pub has_bad_date: bool,
}

fn read(_: &mut Reader<'_, '_>, line: Line<'_, '_>, driver_ver: &mut Option<DriverVer>) {
    if line.is_direct() {
        driver_ver.get_or_insert_with(|| DriverVer::read(line));
    }
}

impl DriverVer {
    /// Its date and version, to compare.
    pub fn order(&self) -> DriverVersion {
        DriverVersion::of(self.date.as_deref(), self.has_bad_date, self.version.as_deref())
    }

    pub(crate) fn read(line: Line<'_, '_>) -> Self {
        let (written, version) = (line.text(0), line.text(1));
        let date = written
            .as_deref()
            .and_then(parse_date)
            .map(|(year, month, day)| format!("{year:04}-{month:02}-{day:02}"));
        let file = line.block.file();
        let report = |index, kind, severity, fault: &str| {
            let text = line.value(index);
            let message = if text.is_empty() { fault.into() } else { format!("`{text}` {fault}") };
            // A driver build stamps the DriverVer of a template, so any placeholder will do there.
            let severity = if file.inf.is_template() { Severity::Note } else { severity };
            let problem = Problem::new(&BAD_DRIVER_VER, kind, &text);
            file.report.add(line.diagnostic_at(index, problem, message).with_severity(severity));
        };
        let has_bad_date = date.is_none() && written.is_some();
        if has_bad_date {
            report(0, "bad-date", Severity::Error, "is not a date of the form mm/dd/yyyy");
        } else if written.is_none() && !file.inf.is_template() {
            report(usize::MAX, "no-date", Severity::Warning, "DriverVer has no date");
        }
        if version.as_deref().is_some_and(|text| parse_numbers(text).is_none()) {
            let fault = "is not a version of up to four numbers below 65536";
            report(1, "bad-version", Severity::Warning, fault);
        }
        Self { date: date.or(written), version, origin: line.origin(), has_bad_date }
    }
}
