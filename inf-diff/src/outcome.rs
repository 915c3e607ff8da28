//! The result of a comparison.

use std::collections::BTreeSet;

use inf_model::{Arch, Diagnostic, Origin};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// What differs between two [`Side`](crate::Side)s.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Diff {
    /// The changes, a package at a time.
    pub changes: Vec<Change>,
    /// What could not be compared. Unless this is empty, more may have changed.
    pub unknown: Vec<Unknown>,
    /// The files that could not be read, or that Windows would refuse.
    pub failures: Vec<Diagnostic>,
    /// The number of packages that both sides have.
    pub paired: usize,
    /// The number of files, on both sides, that were passed over for being of another format.
    #[serde(skip)]
    pub other_formats: usize,
}

/// One thing that was added or removed, or one field that changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Change {
    /// Whether it was added, removed or changed.
    pub change: ChangeType,
    /// What it is: `package`, `version`, `model`, `signer`, `finding`, `install`, or a field of an
    /// install in the singular, such as `service`, `registry` or `file`.
    pub kind: String,
    /// The package's path on the new side, or on the old side if it was removed.
    pub package: String,
    /// Which one it is: a hardware ID, a service's name, a registry path. `None` if there is only one.
    pub name: Option<String>,
    /// The field that changed. `None` for what was added or removed.
    pub field: Option<String>,
    /// The field's old value or the whole removed item, as in the model's JSON.
    pub old: Value,
    /// The field's new value or the whole added item.
    pub new: Value,
    /// Its line on the old side.
    pub old_origin: Option<Origin>,
    /// Its line on the new side.
    pub new_origin: Option<Origin>,
    /// Why a reviewer should look at it first, if there is a reason.
    pub risk: Option<Risk>,
    /// The hardware IDs, and kinds of install such as `default`, that it is limited to. Empty if
    /// it is not limited.
    pub scope: Vec<String>,
    /// The architectures that it was found for.
    pub architectures: Vec<Arch>,
}

/// What happened to an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[derive(strum::Display)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum ChangeType {
    /// Only the new side has it.
    Added,
    /// Only the old side has it.
    Removed,
    /// Both have it, and one of its fields differs.
    Changed,
}

/// Why a change needs a reviewer's eye, most pressing first. It displays as a few words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[derive(strum::Display)]
#[non_exhaustive]
pub enum Risk {
    // These three count down from the released variants, which so keep their numbers.
    /// A block list names a file of the new version.
    #[strum(to_string = "blocked")]
    Blocked = -3,
    /// The new version is not what a valid, trusted signature vouches for.
    #[strum(to_string = "not as signed")]
    NotAsSigned,
    /// A binary changed, and DriverVer did not.
    #[strum(to_string = "same version")]
    SameVersion,
    /// Windows accepted the old file and would refuse the new one.
    #[strum(to_string = "rejected by Windows")]
    Rejected,
    /// A service or driver is added, alone or with its package.
    #[strum(to_string = "new service")]
    NewService,
    /// A service starts earlier, or is no longer disabled.
    #[strum(to_string = "earlier start")]
    EarlierStart,
    /// An account other than the system's own gains rights, or a descriptor is dropped.
    #[strum(to_string = "weaker ACL")]
    WeakerAcl,
    /// The driver's version or date, or a file's version, goes back.
    #[strum(to_string = "lower version")]
    LowerVersion,
    /// Someone else signed the package, or nobody did.
    #[strum(to_string = "other signer")]
    OtherSigner,
    /// A service runs another binary, under another account or with more privileges.
    #[strum(to_string = "service runs differently")]
    ServiceRunsDifferently,
    /// A filter, co-installer, registered DLL or program is added.
    #[strum(to_string = "new code")]
    NewCode,
    /// The audit has a new error or warning.
    #[strum(to_string = "new finding")]
    NewFinding,
}

/// Something about a package that could not be compared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Unknown {
    /// What it is about.
    pub kind: UnknownKind,
    /// The package, as in [`Change::package`].
    pub package: String,
    /// What is not known, and why.
    pub message: String,
    /// Whether a difference between the two versions could hide in it. None can in a file that
    /// neither has, in what the machine supplies, or in a target that was not asked for.
    #[serde(default)]
    pub may_hide_change: bool,
}

/// What an [`Unknown`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum UnknownKind {
    /// The whole package: a side could not be read or compared.
    Package,
    /// Included files, sections or MSI properties that were not found.
    Unresolved,
    /// The contents of files that a side does not have.
    Contents,
    /// The signer, where a side has no catalog at hand.
    Signer,
    /// The findings, where a side has no source text to audit.
    Findings,
    /// Architectures that the package supports and that were not compared.
    Architectures,
    /// Older versions of Windows that it has other sections for.
    WindowsVersions,
    /// Whether the new version is as signed, where that cannot be checked.
    PackageStatus,
}

/// Which changes keep an update from [passing](Diff::passes). It parses from `risky` or `any`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum FailOn {
    /// Those with a [`Risk`].
    Risky,
    /// All of them.
    Any,
}

impl Diff {
    /// Whether the update may go through a gate: it has no such change, and no failure or
    /// [blind spot](Self::blind_spots) that could hide one.
    pub fn passes(&self, fail_on: FailOn) -> bool {
        let fails = |change: &Change| fail_on == FailOn::Any || change.risk.is_some();
        let is_empty = self.paired == 0 && self.changes.is_empty();
        !is_empty
            && !self.changes.iter().any(fails)
            && self.failures.is_empty()
            && self.blind_spots().next().is_none()
    }

    /// What is [`unknown`](Self::unknown) and [may hide a change](Unknown::may_hide_change).
    pub fn blind_spots(&self) -> impl Iterator<Item = &Unknown> {
        self.unknown.iter().filter(|it| it.may_hide_change)
    }
}

/// What could not be compared, each with the name of a thing that it concerns.
pub(crate) type Gaps = BTreeSet<(UnknownKind, String)>;

impl Change {
    /// A change with nothing filled in but what it is about.
    pub(crate) fn new(change: ChangeType, kind: &str, name: Option<&str>) -> Self {
        Self {
            change,
            kind: kind.to_owned(),
            package: String::new(),
            name: name.map(str::to_owned),
            field: None,
            old: Value::Null,
            new: Value::Null,
            old_origin: None,
            new_origin: None,
            risk: None,
            scope: Vec::new(),
            architectures: Vec::new(),
        }
    }

    /// Puts the whole item and its line on the one side that has it.
    pub(crate) fn with_item(self, item: Value, origin: Option<Origin>) -> Self {
        match self.change {
            ChangeType::Added => Self { new: item, new_origin: origin, ..self },
            _ => Self { old: item, old_origin: origin, ..self },
        }
    }
}

impl Unknown {
    pub(crate) fn new(kind: UnknownKind, package: &str, message: impl Into<String>) -> Self {
        Self { kind, package: package.to_owned(), message: message.into(), may_hide_change: true }
    }
}
