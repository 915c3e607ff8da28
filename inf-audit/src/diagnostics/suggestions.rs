//! Adds what was probably meant to the diagnostics about a name or number that Windows cannot use.

use std::cell::OnceCell;

use inf_core::Edit;
use inf_model::{Diagnostic, Severity};

use crate::facts::lines::{Lines, Placed};
use crate::facts::spelling::Dictionary;
use crate::facts::text::{is, without_platform};
use crate::sink::Draft;

/// The names that C headers have for the numbers of a service, which an INF does not know.
const CONSTANTS: [(&str, &str); 13] = [
    ("SERVICE_KERNEL_DRIVER", "1"),
    ("SERVICE_FILE_SYSTEM_DRIVER", "2"),
    ("SERVICE_WIN32_OWN_PROCESS", "0x10"),
    ("SERVICE_WIN32_SHARE_PROCESS", "0x20"),
    ("SERVICE_BOOT_START", "0"),
    ("SERVICE_SYSTEM_START", "1"),
    ("SERVICE_AUTO_START", "2"),
    ("SERVICE_DEMAND_START", "3"),
    ("SERVICE_DISABLED", "4"),
    ("SERVICE_ERROR_IGNORE", "0"),
    ("SERVICE_ERROR_NORMAL", "1"),
    ("SERVICE_ERROR_SEVERE", "2"),
    ("SERVICE_ERROR_CRITICAL", "3"),
];
/// Windows fails the install of a service if one of these is no number.
const NEEDED_NUMBERS: [&str; 3] = ["ServiceType", "StartType", "ErrorControl"];
const ROOTS: [(&str, &str); 6] = [
    ("HKEY_LOCAL_MACHINE", "HKLM"),
    ("HKEY_CLASSES_ROOT", "HKCR"),
    ("HKEY_CURRENT_USER", "HKCU"),
    ("HKEY_USERS", "HKU"),
    ("HRK", "HKR"),
    ("KHR", "HKR"),
];

/// Makes the suggestions for one file.
#[derive(Default)]
pub(super) struct Suggester {
    sections: OnceCell<Dictionary>,
    /// The sections' names as a model gives them, without a platform.
    installs: OnceCell<Dictionary>,
}

impl Suggester {
    pub(super) fn add_to(&self, draft: &mut Draft, diagnostic: &Diagnostic, lines: &Lines<'_>) {
        let locate = || {
            let (placed, index, field) = lines.field_at(diagnostic)?;
            Some((placed, index?, field.value()))
        };
        match (diagnostic.code, diagnostic.kind()) {
            ("missing-section", kind) => {
                let (Some(name), Some(field)) = (diagnostic.subject(), locate()) else { return };
                self.suggest_section(draft, name, kind == Some("install"), field, lines);
            }
            ("bad-number", Some("not-a-number")) => {
                let Some((placed, index, text)) = locate() else { return };
                if NEEDED_NUMBERS.iter().any(|key| placed.has_key(key)) {
                    draft.severity(Severity::Error);
                    if let Some((_, number)) = CONSTANTS.iter().find(|it| is(Some(&text), it.0)) {
                        draft.did_you_mean(number).suggest(number);
                        draft.repair(Edit::set_field(placed.path(), index, number));
                    }
                }
            }
            ("bad-registry-root", _) => {
                let roots = Dictionary::new(["HKR", "HKLM", "HKCR", "HKCU", "HKU"]);
                let roots = roots.with_aliases(&ROOTS);
                if let Some(root) = locate().and_then(|(.., text)| roots.guess(&text)) {
                    draft.did_you_mean(root.name).suggest(root.name);
                }
            }
            _ => {}
        }
    }

    fn suggest_section(
        &self,
        draft: &mut Draft,
        name: &str,
        is_install: bool,
        (placed, index, written): (Placed<'_>, usize, impl AsRef<str>),
        lines: &Lines<'_>,
    ) {
        let names = || lines.inf.document().sections().map(|section| section.name());
        let sections = match is_install {
            true => self.installs.get_or_init(|| Dictionary::new(names().map(without_platform))),
            false => self.sections.get_or_init(|| Dictionary::new(names())),
        };
        let Some(guess) = sections.guess(name).filter(|it| it.distance.is_some()) else { return };
        draft.did_you_mean(guess.name);
        // The name of a Models section is put together from two fields, and a string may hold any.
        if written.as_ref() == name {
            draft.suggest(guess.name);
            if guess.distance == Some(0) {
                draft.repair(Edit::set_field(placed.path(), index, guess.name));
            }
        }
    }
}
