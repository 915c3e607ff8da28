//! `[Version]`.

use std::rc::Rc;

use crate::base::decoration::platform_suffixes;
use crate::base::driver_version::DriverVersion;
use crate::base::origin::Origin;
use crate::base::uncompared::Uncompared;
use crate::directives::driver_ver::DriverVer;
use crate::read::file::File;

/// The `[Version]` section.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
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
    /// Whether the date is one that Windows cannot read, and so takes for the oldest.
    #[cfg_attr(feature = "serde", serde(default))]
    pub has_bad_date: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    lines: Uncompared<[Option<Origin>; 3]>,
}

/// The entries whose values go into the registry, in the order of `Version::lines`.
const WRITTEN: [&str; 3] = ["ClassGuid", "Provider", "DriverVer"];
const EXTENSION_CLASS: &str = "{e2f84ce7-8efa-411c-aa69-97454ca4cb57}";

impl Version {
    /// The date and version of `DriverVer`, to compare.
    pub fn order(&self) -> DriverVersion {
        DriverVersion::of(
            self.driver_date.as_deref(),
            self.has_bad_date,
            self.driver_version.as_deref(),
        )
    }

    /// The line of one of the `WRITTEN` entries. A package that was read back from JSON has none.
    pub(crate) fn origin_of(&self, entry: &str) -> Option<&Origin> {
        self.lines.0[WRITTEN.iter().position(|name| *name == entry)?].as_ref()
    }

    pub(crate) fn read(file: &Rc<File<'_>>) -> Self {
        let Some(block) = file.open("Version") else { return Self::default() };
        let mut entries = block.settings();
        let lines = Uncompared(WRITTEN.map(|name| entries.peek(name).map(|line| line.origin())));
        let driver_ver = entries.take("DriverVer").map(DriverVer::read);
        let has_bad_date = driver_ver.as_ref().is_some_and(|ver| ver.has_bad_date);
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
            has_bad_date,
            lines,
        }
    }
}
