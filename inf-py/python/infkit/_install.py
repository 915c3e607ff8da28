"""Installs, and the sections that lead to them."""

from ._codes import InstallKind, UnresolvedKind
from ._common import Origin
from ._devices import (
    Component,
    ComServer,
    EventProvider,
    Filter,
    Interface,
    LogConfig,
    NetworkSettings,
    PowerSetting,
    Software,
    VendorOption,
    WmiInterface,
)
from ._files import (
    CopiedFile,
    CopiedInf,
    DeletedFile,
    DllRegistration,
    IniChange,
    ProfileItem,
    RenamedFile,
)
from ._record import Record
from ._registry import DeviceSettings, PropertyOp, RegOp
from ._services import DeletedService, Service, UmdfSettings, WdfService


class Version(Record):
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


class DriverVer(Record):
    """A `DriverVer` directive in an install section."""

    date: str | None
    """The date as `YYYY-MM-DD`, or as written if it is no date."""
    version: str | None
    """The version, as written."""
    origin: Origin
    """Its line."""


class ControlFlags(Record):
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


class Model(Record):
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


class Match(Record):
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


class Include(Record):
    """A file named by `Include`."""

    name: str
    """The name as written."""
    path: str | None
    """The file that was used, if one was found."""
    origin: Origin
    """The `Include` line."""


class Directive(Record):
    """A directive that was read into typed data."""

    name: str
    """Its name, as Microsoft spells it. `NV*` stands for any `VendorOption`."""
    universal: bool
    """Whether a Universal INF may use it."""
    origin: Origin
    """Its line."""


class RawEntry(Record):
    """A line that has no typed form, with its strings substituted."""

    key: str | None
    """What stands before the `=`."""
    fields: list[str]
    """The fields."""
    origin: Origin
    """Its line."""


class Unresolved(Record):
    """Something that an install refers to but that could not be found."""

    kind: UnresolvedKind
    """What kind of thing it is."""
    name: str
    """Its name."""
    origin: Origin
    """The line that refers to it."""


class Install(Record):
    """What one install section does, with its companions and the sections that it needs.  Lists
    are in the order that Windows applies them.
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
    directives: list[Directive]
    """Each directive behind the fields above."""
    raw: list[RawEntry]
    """Every other line, as written."""
    unresolved: list[Unresolved]
    """What could not be found. Unless this is empty, the install may do more than it shows."""
