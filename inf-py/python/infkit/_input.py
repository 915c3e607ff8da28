"""What INF files and MSI packages have in common."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._package import Package, Recipe
from ._settings import AnyPath, Reading, Resolving, existing_paths

if TYPE_CHECKING:
    from ._inf import Inf


class Input:
    """A file that has been read, but not resolved for a target."""

    name: str
    """The path or name that the file was given."""

    def __init__(self, native: _native.Input, name: str, reading: Reading) -> None:
        """Use `load` or `loads` to make one."""
        self._input, self.name, self._reading = native, name, reading

    def resolve(
        self,
        *,
        arch: str = "amd64",
        os: str | None = None,
        product_type: str = "workstation",
        suite_mask: int = 0,
        locale: str | int | None = None,
        include_paths: AnyPath | Iterable[AnyPath] = (),
        includes: "Iterable[Inf]" = (),
        properties: Mapping[str, str] | None = None,
    ) -> Package:
        """What the file installs on one machine.

        `arch` is x86, amd64, arm, arm64 or ia64. `os` is a version such as "10.0.22621"; the
        default is the newest. `locale` is a language ID such as "0407". Included files are looked
        for by name in `includes`, then in `include_paths`, then beside the file. `properties` are
        for MSI packages.
        """
        folders = existing_paths(include_paths)
        resolving = Resolving(
            str(arch),
            os,
            str(product_type),
            suite_mask,
            locale,
            folders,
            list(includes),
            properties,
        )
        recipe = Recipe(self._reading, resolving, self)
        return Package._new(self._input.resolve(resolving.native()), recipe)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"


class Msi(Input):
    """The tables of an MSI package or IDT export that describe its services."""

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an Msi may hold passwords; pickle the package that it resolves to")
