"""Numeric codes, which keep unknown numbers, and choices between names."""

from ._record import Choice, Code


class Arch(Choice):
    """A processor architecture."""

    X86 = "x86"
    AMD64 = "amd64"
    ARM = "arm"
    ARM64 = "arm64"
    IA64 = "ia64"


class ChannelType(Code):
    """Whom an `EventChannel` is for."""

    ADMIN = 1
    OPERATIONAL = 2
    ANALYTIC = 3
    DEBUG = 4


class DependencyKind(Choice):
    """What a `Dependency` names."""

    SERVICE = "service"
    GROUP = "group"


class DllAction(Choice):
    """What a `DllRegistration` does."""

    REGISTER = "register"
    UNREGISTER = "unregister"


class ErrorControl(Code):
    """What happens at startup if a service fails to load."""

    IGNORE = 0
    NORMAL = 1
    SEVERE = 2
    CRITICAL = 3


class FailureActionType(Code):
    """`SC_ACTION_*`."""

    NONE = 0
    RESTART = 1
    REBOOT = 2
    RUN_COMMAND = 3


class Framework(Choice):
    """One of the Windows Driver Frameworks."""

    KMDF = "kmdf"
    UMDF = "umdf"


class IniAction(Choice):
    """What an `IniChange` does."""

    UPDATE = "update"
    UPDATE_FIELDS = "update_fields"
    TO_REGISTRY = "to_registry"


class InstallKind(Choice):
    """What makes Windows run an install."""

    DEVICE = "device"
    DEFAULT = "default"
    UNINSTALL = "uninstall"
    CLASS = "class"
    INTERFACE_CLASS = "interface_class"
    MSI = "msi"


class LogConfigKind(Choice):
    """Where a `LogConfig` is declared."""

    BASIC = "basic"
    OVERRIDE = "override"
    FACTORY_DEFAULT = "factory_default"


class ProductType(Choice):
    """The edition of Windows that a TargetOSVersion can ask for."""

    WORKSTATION = "workstation"
    DOMAIN_CONTROLLER = "domain_controller"
    SERVER = "server"


class PropertyAction(Choice):
    """What a `PropertyOp` does."""

    ADD = "add"
    DELETE = "delete"


class PropertyType(Code):
    """`DEVPROP_TYPE_*`."""

    UINT32 = 0x7
    BOOLEAN = 0x11
    STRING = 0x12
    BINARY = 0x1003
    STRING_LIST = 0x2012


class RegAction(Choice):
    """What a `RegOp` does."""

    ADD = "add"
    DELETE = "delete"
    BITS = "bits"


class RelativeTo(Choice):
    """The key that HKR stands for."""

    SOFTWARE = "software"
    CO_INSTALLERS = "co_installers"
    HARDWARE = "hardware"
    SERVICE = "service"
    EVENT_LOG = "event_log"
    INTERFACE = "interface"
    CLASS = "class"
    INTERFACE_CLASS = "interface_class"


class ResourceKind(Choice):
    """What a `Resource` is."""

    IO = "io"
    MEMORY = "memory"
    IRQ = "irq"
    DMA = "dma"
    PC_CARD = "pc_card"
    MF_CARD = "mf_card"


class ServiceSidType(Code):
    """`SERVICE_SID_TYPE_*`: whether a service's token gets a SID of its own."""

    NONE = 0
    UNRESTRICTED = 1
    RESTRICTED = 3


class SoftwareType(Code):
    """How `Software` is delivered."""

    BINARY = 1
    STORE = 2


class StartType(Code):
    """When a service starts."""

    BOOT = 0
    SYSTEM = 1
    AUTO = 2
    DEMAND = 3
    DISABLED = 4


class TriggerAction(Code):
    """What a `Trigger` does to its service."""

    START = 1
    STOP = 2


class UnresolvedKind(Choice):
    """What kind of thing could not be resolved."""

    INCLUDE = "include"
    NEEDS = "needs"
    SECTION = "section"
    PROPERTY = "property"
    ROW = "row"


class Severity(Choice):
    """How much a diagnostic matters."""

    NOTE = "note"
    WARNING = "warning"
    ERROR = "error"
