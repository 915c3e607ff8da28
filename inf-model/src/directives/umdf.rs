//! The `Umdf*` directives of the `.Wdf` section, but for `UmdfService`.

use crate::base::origin::Origin;
use crate::directives::declaration::{Schema, directive, settings};
use crate::read::part::Part;

const fn entry(name: &'static str) -> Schema {
    directive(name, &[Part::WDF])
}

settings! {
    /// The `Umdf*` directives that apply to a whole device. Each holds its keyword as written.
    UmdfSettings from entry, |_, line| {
        /// `UmdfServiceOrder`: the drivers from the bottom of the stack up.
        service_order: Vec<String> = "UmdfServiceOrder" => line.texts_from(0),
        /// `UmdfDispatcher`.
        dispatcher: Option<String> = "UmdfDispatcher"
            in ["FileHandle", "WinUsb", "NativeUSB"] => line.text(0),
        /// `UmdfHostProcessSharing`.
        host_process_sharing: Option<String> = "UmdfHostProcessSharing"
            in ["ProcessSharingDisabled", "ProcessSharingEnabled"] => line.text(0),
        /// `UmdfHostPriority`.
        host_priority: Option<String> = "UmdfHostPriority" in ["PriorityHigh"] => line.text(0),
        /// `UmdfDirectHardwareAccess`.
        direct_hardware_access: Option<String> = "UmdfDirectHardwareAccess"
            in ["AllowDirectHardwareAccess", "AllowDirectHardwareAccessAndDma", "RejectDirectHardwareAccess"] => line.text(0),
        /// `UmdfRegisterAccessMode`.
        register_access_mode: Option<String> = "UmdfRegisterAccessMode"
            in ["RegisterAccessUsingSystemCall", "RegisterAccessUsingUserModeMapping"] => line.text(0),
        /// `UmdfImpersonationLevel`.
        impersonation_level: Option<String> = "UmdfImpersonationLevel"
            in ["Anonymous", "Identification", "Impersonation", "Delegation"] => line.text(0),
        /// `UmdfMethodNeitherAction`.
        method_neither_action: Option<String> = "UmdfMethodNeitherAction"
            in ["Copy", "Reject"] => line.text(0),
        /// `UmdfKernelModeClientPolicy`.
        kernel_mode_client_policy: Option<String> = "UmdfKernelModeClientPolicy"
            in ["AllowKernelModeClients", "RejectKernelModeClients"] => line.text(0),
        /// `UmdfFileObjectPolicy`.
        file_object_policy: Option<String> = "UmdfFileObjectPolicy"
            in ["RejectNullAndUnknownFileObjects", "AllowNullAndUnknownFileObjects"] => line.text(0),
        /// `UmdfFsContextUsePolicy`.
        fs_context_use_policy: Option<String> = "UmdfFsContextUsePolicy"
            in ["CanUseFsContext", "CanUseFsContext2", "CannotUseFsContexts"] => line.text(0),
        /// The first of these lines.
        origin: Option<Origin>,
    }
}
