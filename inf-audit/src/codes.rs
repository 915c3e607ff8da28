//! The rules' names, severities and reasons.

/// Every kind of finding, the model's diagnostics included.
pub fn rules() -> impl Iterator<Item = &'static inf_core::Code> {
    ALL.iter().copied().chain(inf_model::codes())
}

inf_core::declare_codes! {
    WEAK_SERVICE_ACL = Error "weak-service-acl":
        "An unprivileged account that may reconfigure a service can run code as that service."
        => "grant such accounts only query rights, as in (A;;CCLCSWLOCRRC;;;AU)";
    WEAK_DEVICE_ACL = Warning "weak-device-acl":
        "An unprivileged account that may write to a device reaches its kernel driver. Changing its permissions is an error."
        => "use D:P(A;;GA;;;SY)(A;;GA;;;BA), and give others GR at most";
    WEAK_REGISTRY_ACL = Error "weak-registry-acl":
        "An unprivileged account may change registry data that privileged code trusts."
        => "grant such accounts only GR";
    WEAK_FILE_ACL = Error "weak-file-acl":
        "An unprivileged account may replace an installed file."
        => "grant such accounts only GRGX";
    MISSING_ACL_ENTRY = Warning "missing-acl-entry":
        "A `.security` section must give LocalSystem and Administrators all access, or upgrades fail."
        => "add (A;;GA;;;SY)(A;;GA;;;BA)";
    BAD_SDDL = Error "bad-sddl":
        "A security descriptor that cannot be read fails the install, and cannot be checked."
        => "correct the descriptor, and quote it so that its semicolons start no comment";
    UNQUOTED_SERVICE_PATH = Warning "unquoted-service-path":
        "Windows tries each prefix of an unquoted path with spaces, so a planted program can run as the service."
        => "quote the path inside the value, as in \"\"\"%16422%\\Acme\\agent.exe\"\"\", or use %13%";
    WRITABLE_SERVICE_BINARY = Error "writable-service-binary":
        "A service's binary is in a folder where users can create or change files."
        => "install it under %13%, %11% or Program Files";
    INTERACTIVE_SERVICE = Warning "interactive-service":
        "An interactive service runs as LocalSystem with access to a desktop."
        => "remove 0x100 from the service type, and put the interface in a separate program";
    SENSITIVE_PRIVILEGE = Warning "sensitive-privilege":
        "A service asks for a privilege that amounts to full control of the machine."
        => "drop the privilege unless the service needs it";
    MSI_SERVICE_PASSWORD = Error "msi-service-password":
        "Anyone who has the package can read a password that is stored in it."
        => "pass the password as a hidden property at install time, or use a virtual account";
    CO_INSTALLER = Warning "co-installer":
        "A co-installer or class installer is a DLL that runs as LocalSystem during installs."
        => "do the work with directives, or in a service";
    RUN_ONCE = Warning "run-once":
        "A Run or RunOnce value starts a program at logon or after the install."
        => "use a service or AddSoftware";
    REGISTER_DLL = Warning "register-dll":
        "RegisterDlls and UnregisterDlls run a file's code as LocalSystem during the install."
        => "write the registration with AddReg or AddComServer";
    ADD_SOFTWARE = Warning "add-software":
        "AddSoftware runs an installer as LocalSystem. A link to the Store is only a note."
        => "review the program as part of the driver";
    CLASS_FILTER = Warning "class-filter":
        "A class filter is loaded for every device of its class, and sees all their traffic."
        => "filter only your own device, with AddFilter";
    SENSITIVE_REGISTRY_KEY = Warning "sensitive-registry-key":
        "The key or value controls security, or what code Windows loads."
        => "keep the driver's settings under HKR";
    FOREIGN_SERVICE_KEY = Warning "foreign-service-key":
        "The package changes the key of a service that it does not install."
        => "change only your own services, through HKR in their sections";
    MISSING_PNP_LOCKDOWN = Warning "missing-pnp-lockdown":
        "Without PnpLockdown, programs with administrator rights can replace the driver's files. With no files it is a note."
        => "add PnpLockdown = 1 to [Version]";
    REPEATED_SECTION = Warning "repeated-section":
        "Windows merges sections of one name, so a reviewer who reads the first misses the rest."
        => "join them into one section";
    LOCALE_CHANGES_PATH = Warning "locale-changes-path":
        "A translated string makes some languages install or run a different file, or write a different key."
        => "give the string the same value in every [Strings] section";
    NO_FUNCTION_DRIVER = Error "no-function-driver":
        "A device needs one service with the flag 0x2, or the null driver. An install with no driver at all is a warning."
        => "add the flag to its driver's AddService, or write AddService = ,2";
    SEVERAL_FUNCTION_DRIVERS = Error "several-function-drivers":
        "Only one service of a device can have the flag 0x2, and none in an extension INF."
        => "remove the flag from filters and helper services";
    WRONG_START_TYPE = Error "wrong-start-type":
        "A function driver cannot be disabled and should not be auto-start, and only drivers start at boot."
        => "use StartType = 3 unless the driver is needed to boot";
    HKR_WITHOUT_KEY = Error "hkr-without-key":
        "HKR stands for nothing under DefaultInstall and DefaultUninstall. Deleting under it is a warning."
        => "move the line to a service's AddReg, or name the full key";
    APPEND_WITHOUT_MULTI_SZ = Error "append-without-multi-sz":
        "The flag APPEND is valid only for a REG_MULTI_SZ value."
        => "use the flags 0x00010008";
    BAD_GUID = Error "bad-guid":
        "A field that must be a GUID is not one."
        => "write it as {xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx}";
    MISSING_VERSION_ENTRY = Warning "missing-version-entry":
        "A device's package needs DriverVer to be ranked, and an extension INF needs ExtensionId."
        => "add the entry to [Version]";
    MISSING_SOURCE_FILE = Error "missing-source-file":
        "A copied file that `[SourceDisksFiles]` does not list is not staged in the driver store."
        => "list the file in [SourceDisksFiles]";
    NOT_UNIVERSAL = Error "not-universal":
        "A Universal INF may not use this. Checked only on request."
        => "remove it, or ship the package for desktop Windows only";
}
