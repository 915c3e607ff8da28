"""Bit sets. Bits without a name are kept."""

from ._record import Flags


class BootFlags(Flags):
    """`CM_SERVICE_*`: the kinds of boot that promote a driver to boot start."""

    NETWORK_BOOT_LOAD = 0x1
    VIRTUAL_DISK_BOOT_LOAD = 0x2
    USB_DISK_BOOT_LOAD = 0x4
    SD_DISK_BOOT_LOAD = 0x8
    USB3_DISK_BOOT_LOAD = 0x10
    MEASURED_BOOT_LOAD = 0x20
    VERIFIER_BOOT_LOAD = 0x40
    WINPE_BOOT_LOAD = 0x80


class CopyFlags(Flags):
    """`COPYFLG_*`."""

    WARN_IF_SKIP = 0x1
    NOSKIP = 0x2
    NOVERSIONCHECK = 0x4
    FORCE_FILE_IN_USE = 0x8
    NO_OVERWRITE = 0x10
    NO_VERSION_DIALOG = 0x20
    OVERWRITE_OLDER_ONLY = 0x40
    PROTECTED_WINDOWS_DRIVER_FILE = 0x100
    REPLACEONLY = 0x400
    NODECOMP = 0x800
    REPLACE_BOOT_FILE = 0x1000
    NOPRUNE = 0x2000
    IN_USE_RENAME = 0x4000


class DeleteFlags(Flags):
    """`DELFLG_*`."""

    IN_USE = 0x1
    IN_USE1 = 0x10000


class DeviceCharacteristics(Flags):
    """The `FILE_*` characteristics that an INF may set."""

    REMOVABLE_MEDIA = 0x1
    READ_ONLY_DEVICE = 0x2
    FLOPPY_DISKETTE = 0x4
    WRITE_ONCE_MEDIA = 0x8
    DEVICE_SECURE_OPEN = 0x100


class DllFlags(Flags):
    """`FLG_REGSVR_*`."""

    DLLREGISTER = 0x1
    DLLINSTALL = 0x2


class EventTypes(Flags):
    """`EVENTLOG_*`: the kinds of event that a source writes."""

    ERROR_TYPE = 0x1
    WARNING_TYPE = 0x2
    INFORMATION_TYPE = 0x4
    AUDIT_SUCCESS = 0x8
    AUDIT_FAILURE = 0x10


class NetworkCharacteristics(Flags):
    """`NCF_*`."""

    VIRTUAL = 0x1
    SOFTWARE_ENUMERATED = 0x2
    PHYSICAL = 0x4
    HIDDEN = 0x8
    NO_SERVICE = 0x10
    NOT_USER_REMOVABLE = 0x20
    MULTIPORT_INSTANCED_ADAPTER = 0x40
    HAS_UI = 0x80
    FILTER = 0x400
    NDIS_PROTOCOL = 0x4000
    LW_FILTER = 0x40000


class ProfileItemFlags(Flags):
    """`FLG_PROFITEM_*`."""

    CURRENTUSER = 0x1
    DELETE = 0x2
    GROUP = 0x4


class PropertyFlags(Flags):
    """`FLG_ADDPROPERTY_*`. The one flag of `DelProperty` shows as the operation having a value."""

    NOCLOBBER = 0x1
    OVERWRITEONLY = 0x2
    APPEND = 0x4
    OR = 0x8
    AND = 0x10


class RegFlags(Flags):
    """`FLG_ADDREG_*`, `FLG_DELREG_*` and `FLG_BITREG_*`."""

    MULTI_SZ_DELSTRING = 0x8002
    SETBITS = 0x1
    NOCLOBBER = 0x2
    DELVAL = 0x4
    APPEND = 0x8
    KEYONLY = 0x10
    OVERWRITEONLY = 0x20
    KEY_64BIT = 0x1000
    KEYONLY_COMMON = 0x2000
    KEY_32BIT = 0x4000
    DELREG_BIT = 0x8000


class ServiceControlEvents(Flags):
    """`msidbServiceControlEvent*`: what an MSI package does to a service, and when."""

    START = 0x1
    STOP = 0x2
    DELETE = 0x8
    UNINSTALL_START = 0x10
    UNINSTALL_STOP = 0x20
    UNINSTALL_DELETE = 0x80


class ServiceFlags(Flags):
    """`SPSVCINST_*`: the flags of `AddService` and `DelService`."""

    TAGTOFRONT = 0x1
    ASSOCSERVICE = 0x2
    DELETEEVENTLOGENTRY = 0x4
    NOCLOBBER_DISPLAYNAME = 0x8
    NOCLOBBER_STARTTYPE = 0x10
    NOCLOBBER_ERRORCONTROL = 0x20
    NOCLOBBER_LOADORDERGROUP = 0x40
    NOCLOBBER_DEPENDENCIES = 0x80
    NOCLOBBER_DESCRIPTION = 0x100
    STOPSERVICE = 0x200
    CLOBBER_SECURITY = 0x400
    STARTSERVICE = 0x800
    NOCLOBBER_REQUIREDPRIVILEGES = 0x1000
    NOCLOBBER_TRIGGERS = 0x2000
    NOCLOBBER_SERVICESIDTYPE = 0x4000
    NOCLOBBER_DELAYEDAUTOSTART = 0x8000
    NOCLOBBER_FAILUREACTIONS = 0x20000
    NOCLOBBER_BOOTFLAGS = 0x40000


class ServiceType(Flags):
    """`SERVICE_*`: what kind of program a service is."""

    KERNEL_DRIVER = 0x1
    FILE_SYSTEM_DRIVER = 0x2
    WIN32_OWN_PROCESS = 0x10
    WIN32_SHARE_PROCESS = 0x20
    INTERACTIVE_PROCESS = 0x100
