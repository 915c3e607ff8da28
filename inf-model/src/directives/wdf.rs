//! The `.Wdf` section.

use crate::Origin;
use crate::macros::choice;
use crate::read::{Line, Reader};

/// A driver that uses the Windows Driver Frameworks.
///
/// A UMDF driver is a DLL that appears only here: the service in `services` is Windows' reflector.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct WdfService {
    /// Which framework.
    pub framework: Framework,
    /// The driver's name.
    pub name: Option<String>,
    /// `KmdfLibraryVersion` or `UmdfLibraryVersion`.
    pub library_version: Option<String>,
    /// UMDF: `ServiceBinary`, as written.
    pub binary: Option<String>,
    /// The same on a default installation.
    pub binary_path: Option<String>,
    /// The file that the package ships for the binary.
    pub binary_source: Option<String>,
    /// UMDF 1: `DriverCLSID`.
    pub driver_clsid: Option<String>,
    /// UMDF: `UmdfExtensions`.
    pub extensions: Vec<String>,
    /// Its line.
    pub origin: Origin,
}

choice! {
    /// One of the Windows Driver Frameworks.
    Framework {
        /// Kernel mode.
        Kmdf = "kmdf",
        /// User mode.
        Umdf = "umdf",
    }
}

/// The `Umdf*` directives that apply to a whole device. Each holds its keyword as written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct UmdfSettings {
    /// `UmdfServiceOrder`: the drivers from the bottom of the stack up.
    pub service_order: Vec<String>,
    /// `UmdfDispatcher`.
    pub dispatcher: Option<String>,
    /// `UmdfHostProcessSharing`.
    pub host_process_sharing: Option<String>,
    /// `UmdfHostPriority`.
    pub host_priority: Option<String>,
    /// `UmdfDirectHardwareAccess`.
    pub direct_hardware_access: Option<String>,
    /// `UmdfRegisterAccessMode`.
    pub register_access_mode: Option<String>,
    /// `UmdfImpersonationLevel`.
    pub impersonation_level: Option<String>,
    /// `UmdfMethodNeitherAction`.
    pub method_neither_action: Option<String>,
    /// `UmdfKernelModeClientPolicy`.
    pub kernel_mode_client_policy: Option<String>,
    /// `UmdfFileObjectPolicy`.
    pub file_object_policy: Option<String>,
    /// `UmdfFsContextUsePolicy`.
    pub fs_context_use_policy: Option<String>,
    /// The first of these lines.
    pub origin: Option<Origin>,
}

pub(super) fn umdf<'r>(reader: &'r mut Reader<'_, '_>, line: Line<'_, '_>) -> &'r mut UmdfSettings {
    reader
        .install
        .umdf
        .get_or_insert_with(|| UmdfSettings { origin: Some(line.origin()), ..Default::default() })
}

pub(super) fn add_kmdf<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    add(reader, line, Framework::Kmdf, "KmdfLibraryVersion");
}

pub(super) fn add_umdf<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    add(reader, line, Framework::Umdf, "UmdfLibraryVersion");
}

fn add<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    framework: Framework,
    version_entry: &str,
) {
    let service = reader.with_settings(line, 1, |_, entries| {
        let (binary, binary_path) = entries.path("ServiceBinary");
        WdfService {
            framework,
            name: line.required(0, "a service name"),
            library_version: entries.text(version_entry),
            binary,
            binary_path,
            binary_source: None,
            driver_clsid: entries.text("DriverCLSID"),
            extensions: entries.list("UmdfExtensions"),
            origin: line.origin(),
        }
    });
    reader.install.wdf_services.push(service);
}
