//! The options themselves.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use inf_audit::{Category, Date, Profile};
use inf_model::{Arch, CodePage, Inf, Limit, Locale, OsVersion, PathPattern, ProductType, Target};

/// A user's options, and the work that they describe.
///
/// Start from `Settings::default()` and set the fields that you need. Nothing is read until a method
/// such as [`store`](Self::store) or [`auditor`](Self::auditor) is called.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The machine that `arch`, `os` and `product_type` default to. It is the newest amd64
    /// workstation unless it is set, for example from [`System::running`](inf_model::System::running).
    pub machine: Target,
    /// The target's architecture, or all that each file declares.
    pub arch: Option<ArchChoice>,
    /// The target's Windows version.
    pub os: Option<OsVersion>,
    /// The target's edition.
    pub product_type: Option<ProductType>,
    /// The target's `VER_SUITE_*` bits.
    pub suite_mask: u32,
    /// The language whose strings are used.
    pub locale: Option<Locale>,
    /// Files in which an `Include` is looked up first.
    pub includes: Vec<Inf>,
    /// Folders in which an `Include` is looked up next.
    pub include_paths: Vec<PathBuf>,
    /// The names and values of properties for MSI packages.
    pub properties: Vec<(String, String)>,
    /// The code page of 8-bit files without a byte-order mark. It is guessed unless it is set.
    pub codepage: Option<CodePage>,
    /// Changes to the limits on untrusted input.
    pub limits: Vec<(Limit, u64)>,
    /// Whether archives in folders, and the cabinets of MSI packages, are left unopened.
    pub no_archives: bool,
    /// Files, folders and archives that scans leave out.
    pub exclude: Vec<PathPattern>,
    /// The number of threads, or 0 for one on each core.
    pub threads: usize,

    /// Whether to check only the target, instead of every target that a file declares. Unless this
    /// is set, naming `arch` or `os` does so. It has no effect with [`ArchChoice::All`].
    pub single_target: Option<bool>,
    /// An `infkit.toml` to read. The other fields win over it.
    pub config: Option<PathBuf>,
    /// What packages are held to.
    pub profile: Option<Profile>,
    /// The only rules or InfVerif codes to report. They replace the configuration's selection.
    pub select: Vec<String>,
    /// Rules or InfVerif codes not to report, besides those that the configuration ignores.
    pub ignore: Vec<String>,
    /// The only categories of finding to report, or none to report all.
    pub categories: Vec<Category>,
    /// Whether to also report what a Universal INF may not use.
    pub universal: bool,
    /// Whether to obey `; infkit: ignore[RULE]` comments in the audited files.
    pub inline_ignores: Option<bool>,
    /// The day that dates are held against. Set it to make an audit repeatable; otherwise it is today.
    pub today: Option<Date>,
    /// A file of findings that are already known.
    pub baseline: Option<PathBuf>,
    /// Whether an audit also checks packages against their catalogs. `trust` and `blocklist` imply it.
    pub verify: bool,
    /// Files of certificates, in PEM, DER or PKCS #7, that a signer's chain must lead to.
    pub trust: Vec<PathBuf>,
    /// Lists of vulnerable drivers, as LOLDrivers' JSON or Microsoft's SiPolicy XML.
    pub blocklist: Vec<PathBuf>,
    /// Whether signatures, timestamps and chains may use MD5, as Windows allows.
    pub allow_md5: bool,
}

/// Only the target is shown, because a property may hold a password.
impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings").field("target", &self.target()).finish_non_exhaustive()
    }
}

/// The architectures that a user asked for. It parses from an architecture's name, or from `all`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArchChoice {
    /// Only this one.
    One(Arch),
    /// All that each file declares.
    All,
}

impl FromStr for ArchChoice {
    type Err = Box<dyn std::error::Error + Send + Sync>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("all") {
            return Ok(Self::All);
        }
        text.parse().map(Self::One).map_err(|error| format!("{error}, or all").into())
    }
}
