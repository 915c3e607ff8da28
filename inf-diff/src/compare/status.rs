//! What the verdicts on the two versions of a package mean for the update.

use inf_verify::PackageStatus::{self, *};

use crate::facts::item::to_json;
use crate::outcome::{Change, ChangeType, Risk};
use crate::sides::summary::Summary;
use crate::wording::some_of;

/// The change of `package_status` between two versions that are not identical.
pub(crate) fn change([old, new]: [&Summary; 2]) -> Option<Change> {
    let (before, after) = (old.status(), new.status()?);
    // No signature vouches for an update with such a verdict, however the old version fared.
    let is_alarming = matches!(after, Changed | Invalid | Untrusted | Blocked);
    if !is_alarming && before.is_none_or(|before| before == after) {
        return None;
    }
    let faulty = new.signing.as_ref()?.faulty_files();
    let is_about_files = matches!(after, LineEndsChanged | Changed | Incomplete | Blocked);
    let name = (is_about_files && !faulty.is_empty()).then(|| some_of(&faulty, 2));
    Some(Change {
        field: Some("package_status".to_owned()),
        old: to_json(&before),
        new: to_json(&after),
        risk: risk(after),
        ..Change::new(ChangeType::Changed, "package", name.as_deref())
    })
}

/// The risk of a package that newly has this verdict. What is not checked is unknown instead.
pub(crate) fn risk(status: PackageStatus) -> Option<Risk> {
    match status {
        Ok | NotChecked => None,
        Blocked => Some(Risk::Blocked),
        _ => Some(Risk::NotAsSigned),
    }
}
