//! `[Version]` and `DriverVer`.

use std::rc::Rc;

use crate::codes::BAD_DRIVER_VER;
use crate::decoration::platform_suffixes;
use crate::read::{File, Line};
use crate::{Origin, Severity};

/// The `[Version]` section.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Version {
    /// `Signature`.
    pub signature: Option<String>,
    /// `Class`: the name of the setup class.
    pub class: Option<String>,
    /// `ClassGuid`, as written.
    pub class_guid: Option<String>,
    /// `Provider`.
    pub provider: Option<String>,
    /// The date in `DriverVer` as `YYYY-MM-DD`, or as written if it is no date.
    pub driver_date: Option<String>,
    /// The version in `DriverVer`, as written.
    pub driver_version: Option<String>,
    /// The `CatalogFile` for the target's architecture.
    pub catalog_file: Option<String>,
    /// `ExtensionId`.
    pub extension_id: Option<String>,
    /// Whether this is an extension INF, which adds to the driver that a device already has.
    pub is_extension: bool,
    /// `PnpLockdown`.
    pub pnp_lockdown: Option<bool>,
    /// `LayoutFile`: where an inbox INF's source files are listed.
    pub layout_files: Vec<String>,
    /// The section's header.
    pub origin: Option<Origin>,
}

const EXTENSION_CLASS: &str = "{e2f84ce7-8efa-411c-aa69-97454ca4cb57}";

impl Version {
    pub(crate) fn read(file: &Rc<File<'_>>) -> Self {
        let Some(block) = file.open("Version") else { return Self::default() };
        let mut entries = block.settings();
        let driver_ver = entries.take("DriverVer").map(DriverVer::read);
        let (driver_date, driver_version) =
            driver_ver.map_or((None, None), |ver| (ver.date, ver.version));
        let (class, class_guid) = (entries.text("Class"), entries.text("ClassGuid"));
        let is = |text: &Option<String>, wanted| {
            text.as_ref().is_some_and(|text| text.eq_ignore_ascii_case(wanted))
        };
        let suffixes = platform_suffixes(file.target.arch);
        Self {
            signature: entries.text("Signature"),
            is_extension: is(&class, "Extension") || is(&class_guid, EXTENSION_CLASS),
            class,
            class_guid,
            provider: entries.text("Provider"),
            driver_date,
            driver_version,
            catalog_file: suffixes
                .iter()
                .find_map(|suffix| entries.text(&format!("CatalogFile{suffix}"))),
            extension_id: entries.text("ExtensionId"),
            pnp_lockdown: entries.is_true("PnpLockdown"),
            layout_files: entries.list("LayoutFile"),
            origin: Some(block.origin()),
        }
    }
}

/// A `DriverVer` directive in an install section.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DriverVer {
    /// The date as `YYYY-MM-DD`, or as written if it is no date.
    pub date: Option<String>,
    /// The version, as written.
    pub version: Option<String>,
    /// Its line.
    pub origin: Origin,
}

impl DriverVer {
    pub(crate) fn read(line: Line<'_, '_>) -> Self {
        let (written, version) = (line.text(0), line.text(1));
        let date = written.as_deref().and_then(iso_date);
        let file = line.block.file();
        let report = |index, severity, message: String| {
            // A driver build stamps the DriverVer of a template, so any placeholder will do there.
            let severity = if file.inf.is_template() { Severity::Note } else { severity };
            file.report
                .add(line.diagnostic_at(index, &BAD_DRIVER_VER, message).with_severity(severity));
        };
        match (&date, &written) {
            (Some(_), _) => {}
            (None, Some(text)) => {
                report(0, Severity::Error, format!("`{text}` is not a date of the form mm/dd/yyyy"))
            }
            (None, None) if file.inf.is_template() => {}
            (None, None) => report(usize::MAX, Severity::Warning, "DriverVer has no date".into()),
        }
        if let Some(text) = version.as_deref().filter(|text| version_numbers(text).is_none()) {
            report(
                1,
                Severity::Warning,
                format!("`{text}` is not a version of up to four numbers below 65536"),
            );
        }
        Self { date: date.or(written), version, origin: line.origin() }
    }
}

fn iso_date(text: &str) -> Option<String> {
    let mut parts = text.split(['/', '-']).map(str::trim);
    let (month, day, year) = (parts.next()?, parts.next()?, parts.next()?);
    if month.len() > 2 || day.len() > 2 || year.len() != 4 || parts.next().is_some() {
        return None;
    }
    let (month, day, year): (u8, u8, u16) =
        (month.parse().ok()?, day.parse().ok()?, year.parse().ok()?);
    time::Date::from_calendar_date(year.into(), month.try_into().ok()?, day).ok()?;
    Some(format!("{year:04}-{month:02}-{day:02}"))
}

/// Orders drivers by age: greater is newer. A bad date or version is the oldest.
pub(crate) fn recency(date: Option<&str>, version: Option<&str>) -> impl Ord + use<> {
    let is_iso = |date: &&str| date.len() == 10 && date.as_bytes()[4] == b'-';
    (date.filter(is_iso).map(str::to_owned), version.and_then(version_numbers).unwrap_or_default())
}

fn version_numbers(text: &str) -> Option<[u16; 4]> {
    let mut numbers = [0; 4];
    for (index, part) in text.split('.').enumerate() {
        *numbers.get_mut(index)? = part.trim().parse().ok()?;
    }
    Some(numbers)
}
