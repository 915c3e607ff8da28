//! The findings that are new or gone.

use foldhash::{HashMap, HashSet};
use inf_audit::Finding;
use inf_model::{Diagnostic, Origin, Severity};
use serde::Deserialize;
use serde_json::json;

use super::rows::Row;
use crate::facts::digest::{Digest, digest};
use crate::facts::spelling::{fold, without_store_folder};
use crate::outcome::{Change, ChangeType, Risk};

/// These rules are about what lies around a package. They are left out, because rows of the kind
/// `unresolved` and the list of what is unknown already say the same.
const ABOUT_SURROUNDINGS: [&str; 5] = [
    "borrowed-include",
    "missing-include",
    "msi-carries-inf",
    "nothing-for-target",
    "unresolved-section",
];

pub(crate) fn compare(mut sides: [Vec<Finding>; 2]) -> Vec<Row> {
    let about_spelling = inf_audit::catalog().filter(|rule| rule.is_about_spelling);
    let left_out: HashSet<_> =
        about_spelling.map(|it| it.code.name).chain(ABOUT_SURROUNDINGS).collect();
    for findings in &mut sides {
        // A section that is split in two repeats its findings.
        let mut seen = HashSet::default();
        findings.retain(|it| !left_out.contains(it.code) && seen.insert(as_shown(it)));
    }
    cancel(&mut sides, as_shown);
    cancel(&mut sides, |it| digest((it.code, it.severity, &it.infverif, it.identity())));
    let [gone, new] = sides;
    let gone = gone.iter().map(|finding| row(finding, ChangeType::Removed));
    gone.chain(new.iter().map(|finding| row(finding, ChangeType::Added))).collect()
}

/// Two findings that would read the same are never shown as a change. The message is only compared
/// whole with one from the same audit, so how a rule words it does not matter.
fn as_shown(finding: &Finding) -> Digest {
    digest((finding.code, finding.severity, fold(&without_store_folder(&finding.message))))
}

/// Takes out as many findings of each key as both sides have.
fn cancel(sides: &mut [Vec<Finding>; 2], key: impl Fn(&Finding) -> Digest) {
    let mut counts: HashMap<Digest, [usize; 2]> = HashMap::default();
    for (side, findings) in sides.iter().enumerate() {
        findings.iter().for_each(|it| counts.entry(key(it)).or_default()[1 - side] += 1);
    }
    for (side, findings) in sides.iter_mut().enumerate() {
        findings.retain(|finding| {
            let others = &mut counts.entry(key(finding)).or_default()[side];
            others.checked_sub(1).map(|left| *others = left).is_none()
        });
    }
}

fn row(finding: &Finding, change_type: ChangeType) -> Row {
    let Diagnostic { code, severity, message, file, line, help, .. } = &finding.diagnostic;
    let value = json!({
        "code": code,
        "severity": severity.name(),
        "message": message,
        "help": help,
        "infverif": finding.infverif,
        "fingerprint": finding.fingerprint,
    });
    let origin = json!({"file": file, "line": line, "section": "", "via": [], "row": null});
    let origin = Origin::deserialize(origin).ok();
    let mut change = Change::new(change_type, "finding", Some(code)).with_item(value, origin);
    let is_risky = change_type == ChangeType::Added && *severity >= Severity::Warning;
    change.risk = is_risky.then_some(Risk::NewFinding);
    (digest((change_type, as_shown(finding))), change)
}
