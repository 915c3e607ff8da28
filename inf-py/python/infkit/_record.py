"""Typed, read-only views of JSON data. A field is converted when it is first read."""

import copy
import enum
import inspect
import json
import keyword
import types
import typing
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, TypeVar

_C = TypeVar("_C", bound="Choice")
_R = TypeVar("_R", bound="Record")


class Flags(enum.IntFlag):
    """A bit set that JSON writes as a list of names."""


class Code(enum.IntEnum):
    """A numeric code. A number without a name gives a member called `OTHER`."""

    @classmethod
    def _missing_(cls, value: object) -> "Code | None":
        if not isinstance(value, int):
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = "OTHER", value
        return member

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return type(self), (self.value,)


class Choice(str, enum.Enum):
    """One of some names. It is equal to its name in JSON."""

    if typing.TYPE_CHECKING:

        def __new__(cls: type[_C], value: str) -> _C: ...

    def __str__(self) -> str:
        return str(self.value)


# These SDK names start with a digit, which an identifier cannot.
_MEMBER_NAMES = {"32bitkey": "KEY_32BIT", "64bitkey": "KEY_64BIT"}


def _to_flags(kind: type[Flags], names: list[str]) -> Flags:
    bits = 0
    for name in names:
        is_number = name.startswith("0x")
        bits |= int(name, 16) if is_number else kind[_MEMBER_NAMES.get(name, name.upper())].value
    return kind(bits)


def _converter(kind: Any) -> Callable[[Any], Any]:
    """The function that turns JSON data into a value of the annotated type."""
    arguments = typing.get_args(kind)
    if typing.get_origin(kind) in (types.UnionType, typing.Union):
        present = _converter(arguments[0])
        return lambda data: None if data is None else present(data)
    if typing.get_origin(kind) is list:
        item = _converter(arguments[0])
        return lambda data: [item(each) for each in data or ()]
    if issubclass(kind, Flags):
        return lambda data: _to_flags(kind, data or [])
    if issubclass(kind, Code):
        return lambda data: kind[data.upper()] if isinstance(data, str) else kind(data)
    if issubclass(kind, (Record, Choice)):
        return typing.cast(Callable[[Any], Any], kind)
    return lambda data: data


class Record:
    """The base of every result: read-only, comparable, hashable and picklable."""

    _fields: ClassVar[dict[str, Callable[[Any], Any]]] = {}
    _shown: ClassVar[tuple[str, ...]] = ()
    _data: Mapping[str, Any]

    def __init_subclass__(cls) -> None:
        annotations = inspect.get_annotations(cls).items()
        own = {name: _converter(kind) for name, kind in annotations if not name.startswith("_")}
        cls._fields = cls._fields | own

    def __init__(self, data: Mapping[str, Any]) -> None:
        """Wraps the data that `to_dict` gives."""
        vars(self)["_data"] = data

    @classmethod
    def _from_json(cls: type[_R], text: bytes) -> list[_R]:
        return [cls(item) for item in json.loads(text)]

    def to_dict(self) -> dict[str, Any]:
        """The same data as the `infkit` command's JSON."""
        return copy.deepcopy(dict(self._data))

    # Hidden from type checkers, so that they still catch a misspelt field.
    if not typing.TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            field = f"{name}_" if keyword.iskeyword(name) else name
            if field not in self._fields:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            # A pickle from an earlier release lacks the fields that were added since.
            data = self._data.get(field.removesuffix("_"))
            return vars(self).setdefault(name, self._fields[field](data))

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is read-only")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._data == other._data

    def __hash__(self) -> int:
        return hash(repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self._data),)

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self._shown or self._fields)
        shown = (f"{n}={v!r}" for n, v in values if n != "origin" and v is not None and v != [])
        return f"{type(self).__name__}({', '.join(shown)})"
