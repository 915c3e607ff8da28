//! `rules`.

use inf_audit::{Profile, RuleInfo};
use inf_model::Cell;

use crate::failure::Failure;
use crate::options::Common;
use crate::output::console::Console;
use crate::output::format::Format;
use crate::output::rows::RowWriter;

pub(super) fn run(common: &Common, console: &mut Console) -> Result<(), Failure> {
    let columns = ["code", "severity", "reason", "help", "topic", "infverif"];
    let mut writer = RowWriter::new(columns.to_vec(), &columns[..3], common.format);
    // The text table calls a rule that is off by default a policy, in place of its severity.
    let policy = |rule: &RuleInfo, column: &str| {
        let is_shown = common.format == Format::Text && column == "severity";
        (is_shown && rule.severity(Profile::Default).is_none()).then(|| Cell::Text("policy".into()))
    };
    console
        .write(|out| writer.write_records(out, &Vec::from_iter(inf_audit::catalog()), policy))?;
    Ok(console.write(|out| writer.finish(out))?)
}
