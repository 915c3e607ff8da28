"""Reads Windows driver INF files on any OS and says exactly what they install.

`load` reads one file and `scan` a folder, driver store or Windows image. Results are read-only
objects whose attributes have the names of the `infkit` command's JSON.

>>> import infkit
>>> inf = infkit.loads(b"[DefaultInstall]\\n[DefaultInstall.Services]\\nAddService = acme,, S\\n"
...                    b"[S]\\nStartType = 3")
>>> inf.resolve(arch="arm64").services[0].start_type is infkit.StartType.DEMAND
True
"""

from ._audit import Rule, rules
from ._codes import (
    Arch,
    ChannelType,
    DependencyKind,
    DllAction,
    ErrorControl,
    FailureActionType,
    Framework,
    IniAction,
    InstallKind,
    LogConfigKind,
    ProductType,
    PropertyAction,
    PropertyType,
    RegAction,
    RelativeTo,
    ResourceKind,
    ServiceSidType,
    Severity,
    SoftwareType,
    StartType,
    TriggerAction,
    UnresolvedKind,
)
from ._common import Diagnostic, Origin, Target
from ._devices import (
    ComClass,
    Component,
    ComServer,
    EventChannel,
    EventProvider,
    Filter,
    Interface,
    LogConfig,
    NetworkSettings,
    PowerDefault,
    PowerRange,
    PowerSetting,
    PowerValue,
    Resource,
    Software,
    VendorOption,
    WmiInterface,
)
from ._dump import Dump, DumpEntry, DumpSection
from ._errors import DetachedError, EditError, Error, LimitError, MsiError, OptionError
from ._files import (
    CopiedFile,
    CopiedInf,
    DeletedFile,
    DllRegistration,
    IniChange,
    ProfileItem,
    RenamedFile,
)
from ._flags import (
    BootFlags,
    CopyFlags,
    DeleteFlags,
    DeviceCharacteristics,
    DllFlags,
    EventTypes,
    NetworkCharacteristics,
    ProfileItemFlags,
    PropertyFlags,
    RegFlags,
    ServiceControlEvents,
    ServiceFlags,
    ServiceType,
)
from ._inf import Inf
from ._input import Msi
from ._install import (
    ControlFlags,
    Directive,
    DriverVer,
    Include,
    Install,
    Match,
    Model,
    RawEntry,
    Unresolved,
    Version,
)
from ._load import load, loads
from ._native import VERSION as _VERSION
from ._package import Package
from ._record import Record
from ._registry import DeviceSettings, PropertyOp, RegBits, RegOp, RegValue
from ._services import (
    DeletedService,
    Dependency,
    EventLog,
    FailureAction,
    FailureActions,
    Password,
    Service,
    ServiceControl,
    ServicePermission,
    Trigger,
    TriggerData,
    UmdfSettings,
    WdfService,
)
from ._store import Store, scan
from ._tree import Entry, Section, Token

__version__: str = _VERSION

__all__ = [
    "Arch",
    "BootFlags",
    "ChannelType",
    "ComClass",
    "ComServer",
    "Component",
    "ControlFlags",
    "CopiedFile",
    "CopiedInf",
    "CopyFlags",
    "DeleteFlags",
    "DeletedFile",
    "DeletedService",
    "Dependency",
    "DependencyKind",
    "DetachedError",
    "DeviceCharacteristics",
    "DeviceSettings",
    "Diagnostic",
    "Directive",
    "DllAction",
    "DllFlags",
    "DllRegistration",
    "DriverVer",
    "Dump",
    "DumpEntry",
    "DumpSection",
    "EditError",
    "Entry",
    "Error",
    "ErrorControl",
    "EventChannel",
    "EventLog",
    "EventProvider",
    "EventTypes",
    "FailureAction",
    "FailureActionType",
    "FailureActions",
    "Filter",
    "Framework",
    "Include",
    "Inf",
    "IniAction",
    "IniChange",
    "Install",
    "InstallKind",
    "Interface",
    "LimitError",
    "LogConfig",
    "LogConfigKind",
    "Match",
    "Model",
    "Msi",
    "MsiError",
    "NetworkCharacteristics",
    "NetworkSettings",
    "OptionError",
    "Origin",
    "Package",
    "Password",
    "PowerDefault",
    "PowerRange",
    "PowerSetting",
    "PowerValue",
    "ProductType",
    "ProfileItem",
    "ProfileItemFlags",
    "PropertyAction",
    "PropertyFlags",
    "PropertyOp",
    "PropertyType",
    "RawEntry",
    "Record",
    "RegAction",
    "RegBits",
    "RegFlags",
    "RegOp",
    "RegValue",
    "RelativeTo",
    "RenamedFile",
    "Resource",
    "ResourceKind",
    "Rule",
    "Section",
    "Service",
    "ServiceControl",
    "ServiceControlEvents",
    "ServiceFlags",
    "ServicePermission",
    "ServiceSidType",
    "ServiceType",
    "Severity",
    "Software",
    "SoftwareType",
    "StartType",
    "Store",
    "Target",
    "Token",
    "Trigger",
    "TriggerAction",
    "TriggerData",
    "UmdfSettings",
    "Unresolved",
    "UnresolvedKind",
    "VendorOption",
    "Version",
    "WdfService",
    "WmiInterface",
    "load",
    "loads",
    "rules",
    "scan",
]

# Pickles and reprs name the package, not its private modules, which are free to change.
for _name in __all__:
    _item = globals()[_name]
    if isinstance(_item, type):
        _item.__module__ = __name__
del _name, _item
