"""What INF files and MSI packages have in common."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._checks import Paths
from ._package import Package
from ._settings import RESOLVING, Opened


class Input(Opened):
    """A file that can be resolved for a target."""

    # `| Any` spares callers who name one architecture a check before they use the package.
    def resolve(
        self,
        *,
        arch: str = "amd64",
        os: str | None = None,
        product_type: str = "workstation",
        suite_mask: int = 0,
        locale: str | int | None = None,
        include_paths: Paths = (),
        includes: "Iterable[Input]" = (),
        properties: Mapping[str, str] | None = None,
    ) -> Package | Any:
        """What the file installs on one machine.

        `arch` is x86, amd64, arm, arm64 or ia64; "all" gives a list, with a package for each one
        that the file declares. `os` is a version such as "10.0.22621"; the default is the newest.
        `locale` is a language ID such as "0407". Included files are looked for by name in
        `includes`, then in `include_paths`, then beside the file. `properties` are for MSI.
        """
        settings = self._settings.with_arguments(RESOLVING, locals())
        settings.file = self
        packages = [Package._new(it, settings) for it in self._input.resolve(settings.native)]
        return packages if settings.arch == "all" else packages[0]


class Msi(Input):
    """The tables of an MSI package or IDT export that describe its services."""

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an Msi may hold passwords; pickle the package that it resolves to")
