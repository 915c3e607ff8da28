"""What an install adds to a device besides its driver."""

from ._codes import ChannelType, LogConfigKind, ResourceKind, SoftwareType
from ._common import Origin
from ._flags import NetworkCharacteristics
from ._record import Record
from ._registry import PropertyOp, RegOp, RegValue


class Interface(Record):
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


class Filter(Record):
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


class Software(Record):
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
    """The same on a default installation."""
    arguments: list[str]
    """`SoftwareArguments`."""
    version: str | None
    """`SoftwareVersion`."""
    id: str | None
    """`SoftwareID`: a Store app, as `pfn://...`."""
    origin: Origin
    """Its line."""


class Component(Record):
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


class EventChannel(Record):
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


class EventProvider(Record):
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


class ComClass(Record):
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


class ComServer(Record):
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


class WmiInterface(Record):
    """The permissions of a WMI class that the driver provides."""

    class_guid: str | None
    """The class's GUID."""
    flags: int
    """The flags. 1 replaces an existing descriptor."""
    security: str | None
    """`Security`."""
    origin: Origin
    """Its line."""


class PowerValue(Record):
    """A value that a `PowerSetting` may have."""

    index: int | None
    """The number that defaults refer to it by."""
    name: str | None
    """Its name."""
    description: str | None
    """Its description."""
    value: RegValue
    """Its data."""


class PowerRange(Record):
    """The numbers that a `PowerSetting` may have."""

    minimum: int | None
    """The lowest."""
    maximum: int | None
    """The highest."""
    increment: int | None
    """The step between two."""
    unit: str | None
    """Their unit."""


class PowerDefault(Record):
    """The default of a `PowerSetting` in one scheme, on mains or on battery."""

    scheme_guid: str | None
    """The scheme's GUID."""
    on_battery: bool | None
    """Whether it is for battery power."""
    value: int | None
    """A value's index, or a number in the range."""


class PowerSetting(Record):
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


class Resource(Record):
    """One resource of a `LogConfig`."""

    kind: ResourceKind
    """Its kind."""
    alternatives: list[str]
    """The ranges or numbers to choose one from, as written, such as `2f8-2ff`."""
    origin: Origin
    """Its line."""


class LogConfig(Record):
    """One set of hardware resources that a device can work with."""

    kind: LogConfigKind
    """Where it is declared."""
    priority: str | None
    """`ConfigPriority`, such as `NORMAL`."""
    resources: list[Resource]
    """The resources, by kind."""
    origin: Origin
    """The section's header."""


class NetworkSettings(Record):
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


class VendorOption(Record):
    """A switch that Windows ignores and a vendor's installer acts on: NVIDIA's `NV*`."""

    name: str
    """Its name, such as `NVSupportPhysX`."""
    level: int
    """Its level. 0 is off."""
    origin: Origin
    """Its line."""
