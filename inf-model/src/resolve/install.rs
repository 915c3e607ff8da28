//! Reads an install section together with its companions, such as `.Services` and `.HW`.

use std::rc::Rc;

use crate::base::codes::STRANDED_SECTION;
use crate::base::decoration::platform_suffixes;
use crate::base::text::strip_suffix;
use crate::directives::Install;
use crate::directives::device_settings::DeviceSettings;
use crate::directives::install_kind::InstallKind;
use crate::read::file::{File, Found};
use crate::read::hkr::{Hkr, RelativeTo};
use crate::read::notes::Notes;
use crate::read::part::{COMPANIONS, Part};
use crate::read::reader::Reader;
use crate::read::session::Session;
use crate::resolve::binaries::link_binaries;
use crate::resolve::requirements;

const FIRMWARE: [&str; 2] = ["Firmware", "{f2e7dd72-6468-4e36-b6f1-6488f42c1b52}"];

fn has_companion(kind: InstallKind, part: Part) -> bool {
    match kind {
        InstallKind::Device => true,
        InstallKind::Default => {
            [Part::SERVICES, Part::EVENTS, Part::SOFTWARE, Part::COM, Part::WDF].contains(&part)
        }
        InstallKind::Uninstall | InstallKind::Class => part == Part::SERVICES,
        InstallKind::InterfaceClass | InstallKind::Msi => false,
    }
}

/// Fills in `install` from its section, which may be missing, and that section's companions.
pub(super) fn read_install<'a>(
    session: &mut Session<'a>,
    mut install: Install,
    section: Option<Found<'a>>,
    hkr: Hkr,
) -> Install {
    let merges_files = matches!(install.kind, InstallKind::Default | InstallKind::Uninstall);
    session.report.charge_bytes(size_of::<Install>());
    let mut reader = Reader::new(session, hkr.clone(), merges_files);
    reader.notes.unresolved = std::mem::take(&mut install.unresolved);
    if let Some(section) = section {
        install.read_section(&mut reader, &section.open(None), Part::Main);
    }
    for &suffix in COMPANIONS {
        let part = Part::Companion(suffix);
        let may_exist = merges_files || reader.session.companions.contains(&suffix);
        if !may_exist || !has_companion(install.kind, part) {
            continue;
        }
        let files = if merges_files { &reader.scope[..] } else { &reader.scope[..1] };
        let Some(found) =
            files.iter().find_map(|file| file.find_joined(&[&install.section, suffix]))
        else {
            report_stranded(&reader.scope[0], &install.section, suffix);
            continue;
        };
        reader.hkr = match part {
            Part::HW => Hkr::unknown(RelativeTo::Hardware),
            Part::CO_INSTALLERS => Hkr::unknown(RelativeTo::CoInstallers),
            _ => hkr.clone(),
        };
        install.read_section(&mut reader, &found.open(None), part);
    }
    Notes {
        includes: install.includes,
        directives: install.directives,
        raw: install.raw,
        unresolved: install.unresolved,
    } = reader.notes;
    install.device_settings = DeviceSettings::from_registry(&install.registry);
    link_binaries(&mut install);
    if !session.omitted.files {
        install.requirements = requirements::find(&install, session.is_of_class(FIRMWARE));
    }
    install
}

/// Reports a companion that would apply if it had the chosen section's decoration.
fn report_stranded(main: &Rc<File<'_>>, chosen: &str, suffix: &'static str) {
    let decorations = platform_suffixes(main.target.arch);
    let base = decorations
        .iter()
        .find_map(|decoration| strip_suffix(chosen, decoration))
        .unwrap_or(chosen);
    for decoration in decorations {
        let Some(companion) = main.find_joined(&[base, decoration, suffix]) else { continue };
        // A companion that has an install section of its own is for another platform. It is then
        // reported only if it holds services, because the device would be left without them.
        if Part::Companion(suffix) == Part::SERVICES
            || main.find_joined(&[base, decoration]).is_none()
        {
            let message = format!(
                "[{}] is not used: the install section is [{chosen}], so Windows looks for [{chosen}{suffix}]",
                companion.name()
            );
            companion.open(None).report(&STRANDED_SECTION, message);
        }
    }
}
