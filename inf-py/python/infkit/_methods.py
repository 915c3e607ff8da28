"""What the generated classes do beyond holding fields. `XMethods` becomes a base of `X`."""

from collections.abc import Mapping
from typing import Any, ClassVar

from . import _native
from ._record import to_json, untyped


class _Methods:
    _data: Mapping[str, Any]


class _SortedByPlace(_Methods):
    """Sorts by file and line, and then by whatever else `_sorted_by` names."""

    _sorted_by: ClassVar[tuple[str, ...]]

    def _order(self) -> list[tuple[bool, Any]]:
        values = (self._data.get(name) for name in self._sorted_by)
        return [(value is not None, value) for value in values]

    def _compare(self, other: object, operator: str) -> bool:
        if not isinstance(other, _SortedByPlace) or other._sorted_by != self._sorted_by:
            return NotImplemented  # type: ignore[no-any-return]
        return bool(getattr(self._order(), operator)(other._order()))

    def __lt__(self, other: "_SortedByPlace") -> bool:
        return self._compare(other, "__lt__")

    def __le__(self, other: "_SortedByPlace") -> bool:
        return self._compare(other, "__le__")

    def __gt__(self, other: "_SortedByPlace") -> bool:
        return self._compare(other, "__gt__")

    def __ge__(self, other: "_SortedByPlace") -> bool:
        return self._compare(other, "__ge__")


class OriginMethods(_SortedByPlace):
    _sorted_by = ("file", "line", "section", "row", "via")

    def __str__(self) -> str:
        return ":".join(str(self._data[name]) for name in ("file", "line") if self._data[name])


class DiagnosticMethods(_SortedByPlace):
    _sorted_by = ("file", "line", "column", "end_column", "code", "message")

    def __hash__(self) -> int:
        return hash(tuple(self._order()))

    def __str__(self) -> str:
        data = self._data
        place = ":".join(str(data[name]) for name in ("file", "line", "column") if data[name])
        return f"{place}: {data['severity']}: {data['message']} [{data['code']}]"


class RegOpMethods(_Methods):
    def __init__(self, data: Mapping[str, Any]) -> None:
        """Wraps the data that `to_dict` gives, of this release or of one that had no `effect`."""
        if "effect" not in data:
            data = {**data, "effect": _native.registry_effect(to_json(data))}
        vars(self)["_data"] = data


class RegValueMethods(_Methods):
    @property
    def data(self) -> str | list[str] | int | bytes:
        """Text, a list of texts, a number or bytes, by type."""
        data: str | list[str] | int = untyped(self._data["data"])
        is_bytes = self._data["type"] in ("binary", "none", "raw")
        return bytes.fromhex(data) if is_bytes and isinstance(data, str) else data


class Judged(_Methods):
    @property
    def is_ok(self) -> bool:
        """Whether it passes every check that was asked for."""
        return _native.is_ok(type(self).__name__, to_json(self))


class VerificationMethods(_Methods):
    @property
    def status(self) -> str:
        """The one verdict on the package, which each of its rows has as `package_status`."""
        # A pickle from an earlier release has no verdict.
        return str(self._data["files"][0].get("package_status", "not_checked"))


class ServiceMethods(_Methods):
    def __init__(self, data: Mapping[str, Any]) -> None:
        """Wraps the data that `to_dict` gives, of this release or of one that had no `via`."""
        if "via" not in data:
            data = {**data, "via": "add_service" if data["origin"]["row"] is None else "msi"}
        vars(self)["_data"] = data

    @property
    def is_null_driver(self) -> bool:
        """Whether this is `AddService = ,2`, which says that the device needs no driver."""
        return self._data["name"] is None and "assocservice" in self._data["flags"]

    def __repr__(self) -> str:
        if self.is_null_driver:
            return "Service(null driver: the device needs no service)"
        return super().__repr__()
