"""Everything that one file installs."""

import dataclasses
import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _native
from ._audit import auditor
from ._common import Diagnostic, Target
from ._errors import DetachedError
from ._files import CopiedFile
from ._install import ControlFlags, Install, Model, Version
from ._parts import FIELDS, Deferred, Parts
from ._record import Record
from ._registry import RegOp
from ._services import Service
from ._settings import Reading, Resolving

if TYPE_CHECKING:
    from ._input import Input


@dataclasses.dataclass(frozen=True)
class Recipe:
    """How a package was made, so that an audit can resolve its file for other targets."""

    reading: Reading
    resolving: Resolving
    file: "Input | None" = None


class Package(Record):
    """Everything that one file installs on one target. `Inf.resolve` and `scan` give these."""

    _data: Parts
    _recipe: Recipe

    path: str
    """The file, as it was given."""
    target: Target
    """What it was resolved for."""
    rejected: Diagnostic | None
    """Why Windows would refuse the file, if it would. The rest is filled in as far as it goes."""
    diagnostics: list[Diagnostic]
    """Everything wrong or surprising, by place."""
    version: Version
    """The `[Version]` section."""
    control_flags: ControlFlags
    """The `[ControlFlags]` section."""
    models: list[Model]
    """The devices that the file supports on the target."""
    store_folder: str | None
    """The name of the package's folder in a driver store, if it is in one."""
    published_names: list[str]
    """Its copies in `Windows/INF`, such as `oem12.inf`. Only a scan finds them."""
    services: list[Service]
    """Each service once, however many installs add it."""
    registry: list[RegOp]
    """Each registry change once, those of services, event logs and interfaces included."""
    files: list[CopiedFile]
    """Each file that is copied, once for each place that it goes to."""

    @classmethod
    def _new(cls, native: _native.Package, recipe: Recipe) -> "Package":
        package = cls(Parts(native))
        vars(package)["_recipe"] = recipe
        return package

    @functools.cached_property
    def installs(self) -> list[Install]:
        """Each install section once: those of the models, then the others."""
        load = self._data.__getitem__
        return [
            Install(
                Deferred({"section": name, "kind": kind}, functools.partial(load, f"install/{n}"))
            )
            for n, (name, kind) in enumerate(self._data["sections"])
        ]

    def install(self, section: str) -> Install | None:
        """The install with this section name, such as a model's `install`."""
        return next((it for it in self.installs if it.section.upper() == section.upper()), None)

    def audit(
        self,
        *,
        select: Iterable[str] = (),
        ignore: Iterable[str] = (),
        universal: bool = False,
        single_target: bool = False,
    ) -> list[Diagnostic]:
        """The security and correctness findings, each once, by place.

        Every target that the file declares is checked, unless `single_target` keeps to this
        package's. `select` and `ignore` take codes from `rules()`. `universal` also reports what
        a Universal INF may not use. A package from `scan` reads its file again.
        """
        checks, recipe = auditor(select, ignore, universal, single_target), self._recipe
        source = self._data.source
        found = source.audit(checks) if isinstance(source, _native.Package) else None
        if found is None:
            file = recipe.file._input if recipe.file else None
            file = file or _native.Input.open(self.path, recipe.reading.native())
            found = file.audit(checks, recipe.resolving.native())
        return Diagnostic._from_json(found)

    def reveal_password(self, service: Service) -> str | None:
        """The password of an MSI service, if it has one that is known before install time."""
        if not isinstance(self._data.source, _native.Package):
            raise DetachedError("a pickle holds no passwords; load the package again")
        row = service.origin.row
        return None if row is None else self._data.source.reveal_password(row)

    def to_dict(self) -> dict[str, Any]:
        """The same data as `infkit resolve --format json`."""
        installs = [self._data[f"install/{index}"] for index in range(len(self.installs))]
        return {"schema": 1, **{name: self._data[name] for name in FIELDS}, "installs": installs}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Package):
            return False
        installs = (f"install/{index}" for index in range(len(self.installs)))
        names = (*FIELDS, "sections", *installs)
        return all(self._data.text(name) == other._data.text(name) for name in names)

    def __hash__(self) -> int:
        return hash((self.path, self.target))

    def __repr__(self) -> str:
        state = "rejected" if self.rejected else f"{len(self.installs)} installs"
        return f"<Package {self.path!r} for {self.target.arch}: {state}>"

    def __reduce__(self) -> tuple[Any, ...]:
        recipe = self._recipe
        state = {
            "parts": self._data.compressed(),
            "reading": recipe.reading.state(),
            "resolving": recipe.resolving.state(),
            # An MSI database may hold passwords, so it is read again from its path when needed.
            "file": recipe.file if recipe.file and recipe.file._input.is_inf() else None,
        }
        return Package, ({},), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        reading, resolving = Reading(**state["reading"]), Resolving(**state["resolving"])
        vars(self).update(
            _data=Parts(state["parts"]), _recipe=Recipe(reading, resolving, state["file"])
        )
