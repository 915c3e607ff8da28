//! Whether the models install on a Windows that is too old for their install.

use foldhash::HashSet;
use inf_model::syntax::Syntax;
use inf_model::{InstallKind, OsVersion, Requirement, RequirementKind, Severity};

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::{Draft, FindingSink};

const FIRST_WINDOWS_10: OsVersion = OsVersion::new(10, 0, Some(10240));

pub(super) struct SyntaxTooNew;

impl Rule for SyntaxTooNew {
    const ABOUT: About = About::new("syntax-too-new", Severity::Warning)
        .reason("The models also install on a Windows that lacks a dirid, directive, included file or WDF version that their install uses. The newest dirid or directive is shown, and the newest file or WDF version; the others, and a setting that is merely passed over, are policy.")
        .fix("limit the models with a decoration such as NTamd64.10.0...16299")
        .infverif(&[1199]);

    /// An entry that is too new does not keep the install from working, so it is no requirement.
    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let settings = file.settings();
        for statement in settings.statements.iter().filter(|it| it.is_nested()) {
            let Syntax { name, since, .. } = *statement.syntax;
            if since > 0
                && let Some((package, install)) = settings.readers.get(&statement.directive_line)
                && install.kind == InstallKind::Device
                && package.oldest_build() < since
            {
                let message = too_new(name, OsVersion::new(10, 0, Some(since)));
                report.at_span(file.inf(), statement.entry.span(), message).on_request();
            }
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let devices = package.installs.iter().filter(|it| it.kind == InstallKind::Device);
        let mut unmet: Vec<_> = (devices.flat_map(|it| &it.requirements))
            .filter(|it| it.os > oldest_allowed(package) && package.is_own(&it.origin))
            .collect();
        unmet.sort_by_key(|it| std::cmp::Reverse(it.os));
        // Where the user chose a Windows that lacks dirid 13 altogether, resolving has said so.
        let mut has_dirid = package.diagnostics.iter().any(|it| it.code == "dirid-too-new");
        let (mut lines, mut shown) = (HashSet::default(), HashSet::default());
        for need in unmet {
            let is_dirid = need.kind == RequirementKind::Dirid;
            if (is_dirid && has_dirid) || !lines.insert((need.origin.line(), need.kind)) {
                continue;
            }
            has_dirid |= is_dirid;
            let finding = report_need(need, package, report);
            let possible = OsVersion::new(10, 0, Some(package.oldest_possible_build()));
            let is_met_anyway = package.oldest_possible_build() > 0 && possible >= need.os;
            if !shown.insert(is_syntax(need)) || is_met_anyway {
                finding.on_request();
            } else if package.target.os.major < 6 && need.os <= FIRST_WINDOWS_10 {
                // Models that name no version make no claim about Windows 8.1 and older.
                finding.severity(Severity::Note);
            }
        }
    }
}

/// The oldest Windows that was released and that the models admit.
fn oldest_allowed(package: &PackageFacts<'_>) -> OsVersion {
    match package.target.os {
        OsVersion { major: ..10, .. } => {
            OsVersion::new(package.target.os.major, package.target.os.minor, None)
        }
        os => os.max(FIRST_WINDOWS_10),
    }
}

fn report_need<'r>(
    need: &Requirement,
    package: &PackageFacts<'_>,
    report: &'r mut FindingSink,
) -> &'r mut Draft {
    let message = too_new(&need.what, need.os);
    // Stored baselines know a directive's finding by its span, and a file's by its origin.
    let directive = package.entry_at(&need.origin).filter(|_| need.kind != RequirementKind::Dirid);
    let finding = match directive.zip(package.inf()) {
        Some((placed, inf)) => report.at_span(inf, placed.entry.span(), message),
        None => report.at(&need.origin, message),
    };
    finding.infverif(is_syntax(need).then_some(1199))
}

/// InfVerif looks at these needs, but is not known to look at included files or at WDF versions.
fn is_syntax(need: &Requirement) -> bool {
    matches!(need.kind, RequirementKind::Dirid | RequirementKind::Directive)
}

fn too_new(what: &str, os: OsVersion) -> String {
    let first = match (os.major, os.minor, os.build) {
        (10, 0, Some(build)) => format!("build {build}"),
        (major, minor, _) => format!("Windows version {major}.{minor}"),
    };
    format!("{what} needs {first}, but the models also install on older Windows")
}
