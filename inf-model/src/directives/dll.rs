//! `RegisterDlls` and `UnregisterDlls`.

use crate::base::list::List;
use crate::base::macros::{choice, flags};
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::syntax::{Slot, lines, section};
use crate::read::block::Line;
use crate::read::part::Part;

pub(super) const DIRECTIVES: &[Declaration<List<DllRegistration>>] =
    &[
        directive("RegisterDlls", &[Part::Main]).list_of(SECTIONS).desktop_only().read_by(
            |reader, line, dlls| reader.append_lines(line, DllAction::Register, dlls, read),
        ),
        directive("UnregisterDlls", &[Part::Main]).list_of(SECTIONS).desktop_only().read_by(
            |reader, line, dlls| reader.append_lines(line, DllAction::Unregister, dlls, read),
        ),
    ];

const SECTIONS: &[Slot] = &[section(&lines("DLLs", Some(6)))];

/// A DLL or program that is run during the install to register or unregister itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DllRegistration {
    /// Which of the two it does.
    pub action: DllAction,
    /// The file, such as `%11%\acme.dll`.
    pub binary: Option<String>,
    /// The same on a default installation.
    pub binary_path: Option<String>,
    /// Which entry points are called.
    pub flags: DllFlags,
    /// The seconds that it may take.
    pub timeout: Option<u32>,
    /// The argument for `DllInstall`, or for a program.
    pub argument: Option<String>,
    /// Its line.
    pub origin: Origin,
}

choice! {
    /// What a [`DllRegistration`] does.
    DllAction {
        /// `RegisterDlls`.
        Register = "register",
        /// `UnregisterDlls`.
        Unregister = "unregister",
    }
}

flags! {
    /// `FLG_REGSVR_*`.
    DllFlags {
        /// Call `DllRegisterServer` or `DllUnregisterServer`.
        DLLREGISTER = 0x1,
        /// Call `DllInstall`.
        DLLINSTALL = 0x2,
    }
}

fn read(line: Line<'_, '_>, action: DllAction) -> DllRegistration {
    let (binary, binary_path) = line.with_expansion(line.file_path());
    let (flags, timeout, argument) = (line.flags(3), line.number(4), line.text(5));
    DllRegistration { action, binary, binary_path, flags, timeout, argument, origin: line.origin() }
}
