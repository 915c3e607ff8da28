"""Services, and what belongs to them."""

from ._codes import (
    DependencyKind,
    ErrorControl,
    FailureActionType,
    Framework,
    ServiceSidType,
    StartType,
    TriggerAction,
)
from ._common import Origin
from ._flags import BootFlags, EventTypes, ServiceControlEvents, ServiceFlags, ServiceType
from ._record import Record
from ._registry import RegOp


class Dependency(Record):
    """Something that must be running before a service starts."""

    kind: DependencyKind
    """Whether it is a service or a group."""
    name: str
    """Its name, without a group's `+`."""


class TriggerData(Record):
    """Data that narrows a `Trigger`, such as a hardware ID."""

    data_type: int | None
    """A `SERVICE_TRIGGER_DATA_TYPE_*` number. 2 is a string."""
    data: list[str]
    """The fields after the type."""


class Trigger(Record):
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


class FailureAction(Record):
    """One step of `FailureActions`."""

    action: FailureActionType | None
    """What is done."""
    delay: int | None
    """The milliseconds to wait first."""


class FailureActions(Record):
    """What the service control manager does when a service fails."""

    reset_period: int | None
    """`ResetPeriod`: the seconds without failure after which the count starts again."""
    non_crash_failures: bool | None
    """`NonCrashFailures`: whether stopping with an error counts too."""
    actions: list[FailureAction]
    """The action for the first failure, the second, and so on."""
    origin: Origin
    """The section's header."""


class EventLog(Record):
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


class Password(Record):
    """That a service's account has a password. `Package.reveal_password` gives its text."""

    stored: bool
    """Whether the package holds it, in the row or in a property, rather than asking for it."""


class ServiceControl(Record):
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


class ServicePermission(Record):
    """A row of the `MsiLockPermissionsEx` table."""

    security: str
    """The service's descriptor."""
    condition: str | None
    """The condition under which it applies."""
    origin: Origin
    """Its row."""


class Service(Record):
    """A driver or Win32 service, from `AddService` or from an MSI package's `ServiceInstall`
    table.  A required value that the package lacks is `None`, and has a diagnostic.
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
    """`binary` on a default installation."""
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
    """`BootFlags`, from the entry or else from the service's `AddReg`."""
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
    origin: Origin
    """The `AddService` line, or the `ServiceInstall` row."""


class DeletedService(Record):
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


class WdfService(Record):
    """A driver that uses the Windows Driver Frameworks.  A UMDF driver is a DLL that appears only
    here: the service in `services` is Windows' reflector.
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


class UmdfSettings(Record):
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
