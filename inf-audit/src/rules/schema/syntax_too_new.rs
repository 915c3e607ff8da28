use inf_model::syntax::Syntax;
use inf_model::{InstallKind, Severity};

use crate::facts::file::FileFacts;
use crate::facts::lists::distinct;
use crate::facts::own_items::is_own;
use crate::facts::package::{FIRST_STORE_BUILD, PackageFacts};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const FIRST_UMDF_STORE_BUILD: u32 = 17134;

pub(super) struct SyntaxTooNew;

impl Rule for SyntaxTooNew {
    const ABOUT: About = About::new("syntax-too-new", Severity::Warning)
        .reason("The models also install on a Windows that lacks something that their install uses. Where that Windows only passes over a setting, it is policy.")
        .fix("limit the models with a decoration such as NTamd64.10.0...16299")
        .infverif(&[1199]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let settings = file.settings();
        for statement in &settings.statements {
            let Syntax { name, since, .. } = *statement.syntax;
            if let Some((package, install)) = settings.readers.get(&statement.directive_line)
                && install.kind == InstallKind::Device
                && package.oldest_build() < since
            {
                let finding =
                    report.at_span(file.inf(), statement.entry.span(), too_new(name, since));
                if statement.is_nested() || package.oldest_possible_build() >= since {
                    finding.on_request();
                }
            }
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let is_reported = || package.diagnostics.iter().any(|it| it.code == "dirid-too-new");
        if package.oldest_build() >= FIRST_UMDF_STORE_BUILD || is_reported() {
            return;
        }
        let devices = || package.installs.iter().filter(|it| it.kind == InstallKind::Device);
        let in_store = |path: &Option<String>, origin| {
            path.as_deref().is_some_and(|it| it.starts_with("%13%")) && is_own(origin, package)
        };
        let files = distinct(devices().map(|install| &install.files));
        let file = files
            .take_while(|_| package.oldest_build() < FIRST_STORE_BUILD)
            .find(|it| in_store(&it.destination, &it.origin));
        let umdf =
            devices().flat_map(|it| &it.wdf_services).find(|it| in_store(&it.binary, &it.origin));
        let (origin, what, since) = match (umdf, file) {
            (Some(umdf), _) => (&umdf.origin, "a UMDF driver in dirid 13", FIRST_UMDF_STORE_BUILD),
            (None, Some(file)) => (&file.origin, "copying to dirid 13", FIRST_STORE_BUILD),
            (None, None) => return,
        };
        let finding = report.at(origin, too_new(what, since));
        if package.oldest_possible_build() >= since {
            finding.on_request();
        }
    }
}

fn too_new(what: &str, since: u32) -> String {
    format!("{what} needs build {since}, but the models also install on older Windows")
}
