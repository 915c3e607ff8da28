"""Generated from docs/schema.json by scripts/generate/generate_python.py. Do not edit."""

from .._enums import Choice, Code, Flags, RankedChoice

__all__ = [
    "AceKind",
    "Arch",
    "AutoLoggerAction",
    "BootFlags",
    "ChangeType",
    "ChannelType",
    "CopyFlags",
    "DeleteFlags",
    "DependencyKind",
    "DeviceCharacteristics",
    "DllAction",
    "DllFlags",
    "ErrorControl",
    "EventTypes",
    "FailureActionType",
    "FileStatus",
    "Framework",
    "ImagingCapabilities",
    "IniAction",
    "InstallKind",
    "LogConfigKind",
    "MatchedBy",
    "MismatchCause",
    "NetworkCharacteristics",
    "ProductType",
    "ProfileItemFlags",
    "PropertyAction",
    "PropertyFlags",
    "PropertyType",
    "RegAction",
    "RegEffect",
    "RegFlags",
    "RelativeTo",
    "ResourceKind",
    "Risk",
    "ServiceControlEvents",
    "ServiceFlags",
    "ServiceSidType",
    "ServiceType",
    "Severity",
    "SignatureStatus",
    "SignerKind",
    "SoftwareType",
    "StartType",
    "TriggerAction",
    "UnknownKind",
    "UnresolvedKind",
]


class AceKind(Choice):
    """What an `Ace` does."""

    ALLOW = "allow"
    """Grants access."""
    DENY = "deny"
    """Denies access."""
    OTHER = "other"
    """Audits, labels or holds an attribute."""


class Arch(Choice):
    """A processor architecture."""

    X86 = "x86"
    """32-bit x86."""
    AMD64 = "amd64"
    """x64."""
    ARM = "arm"
    """32-bit Arm."""
    ARM64 = "arm64"
    """64-bit Arm."""
    IA64 = "ia64"
    """Itanium."""


class AutoLoggerAction(Choice):
    """What is done to an `AutoLogger`."""

    ADD = "add"
    """`AddAutoLogger`."""
    UPDATE = "update"
    """`UpdateAutoLogger`."""


class BootFlags(Flags):
    """`CM_SERVICE_*`: the kinds of boot that promote a driver to boot start."""

    NETWORK_BOOT_LOAD = 0x1
    """From the network."""
    VIRTUAL_DISK_BOOT_LOAD = 0x2
    """From a virtual disk."""
    USB_DISK_BOOT_LOAD = 0x4
    """From a USB disk."""
    SD_DISK_BOOT_LOAD = 0x8
    """From SD storage."""
    USB3_DISK_BOOT_LOAD = 0x10
    """From a disk on a USB 3.0 controller."""
    MEASURED_BOOT_LOAD = 0x20
    """With measured boot."""
    VERIFIER_BOOT_LOAD = 0x40
    """With Driver Verifier."""
    WINPE_BOOT_LOAD = 0x80
    """Into Windows PE."""


class ChangeType(Choice):
    """What happened to an item."""

    ADDED = "added"
    """Only the new side has it."""
    REMOVED = "removed"
    """Only the old side has it."""
    CHANGED = "changed"
    """Both have it, and one of its fields differs."""


class ChannelType(Code):
    """Whom an `EventChannel` is for."""

    ADMIN = 1
    """Administrators, for problems with a known remedy."""
    OPERATIONAL = 2
    """Diagnosis and tasks."""
    ANALYTIC = 3
    """High-volume tracing."""
    DEBUG = 4
    """Developers."""


class CopyFlags(Flags):
    """`COPYFLG_*`."""

    WARN_IF_SKIP = 0x1
    """Warn if the user skips the file."""
    NOSKIP = 0x2
    """The user may not skip it."""
    NOVERSIONCHECK = 0x4
    """Overwrite whatever the versions are."""
    FORCE_FILE_IN_USE = 0x8
    """Act as if the file were in use."""
    NO_OVERWRITE = 0x10
    """Keep an existing file."""
    NO_VERSION_DIALOG = 0x20
    """Keep an existing file that is newer."""
    OVERWRITE_OLDER_ONLY = 0x40
    """Replace only an older file."""
    PROTECTED_WINDOWS_DRIVER_FILE = 0x100
    """The file belongs to a protected Windows driver."""
    REPLACEONLY = 0x400
    """Copy only over an existing file."""
    NODECOMP = 0x800
    """Do not decompress."""
    REPLACE_BOOT_FILE = 0x1000
    """The boot loader needs it, so a restart follows."""
    NOPRUNE = 0x2000
    """Copy even if that seems needless."""
    IN_USE_RENAME = 0x4000
    """Rename an existing file that is in use."""


class DeleteFlags(Flags):
    """`DELFLG_*`."""

    IN_USE = 0x1
    """Delete it at the next restart if it is in use."""
    IN_USE1 = 0x10000
    """The same, for a list that `CopyFiles` also uses."""


class DependencyKind(Choice):
    """What a `Dependency` names."""

    SERVICE = "service"
    """A service."""
    GROUP = "group"
    """A load order group, of which one member must be running."""


class DeviceCharacteristics(Flags):
    """The `FILE_*` characteristics that an INF may set."""

    REMOVABLE_MEDIA = 0x1
    """The media can be removed."""
    READ_ONLY_DEVICE = 0x2
    """The device cannot be written to."""
    FLOPPY_DISKETTE = 0x4
    """A floppy disk."""
    WRITE_ONCE_MEDIA = 0x8
    """The media can be written once."""
    DEVICE_SECURE_OPEN = 0x100
    """The device's descriptor also guards the names under it."""


class DllAction(Choice):
    """What a `DllRegistration` does."""

    REGISTER = "register"
    """`RegisterDlls`."""
    UNREGISTER = "unregister"
    """`UnregisterDlls`."""


class DllFlags(Flags):
    """`FLG_REGSVR_*`."""

    DLLREGISTER = 0x1
    """Call `DllRegisterServer` or `DllUnregisterServer`."""
    DLLINSTALL = 0x2
    """Call `DllInstall`."""


class ErrorControl(Code):
    """What happens at startup if a service fails to load."""

    IGNORE = 0
    """Startup goes on."""
    NORMAL = 1
    """Startup goes on, with a warning."""
    SEVERE = 2
    """Windows tries the last known good configuration, then goes on."""
    CRITICAL = 3
    """Windows tries the last known good configuration, then stops."""


class EventTypes(Flags):
    """`EVENTLOG_*`: the kinds of event that a source writes."""

    ERROR_TYPE = 0x1
    """Errors."""
    WARNING_TYPE = 0x2
    """Warnings."""
    INFORMATION_TYPE = 0x4
    """Information."""
    AUDIT_SUCCESS = 0x8
    """Audited successes."""
    AUDIT_FAILURE = 0x10
    """Audited failures."""


class FailureActionType(Code):
    """`SC_ACTION_*`."""

    NONE = 0
    """Nothing."""
    RESTART = 1
    """Restart the service."""
    REBOOT = 2
    """Restart the machine."""
    RUN_COMMAND = 3
    """Run a command."""


class FileStatus(Choice):
    """Whether a file is in its catalog. That means little unless the catalog's signature holds."""

    OK = "ok"
    """The catalog lists its hash."""
    LINE_ENDS_CHANGED = "line_ends_changed"
    """The catalog lists the same text with other line ends. Windows refuses it."""
    NOT_IN_CATALOG = "not_in_catalog"
    """The catalog does not list its hash."""
    MISSING = "missing"
    """The package lacks the file, or it cannot be read."""
    NO_CATALOG = "no_catalog"
    """The INF names no catalog, or the package lacks it."""
    BAD_CATALOG = "bad_catalog"
    """The catalog cannot be read."""


class Framework(Choice):
    """One of the Windows Driver Frameworks."""

    KMDF = "kmdf"
    """Kernel mode."""
    UMDF = "umdf"
    """User mode."""


class ImagingCapabilities(Flags):
    """`STI_GENCAP_*`."""

    NOTIFICATIONS = 0x1
    """It reports events, such as a button."""
    POLLING_NEEDED = 0x2
    """It must be asked for them."""
    GENERATE_ARRIVALEVENT = 0x4
    """Its arrival is an event."""
    AUTO_PORTSELECT = 0x8
    """It finds its own port."""
    WIA = 0x10
    """It has a WIA driver."""
    SUBSET = 0x20
    """Not used."""


class IniAction(Choice):
    """What an `IniChange` does."""

    UPDATE = "update"
    """`UpdateInis`."""
    UPDATE_FIELDS = "update_fields"
    """`UpdateIniFields`."""
    TO_REGISTRY = "to_registry"
    """`Ini2Reg`."""


class InstallKind(Choice):
    """What makes Windows run an install."""

    DEVICE = "device"
    """A device that matches a model."""
    DEFAULT = "default"
    """`[DefaultInstall]`: the file is installed by hand or by a program."""
    UNINSTALL = "uninstall"
    """`[DefaultUninstall]`."""
    CLASS = "class"
    """`[ClassInstall32]`: the first device of a new setup class."""
    INTERFACE_CLASS = "interface_class"
    """A section named in `[InterfaceInstall32]`."""
    MSI = "msi"
    """The `ServiceInstall` table of an MSI package."""


class LogConfigKind(Choice):
    """Where a `LogConfig` is declared."""

    BASIC = "basic"
    """In the install section."""
    OVERRIDE = "override"
    """In `.LogConfigOverride`."""
    FACTORY_DEFAULT = "factory_default"
    """In `.FactDef`."""


class MatchedBy(Choice):
    """What a rule of a block list went by."""

    HASH = "hash"
    """The hash of the file, or its Authenticode hash."""
    NAME = "name"
    """The names and the version in its version resource."""
    SIGNER = "signer"
    """A certificate of its own signature or of its catalog's, and perhaps its name too."""


class MismatchCause(Choice):
    """Why a catalog does not list a file's hash."""

    LINE_ENDS = "line_ends"
    """Only its line ends were converted."""
    BOM = "bom"
    """A byte-order mark was added or removed. Its line ends may have been converted too."""
    ENCODING = "encoding"
    """The same text was signed in another encoding."""
    CHANGED = "changed"
    """The catalog lists other contents under its name."""
    UNLISTED = "unlisted"
    """The catalog names its files, and not this one."""


class NetworkCharacteristics(Flags):
    """`NCF_*`."""

    VIRTUAL = 0x1
    """A virtual adapter."""
    SOFTWARE_ENUMERATED = 0x2
    """An adapter that software enumerates."""
    PHYSICAL = 0x4
    """A physical adapter."""
    HIDDEN = 0x8
    """Not shown to the user."""
    NO_SERVICE = 0x10
    """It has no service."""
    NOT_USER_REMOVABLE = 0x20
    """The user cannot remove it."""
    MULTIPORT_INSTANCED_ADAPTER = 0x40
    """Each port is installed as an adapter."""
    HAS_UI = 0x80
    """It has property pages."""
    FILTER = 0x400
    """A filter intermediate driver."""
    NDIS_PROTOCOL = 0x4000
    """It needs NDIS's unload event."""
    LW_FILTER = 0x40000
    """A lightweight filter."""


class ProductType(Choice):
    """The edition of Windows that a TargetOSVersion can ask for."""

    WORKSTATION = "workstation"
    """A client edition."""
    DOMAIN_CONTROLLER = "domain_controller"
    """A domain controller."""
    SERVER = "server"
    """Any other server."""


class ProfileItemFlags(Flags):
    """`FLG_PROFITEM_*`."""

    CURRENTUSER = 0x1
    """For the current user, instead of all."""
    DELETE = 0x2
    """Remove it."""
    GROUP = 0x4
    """It is a group."""


class PropertyAction(Choice):
    """What a `PropertyOp` does."""

    ADD = "add"
    """`AddProperty`."""
    DELETE = "delete"
    """`DelProperty`."""


class PropertyFlags(Flags):
    """`FLG_ADDPROPERTY_*`. The one flag of `DelProperty` shows as the operation having a value."""

    NOCLOBBER = 0x1
    """Keep a property that exists."""
    OVERWRITEONLY = 0x2
    """Write only a property that exists."""
    APPEND = 0x4
    """Append to a list."""
    OR = 0x8
    """Combine with the existing number by OR."""
    AND = 0x10
    """Combine with the existing number by AND."""


class PropertyType(Code):
    """`DEVPROP_TYPE_*`."""

    UINT32 = 7
    """A 32-bit number."""
    BOOLEAN = 17
    """True or false."""
    STRING = 18
    """Text."""
    BINARY = 4099
    """Bytes."""
    STRING_LIST = 8210
    """A list of texts."""


class RegAction(Choice):
    """The directive that names the section of a `RegOp`."""

    ADD = "add"
    """`AddReg`."""
    DELETE = "delete"
    """`DelReg`."""
    BITS = "bits"
    """`BitReg`."""


class RegEffect(Choice):
    """What a registry line does, whichever directive and flags say so."""

    SET = "set"
    """Writes the value, whatever was there."""
    SET_IF_ABSENT = "set_if_absent"
    """Writes the value unless it exists."""
    SET_IF_PRESENT = "set_if_present"
    """Writes the value only if it exists."""
    APPEND = "append"
    """Adds the strings that a list lacks, or creates the list. A value of another type stays."""
    REMOVE_STRING = "remove_string"
    """Removes strings from a list, in any letter case."""
    SET_BITS = "set_bits"
    """Sets bits in a binary value that exists."""
    CLEAR_BITS = "clear_bits"
    """Clears bits in a binary value that exists."""
    CREATE_KEY = "create_key"
    """Creates the key, and writes no value."""
    DELETE_VALUE = "delete_value"
    """Deletes the value."""
    DELETE_KEY = "delete_key"
    """Deletes the key with everything under it."""


class RegFlags(Flags):
    """`FLG_ADDREG_*`, `FLG_DELREG_*` and `FLG_BITREG_*`."""

    MULTI_SZ_DELSTRING = 0x8002
    """`DelReg`: delete the matching strings from a list."""
    SETBITS = 0x1
    """`BitReg`: set the bits, instead of clearing them."""
    NOCLOBBER = 0x2
    """Keep a value that exists."""
    DELVAL = 0x4
    """Delete the value or key."""
    APPEND = 0x8
    """Append to a list."""
    KEYONLY = 0x10
    """Create the key only."""
    OVERWRITEONLY = 0x20
    """Write only a value that exists."""
    KEY_64BIT = 0x1000
    """Use the 64-bit view. `64bitkey` in JSON."""
    KEYONLY_COMMON = 0x2000
    """Create or delete the key only."""
    KEY_32BIT = 0x4000
    """Use the 32-bit view. `32bitkey` in JSON."""
    DELREG_BIT = 0x8000
    """The line is meant for `DelReg`, and `AddReg` skips it."""


class RelativeTo(Choice):
    """The key that HKR stands for."""

    SOFTWARE = "software"
    """The device's software (driver) key: in an install section."""
    CO_INSTALLERS = "co_installers"
    """The software key too, written before the install proper: in `.CoInstallers`."""
    HARDWARE = "hardware"
    """The device's hardware key: in `.HW`."""
    SERVICE = "service"
    """A service's key."""
    EVENT_LOG = "event_log"
    """An event source's key."""
    INTERFACE = "interface"
    """A device interface's key."""
    CLASS = "class"
    """A setup class's key: in `[ClassInstall32]`."""
    INTERFACE_CLASS = "interface_class"
    """An interface class's key."""


class ResourceKind(Choice):
    """What a `Resource` is."""

    IO = "io"
    """`IOConfig`."""
    MEMORY = "memory"
    """`MemConfig`."""
    IRQ = "irq"
    """`IRQConfig`."""
    DMA = "dma"
    """`DMAConfig`."""
    PC_CARD = "pc_card"
    """`PcCardConfig`."""
    MF_CARD = "mf_card"
    """`MfCardConfig`."""


class Risk(RankedChoice):
    """Why a change needs a reviewer's eye, most pressing first. It displays as a few words."""

    REJECTED = "rejected"
    """Windows accepted the old file and would refuse the new one."""
    NEW_SERVICE = "new_service"
    """A service or driver is added, alone or with its package."""
    EARLIER_START = "earlier_start"
    """A service starts earlier, or is no longer disabled."""
    WEAKER_ACL = "weaker_acl"
    """An account other than the system's own gains rights, or a descriptor is dropped."""
    LOWER_VERSION = "lower_version"
    """The driver's version or date goes back."""
    OTHER_SIGNER = "other_signer"
    """Someone else signed the package, or nobody did."""
    SERVICE_RUNS_DIFFERENTLY = "service_runs_differently"
    """A service runs another binary, under another account or with more privileges."""
    NEW_CODE = "new_code"
    """A filter, co-installer, registered DLL or program is added."""
    NEW_FINDING = "new_finding"
    """The audit has a new error or warning."""


class ServiceControlEvents(Flags):
    """`msidbServiceControlEvent*`: what an MSI package does to a service, and when."""

    START = 0x1
    """Start it on install."""
    STOP = 0x2
    """Stop it on install."""
    DELETE = 0x8
    """Delete it on install."""
    UNINSTALL_START = 0x10
    """Start it on uninstall."""
    UNINSTALL_STOP = 0x20
    """Stop it on uninstall."""
    UNINSTALL_DELETE = 0x80
    """Delete it on uninstall."""


class ServiceFlags(Flags):
    """`SPSVCINST_*`: the flags of `AddService` and `DelService`."""

    TAGTOFRONT = 0x1
    """Load first within the group."""
    ASSOCSERVICE = 0x2
    """The device's function driver."""
    DELETEEVENTLOGENTRY = 0x4
    """`DelService`: remove the event source too."""
    NOCLOBBER_DISPLAYNAME = 0x8
    """Keep an existing display name."""
    NOCLOBBER_STARTTYPE = 0x10
    """Keep an existing start type."""
    NOCLOBBER_ERRORCONTROL = 0x20
    """Keep an existing error control."""
    NOCLOBBER_LOADORDERGROUP = 0x40
    """Keep an existing load order group."""
    NOCLOBBER_DEPENDENCIES = 0x80
    """Keep existing dependencies."""
    NOCLOBBER_DESCRIPTION = 0x100
    """Keep an existing description."""
    STOPSERVICE = 0x200
    """`DelService`: stop the service first."""
    CLOBBER_SECURITY = 0x400
    """Replace an existing security descriptor."""
    STARTSERVICE = 0x800
    """Start the service once it is installed."""
    NOCLOBBER_REQUIREDPRIVILEGES = 0x1000
    """Keep existing required privileges."""
    NOCLOBBER_TRIGGERS = 0x2000
    """Keep existing triggers."""
    NOCLOBBER_SERVICESIDTYPE = 0x4000
    """Keep an existing SID type."""
    NOCLOBBER_DELAYEDAUTOSTART = 0x8000
    """Keep an existing delayed-start setting."""
    NOCLOBBER_FAILUREACTIONS = 0x20000
    """Keep existing failure actions."""
    NOCLOBBER_BOOTFLAGS = 0x40000
    """Keep existing boot flags."""


class ServiceSidType(Code):
    """`SERVICE_SID_TYPE_*`: whether a service's token gets a SID of its own."""

    NONE = 0
    """It does not."""
    UNRESTRICTED = 1
    """It does."""
    RESTRICTED = 3
    """It does, and the token is write-restricted."""


class ServiceType(Flags):
    """`SERVICE_*`: what kind of program a service is."""

    KERNEL_DRIVER = 0x1
    """A kernel-mode driver."""
    FILE_SYSTEM_DRIVER = 0x2
    """A file system driver or filter."""
    WIN32_OWN_PROCESS = 0x10
    """A program with a process of its own."""
    WIN32_SHARE_PROCESS = 0x20
    """A program that shares its process."""
    INTERACTIVE_PROCESS = 0x100
    """The program may use the desktop."""


class Severity(RankedChoice):
    """How much a diagnostic matters."""

    NOTE = "note"
    """Worth knowing; the file works."""
    WARNING = "warning"
    """Probably a mistake or a risk."""
    ERROR = "error"
    """Windows rejects it, or it is unsafe as written."""


class SignatureStatus(Choice):
    """Whether a signature fits what it signs. It says nothing about who made it."""

    VALID = "valid"
    """The key in the signer's certificate signed exactly this."""
    INVALID = "invalid"
    """The content, the signature, its timestamp or a certificate was changed."""
    UNSIGNED = "unsigned"
    """There is no signature."""
    UNSUPPORTED = "unsupported"
    """It uses an algorithm that is unknown, or too weak to prove anything."""


class SignerKind(Choice):
    """What a signer's certificate claims to be."""

    WHQL = "whql"
    """Microsoft, for a driver that passed the hardware tests."""
    ATTESTATION = "attestation"
    """Microsoft, for a driver that its vendor submitted without test results."""
    INBOX = "inbox"
    """Microsoft, for a part of Windows."""
    VENDOR = "vendor"
    """Anyone else whose certificate was issued by another."""
    SELF_SIGNED = "self_signed"
    """A signer that issued its own certificate, as for test signing."""


class SoftwareType(Code):
    """How `Software` is delivered."""

    BINARY = 1
    """An MSI or EXE in the package."""
    STORE = 2
    """A link to the Microsoft Store."""


class StartType(Code):
    """When a service starts."""

    BOOT = 0
    """With the boot loader."""
    SYSTEM = 1
    """While the kernel initializes."""
    AUTO = 2
    """When the service control manager starts."""
    DEMAND = 3
    """When a device or a caller needs it."""
    DISABLED = 4
    """Never."""


class TriggerAction(Code):
    """What a `Trigger` does to its service."""

    START = 1
    """Starts it."""
    STOP = 2
    """Stops it."""


class UnknownKind(Choice):
    """What an `Unknown` is about."""

    PACKAGE = "package"
    """The whole package: a side could not be read or compared."""
    UNRESOLVED = "unresolved"
    """Included files, sections or MSI properties that were not found."""
    CONTENTS = "contents"
    """The contents of files that a side does not have."""
    SIGNER = "signer"
    """The signer, where a side has no catalog at hand."""
    FINDINGS = "findings"
    """The findings, where a side has no source text to audit."""
    ARCHITECTURES = "architectures"
    """Architectures that the package supports and that were not compared."""
    WINDOWS_VERSIONS = "windows_versions"
    """Older versions of Windows that it has other sections for."""


class UnresolvedKind(Choice):
    """What kind of thing could not be resolved."""

    INCLUDE = "include"
    """A file named by `Include`."""
    NEEDS = "needs"
    """A section named by `Needs`."""
    SECTION = "section"
    """A section named by any other line."""
    PROPERTY = "property"
    """MSI formatted text that only has a value at install time, such as `[SERVICEACCOUNT]`."""
    ROW = "row"
    """A row of an MSI table, such as a service's component."""
