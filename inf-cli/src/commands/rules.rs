//! `rules` and `explain`.

use std::io::{self, Write};

use clap::Args;
use inf_audit::{Explanation, Profile, RuleInfo};
use inf_model::{Cell, Severity};

use crate::failure::Failure;
use crate::options::Common;
use crate::output::console::{Console, Format};
use crate::output::json::Records;
use crate::output::rows::RowWriter;

pub(super) fn list(common: &Common, console: &mut Console) -> Result<(), Failure> {
    let columns = ["code", "severity", "reason", "help", "topic", "infverif", "category"];
    let mut writer = RowWriter::new(columns.to_vec(), &columns[..3], common.format);
    // The text table calls a rule that is off by default a policy, in place of its severity.
    let policy = |rule: &RuleInfo, column: &str| {
        let is_shown = common.format == Format::Text && column == "severity";
        (is_shown && rule.severity(Profile::Default).is_none()).then(|| Cell::Text("policy".into()))
    };
    let rules = Vec::from_iter(inf_audit::catalog());
    console.write(|out| writer.write_records(out, &rules, policy))?;
    Ok(console.write(|out| writer.finish(out))?)
}

#[derive(Args)]
pub(super) struct ExplainArgs {
    /// A rule's name, or the number of an InfVerif code
    code: String,
}

pub(super) fn explain(
    args: &ExplainArgs,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let answer = inf_audit::explain(&args.code).map_err(|it| Failure::Usage(it.to_string()))?;
    Ok(console.write(|out| match common.format {
        Format::Text => write_text(out, &answer),
        _ => Records::new(false).write(out, &answer),
    })?)
}

fn write_text(out: &mut impl Write, explanation: &Explanation) -> io::Result<()> {
    let rules = explanation.rules.iter().map(|rule| {
        let (code, levels) = (rule.code, levels(|profile| rule.severity(profile)));
        format!(
            "{} ({})\n  {}\n  Fix: {}\n  Severity: {levels}\n",
            code.name, rule.topic, code.reason, code.help
        )
    });
    let codes = explanation.infverif.iter().map(|code| {
        let levels = levels(|profile| code.level(profile));
        format!("InfVerif {}: {}\n  Required as: {levels}\n", code.number, code.title)
    });
    write!(out, "{}", rules.chain(codes).collect::<Vec<_>>().join("\n"))?;
    if explanation.rules.is_empty() {
        writeln!(out, "  No rule of infkit checks this.")?;
    }
    Ok(())
}

/// Such as "warning in default; error in signing, isolated".
fn levels(level: impl Fn(Profile) -> Option<Severity>) -> String {
    let groups = [Severity::Note, Severity::Warning, Severity::Error].map(|severity| {
        let profiles = Profile::ALL.iter().filter(|&&profile| level(profile) == Some(severity));
        let names: Vec<_> = profiles.map(|profile| profile.name()).collect();
        (!names.is_empty()).then(|| format!("{severity} in {}", names.join(", ")))
    });
    let text = groups.into_iter().flatten().collect::<Vec<_>>().join("; ");
    if text.is_empty() { "off unless it is selected".to_owned() } else { text }
}
