"""Files that are copied, deleted, renamed, run or changed."""

from ._codes import DllAction, IniAction
from ._common import Origin
from ._flags import CopyFlags, DeleteFlags, DllFlags, ProfileItemFlags
from ._record import Record


class CopiedFile(Record):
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
    """The same on a default installation."""
    flags: CopyFlags
    """The flags."""
    security: str | None
    """The descriptor in the list's `.security` companion."""
    origin: Origin
    """Its line."""


class DeletedFile(Record):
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


class RenamedFile(Record):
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


class CopiedInf(Record):
    """Another package that `CopyINF` puts in the driver store."""

    name: str
    """Its path, relative to this file."""
    origin: Origin
    """The `CopyINF` line."""


class DllRegistration(Record):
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


class IniChange(Record):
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


class ProfileItem(Record):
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
