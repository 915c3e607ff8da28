//! Registry lines that nearly every package of a class has, because Microsoft's samples do.

use inf_core::Caseless;
use inf_model::{RegEffect, RegValue};

use super::classes;
use super::package::PackageFacts;
use super::registry::RegistryLine;
use super::text::{is, is_any, is_guid};
use Data::{Nothing, Number, Program, Text};

struct Recipe {
    classes: &'static [&'static str],
    /// A key of HKLM in lower case, or `None` for HKR itself.
    key: Option<&'static str>,
    values: &'static [(&'static str, Data)],
}

/// What a recipe's value holds.
enum Data {
    /// The line only creates the key, or deletes the value.
    Nothing,
    /// A DWORD from the first number to the second.
    Number(u32, u32),
    Text(&'static str),
    /// A file of Windows, so the package must not bring its own.
    Program(&'static str),
}

/// As the name of a recipe's value, this stands for any GUID.
const GUID: &str = "{guid}";

const RECIPES: &[Recipe] = &[
    Recipe {
        classes: &["SmartCardReader", "SmartCard"],
        key: Some(r"software\microsoft\windows nt\currentversion\winlogon\notify\sccertprop"),
        values: &[
            ("", Nothing),
            ("DLLName", Program("wlnotify.dll")),
            ("Logon", Text("SCardStartCertProp")),
            ("Logoff", Text("SCardStopCertProp")),
            ("Lock", Text("SCardSuspendCertProp")),
            ("Unlock", Text("SCardResumeCertProp")),
            ("Enabled", Number(1, 1)),
            ("Impersonate", Number(1, 1)),
            ("Asynchronous", Number(1, 1)),
        ],
    },
    Recipe {
        classes: &["SCSIAdapter", "HDC", "DiskDrive"],
        key: Some(r"system\currentcontrolset\services\disk"),
        // These are seconds. With fewer, a healthy disk would time out.
        values: &[("TimeOutValue", Number(10, 255))],
    },
    Recipe {
        classes: &["Bluetooth"],
        key: Some(r"system\currentcontrolset\services\bthport\parameters\supportedservices"),
        values: &[(GUID, Number(1, 1))],
    },
    Recipe {
        classes: &["Bluetooth"],
        key: Some(r"system\currentcontrolset\services\bthport\parameters\unsupportedservices"),
        values: &[(GUID, Nothing)],
    },
    Recipe {
        classes: &["Media"],
        key: Some(r"software\microsoft\windows\currentversion\run"),
        values: &[("SystemTray", Program("SysTray.exe"))],
    },
    Recipe {
        classes: &["Media"],
        key: None,
        // This lets any user play and record.
        values: &[(
            "Security",
            Text("D:P(A;;GA;;;SY)(A;;GRGWGX;;;BA)(A;;GRGWGX;;;WD)(A;;GRGWGX;;;RC)"),
        )],
    },
];

/// Whether the line is part of a recipe of the package's class, and has that recipe's data.
pub(crate) fn is_standard(line: &RegistryLine<'_>, package: &PackageFacts<'_>) -> bool {
    let class = classes::of(package).map(|(name, _)| name).or(package.version.class.as_deref());
    let name = line.op.name.as_deref().unwrap_or_default();
    let name = if is_guid(name) { GUID } else { name };
    let is_at = |key: Option<&str>| match key {
        Some(key) => line.under_machine(key) == Some(""),
        None => line.op.is_directly_under_hkr(),
    };
    let recipes = RECIPES.iter().filter(|it| is_any(class, it.classes) && is_at(it.key));
    let mut values = recipes.flat_map(|recipe| recipe.values);
    values.any(|(own, data)| is(Some(name), own) && data.fits(line, package))
}

impl Data {
    fn fits(&self, line: &RegistryLine<'_>, package: &PackageFacts<'_>) -> bool {
        let effect = line.op.effect();
        let value = line.op.value.as_ref().filter(|_| effect.is_some_and(RegEffect::writes_data));
        let is_text =
            |text| matches!(value.map(RegValue::strings), Some([it]) if is(Some(it), text));
        match *self {
            Nothing => matches!(effect, Some(RegEffect::CreateKey | RegEffect::DeleteValue)),
            Number(least, most) => {
                matches!(value, Some(RegValue::Dword(it)) if (least..=most).contains(it))
            }
            Text(text) => is_text(text),
            Program(name) => is_text(name) && !package.copied_names().contains(&Caseless(name)),
        }
    }
}
