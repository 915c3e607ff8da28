"""Registry changes and device properties."""

from ._codes import PropertyAction, PropertyType, RegAction, RelativeTo
from ._common import Origin
from ._flags import DeviceCharacteristics, PropertyFlags, RegFlags
from ._record import Record


class RegValue(Record):
    """Typed registry data."""

    type: str
    """`sz`, `expand_sz`, `multi_sz`, `dword`, `qword`, `binary`, `none` or `raw`."""

    @property
    def data(self) -> str | list[str] | int | bytes:
        """Text, a list of texts, a number or bytes, by type."""
        data: str | list[str] | int = self._data["data"]
        is_bytes = self.type in ("binary", "none", "raw")
        return bytes.fromhex(data) if is_bytes and isinstance(data, str) else data

    def __repr__(self) -> str:
        return f"RegValue(type={self.type!r}, data={self.data!r})"


class RegBits(Record):
    """The bits that `BitReg` sets or clears in a binary value."""

    mask: int
    """The bits."""
    byte_index: int
    """The byte that they are in, from 0."""


class RegOp(Record):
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
    """The full key, wherever the INF determines it."""
    name: str | None
    """The value's name. `None` is the key's default value, or the key itself."""
    flags: RegFlags
    """The flags, without the type bits."""
    value: RegValue | None
    """The data to write, or the string to delete from a list. `None` if there is neither."""
    type_code: int | None
    """The value's `REG_*` number."""
    bits: RegBits | None
    """What `BitReg` changes."""
    security: str | None
    """The descriptor in the section's `.security` companion."""
    origin: Origin
    """Its line."""


class DeviceSettings(Record):
    """The special HKR values, as an install leaves them. Their lines are in its `registry`.  The
    first six count only where Windows reads them: in `.HW` and in `[ClassInstall32]`.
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


class PropertyOp(Record):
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
