//! A package that only one side has. It is one change, whose value sums the package up.

use std::borrow::Cow;
use std::collections::BTreeSet;

use inf_audit::Auditor;
use inf_model::{Error, Package, Severity};
use inf_verify::PackageStatus;
use serde_json::Value;

use super::status;
use crate::facts::item::{Draft, to_json};
use crate::outcome::{Change, ChangeType, Risk};
use crate::sides::architectures::Architectures;
use crate::sides::side::{Entry, Opened};

pub(crate) fn change(
    entry: Entry<'_>,
    status: Option<PackageStatus>,
    is_added: bool,
    architectures: Architectures,
    auditor: &Auditor,
) -> Result<Change, Error> {
    let (packages, rules) = match entry.open()? {
        Opened::Source(input, resolver) => {
            let findings = auditor.audit(&input, resolver).into_iter();
            let rules = findings.filter(|it| it.severity >= Severity::Warning).map(|it| it.code);
            let packages = architectures.resolve(&input, resolver)?;
            (Cow::Owned(packages), Some(rules.collect::<BTreeSet<_>>()))
        }
        Opened::Resolved(packages, _) => (Cow::Borrowed(packages), None),
    };
    let Draft { mut shown, origin } = sum_up(&packages);
    shown.insert("findings".into(), to_json(&rules));
    shown.insert("package_status".into(), to_json(&status));
    let risks = [(Risk::NewService, "services"), (Risk::NewFinding, "findings")];
    let risk = risks.into_iter().find(|(_, list)| shown[*list].get(0).is_some()).map(|it| it.0);
    // A package that is new and unsigned never was as signed.
    let risk = status.filter(|it| *it != PackageStatus::Unsigned).and_then(status::risk).or(risk);

    let change_type = if is_added { ChangeType::Added } else { ChangeType::Removed };
    let name = packages[0].path.rsplit(['/', '\\']).next();
    let mut change = Change::new(change_type, "package", name).with_item(shown.into(), origin);
    change.risk = risk.filter(|_| is_added);
    change.architectures = packages.iter().map(|package| package.target.arch).collect();
    Ok(change)
}

fn sum_up(packages: &[Package]) -> Draft {
    let mut summary = Draft::new("version", to_json(&packages[0].version), &[]);
    let services = packages.iter().flat_map(Package::services).filter_map(|it| it.name.as_deref());
    let devices = packages.iter().flat_map(|it| &it.models).map(|model| &model.hardware_id);
    summary.shown.extend([
        ("services".into(), Value::from_iter(services.collect::<BTreeSet<_>>())),
        ("devices".into(), devices.collect::<BTreeSet<_>>().len().into()),
    ]);
    summary
}
