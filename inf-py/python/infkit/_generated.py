"""Generated from docs/schema.json by scripts/generate/generate_python.py. Do not edit."""

import builtins as _builtins
import typing as _typing

from . import _enums, _methods, _record


class AceKind(_enums.Choice):
    """What an `Ace` does."""

    ALLOW = "allow"
    """Grants access."""
    DENY = "deny"
    """Denies access."""
    OTHER = "other"
    """Audits, labels or holds an attribute."""


class Arch(_enums.Choice):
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


class AutoLoggerAction(_enums.Choice):
    """What is done to an `AutoLogger`."""

    ADD = "add"
    """`AddAutoLogger`."""
    UPDATE = "update"
    """`UpdateAutoLogger`."""


class BootFlags(_enums.Flags):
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


class Category(_enums.Choice):
    """What kind of concern a finding is."""

    SECURITY = "security"
    """The package opens a hole, runs code, or is not as it was signed."""
    INSTALL = "install"
    """The install fails, or does not do what a line says."""
    POLICY = "policy"
    """It works, but Microsoft's requirements for signing or isolation forbid it."""
    STYLE = "style"
    """It is about how the file is written."""


class ChangeType(_enums.Choice):
    """What happened to an item."""

    ADDED = "added"
    """Only the new side has it."""
    REMOVED = "removed"
    """Only the old side has it."""
    CHANGED = "changed"
    """Both have it, and one of its fields differs."""


class ChannelType(_enums.Code):
    """Whom an `EventChannel` is for."""

    ADMIN = 1
    """Administrators, for problems with a known remedy."""
    OPERATIONAL = 2
    """Diagnosis and tasks."""
    ANALYTIC = 3
    """High-volume tracing."""
    DEBUG = 4
    """Developers."""


class CopyFlags(_enums.Flags):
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


class DeleteFlags(_enums.Flags):
    """`DELFLG_*`."""

    IN_USE = 0x1
    """Delete it at the next restart if it is in use."""
    IN_USE1 = 0x10000
    """The same, for a list that `CopyFiles` also uses."""


class DependencyKind(_enums.Choice):
    """What a `Dependency` names."""

    SERVICE = "service"
    """A service."""
    GROUP = "group"
    """A load order group, of which one member must be running."""


class DeviceCharacteristics(_enums.Flags):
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


class DllAction(_enums.Choice):
    """What a `DllRegistration` does."""

    REGISTER = "register"
    """`RegisterDlls`."""
    UNREGISTER = "unregister"
    """`UnregisterDlls`."""


class DllFlags(_enums.Flags):
    """`FLG_REGSVR_*`."""

    DLLREGISTER = 0x1
    """Call `DllRegisterServer` or `DllUnregisterServer`."""
    DLLINSTALL = 0x2
    """Call `DllInstall`."""


class ErrorControl(_enums.Code):
    """What happens at startup if a service fails to load."""

    IGNORE = 0
    """Startup goes on."""
    NORMAL = 1
    """Startup goes on, with a warning."""
    SEVERE = 2
    """Windows tries the last known good configuration, then goes on."""
    CRITICAL = 3
    """Windows tries the last known good configuration, then stops."""


class EventTypes(_enums.Flags):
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


class FailureActionType(_enums.Code):
    """`SC_ACTION_*`."""

    NONE = 0
    """Nothing."""
    RESTART = 1
    """Restart the service."""
    REBOOT = 2
    """Restart the machine."""
    RUN_COMMAND = 3
    """Run a command."""


class FileStatus(_enums.Choice):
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
    LOOSE = "loose"
    """It is a driver outside any package, so its own signatures stand in for a catalog's."""


class FilterPosition(_enums.Choice):
    """The side of the function driver that a `Filter` is on."""

    UPPER = "upper"
    """Above it."""
    LOWER = "lower"
    """Below it."""


class Flaw(_enums.Choice):
    """What spoils a file even if its catalog lists it."""

    UNREADABLE = "unreadable"
    """It is there, but cannot be read. Its status is `missing`."""
    REFUSED = "refused"
    """It is an INF that Windows refuses to open."""
    NOT_A_BINARY = "not_a_binary"
    """A service loads it as a driver, but it is no PE file."""
    NAME_COLLISION = "name_collision"
    """Another file with other contents has the same name on Windows, and may replace it. For an
    INF, this also covers the name of its catalog.
    """


class Framework(_enums.Choice):
    """One of the Windows Driver Frameworks."""

    KMDF = "kmdf"
    """Kernel mode."""
    UMDF = "umdf"
    """User mode."""


class ImagingCapabilities(_enums.Flags):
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


class IniAction(_enums.Choice):
    """What an `IniChange` does."""

    UPDATE = "update"
    """`UpdateInis`."""
    UPDATE_FIELDS = "update_fields"
    """`UpdateIniFields`."""
    TO_REGISTRY = "to_registry"
    """`Ini2Reg`."""


class InstallKind(_enums.Choice):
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


class Loads(_enums.Choice):
    """Whether the kernel loads a driver."""

    NO = "no"
    """It does not, with Windows' usual settings."""
    DEPENDS = "depends"
    """That depends on something that the package does not show, such as Secure Boot."""
    YES = "yes"
    """It does."""


class LogConfigKind(_enums.Choice):
    """Where a `LogConfig` is declared."""

    BASIC = "basic"
    """In the install section."""
    OVERRIDE = "override"
    """In `.LogConfigOverride`."""
    FACTORY_DEFAULT = "factory_default"
    """In `.FactDef`."""


class LogType(_enums.Choice):
    """One of the event logs that every Windows has."""

    SYSTEM = "system"
    """The log for drivers and Windows itself."""
    SECURITY = "security"
    """The log for audits."""
    APPLICATION = "application"
    """The log for programs."""


class MatchedBy(_enums.Choice):
    """What a rule of a block list went by."""

    HASH = "hash"
    """The hash of the file, or its Authenticode hash."""
    NAME = "name"
    """The names and the version in its version resource."""
    SIGNER = "signer"
    """A certificate of its own signature or of its catalog's, and perhaps its name too."""


class MismatchCause(_enums.Choice):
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


class NetworkCharacteristics(_enums.Flags):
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


class NotModelledKind(_enums.Choice):
    """Why something is `NotModelled`."""

    UNRESOLVED = "unresolved"
    """A file, section or property was not found, so what it would bring is unknown."""
    UNVERIFIED = "unverified"
    """How Windows stores it is not established."""
    INVALID = "invalid"
    """The package gets it wrong, so Windows would fail or skip it."""
    INSTALL_TIME = "install_time"
    """It depends on something that is only known at install time."""


class PackageStatus(_enums.Choice):
    """The one verdict on a package. Only `ok` is a pass."""

    OK = "ok"
    """Every file is as it was signed, and the signer is trusted if that was checked."""
    LINE_ENDS_CHANGED = "line_ends_changed"
    """The files differ from those that were signed only in their line ends."""
    CHANGED = "changed"
    """A file is not one that was signed."""
    INCOMPLETE = "incomplete"
    """A file is missing or cannot be read."""
    UNSIGNED = "unsigned"
    """There is no catalog, or it has no signature."""
    INVALID = "invalid"
    """A catalog cannot be read or its signature does not hold, or Windows cannot use a file."""
    UNTRUSTED = "untrusted"
    """The signature holds, but no valid chain leads to a trusted certificate."""
    BLOCKED = "blocked"
    """A block list names a file."""
    NOT_CHECKED = "not_checked"
    """Nothing is known to be wrong, but a signature or a file cannot be judged."""


class ProductType(_enums.Choice):
    """The edition of Windows that a TargetOSVersion can ask for."""

    WORKSTATION = "workstation"
    """A client edition."""
    DOMAIN_CONTROLLER = "domain_controller"
    """A domain controller."""
    SERVER = "server"
    """Any other server."""


class ProfileItemFlags(_enums.Flags):
    """`FLG_PROFITEM_*`."""

    CURRENTUSER = 0x1
    """For the current user, instead of all."""
    DELETE = 0x2
    """Remove it."""
    GROUP = 0x4
    """It is a group."""


class PropertyAction(_enums.Choice):
    """What a `PropertyOp` does."""

    ADD = "add"
    """`AddProperty`."""
    DELETE = "delete"
    """`DelProperty`."""


class PropertyFlags(_enums.Flags):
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


class PropertyType(_enums.Code):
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


class RegAction(_enums.Choice):
    """The directive that names the section of a `RegOp`."""

    ADD = "add"
    """`AddReg`."""
    DELETE = "delete"
    """`DelReg`."""
    BITS = "bits"
    """`BitReg`."""


class RegEffect(_enums.Choice):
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


class RegFlags(_enums.Flags):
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


class RelativeTo(_enums.Choice):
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


class RequirementKind(_enums.Choice):
    """Why an install needs a newer Windows."""

    DIRID = "dirid"
    """Its files stay in the driver store, which is dirid 13."""
    DIRECTIVE = "directive"
    """Older Windows passes over one of its directives."""
    INCLUDE = "include"
    """It includes a file that only newer Windows comes with."""
    FRAMEWORK = "framework"
    """Its driver is built for a newer KMDF or UMDF."""


class ResourceKind(_enums.Choice):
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


class Risk(_enums.RankedChoice):
    """Why a change needs a reviewer's eye, most pressing first. It displays as a few words."""

    BLOCKED = "blocked"
    """A block list names a file of the new version."""
    NOT_AS_SIGNED = "not_as_signed"
    """The new version is not what a valid, trusted signature vouches for."""
    SAME_VERSION = "same_version"
    """A binary changed, and DriverVer did not."""
    REJECTED = "rejected"
    """Windows accepted the old file and would refuse the new one."""
    NEW_SERVICE = "new_service"
    """A service or driver is added, alone or with its package."""
    EARLIER_START = "earlier_start"
    """A service starts earlier, or is no longer disabled."""
    WEAKER_ACL = "weaker_acl"
    """An account other than the system's own gains rights, or a descriptor is dropped."""
    LOWER_VERSION = "lower_version"
    """The driver's version or date, or a file's version, goes back."""
    OTHER_SIGNER = "other_signer"
    """Someone else signed the package, or nobody did."""
    SERVICE_RUNS_DIFFERENTLY = "service_runs_differently"
    """A service runs another binary, under another account or with more privileges."""
    NEW_CODE = "new_code"
    """A filter, co-installer, registered DLL or program is added."""
    NEW_FINDING = "new_finding"
    """The audit has a new error or warning."""


class ServiceControlEvents(_enums.Flags):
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


class ServiceFlags(_enums.Flags):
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


class ServiceSidType(_enums.Code):
    """`SERVICE_SID_TYPE_*`: whether a service's token gets a SID of its own."""

    NONE = 0
    """It does not."""
    UNRESTRICTED = 1
    """It does."""
    RESTRICTED = 3
    """It does, and the token is write-restricted."""


class ServiceType(_enums.Flags):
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


class ServiceVia(_enums.Choice):
    """What creates a `Service`."""

    ADD_SERVICE = "add_service"
    """An `AddService` line."""
    REGISTRY = "registry"
    """Registry lines alone."""
    MSI = "msi"
    """A row of an MSI package's `ServiceInstall` table."""


class Severity(_enums.RankedChoice):
    """How much a diagnostic matters."""

    NOTE = "note"
    """Worth knowing; the file works."""
    WARNING = "warning"
    """Probably a mistake or a risk."""
    ERROR = "error"
    """Windows rejects it, or it is unsafe as written."""


class SignatureStatus(_enums.Choice):
    """Whether a signature fits what it signs. It says nothing about who made it."""

    VALID = "valid"
    """The key in the signer's certificate signed exactly this."""
    INVALID = "invalid"
    """The content, the signature, its timestamp or a certificate was changed."""
    UNSIGNED = "unsigned"
    """There is no signature."""
    UNSUPPORTED = "unsupported"
    """It uses an algorithm that is unknown, or too weak to prove anything."""


class SignerKind(_enums.Choice):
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


class SoftwareType(_enums.Code):
    """How `Software` is delivered."""

    BINARY = 1
    """An MSI or EXE in the package."""
    STORE = 2
    """A link to the Microsoft Store."""


class StartType(_enums.Code):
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


class TriggerAction(_enums.Code):
    """What a `Trigger` does to its service."""

    START = 1
    """Starts it."""
    STOP = 2
    """Stops it."""


class TriggerDataType(_enums.Code):
    """`SERVICE_TRIGGER_DATA_TYPE_*`: what a `TriggerData` holds."""

    BINARY = 1
    """Bytes."""
    STRING = 2
    """Text. It is the only kind that is documented for an INF."""
    LEVEL = 3
    """The level of an ETW event."""
    KEYWORD_ANY = 4
    """ETW keywords, of which an event must have one."""
    KEYWORD_ALL = 5
    """ETW keywords, of which an event must have all."""


class TriggerType(_enums.Code):
    """`SERVICE_TRIGGER_TYPE_*`: the kind of event that a `Trigger` waits for."""

    DEVICE_INTERFACE_ARRIVAL = 1
    """A device interface arrives. It is the only kind that is documented for an INF."""
    IP_ADDRESS_AVAILABILITY = 2
    """The first IP address comes, or the last one goes."""
    DOMAIN_JOIN = 3
    """The machine joins or leaves a domain."""
    FIREWALL_PORT_EVENT = 4
    """A firewall port is opened or closed."""
    GROUP_POLICY = 5
    """A group policy changes."""
    NETWORK_ENDPOINT = 6
    """A request arrives at a named pipe or an RPC interface."""
    CUSTOM_SYSTEM_STATE_CHANGE = 7
    """A state of the system changes."""
    CUSTOM = 20
    """An ETW provider writes an event."""
    AGGREGATE = 30
    """Several triggers fire together."""


class UnknownKind(_enums.Choice):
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
    PACKAGE_STATUS = "package_status"
    """Whether the new version is as signed, where that cannot be checked."""


class UnresolvedKind(_enums.Choice):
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


class Ace(_record.Record):
    """An entry of an `Acl`."""

    kind: AceKind
    """Whether it allows or denies."""
    is_inherit_only: bool
    """`IO`: it applies only to what inherits it."""
    mask: int
    """The access mask. What its low 16 bits mean depends on the kind of object."""
    trustee: str
    """The account."""
    condition: str | None
    """The condition or attribute after the account, in upper case."""


class Origin(_methods.OriginMethods, _record.Record):
    """The line that an item comes from."""

    _shown = ("file", "line", "section", "row")

    file: str
    """The file, as it was named when it was opened."""
    line: int | None
    """The line, from 1. A row of an MSI database has none."""
    section: str
    """The section, or the MSI table."""
    via: list[str]
    """The sections named by `Needs` that led here, outermost first."""
    row: str | None
    """The primary key of the MSI row."""


class BlockMatch(_record.Record):
    """A rule of a block list that matches a file."""

    list: str
    """The list's file."""
    rule: str
    """The ID of the rule or entry."""
    matched_by: MatchedBy
    """What the rule went by."""
    description: str | None
    """What the list calls the driver or signer."""
    cves: _builtins.list[str]
    """The CVE numbers that the list gives."""


class Catalog(_methods.Judged, _record.Record):
    """A catalog that a package names or is listed in.

    Anyone can put any name in a certificate, so the names, the kind and the time are only claims
    unless `trusted` is true.
    """

    name: str
    """Its file name."""
    path: str | None
    """Where it was found. `None` if it was not."""
    version: int | None
    """The version of its format: 1 or 2."""
    windows_versions: list[str]
    """The Windows versions that it names, as written: `7X64`, `_v100_X64_RS5` or `6.1`."""
    signature: SignatureStatus | None
    """Whether its signature holds. `None` if the catalog is missing or cannot be read."""
    digest_algorithm: str | None
    """The hash that the signature uses, such as `sha256`."""
    signer: str | None
    """The common name in the signer's certificate."""
    issuer: str | None
    """The common name of that certificate's issuer."""
    signer_key: str | None
    """The SHA-256 of the signer's public key, which tells signers of the same name apart."""
    signer_kind: SignerKind | None
    """What kind of signer the certificate claims to be."""
    signed_at: str | None
    """The time in a timestamp that was made for this signature, as `2021-07-05T09:30:00Z`."""
    timestamp_signer: str | None
    """The common name of the authority that made the timestamp."""
    trusted: bool | None
    """Whether the signature holds and its chain leads to a trusted certificate. `None` if no
    certificates were given to trust. Revocation is not checked.
    """
    chain: list[str]
    """The names in that chain, from the signer up. Empty unless `trusted` is true."""
    detail: str | None
    """What is wrong with it, or could not be checked, in words."""
    fails_only_for_md5: bool
    """Whether it fails only for MD5, in its signature, its timestamp or their chains."""


class Dependency(_record.Record):
    """Something that must be running before a service starts."""

    kind: DependencyKind
    """Whether it is a service or a group."""
    name: str
    """Its name, without a group's `+`."""


class DeviceSettings(_record.Record):
    """The special HKR values, as an install leaves them. Their lines are in its `registry`.

    The first six count only where Windows reads them: in `.HW` and in `[ClassInstall32]`.
    """

    characteristics: DeviceCharacteristics | None
    """`DeviceCharacteristics`."""
    device_type: int | None
    """`DeviceType`: a `FILE_DEVICE_*` number."""
    security: str | None
    """`Security`: the device's descriptor in SDDL."""
    upper_filters: list[str]
    """`UpperFilters`."""
    lower_filters: list[str]
    """`LowerFilters`."""
    exclusive: bool | None
    """`Exclusive`."""
    co_installers: list[str]
    """`CoInstallers32`: each is `dll[,entry point]`."""
    enum_prop_pages32: str | None
    """`EnumPropPages32`: `dll,entry point`."""
    location_information_override: str | None
    """`LocationInformationOverride`."""
    resource_picker_tags: str | None
    """`ResourcePickerTags`."""
    resource_picker_exceptions: str | None
    """`ResourcePickerExceptions`."""


class Diagnostic(_methods.DiagnosticMethods, _record.Record):
    """Something wrong or surprising, and where. It displays as `file:line:column: severity: message
    [code]`.
    """

    _shown = ("code", "severity", "message", "file", "line")

    code: str
    """The stable, kebab-case name of its `Code`."""
    severity: Severity
    """How much it matters."""
    message: str
    """The cause."""
    file: str
    """The file."""
    line: int | None
    """The line, from 1, unless it is about a whole file or an MSI row."""
    column: int | None
    """The first character of the span, from 1. Only INF files have columns."""
    end_column: int | None
    """The column just past the span. `None` means the rest of the line."""
    help: str
    """What to do about it."""


class Unknown(_record.Record):
    """Something about a package that could not be compared."""

    kind: UnknownKind
    """What it is about."""
    package: str
    """The package, as in `Change.package`."""
    message: str
    """What is not known, and why."""
    may_hide_change: bool
    """Whether a difference between the two versions could hide in it. None can in a file that
    neither has, in what the machine supplies, or in a target that was not asked for.
    """


class Documented(_record.Record):
    """What Microsoft's documentation says that a section of one of Windows' own INF files brings,
    together with its companions. It was not read from that file.
    """

    file: str
    """The file that has the section."""
    brings: str
    """What it brings, in a few words."""
    service: str | None
    """The service that it installs, where one is named."""
    url: str
    """The page that says so."""


class DumpEntry(_record.Record):
    """An entry of a `Dump`."""

    key: str | None
    """What stands before the `=`."""
    fields: list[str]
    """The fields."""
    line: int
    """The line that it starts on."""


class EmbeddedSignature(_record.Record):
    """One of the signatures in a PE file. The names, the kind and the time are only claims unless
    `trusted` is true.
    """

    signature: SignatureStatus
    """Whether it holds."""
    digest_algorithm: str | None
    """The hash that it uses, such as `sha256`."""
    signer: str | None
    """The common name in the signer's certificate."""
    issuer: str | None
    """The common name of that certificate's issuer."""
    signer_kind: SignerKind | None
    """What kind of signer the certificate claims to be."""
    signed_at: str | None
    """The time in its timestamp."""
    trusted: bool | None
    """Whether its chain leads to a trusted certificate. `None` if none were given to trust."""
    detail: str | None
    """What is wrong with it, or could not be checked, in words."""


class FailureAction(_record.Record):
    """One step of `FailureActions`."""

    action: FailureActionType | None
    """What is done."""
    delay: int | None
    """The milliseconds to wait first."""


class Levels(_record.Record):
    """A severity in each profile. There is none where the check is off."""

    default: Severity | None
    """In `default`."""
    signing: Severity | None
    """In `signing`."""
    universal: Severity | None
    """In `universal`."""
    isolated: Severity | None
    """In `isolated`."""


class Match(_record.Record):
    """A model that fits a `Device`. Matches sort best first."""

    _shown = ("path", "rank", "matched_id")

    path: str
    """The package's file."""
    rank: int
    """The feature score times `0x10000`, plus the identifier score. Lower is better."""
    feature_score: int
    """The install's `FeatureScore`, or `0xFF`."""
    identifier_score: int
    """How well the IDs fit, from 0 to `0x3FFF`."""
    driver_date: str | None
    """The driver's date. The newer breaks a tie in rank."""
    driver_version: str | None
    """The driver's version. The higher breaks a tie in date."""
    is_extension: bool
    """Whether it is an extension INF. These add to the best driver, so they sort last."""
    matched_id: str
    """The ID of the model that matched."""
    description: str | None
    """The model's description."""
    install: str
    """The install section."""
    line: int | None
    """The model's line."""
    extension_id: str | None
    """An extension INF's `ExtensionId`. Of those that share one, Windows applies only the first."""
    arch: Arch | None
    """The architecture that the package was resolved for."""
    signature_score: int | None
    """The signature score, which is then the top byte of `rank`. `None` where signatures were not
    weighed.
    """
    has_bad_date: bool
    """Whether the date is one that Windows cannot read, and so takes for the oldest."""


class Target(_record.Record):
    """The machine to resolve for. The default is the newest Windows on an amd64 workstation."""

    _shown = ("arch", "os", "locale")

    arch: Arch
    """The architecture."""
    os: str
    """The Windows version."""
    product_type: ProductType
    """The edition."""
    suite_mask: int
    """The `VER_SUITE_*` bits that the machine has."""
    locale: str | None
    """The language whose `[Strings.xxxx]` to use. `None` uses plain `[Strings]`."""


class Password(_record.Record):
    """The password of a service's account. Only `reveal` gives its text: it is in no `Debug` output
    and no JSON, and takes no part in comparisons.
    """

    stored: bool
    """Whether the package holds it, in the row or in a property, rather than asking for it."""


class PowerDefault(_record.Record):
    """The default of a `PowerSetting` in one scheme, on mains or on battery."""

    scheme_guid: str | None
    """The scheme's GUID."""
    on_battery: bool | None
    """Whether it is for battery power."""
    value: int | None
    """A value's index, or a number in the range."""


class PowerRange(_record.Record):
    """The numbers that a `PowerSetting` may have."""

    minimum: int | None
    """The lowest."""
    maximum: int | None
    """The highest."""
    increment: int | None
    """The step between two."""
    unit: str | None
    """Their unit."""


class RegValue(_methods.RegValueMethods, _record.Record):
    """Typed registry data."""

    _shown = ("type", "data")

    type: str
    """`sz`, `expand_sz`, `multi_sz`, `dword`, `qword`, `binary`, `none` or `raw`."""
    expanded: str | list[str] | int | None
    """Only in a `RegOp`: text data as the registry gets it, with dirids expanded. `None` for other
    data, and where a dirid is only known at install time.
    """
    type_code: int | None
    """Only outside a `RegOp`, which has it itself: the `REG_*` number of a `raw` value."""


class RegBits(_record.Record):
    """The bits that `BitReg` sets or clears in a binary value."""

    mask: int
    """The bits."""
    byte_index: int
    """The byte that they are in, from 0."""


class TriggerData(_record.Record):
    """Data that narrows a `Trigger`, such as a hardware ID."""

    data_type: int | None
    """A `SERVICE_TRIGGER_DATA_TYPE_*` number. 2 is a string."""
    data: list[str]
    """The fields after the type."""
    data_kind: TriggerDataType | None
    """`data_type` by name."""


class Acl(_record.Record):
    """An access control list."""

    is_protected: bool
    """`P`: nothing is inherited from the parent."""
    entries: list[Ace] | None
    """The entries. `None` is a null list, which allows everything; an empty one allows nothing."""


class AutoLoggerProvider(_record.Record):
    """A provider whose events an `AutoLogger` records."""

    _uint64 = ("match_any_keyword", "match_all_keyword")

    guid: str | None
    """Its GUID."""
    enabled: bool | None
    """`Enabled`."""
    enable_flags: int | None
    """`EnableFlags`."""
    enable_level: int | None
    """`EnableLevel`."""
    enable_property: int | None
    """`EnableProperty`: `EVENT_ENABLE_PROPERTY_*` bits."""
    match_any_keyword: int | None
    """`MatchAnyKeyword`."""
    match_all_keyword: int | None
    """`MatchAllKeyword`."""
    origin: Origin
    """Its line."""


class Change(_record.Record):
    """One thing that was added or removed, or one field that changed."""

    _shown = ("change", "kind", "name", "field", "old", "new", "risk")

    change: ChangeType
    """Whether it was added, removed or changed."""
    kind: str
    """What it is: `package`, `version`, `model`, `signer`, `finding`, `install`, or a field of an
    install in the singular, such as `service`, `registry` or `file`.
    """
    package: str
    """The package's path on the new side, or on the old side if it was removed."""
    name: str | None
    """Which one it is: a hardware ID, a service's name, a registry path. `None` if there is only
    one.
    """
    field: str | None
    """The field that changed. `None` for what was added or removed."""
    old: _typing.Any
    """The field's old value or the whole removed item, as in the model's JSON."""
    new: _typing.Any
    """The field's new value or the whole added item."""
    old_origin: Origin | None
    """Its line on the old side."""
    new_origin: Origin | None
    """Its line on the new side."""
    risk: Risk | None
    """Why a reviewer should look at it first, if there is a reason."""
    scope: list[str]
    """The hardware IDs, and kinds of install such as `default`, that it is limited to. Empty if it
    is not limited.
    """
    architectures: list[Arch]
    """The architectures that it was found for."""


class ComClass(_record.Record):
    """A class of a `ComServer`."""

    clsid: str | None
    """Its CLSID."""
    flags: int
    """The flags, which should be zero."""
    description: str | None
    """`Description`."""
    threading_model: str | None
    """`ThreadingModel`."""
    origin: Origin
    """Its line."""


class Component(_record.Record):
    """A software component: a child device that another INF then installs."""

    name: str | None
    """Its name."""
    flags: int
    """The flags, which should be zero."""
    component_ids: list[str]
    r"""`ComponentIDs`. Windows puts `SWC\` before each to make the hardware IDs."""
    description: str | None
    """`Description`."""
    origin: Origin
    """Its line."""


class ControlFlags(_record.Record):
    """The `[ControlFlags]` section. Each list holds device IDs, or `*` for all."""

    exclude_from_select: list[str]
    """Devices that are left out of the lists that a user picks from, on the target's architecture.
    """
    copy_files_only: list[str]
    """Devices for which only files are copied."""
    interactive_install: list[str]
    """Devices that are installed in a user's session."""
    request_additional_software: list[str]
    """Devices that may need more software."""
    origin: Origin | None
    """The section's header."""


class CopiedFile(_record.Record):
    """A file that `CopyFiles` puts on the machine."""

    _shown = ("source", "destination")

    name: str
    """Its name on the machine."""
    source_name: str
    """Its name in the package."""
    source: str | None
    r"""Its path in the package, such as `amd64\acme.sys`. `None` if `[SourceDisksFiles]` lacks it.
    """
    cabinet: str | None
    """The cabinet that Windows looks in if the file is not there by itself."""
    destination: str | None
    r"""Where it goes, such as `%12%\acme.sys`."""
    destination_path: str | None
    """The same on a default installation; see `WindowsPath`."""
    flags: CopyFlags
    """The flags."""
    security: str | None
    """The descriptor in the list's `.security` companion."""
    origin: Origin
    """Its line."""


class CopiedInf(_record.Record):
    """Another package that `CopyINF` puts in the driver store."""

    name: str
    """Its path, relative to this file."""
    origin: Origin
    """The `CopyINF` line."""


class DeletedFile(_record.Record):
    """A file that `DelFiles` removes."""

    name: str
    """Its name."""
    destination: str | None
    r"""Where it is, such as `%12%\old.sys`."""
    destination_path: str | None
    """The same on a default installation."""
    flags: DeleteFlags
    """The flags."""
    origin: Origin
    """Its line."""


class DeletedService(_record.Record):
    """A service that `DelService` removes."""

    name: str | None
    """Its name."""
    flags: ServiceFlags
    """The flags."""
    log_type: str
    """The log of its event source."""
    event_name: str | None
    """The name of its event source."""
    origin: Origin
    """Its line."""
    log_kind: LogType | None
    """`log_type`, unless it is a log of the package's own."""


class Directive(_record.Record):
    """A directive that was read into typed data."""

    name: str
    """Its name, as Microsoft spells it. `NV*` stands for any `VendorOption`."""
    universal: bool
    """Whether a Universal INF may use it."""
    origin: Origin
    """Its line."""


class DllRegistration(_record.Record):
    """A DLL or program that is run during the install to register or unregister itself."""

    action: DllAction
    """Which of the two it does."""
    binary: str | None
    r"""The file, such as `%11%\acme.dll`."""
    binary_path: str | None
    """The same on a default installation."""
    flags: DllFlags
    """Which entry points are called."""
    timeout: int | None
    """The seconds that it may take."""
    argument: str | None
    """The argument for `DllInstall`, or for a program."""
    origin: Origin
    """Its line."""


class DriverVer(_record.Record):
    """A `DriverVer` directive in an install section."""

    date: str | None
    """The date as `YYYY-MM-DD`, or as written if it is no date."""
    version: str | None
    """The version, as written."""
    origin: Origin
    """Its line."""
    has_bad_date: bool
    """Whether the date is one that Windows cannot read, and so takes for the oldest."""


class EventChannel(_record.Record):
    """A channel that an `EventProvider` defines."""

    name: str | None
    """Its name."""
    channel_type: ChannelType | None
    """Its type."""
    isolation: int | None
    """`Isolation`: 1 for application, 2 for system and 3 for custom permissions."""
    access: str | None
    """`Access`: the descriptor of its log."""
    enabled: bool | None
    """`Enabled`."""
    value: int | None
    """`Value`: its number within the provider."""
    max_size: int | None
    """`LoggingMaxSize`, in bytes."""
    retention: int | None
    """`LoggingRetention`: 1 for a circular log and 2 for a sequential one."""
    auto_backup: bool | None
    """`LoggingAutoBackup`."""
    origin: Origin
    """Its line."""


class Filter(_record.Record):
    """A filter driver that is declared for the device's stack."""

    name: str | None
    """The filter's service."""
    flags: int
    """The flags, which should be zero."""
    level: str | None
    """`FilterLevel`: a level that the base driver defines."""
    position: str | None
    """`FilterPosition`: `Upper` or `Lower`, as written."""
    origin: Origin
    """Its line."""
    side: FilterPosition | None
    """`position`, if it is one that Windows knows."""


class ImagingEvent(_record.Record):
    """An event of an imaging device, and what it starts."""

    name: str | None
    """Its internal name."""
    description: str | None
    """The name that is shown."""
    guid: str | None
    """Its GUID."""
    application: str | None
    """The imaging program to start, or `*` for any that is registered."""
    origin: Origin
    """Its line."""


class Include(_record.Record):
    """A file named by `Include`."""

    name: str
    """The name as written."""
    path: str | None
    """The file that was used, if one was found."""
    origin: Origin
    """The `Include` line."""


class IniChange(_record.Record):
    """A change to an INI file, or a move from one into the registry."""

    action: IniAction
    """Which directive makes it."""
    file: str | None
    """The INI file."""
    section: str | None
    """The section in it."""
    key: str | None
    """The key whose fields change, or that moves to the registry."""
    old: str | None
    """The entry or field that is replaced."""
    new: str | None
    """The entry or field that is written."""
    root: str | None
    """`Ini2Reg`: the registry root."""
    subkey: str | None
    """`Ini2Reg`: the path under the root."""
    flags: int
    """The flags, from 0 to 3. Their meaning depends on the action."""
    origin: Origin
    """Its line."""


class Model(_record.Record):
    """A device that a package supports."""

    _shown = ("description", "hardware_id", "install")

    description: str | None
    """The name that Windows shows for the device."""
    manufacturer: str | None
    """The name on its line in `[Manufacturer]`."""
    hardware_id: str | None
    """The hardware ID."""
    compatible_ids: list[str]
    """The compatible IDs, in order."""
    install: str
    """The install section that was chosen, decoration included; as written if none exists."""
    origin: Origin
    """Its line."""


class NetworkSettings(_record.Record):
    """What a network adapter or component says about itself in its install section."""

    characteristics: NetworkCharacteristics | None
    """`Characteristics`."""
    bus_type: int | None
    """`BusType`: an `INTERFACE_TYPE` number. 5 is PCI and 15 is a Plug and Play bus."""
    if_type: int | None
    """`*IfType`: an IANA interface type. 6 is Ethernet and 71 is Wi-Fi."""
    media_type: int | None
    """`*MediaType`: an `NDIS_MEDIUM` number."""
    physical_media_type: int | None
    """`*PhysicalMediaType`: an `NDIS_PHYSICAL_MEDIUM` number."""
    if_connector_present: bool | None
    """`*IfConnectorPresent`."""
    connection_type: int | None
    """`*ConnectionType`."""
    direction_type: int | None
    """`*DirectionType`."""
    access_type: int | None
    """`*AccessType`."""
    port1_device_number: int | None
    """`Port1DeviceNumber`."""
    port1_function_number: int | None
    """`Port1FunctionNumber`."""
    origin: Origin | None
    """The first of these lines."""
    hardware_loopback: bool | None
    """`*HardwareLoopback`."""
    number_of_network_interfaces: int | None
    """`NumberOfNetworkInterfaces`."""
    enable_dhcp: bool | None
    """`EnableDhcp`: whether a mobile broadband driver stands in for a DHCP server."""
    net_cfg_instance_id: str | None
    """`NetCfgInstanceId`: a filter driver's GUID."""
    eisa_compressed_id: int | None
    """`EisaCompressedId`."""
    adapter_mask: int | None
    """`AdapterMask`."""


class NotModelled(_record.Record):
    """Something that an install may do to the registry, and that its `State` lacks or shows only in
    part. It displays as one line for people.
    """

    kind: NotModelledKind
    """Why it is left out."""
    name: str
    """The directive, section, file, service or value."""
    message: str
    """The reason in words."""
    origin: Origin
    """The line that asks for it."""


class PrinterSettings(_record.Record):
    """What a printer driver is made of, from its install section and its data section."""

    data_section: str | None
    """`DataSection`. The install section's own entries override those in it."""
    driver_file: str | None
    """`DriverFile`: the graphics DLL."""
    config_file: str | None
    """`ConfigFile`: the user interface DLL."""
    data_file: str | None
    """`DataFile`: a GPD or PPD file."""
    help_file: str | None
    """`HelpFile`."""
    default_data_type: str | None
    """`DefaultDataType`."""
    driver_category: str | None
    """`DriverCategory`: a name such as `PrintFax.Printer`."""
    language_monitor: str | None
    """`LanguageMonitor`: `name,dll`, which the spooler loads."""
    print_processor: str | None
    """`PrintProcessor`: `name,dll`, which the spooler loads."""
    vendor_setup: str | None
    """`VendorSetup`: `dll,function`, which is called during the install."""
    inbox_version_required: str | None
    """`InboxVersionRequired`."""
    core_driver_sections: list[str]
    """`CoreDriverSections`: each is a core driver's GUID and its sections."""
    origin: Origin | None
    """The first of these lines."""


class ProfileItem(_record.Record):
    """A Start menu item or group that is added or removed."""

    name: str | None
    """`Name`."""
    flags: ProfileItemFlags
    """The flags after the name."""
    command: str | None
    r"""`CmdLine`, such as `%11%\acme.exe`."""
    command_path: str | None
    """The same on a default installation."""
    subdir: str | None
    """`SubDir`: the submenu."""
    working_dir: str | None
    """`WorkingDir`."""
    icon: str | None
    """`IconPath`."""
    icon_index: int | None
    """`IconIndex`."""
    hot_key: int | None
    """`HotKey`."""
    info_tip: str | None
    """`InfoTip`."""
    display_resource: list[str]
    """`DisplayResource`: a DLL and a resource ID."""
    origin: Origin
    """The section's header."""


class RawEntry(_record.Record):
    """A line that has no typed form, with its strings substituted."""

    key: str | None
    """What stands before the `=`."""
    fields: list[str]
    """The fields."""
    origin: Origin
    """Its line."""


class RenamedFile(_record.Record):
    """A file that `RenFiles` renames."""

    name: str
    """Its new name."""
    old_name: str | None
    """Its old name."""
    destination: str | None
    r"""Where it is afterwards, such as `%12%\acme.old`."""
    destination_path: str | None
    """The same on a default installation."""
    origin: Origin
    """Its line."""


class Requirement(_record.Record):
    """Something that an install uses, and that older versions of Windows lack."""

    os: str
    """The first Windows that has it, such as `6.3.9600` or `10.0.22000`."""
    kind: RequirementKind
    """What kind of thing it is."""
    what: str
    """The thing in a few words, such as `AddFilter` or `UMDF 2.33.0`."""
    origin: Origin
    """The line that uses it."""


class Resource(_record.Record):
    """One resource of a `LogConfig`."""

    kind: ResourceKind
    """Its kind."""
    alternatives: list[str]
    """The ranges or numbers to choose one from, as written, such as `2f8-2ff`."""
    origin: Origin
    """Its line."""


class ServiceControl(_record.Record):
    """A row of the `ServiceControl` table."""

    events: ServiceControlEvents
    """What is done to the service."""
    arguments: list[str]
    """The arguments that it is started with."""
    wait: bool
    """Whether the installer waits for it."""
    component: str | None
    """The component whose install or removal triggers it."""
    origin: Origin
    """Its row."""


class ServicePermission(_record.Record):
    """A row of the `MsiLockPermissionsEx` table."""

    security: str
    """The service's descriptor."""
    condition: str | None
    """The condition under which it applies."""
    origin: Origin
    """Its row."""


class Software(_record.Record):
    """A program that Windows installs after the device."""

    name: str | None
    """The name that Windows tracks it by."""
    flags: int
    """The flags. 1 installs it for each device instead of once."""
    software_type: SoftwareType | None
    """`SoftwareType`."""
    binary: str | None
    """`SoftwareBinary`, as written."""
    binary_path: str | None
    """The same on a default installation. A relative one is in the package's store folder."""
    arguments: list[str]
    """`SoftwareArguments`."""
    version: str | None
    """`SoftwareVersion`."""
    id: str | None
    """`SoftwareID`: a Store app, as `pfn://...`."""
    origin: Origin
    """Its line."""


class UmdfSettings(_record.Record):
    """The `Umdf*` directives that apply to a whole device. Each holds its keyword as written."""

    service_order: list[str]
    """`UmdfServiceOrder`: the drivers from the bottom of the stack up."""
    dispatcher: str | None
    """`UmdfDispatcher`."""
    host_process_sharing: str | None
    """`UmdfHostProcessSharing`."""
    host_priority: str | None
    """`UmdfHostPriority`."""
    direct_hardware_access: str | None
    """`UmdfDirectHardwareAccess`."""
    register_access_mode: str | None
    """`UmdfRegisterAccessMode`."""
    impersonation_level: str | None
    """`UmdfImpersonationLevel`."""
    method_neither_action: str | None
    """`UmdfMethodNeitherAction`."""
    kernel_mode_client_policy: str | None
    """`UmdfKernelModeClientPolicy`."""
    file_object_policy: str | None
    """`UmdfFileObjectPolicy`."""
    fs_context_use_policy: str | None
    """`UmdfFsContextUsePolicy`."""
    origin: Origin | None
    """The first of these lines."""


class VendorOption(_record.Record):
    """A switch that Windows ignores and a vendor's installer acts on. NVIDIA's, `NV*`, are known.
    """

    name: str
    """Its name, such as `NVSupportPhysX`."""
    level: int
    """Its level. 0 is off."""
    origin: Origin
    """Its line."""


class Version(_record.Record):
    """The `[Version]` section."""

    _shown = ("class_", "provider", "driver_date", "driver_version")

    signature: str | None
    """`Signature`."""
    class_: str | None
    """`Class`: the name of the setup class."""
    class_guid: str | None
    """`ClassGuid`, as written."""
    provider: str | None
    """`Provider`."""
    driver_date: str | None
    """The date in `DriverVer` as `YYYY-MM-DD`, or as written if it is no date."""
    driver_version: str | None
    """The version in `DriverVer`, as written."""
    catalog_file: str | None
    """The `CatalogFile` for the target's architecture."""
    extension_id: str | None
    """`ExtensionId`."""
    is_extension: bool
    """Whether this is an extension INF, which adds to the driver that a device already has."""
    pnp_lockdown: bool | None
    """`PnpLockdown`."""
    layout_files: list[str]
    """`LayoutFile`: where an inbox INF's source files are listed."""
    origin: Origin | None
    """The section's header."""
    has_bad_date: bool
    """Whether the date is one that Windows cannot read, and so takes for the oldest."""


class WdfService(_record.Record):
    """A driver that uses the Windows Driver Frameworks.

    A UMDF driver is a DLL that appears only here: the service in `services` is Windows' reflector.
    """

    framework: Framework
    """Which framework."""
    name: str | None
    """The driver's name."""
    library_version: str | None
    """`KmdfLibraryVersion` or `UmdfLibraryVersion`."""
    binary: str | None
    """UMDF: `ServiceBinary`, as written."""
    binary_path: str | None
    """The same on a default installation."""
    binary_source: str | None
    """The file that the package ships for the binary."""
    driver_clsid: str | None
    """UMDF 1: `DriverCLSID`."""
    extensions: list[str]
    """UMDF: `UmdfExtensions`."""
    origin: Origin
    """Its line."""


class WmiInterface(_record.Record):
    """The permissions of a WMI class that the driver provides."""

    class_guid: str | None
    """The class's GUID."""
    flags: int
    """The flags. 1 replaces an existing descriptor."""
    security: str | None
    """`Security`. Windows sets none if there are several."""
    origin: Origin
    """Its line."""


class Finding(Diagnostic):
    """A `Diagnostic`, to which it dereferences, with what the audit knows besides."""

    package: str
    """The file that was audited. `file` differs from it for a line of an included file."""
    infverif: list[int]
    """The InfVerif codes that it stands for."""
    fingerprint: str
    """Tells it from the file's other findings, and stays the same when lines or folders move."""
    snippet: str | None
    """The text of its line, up to 400 characters. A row of an MSI table is never quoted."""
    category: Category
    """What kind of concern it is."""
    targets: list[str]
    """The targets that it holds for, such as `x86` or `amd64 6.1`. It is empty if it holds for all
    that were checked. A version stands for the models that the file declares for that version.
    """
    suggestion: str | None
    """The text that was probably meant, to stand on its line from `column` up to `end_column`."""


class Unresolved(_record.Record):
    """Something that an install refers to but that could not be found."""

    kind: UnresolvedKind
    """What kind of thing it is."""
    name: str
    """Its name."""
    origin: Origin
    """The line that refers to it."""
    is_inbox: bool
    """Whether it is one of Windows' own INF files, or a section that is documented to be in one."""
    documented: Documented | None
    """What Microsoft documents of the section. None of it was read, so it is in no other result."""


class DumpSection(_record.Record):
    """A section of a `Dump`."""

    name: str
    """Its name."""
    entries: list[DumpEntry]
    """Its entries."""


class VerifiedFile(_methods.Judged, _record.Record):
    """One file of a package, with the main facts of its `Catalog`: a row of `infkit verify`. Hashes
    are in lower-case hexadecimal.
    """

    _shown = ("path", "name", "status", "signature", "signer", "trusted", "blocked")

    path: str
    """The package's INF."""
    name: str
    """The file's name in the package, without folders."""
    catalog: str | None
    """The file name of its catalog. Of several, the one that it fares worst with."""
    status: FileStatus
    """Whether the catalog lists it."""
    signature: SignatureStatus | None
    """Whether the catalog's signature holds. `None` without a readable catalog."""
    signer: str | None
    """The name that the catalog's signer claims."""
    issuer: str | None
    """The name that the signer's issuer claims."""
    signed_at: str | None
    """The time in the catalog's timestamp."""
    signer_kind: SignerKind | None
    """The kind of signer that the catalog claims."""
    trusted: bool | None
    """Whether a catalog with a trusted signer lists it. `None` if no certificates were given to
    trust.
    """
    sha256: str | None
    """The SHA-256 of the whole file."""
    authentihash_sha1: str | None
    """The Authenticode SHA-1 of a PE file."""
    authentihash_sha256: str | None
    """The Authenticode SHA-256 of a PE file."""
    embedded_signer: str | None
    """The name that a PE file's own signer claims: of several, the one that counts most for
    loading. `None` if a signature is invalid.
    """
    machine: str | None
    """What a PE file is built for: an architecture such as `amd64`, or else the machine's number.
    """
    file_version: str | None
    """The four numbers in a PE file's version resource."""
    original_name: str | None
    """The `OriginalFilename` in that resource."""
    embedded_signature: SignatureStatus | None
    """Whether a PE file's own signatures hold, whoever made them."""
    windows_versions: list[str]
    """The Windows versions that the catalog names."""
    source: str
    r"""The file's path in the package, such as `amd64\acme.sys`."""
    line: int | None
    """The line of the INF that first copies it, or else lists it. The INF itself has none."""
    architectures: list[str]
    """The architectures that it is installed on. None if it is shipped but never copied, or if the
    INF declares none.
    """
    wrong_architectures: list[str]
    """Those of them that cannot load it, if it is a kernel driver."""
    services: list[str]
    """The services that load it."""
    cause: MismatchCause | None
    """Why the catalog does not list its hash, where that can be known."""
    detail: str | None
    """What is wrong or odd about the file, in words."""
    catalog_detail: str | None
    """The same about its catalog."""
    blocked: list[BlockMatch]
    """The rules of block lists that match it: for each list, the first of each kind."""
    package_status: PackageStatus
    """The verdict on its package, which is the same in all of that package's rows."""
    flaw: Flaw | None
    """What spoils it even if its catalog lists it."""
    loads: Loads | None
    """Whether the target's kernel loads it. `None` unless it is a kernel driver."""
    loads_detail: str | None
    """Why, or what that depends on, in words."""
    embedded_signatures: list[EmbeddedSignature]
    """Each of a PE file's own signatures."""


class FailureActions(_record.Record):
    """What the service control manager does when a service fails."""

    reset_period: int | None
    """`ResetPeriod`: the seconds without failure after which the count starts again."""
    non_crash_failures: bool | None
    """`NonCrashFailures`: whether stopping with an error counts too."""
    actions: list[FailureAction]
    """The action for the first failure, the second, and so on."""
    origin: Origin
    """The section's header, or the MSI row."""
    command: str | None
    """MSI: the command line of a `run_command` action."""
    reboot_message: str | None
    """MSI: what users are told before a `reboot` action."""


class InfVerifCode(_record.Record):
    """One of InfVerif's documented codes."""

    number: int
    """Its number."""
    title: str
    """What it is about, in a line."""
    profiles: Levels
    """The least severity that each profile gives its findings."""


class Rule(_record.Record):
    """A kind of finding, as the manual lists it."""

    _shown = ("code", "severity")

    code: str
    """Its name."""
    severity: Severity
    """Its usual severity when it runs."""
    reason: str
    """Why it is reported."""
    help: str
    """What to do about it."""
    topic: str
    """The heading that it is listed under."""
    infverif: list[int]
    """The InfVerif codes that its findings can stand for."""
    profiles: Levels
    """Its usual severity in each profile."""
    category: Category
    """The usual category of its findings."""


class PowerValue(_record.Record):
    """A value that a `PowerSetting` may have."""

    index: int | None
    """The number that defaults refer to it by."""
    name: str | None
    """Its name."""
    description: str | None
    """Its description."""
    value: RegValue
    """Its data."""


class PropertyOp(_record.Record):
    """A change to a property of a device, class or interface."""

    action: PropertyAction
    """Whether it is set or deleted."""
    name: str | None
    """A name such as `DeviceModel`, for a property that has one."""
    category: str | None
    """The category GUID, for a property that has no name."""
    id: int | None
    """The property's number in its category."""
    property_type: PropertyType | None
    """The type, where the line gives one."""
    flags: PropertyFlags
    """The flags."""
    value: RegValue | None
    """The data to set, or the string to delete from a list. A Boolean is a DWORD."""
    origin: Origin
    """Its line."""


class ServiceOverride(_record.Record):
    """A value in a service's key that a registry line decides, in place of the service's own entry.
    """

    name: str
    """The value's name, such as `Start`."""
    entry: str
    """The entry that stands for the value in a service's section, such as `StartType`."""
    value: RegValue | None
    """The data that it ends with, with dirids expanded. `None` if the line deletes it."""
    declared: RegValue | None
    """The data that `AddService` writes first, if it writes any."""
    origin: Origin
    """The registry line."""


class RegChange(_record.Record):
    """A change to the registry, apart from how an INF spells it."""

    _shown = ("key", "name", "effect", "value")

    key: str
    """The full key."""
    name: str | None
    """The value's name. It is `None` for the key's default value, and for a change to the key."""
    effect: RegEffect
    """What is done."""
    value: RegValue | None
    """The data to write or the strings to remove, with dirids expanded where they are known."""
    bits: RegBits | None
    """The bits to set or clear."""
    only_if_present: bool
    """Whether nothing is created that is missing. It tells the two kinds of appending apart."""
    security: str | None
    """The descriptor that the key gets."""
    has_placeholder: bool
    """Whether the key or the data has `<device>`, `<driver>` or `<class>` for a name that Windows
    chooses at install time.
    """
    origin: Origin
    """The line that asks for it."""


class RegOp(_methods.RegOpMethods, _record.Record):
    """One line of a section named by `AddReg`, `DelReg` or `BitReg`."""

    _shown = ("action", "root", "subkey", "name", "value")

    action: RegAction
    """Which of the three directives names its section."""
    root: str
    """The root key."""
    relative_to: RelativeTo | None
    """What HKR stands for. `None` for other roots, and where HKR has no meaning."""
    subkey: str | None
    """The path under the root."""
    key: str | None
    """The full key. `None` under a device's or an interface's own key. With the flag `32bitkey` on
    a 64-bit target, it is the key that holds the 32-bit view.
    """
    name: str | None
    """The value's name. `None` is the key's default value, or the key itself."""
    flags: RegFlags
    """The flags, without the type bits."""
    value: RegValue | None
    """The data to write, or the string to delete from a list. `None` if there is neither."""
    type_code: int | None
    """The `REG_*` number of the value's type."""
    bits: RegBits | None
    """What `BitReg` changes."""
    security: str | None
    """The descriptor in the section's `.security` companion."""
    origin: Origin
    """Its line."""
    effect: RegEffect | None
    """What the line does. `None` if it can do nothing, as when `AddReg` has flags for `DelReg`."""


class Trigger(_record.Record):
    """An event that starts or stops a service."""

    trigger_type: int | None
    """`TriggerType`: a `SERVICE_TRIGGER_TYPE_*` number. 1 is the arrival of a device interface."""
    action: TriggerAction | None
    """`Action`."""
    subtype: str | None
    """`SubType`: a GUID, such as the interface class."""
    data_items: list[TriggerData]
    """Each `DataItem`."""
    origin: Origin
    """The section's header."""
    trigger_kind: TriggerType | None
    """`trigger_type` by name."""


class Descriptor(_record.Record):
    """A security descriptor.

    An account is its SID, such as `S-1-5-18`. An alias whose SID depends on the domain or is not
    well known stays an alias, such as `DU`.
    """

    owner: str | None
    """`O:`."""
    group: str | None
    """`G:`."""
    dacl: Acl | None
    """`D:`, which grants and denies access."""
    sacl: Acl | None
    """`S:`, which audits and labels."""


class AutoLogger(_record.Record):
    """A trace session that starts early in each boot."""

    action: AutoLoggerAction
    """Whether the session is new. An update only adds providers."""
    name: str | None
    """The session's name."""
    guid: str | None
    """The session's GUID."""
    start: bool | None
    """`Start`: whether it runs from the next restart on."""
    buffer_size: int | None
    """`BufferSize`, in kilobytes."""
    clock_type: int | None
    """`ClockType`: 1 for the performance counter, 2 for system time and 3 for processor cycles."""
    disable_realtime_persistence: bool | None
    """`DisableRealtimePersistence`."""
    file_name: str | None
    """`FileName`: the log file, as written."""
    file_max: int | None
    """`FileMax`: how many log files are kept."""
    flush_timer: int | None
    """`FlushTimer`, in seconds."""
    log_file_mode: int | None
    """`LogFileMode`: `EVENT_TRACE_*_MODE` bits."""
    max_file_size: int | None
    """`MaxFileSize`, in megabytes."""
    maximum_buffers: int | None
    """`MaximumBuffers`."""
    minimum_buffers: int | None
    """`MinimumBuffers`."""
    providers: list[AutoLoggerProvider]
    """Each `AddAutoLoggerProvider`."""
    origin: Origin
    """Its line."""


class _DiffFields(_record.Record):
    """What differs between two `Side`s."""

    changes: list[Change]
    """The changes, a package at a time."""
    unknown: list[Unknown]
    """What could not be compared. Unless this is empty, more may have changed."""
    failures: list[Diagnostic]
    """The files that could not be read, or that Windows would refuse."""
    paired: int
    """The number of packages that both sides have."""


class ComServer(_record.Record):
    """A COM server that is registered with the device."""

    name: str | None
    """Its name."""
    flags: int
    """The flags, which should be zero."""
    server_type: int | None
    """`ServerType`. 1 is in-process."""
    binary: str | None
    """`ServerBinary`, as written."""
    binary_path: str | None
    """The same on a default installation."""
    wow64_binary: str | None
    """`ServerBinaryWow64`, as written."""
    classes: list[ComClass]
    """Each `AddComClass`."""
    origin: Origin
    """Its line."""


class EventProvider(_record.Record):
    """An Event Tracing for Windows provider."""

    guid: str | None
    """Its GUID."""
    name: str | None
    """`ProviderName`."""
    resource_file: str | None
    """`ResourceFile`, as written."""
    message_file: str | None
    """`MessageFile`, as written."""
    parameter_file: str | None
    """`ParameterFile`, as written."""
    imported_channels: list[str]
    """Each `ImportChannel`."""
    channels: list[EventChannel]
    """Each `AddChannel`."""
    origin: Origin
    """Its line."""


class ImagingSettings(_record.Record):
    """What a scanner or camera says about itself in its install section."""

    sub_class: str | None
    """`SubClass`: `StillImage`."""
    device_type: int | None
    """`DeviceType`: 1 for a scanner, 2 for a camera and 3 for streaming video."""
    device_sub_type: int | None
    """`DeviceSubType`: a number of the vendor's."""
    connection: str | None
    """`Connection`: `Serial` or `Parallel`."""
    capabilities: ImagingCapabilities | None
    """`Capabilities`."""
    property_pages: list[str]
    """`PropertyPages`: a DLL and its entry point."""
    device_data: list[RawEntry]
    """`DeviceData`: the values that go under the device's `DeviceData` key."""
    events: list[ImagingEvent]
    """`Events`."""
    port_select: str | None
    """`PortSelect`: `no` skips the choice of a port."""
    icm_profiles: list[str]
    """`ICMProfiles`."""
    uninstall_section: str | None
    """`UninstallSection`: the section that is run when the device is removed."""
    origin: Origin | None
    """The first of these lines."""


class LogConfig(_record.Record):
    """One set of hardware resources that a device can work with."""

    kind: LogConfigKind
    """Where it is declared."""
    priority: str | None
    """`ConfigPriority`, such as `NORMAL`."""
    resources: list[Resource]
    """The resources, by kind."""
    origin: Origin
    """The section's header."""


class Dump(_record.Record):
    """A file's sections, keys and fields as SetupAPI would give them: repeated sections are merged
    and strings are substituted. Dirids and `$ARCH$` stay as written.
    """

    _shown = ("path", "encoding")

    path: str
    """The file, as it was given."""
    encoding: str | None
    """The name of its `Encoding`, unless it could not be read."""
    rejected: Diagnostic | None
    """Why Windows would refuse the file, if it would."""
    diagnostics: list[Diagnostic]
    """What is wrong with its syntax and strings."""
    sections: list[DumpSection]
    """The sections, in order of first appearance."""


class Verification(_methods.VerificationMethods, _methods.Judged, _record.Record):
    """What was found out about one package."""

    _shown = ("path", "notes")

    path: str
    """The package's INF, or a loose driver, as it was given."""
    files: list[VerifiedFile]
    """The INF, then each file that it ships."""
    catalogs: list[Catalog]
    """Its catalogs. There can be one for each architecture."""
    notes: list[str]
    """What was not checked, in words."""


class Explanation(_record.Record):
    """The answer of `explain`."""

    rules: list[Rule]
    """The rule that was named, or the rules that report the InfVerif code, which may be none."""
    infverif: list[InfVerifCode]
    """The InfVerif code that was named, or those of the rule."""


class PowerSetting(_record.Record):
    """A setting that is added to the power schemes."""

    guid: str | None
    """The setting's GUID."""
    name: str | None
    """Its name."""
    description: str | None
    """Its description."""
    subgroup_guid: str | None
    """The GUID of its `SubGroup`."""
    subgroup_name: str | None
    """The subgroup's name, if the subgroup is new."""
    values: list[PowerValue]
    """Each `Value`."""
    range: PowerRange | None
    """`ValueRange`."""
    defaults: list[PowerDefault]
    """Each `Default`."""
    origin: Origin
    """The section's header."""


class _StateFields(_record.Record):
    """What the registry holds after one install. `Package.states` gives these."""

    path: str
    """The package's file."""
    arch: Arch
    """The architecture that the package was resolved for."""
    install: str
    """The install section, decoration included."""
    kind: InstallKind
    """What makes Windows run it."""
    changes: list[RegChange]
    """The net changes: first the keys that are deleted, then the rest in the order of their keys.
    """
    not_modelled: list[NotModelled]
    """What the install may do besides."""


class EventLog(_record.Record):
    """The event source that a service logs under."""

    log_type: str
    """The log: `System` unless the line names another."""
    name: str
    """The source: the service's name unless the line gives another."""
    message_files: list[str]
    """The paths in `EventMessageFile`, as written."""
    types_supported: EventTypes | None
    """`TypesSupported`."""
    registry: list[RegOp]
    """`AddReg`, `DelReg` and `BitReg`, with HKR as the source's key."""
    origin: Origin
    """The section's header, or the `AddService` line if the section is missing."""
    log_kind: LogType | None
    """`log_type`, unless it is a log of the package's own."""


class Interface(_record.Record):
    """A device interface that an install registers. Files that its section copies are the
    install's.
    """

    class_guid: str | None
    """The interface class."""
    reference: str | None
    """What tells it from the device's other interfaces of that class."""
    flags: int
    """The flags, which should be zero."""
    registry: list[RegOp]
    """`AddReg`, `DelReg` and `BitReg`, with HKR as the interface's key."""
    properties: list[PropertyOp]
    """`AddProperty` and `DelProperty`."""
    origin: Origin
    """Its line."""


class Service(_methods.ServiceMethods, _record.Record):
    """A driver or Win32 service, from `AddService`, registry lines or an MSI package's tables.

    Its fields are what the install leaves in its key, where registry lines can override an entry. A
    required value that the package lacks is `None`, and has a diagnostic.
    """

    _shown = ("name", "service_type", "start_type", "binary")

    name: str | None
    """The service's name. `None` is the null driver, `AddService = ,2`: the device needs none."""
    flags: ServiceFlags
    """The flags of `AddService`."""
    display_name: str | None
    """`DisplayName`."""
    description: str | None
    """`Description`. Empty where an MSI package erases the existing one."""
    service_type: ServiceType | None
    """`ServiceType`."""
    start_type: StartType | None
    """`StartType`."""
    error_control: ErrorControl | None
    """`ErrorControl`."""
    binary: str | None
    r"""`ServiceBinary` as written, such as `%12%\acme.sys`."""
    binary_path: str | None
    """`binary` on a default installation; see `WindowsPath`."""
    binary_source: str | None
    """The file that the package ships for the binary: the `source` of a `CopiedFile`."""
    start_name: str | None
    """`StartName`: a Win32 service's account, or a driver's object name."""
    load_order_group: str | None
    """`LoadOrderGroup`."""
    dependencies: list[Dependency]
    """`Dependencies`."""
    security: str | None
    """`Security`, or an MSI package's first `MsiLockPermissionsEx` row for the service."""
    required_privileges: list[str]
    """`RequiredPrivileges`."""
    sid_type: ServiceSidType | None
    """`ServiceSidType`."""
    delayed_auto_start: bool | None
    """`DelayedAutoStart`."""
    triggers: list[Trigger]
    """`AddTrigger`."""
    failure_actions: FailureActions | None
    """`FailureActions`."""
    boot_flags: BootFlags | None
    """`BootFlags`."""
    registry: list[RegOp]
    """`AddReg`, `DelReg` and `BitReg`, with HKR as the service's key."""
    event_log: EventLog | None
    """The event source that is set up for it."""
    vital: bool
    """MSI: whether the whole install fails if the service cannot be installed."""
    arguments: str | None
    """MSI: the command-line arguments."""
    password: Password | None
    """MSI: the account's password, if the row has one."""
    component: str | None
    """MSI: the component that installs it."""
    controls: list[ServiceControl]
    """MSI: its `ServiceControl` rows."""
    permissions: list[ServicePermission]
    """MSI: each `MsiLockPermissionsEx` row for it."""
    image_path: str | None
    r"""The `ImagePath` value that Windows writes, such as `\SystemRoot\System32\drivers\acme.sys`.
    """
    origin: Origin
    """The `AddService` line, the line that writes `ImagePath`, or the `ServiceInstall` row."""
    via: ServiceVia
    """What creates it."""
    overrides: list[ServiceOverride]
    """The fields that registry lines decide, each with its line."""


class Install(_record.Record):
    """What one install section does, with its companions and the sections that it needs.

    Lists are in the order that Windows applies them.
    """

    _shown = ("section", "kind")

    section: str
    """The section's name, decoration included."""
    kind: InstallKind
    """What makes Windows run it."""
    origin: Origin
    """The section's header, or the line that names it if it does not exist."""
    driver_ver: DriverVer | None
    """`DriverVer`, where the section overrides the one in `[Version]`."""
    feature_score: int | None
    """The first `FeatureScore` directly in the section. Lower ranks better."""
    exclude_ids: list[str]
    """`ExcludeID` directly in the section: devices that it does not install."""
    reboot: bool
    """Whether `Reboot` asks for a restart."""
    legacy_uninstall: bool
    """`LegacyUninstall`: only Windows before 10 version 1903 runs this uninstall section."""
    includes: list[Include]
    """`Include`."""
    services: list[Service]
    """`AddService`."""
    registry_services: list[Service]
    """The services that no `AddService` adds, but whose `Type`, `Start` and `ImagePath` the
    install's registry lines write.
    """
    deleted_services: list[DeletedService]
    """`DelService`."""
    registry: list[RegOp]
    """`AddReg`, `DelReg` and `BitReg`. Services, event logs and interfaces hold their own."""
    device_settings: DeviceSettings
    """The registry values that have a special meaning for the device or class."""
    files: list[CopiedFile]
    """`CopyFiles`."""
    deleted_files: list[DeletedFile]
    """`DelFiles`."""
    renamed_files: list[RenamedFile]
    """`RenFiles`."""
    copied_infs: list[CopiedInf]
    """`CopyINF`."""
    properties: list[PropertyOp]
    """`AddProperty` and `DelProperty`."""
    interfaces: list[Interface]
    """`AddInterface`."""
    filters: list[Filter]
    """`AddFilter`."""
    software: list[Software]
    """`AddSoftware`."""
    components: list[Component]
    """`AddComponent`."""
    event_providers: list[EventProvider]
    """`AddEventProvider`."""
    com_servers: list[ComServer]
    """`AddComServer`."""
    wmi_interfaces: list[WmiInterface]
    """`WMIInterface`."""
    wdf_services: list[WdfService]
    """`KmdfService` and `UmdfService`."""
    power_settings: list[PowerSetting]
    """`AddPowerSetting`."""
    log_configs: list[LogConfig]
    """`LogConfig`, and the `.FactDef` section."""
    profile_items: list[ProfileItem]
    """`ProfileItems`."""
    ini_changes: list[IniChange]
    """`UpdateInis`, `UpdateIniFields` and `Ini2Reg`."""
    dlls: list[DllRegistration]
    """`RegisterDlls` and `UnregisterDlls`."""
    umdf: UmdfSettings | None
    """The `Umdf*` directives that apply to the whole device."""
    network: NetworkSettings | None
    """The directives of network adapters and components, such as `*IfType`."""
    vendor_options: list[VendorOption]
    """Switches for a vendor's own installer."""
    auto_loggers: list[AutoLogger]
    """`AddAutoLogger` and `UpdateAutoLogger`."""
    imaging: ImagingSettings | None
    """The entries of the Image class, such as `SubClass`."""
    printer: PrinterSettings | None
    """The entries of the Printer class, such as `DriverFile`."""
    option_desc: str | None
    """`OptionDesc`: what a DefaultInstall calls itself."""
    requirements: list[Requirement]
    """What it needs that older Windows lacks. The newest need comes first, and so gives the oldest
    Windows that the install works on.
    """
    directives: list[Directive]
    """Each directive behind the fields above."""
    raw: list[RawEntry]
    """Every other line, as written."""
    unresolved: list[Unresolved]
    """What could not be found. Unless this is empty, the install may do more than it shows."""


class _PackageFields(_record.Record):
    """Everything that one file installs on one `Target`."""

    path: str
    """The file, as it was given."""
    target: Target
    """What it was resolved for."""
    rejected: Diagnostic | None
    """Why Windows would refuse the file, if it would. The rest is filled in as far as it goes."""
    diagnostics: list[Diagnostic]
    """Everything wrong or surprising, by place."""
    version: Version
    """The `[Version]` section."""
    control_flags: ControlFlags
    """The `[ControlFlags]` section."""
    models: list[Model]
    """The devices that the file supports on the target."""
    installs: list[Install]
    """Each install section once: those of the models, then the others."""
    store_folder: str | None
    """The name of the package's folder in a driver store, if it is in one."""
    published_names: list[str]
    """Its copies in `Windows/INF`, such as `oem12.inf`. Only a store scan finds them."""
