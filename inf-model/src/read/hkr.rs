use std::sync::Arc;

use crate::base::macros::choice;

choice! {
    /// The key that HKR stands for.
    RelativeTo {
        /// The device's software (driver) key: in an install section.
        Software = "software",
        /// The software key too, written before the install proper: in `.CoInstallers`.
        CoInstallers = "co_installers",
        /// The device's hardware key: in `.HW`.
        Hardware = "hardware",
        /// A service's key.
        Service = "service",
        /// An event source's key.
        EventLog = "event_log",
        /// A device interface's key.
        Interface = "interface",
        /// A setup class's key: in `[ClassInstall32]`.
        Class = "class",
        /// An interface class's key.
        InterfaceClass = "interface_class",
    }
}

/// What HKR means in a section.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Hkr {
    pub(crate) relative_to: Option<RelativeTo>,
    pub(crate) key: Option<Arc<str>>,
}

impl Hkr {
    pub(crate) fn new(relative_to: RelativeTo, key: Option<String>) -> Self {
        Self { relative_to: Some(relative_to), key: key.map(Into::into) }
    }

    /// A key whose path Windows chooses at install time.
    pub(crate) fn unknown(relative_to: RelativeTo) -> Self {
        Self::new(relative_to, None)
    }
}

pub(crate) const SERVICES_KEY: &str = r"HKLM\SYSTEM\CurrentControlSet\Services";
pub(crate) const CONTROL_KEY: &str = r"HKLM\SYSTEM\CurrentControlSet\Control";
