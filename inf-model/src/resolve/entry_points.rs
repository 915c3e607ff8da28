//! The installs that no model names.

use inf_core::Severity;

use crate::base::codes::{MISSING_SECTION, NOTHING_FOR_TARGET};
use crate::base::decoration::{Decoration, closest};
use crate::base::diagnostic::{Diagnostic, Problem};
use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::read::file::{File, Found};
use crate::read::hkr::{CONTROL_KEY, Hkr, RelativeTo};
use crate::read::session::Session;
use crate::resolve::declared::{declared, section_decorations};
use crate::resolve::install::read_install;
use crate::resolve::package::Package;

pub(super) fn read_entry_points(session: &mut Session<'_>, package: &mut Package) {
    let main = session.main();
    let class_key =
        package.version.class_guid.as_ref().map(|guid| format!(r"{CONTROL_KEY}\Class\{guid}"));
    let mut sections = Vec::new();
    for (name, kind, hkr) in [
        ("DefaultInstall", InstallKind::Default, Hkr::default()),
        ("DefaultUninstall", InstallKind::Uninstall, Hkr::default()),
        ("ClassInstall32", InstallKind::Class, Hkr::new(RelativeTo::Class, class_key)),
    ] {
        let found = for_os_version(&main, name).into_iter().chain(main.find_decorated(name));
        sections.extend(found.map(|found| (found, kind, hkr.clone())));
    }
    for line in main.open("InterfaceInstall32").iter().flat_map(|block| block.lines()) {
        let (Some(guid), Some(name)) = (line.key(), line.text(0)) else { continue };
        let hkr = Hkr::new(
            RelativeTo::InterfaceClass,
            Some(format!(r"{CONTROL_KEY}\DeviceClasses\{guid}")),
        );
        match main.find_decorated(&name) {
            Some(found) => sections.push((found, InstallKind::InterfaceClass, hkr)),
            None => line.report_at(
                0,
                Problem::new(&MISSING_SECTION, "other", &name),
                format_args!("the section [{name}] does not exist"),
            ),
        }
    }
    for (found, kind, hkr) in sections {
        if session.report.charge_items(1) {
            let install =
                Install::new(found.name().into_owned(), kind, found.clone().open(None).origin());
            package.installs.push(read_install(session, install, Some(found), hkr));
        }
    }
    let has_default = package.installs.iter().any(|install| install.kind == InstallKind::Default);
    if package.models.is_empty() && !has_default && package.rejected.is_none() {
        report_nothing(&main, package);
    }
}

/// The closest section with a version in its decoration, as in `[DefaultInstall.NTamd64.10.0...25952]`.
///
/// Only some ways of installing a file look for these, so the plain section is listed as well.
fn for_os_version<'a>(main: &std::rc::Rc<File<'a>>, name: &str) -> Option<Found<'a>> {
    let candidates = section_decorations(main.inf, name).filter_map(|written| {
        let text = main.stamp(written.into());
        Some((
            Decoration::parse(&text)
                .ok()
                .filter(|decoration| decoration.has_version() && decoration.mistake().is_none())?,
            text,
        ))
    });
    main.find_joined(&[name, ".", &closest(candidates, &main.target)?])
}

fn report_nothing(main: &File<'_>, package: &Package) {
    const MOST_LISTED: usize = 24;
    let declared = declared(main.inf);
    let mut names: Vec<_> = declared.iter().map(String::as_str).take(MOST_LISTED).collect();
    names.extend((declared.len() > MOST_LISTED).then_some("..."));
    let (severity, message) = match names.join(", ").as_str() {
        "" if !package.installs.is_empty() => return,
        // Many inbox files exist only to be included.
        "" => (
            Severity::Note,
            "the file has no models and no DefaultInstall for any target".to_owned(),
        ),
        names => (
            NOTHING_FOR_TARGET.severity,
            format!("nothing is installed on {}; the file has sections for {names}", main.target),
        ),
    };
    let diagnostic = match main.inf.document().section("Manufacturer") {
        Some(section) => {
            Diagnostic::at_span(&NOTHING_FOR_TARGET, main.inf, section.span(), message)
        }
        None => Diagnostic::in_file(&NOTHING_FOR_TARGET, main.inf.id(), message),
    };
    main.report.add(diagnostic.with_severity(severity));
}
