//! The net outcome of one install.

use inf_core::display::plural;

use crate::base::target::Arch;
use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::directives::registry::change::RegChange;
use crate::directives::registry::outcome::{RegOutcome, Registry};
use crate::read::notes::UnresolvedKind;
use crate::resolve::package::Package;
use crate::state::device::Models;
use crate::state::journal::Journal;
use crate::state::not_modelled::{NotModelled, NotModelledKind};
use crate::state::options::StateOptions;
use crate::state::reg_file::RegFile;

/// The directives whose effect on the registry is modelled, or that have none. Every other one is
/// listed, so a new directive cannot go missing unnoticed.
const ACCOUNTED_FOR: &str = "Include Needs AddReg DelReg BitReg AddService DelService AddInterface \
    DriverVer CopyFiles DelFiles RenFiles CopyINF ExcludeID Reboot LegacyUninstall OptionDesc \
    UpdateInis UpdateIniFields ProfileItems NV*";

/// What the registry holds after one install. [`Package::states`] gives these.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct State {
    /// The package's file.
    pub path: String,
    /// The architecture that the package was resolved for.
    pub arch: Arch,
    /// The install section, decoration included.
    pub install: String,
    /// What makes Windows run it.
    pub kind: InstallKind,
    /// The net changes: first the keys that are deleted, then the rest in the order of their keys.
    #[cfg_attr(feature = "serde", serde(rename = "changes"))]
    outcome: RegOutcome,
    /// What the install may do besides.
    pub not_modelled: Vec<NotModelled>,
}

impl State {
    pub(crate) fn new(
        package: &Package,
        install: &Install,
        models: &Models<'_>,
        options: &StateOptions,
    ) -> Self {
        let mut journal = Journal::new(package, options);
        note_what_is_left_out(&mut journal, install);
        journal.add_install(install, models);
        journal.add_services(install);
        Self {
            path: package.path.clone(),
            arch: package.target.arch,
            install: install.section.clone(),
            kind: install.kind,
            outcome: RegOutcome::new(&journal.changes).sorted_by_key(),
            not_modelled: journal.not_modelled,
        }
    }

    /// Each value's net change, with the line that decided it; see [`RegOutcome::changes`].
    pub fn changes(&self) -> &[RegChange] {
        self.outcome.changes()
    }

    /// Makes the changes in `registry`, which settles those that depend on what is there. A
    /// placeholder such as `<device>` is taken for a key's name.
    pub fn apply(&self, registry: &mut Registry) {
        self.outcome.apply(registry);
    }

    /// Adds it to a `.reg` file. What such a file cannot hold becomes comments, and is returned as
    /// notes. What is [`not_modelled`](Self::not_modelled) only becomes comments.
    pub fn add_to(&self, file: &mut RegFile) -> Vec<String> {
        file.comment(format_args!("{} [{}] on {}", self.path, self.install, self.arch));
        self.not_modelled.iter().for_each(|item| file.comment(item));
        let (unnamed, named): (Vec<_>, Vec<_>) =
            self.changes().iter().cloned().partition(|change| change.has_placeholder);
        let mut notes = file.add(&named);
        if let Some(first) = unnamed.first() {
            let changes = plural(unnamed.len(), "change");
            let note = format!(
                "{}: left out until the device and driver keys are named: {changes}",
                first.origin
            );
            file.comment(&note);
            notes.push(note);
        }
        for change in &unnamed {
            let (key, name) = (change.key(), change.name.as_deref().unwrap_or_default());
            let data = change.value.as_ref().map(ToString::to_string).unwrap_or_default();
            file.comment(format!("  {key}  {} {name}  {data}", change.effect).trim_end());
        }
        notes
    }
}

fn note_what_is_left_out(journal: &mut Journal<'_>, install: &Install) {
    for item in &install.unresolved {
        let why = match item.kind {
            UnresolvedKind::Include => "the included file was not found",
            UnresolvedKind::Needs | UnresolvedKind::Section => "the section was not found",
            UnresolvedKind::Property => "it only has a value at install time, and stays as written",
            UnresolvedKind::Row => "the row was not found",
        };
        journal.note(NotModelledKind::Unresolved, &item.name, why, &item.origin);
    }
    for directive in &install.directives {
        if !ACCOUNTED_FOR.split(' ').any(|name| name == directive.name) {
            journal.unverified(directive.name, &directive.origin);
        }
    }
    let kind = NotModelledKind::Unverified;
    if install.kind == InstallKind::Msi {
        let why = "of an MSI package, only the services that it installs are read";
        journal.note(kind, "Registry", why, &install.origin);
    }
    if !install.device_settings.co_installers.is_empty() {
        journal.note(kind, "CoInstallers32", "a co-installer is a program", &install.origin);
    }
}
