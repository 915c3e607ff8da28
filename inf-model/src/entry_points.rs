//! The installs that no model names, and the targets that a file declares.

use std::collections::BTreeSet;

use crate::codes::{MISSING_SECTION, NOTHING_FOR_TARGET};
use crate::decoration::{Decoration, closest};
use crate::directives::Hkr;
use crate::read::{File, Found, Report, Session, localized, stamp};
use crate::text::{strip_prefix, strip_suffix};
use crate::{
    Arch, Diagnostic, Inf, Install, InstallKind, Locale, Package, RelativeTo, Severity, Target,
};

const CONTROL: &str = r"HKLM\SYSTEM\CurrentControlSet\Control";

pub(crate) fn read(session: &mut Session<'_>, package: &mut Package) {
    let main = session.main();
    let class_key =
        package.version.class_guid.as_ref().map(|guid| format!(r"{CONTROL}\Class\{guid}"));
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
        let hkr =
            Hkr::new(RelativeTo::InterfaceClass, Some(format!(r"{CONTROL}\DeviceClasses\{guid}")));
        match main.find_decorated(&name) {
            Some(found) => sections.push((found, InstallKind::InterfaceClass, hkr)),
            None => line.report_at(
                0,
                &MISSING_SECTION,
                format_args!("the section [{name}] does not exist"),
            ),
        }
    }
    for (found, kind, hkr) in sections {
        if session.report.charge_items(1) {
            let install =
                Install::new(found.name().into_owned(), kind, found.clone().open(None).origin());
            package.installs.push(session.read_install(install, Some(found), hkr));
        }
    }
    let has_default = package.installs.iter().any(|install| install.kind == InstallKind::Default);
    if package.models.is_empty() && !has_default && package.rejected.is_none() {
        report_nothing(&main, package);
    }
}

/// The decorations on sections such as `[DefaultInstall.NTamd64]`, as written.
fn section_decorations<'a>(inf: &'a Inf, name: &str) -> impl Iterator<Item = &'a str> {
    inf.document()
        .sections()
        .filter_map(move |section| strip_prefix(section.name(), name)?.strip_prefix('.'))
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

/// Every decoration that the file's models and default installs have. Undecorated models count as `NTx86`.
fn declared(inf: &Inf) -> BTreeSet<String> {
    let report = Report::new(inf.document().options().limits());
    let file = File::new(inf, 0, &Target::default(), &report);
    let mut found = BTreeSet::new();
    for maker in file.open("Manufacturer").iter().flat_map(|block| block.lines()) {
        if file.find(&maker.value(0)).is_some() {
            found.insert("NTx86".to_owned());
        }
        found.extend(maker.entry.fields().skip(1).map(|field| file.substitute(field).into_owned()));
    }
    let defaults = section_decorations(inf, "DefaultInstall")
        .chain(section_decorations(inf, "ClassInstall32"));
    let names_platform =
        |text: &&str| !text.eq_ignore_ascii_case("NT") && strip_suffix(text, ".Services").is_none();
    found.extend(
        defaults.filter(names_platform).take_while(|_| report.charge_bytes(256)).map(str::to_owned),
    );
    found.retain(|text| Decoration::parse(&stamp(text.into(), Arch::X86)).is_ok());
    found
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
        None => Diagnostic::for_file(&NOTHING_FOR_TARGET, main.inf.name(), message),
    };
    main.report.add(diagnostic.with_severity(severity));
}

impl Inf {
    /// One target for each decoration of the file's models and default installs: the oldest
    /// machine that it fits. `$ARCH$` counts as x86, amd64 and arm64.
    pub fn targets(&self) -> Vec<Target> {
        let mut decorations = BTreeSet::new();
        for text in declared(self) {
            let stamped =
                [Arch::X86, Arch::Amd64, Arch::Arm64].map(|arch| stamp(text.as_str().into(), arch));
            decorations.extend(stamped.iter().filter_map(|text| Decoration::parse(text).ok()));
        }
        let mut targets: Vec<_> = decorations.into_iter().map(Decoration::oldest_target).collect();
        targets.dedup();
        targets
    }

    /// The languages that the file has a `[Strings.xxxx]` section for.
    pub fn locales(&self) -> Vec<Locale> {
        localized(self.document()).map(|(locale, _)| locale).collect()
    }
}
