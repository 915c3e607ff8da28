//! The parts of a service that only MSI packages have.

use std::fmt;

use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::base::uncompared::Uncompared;
use crate::directives::service::codes::ServiceControlEvents;

/// The password of a service's account. Only [`reveal`](Self::reveal) gives its text: it is in no
/// `Debug` output and no JSON, and takes no part in comparisons.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Password {
    /// Whether the package holds it, in the row or in a property, rather than asking for it.
    pub stored: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) text: Uncompared<Option<String>>,
}

impl Password {
    /// The password, unless it is only known at install time.
    pub fn reveal(&self) -> Option<&str> {
        self.text.0.as_deref()
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Password").field("stored", &self.stored).finish_non_exhaustive()
    }
}

/// A row of the `ServiceControl` table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ServiceControl {
    /// What is done to the service.
    pub events: ServiceControlEvents,
    /// The arguments that it is started with.
    pub arguments: Vec<String>,
    /// Whether the installer waits for it.
    pub wait: bool,
    /// The component whose install or removal triggers it.
    pub component: Option<String>,
    /// Its row.
    pub origin: Origin,
}

/// A row of the `MsiLockPermissionsEx` table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ServicePermission {
    /// The service's descriptor.
    pub security: Security,
    /// The condition under which it applies.
    pub condition: Option<String>,
    /// Its row.
    pub origin: Origin,
}
