//! Reads an install section together with its companions, such as `.Services` and `.HW`.

use super::{Found, Reader, Session};
use crate::codes::STRANDED_SECTION;
use crate::decoration::platform_suffixes;
use crate::directives::{self, Hkr};
use crate::text::strip_suffix;
use crate::{Inf, Install, InstallKind, RelativeTo};

bitflags::bitflags! {
    /// The kinds of section that hold directives.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(crate) struct Parts: u16 {
        const MAIN = 1;
        const HW = 1 << 1;
        const CO_INSTALLERS = 1 << 2;
        const SERVICES = 1 << 3;
        const INTERFACES = 1 << 4;
        const FILTERS = 1 << 5;
        const SOFTWARE = 1 << 6;
        const COMPONENTS = 1 << 7;
        const EVENTS = 1 << 8;
        const WDF = 1 << 9;
        const WMI = 1 << 10;
        const COM = 1 << 11;
        const FACT_DEF = 1 << 12;
        const LOG_CONFIG_OVERRIDE = 1 << 13;
        /// A section that AddService names.
        const SERVICE_INSTALL = 1 << 14;
        /// A section that AddInterface names.
        const ADD_INTERFACE = 1 << 15;
    }
}

const COMPANIONS: [(&str, Parts); 13] = [
    (".HW", Parts::HW),
    (".CoInstallers", Parts::CO_INSTALLERS),
    (".Services", Parts::SERVICES),
    (".Interfaces", Parts::INTERFACES),
    (".Filters", Parts::FILTERS),
    (".Software", Parts::SOFTWARE),
    (".Components", Parts::COMPONENTS),
    (".Events", Parts::EVENTS),
    (".Wdf", Parts::WDF),
    (".WMI", Parts::WMI),
    (".COM", Parts::COM),
    (".FactDef", Parts::FACT_DEF),
    (".LogConfigOverride", Parts::LOG_CONFIG_OVERRIDE),
];

impl Parts {
    /// Most files have few kinds of companion, which spares each install a dozen look-ups.
    pub(super) fn present_in(inf: &Inf) -> Self {
        let part = |name: &str| {
            let ending = &name[name.bytes().rposition(|byte| byte == b'.')?..];
            COMPANIONS
                .iter()
                .find(|(suffix, _)| suffix.eq_ignore_ascii_case(ending))
                .map(|&(_, part)| part)
        };
        inf.document().sections().filter_map(|section| part(section.name())).collect()
    }

    fn of(kind: InstallKind) -> Self {
        match kind {
            InstallKind::Device => Self::all(),
            InstallKind::Default => {
                Self::SERVICES | Self::EVENTS | Self::SOFTWARE | Self::COM | Self::WDF
            }
            InstallKind::Uninstall | InstallKind::Class => Self::SERVICES,
            InstallKind::InterfaceClass | InstallKind::Msi => Self::empty(),
        }
    }
}

impl InstallKind {
    /// InstallHinfSection appends included files, which merges their sections of the same name.
    pub(super) fn merges_included_files(self) -> bool {
        matches!(self, Self::Default | Self::Uninstall)
    }
}

impl<'a> Session<'a> {
    /// Fills in `install` from its section, which may be missing, and that section's companions.
    pub(crate) fn read_install(
        &mut self,
        install: Install,
        section: Option<Found<'a>>,
        hkr: Hkr,
    ) -> Install {
        let (main, merges_files) = (self.main(), install.kind.merges_included_files());
        let wanted =
            Parts::of(install.kind) & if merges_files { Parts::all() } else { self.companions };
        self.report.charge_bytes(size_of::<Install>());
        let mut reader = Reader {
            session: self,
            install,
            hkr: hkr.clone(),
            scope: vec![main],
            lacks_include: false,
            visited: Default::default(),
        };
        if let Some(section) = section {
            directives::read_section(&mut reader, &section.open(None), Parts::MAIN);
        }
        for (suffix, part) in COMPANIONS.into_iter().filter(|&(_, part)| wanted.contains(part)) {
            let name = [&reader.install.section, suffix];
            let files = if merges_files { &reader.scope[..] } else { &reader.scope[..1] };
            let Some(found) = files.iter().find_map(|file| file.find_joined(&name)) else {
                reader.report_stranded(suffix, part);
                continue;
            };
            reader.hkr = match part {
                Parts::HW => Hkr::unknown(RelativeTo::Hardware),
                Parts::CO_INSTALLERS => Hkr::unknown(RelativeTo::CoInstallers),
                _ => hkr.clone(),
            };
            directives::read_section(&mut reader, &found.open(None), part);
        }
        directives::finish(&mut reader.install, &mut reader.session.caches);
        reader.install
    }
}

impl Reader<'_, '_> {
    /// Reports a companion that would apply if it had the chosen section's decoration.
    fn report_stranded(&self, suffix: &str, part: Parts) {
        let (main, chosen) = (&self.scope[0], &self.install.section);
        let decorations = platform_suffixes(main.target.arch);
        let base = decorations
            .iter()
            .find_map(|decoration| strip_suffix(chosen, decoration))
            .unwrap_or(chosen);
        for decoration in decorations {
            let Some(companion) = main.find_joined(&[base, decoration, suffix]) else { continue };
            // With an install section of its own it serves another platform, and only services are missed.
            if part == Parts::SERVICES || main.find_joined(&[base, decoration]).is_none() {
                let message = format!(
                    "[{}] is not used: the install section is [{chosen}], so Windows looks for [{chosen}{suffix}]",
                    companion.name()
                );
                companion.open(None).report(&STRANDED_SECTION, message);
            }
        }
    }
}
