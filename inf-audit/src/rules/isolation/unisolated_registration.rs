use inf_model::{RegRoot, Severity};

use crate::facts::era::isolated_registry;
use crate::facts::file::FileFacts;
use crate::facts::text::{after, is_any};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const OTHER_SERVERS: [&str; 4] =
    ["LocalServer32", "LocalServer", "InprocServer", "InprocHandler32"];

pub(super) struct UnisolatedRegistration;

impl Rule for UnisolatedRegistration {
    const ABOUT: About = About::new("unisolated-registration", Severity::Warning)
        .reason("A device's own COM class must run in its caller's process, and a trace session must log under DriverData.")
        .fix("register an InprocServer32, and start FileName with %%DriverData%%")
        .infverif(&[1325, 1326])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for line in isolated_registry(file) {
            let (op, subkey) = (line.op, line.op.subkey.as_deref().unwrap_or_default());
            let class = after(subkey, r"Classes\CLSID\").filter(|_| op.root == RegRoot::Hkr);
            let kind = class.and_then(|it| it.split('\\').nth(1));
            if let Some(kind) = kind.filter(|it| is_any(Some(it), &OTHER_SERVERS)) {
                let message = format_args!("a device's COM class cannot be registered as {kind}");
                report.at(&op.origin, message).infverif(1325);
            }
            if line.is_named(&["FileName"])
                && line.under_machine(r"system\currentcontrolset\control\wmi\autologger").is_some()
                && let Some(path) = line.written_text()
                && after(&path.to_string(), "%DriverData%").is_none()
            {
                let message = format_args!("the log `{path}` is not under %DriverData%");
                report.at(&op.origin, message).infverif(1326);
            }
        }
    }
}
