"""The bases of the enums. Each member is equal to what a table or the JSON holds for it."""

import enum
import typing
from typing import Any, TypeVar

_C = TypeVar("_C", bound="Choice")

# These SDK names start with a digit, which an identifier cannot.
_MEMBER_NAMES = {"32bitkey": "KEY_32BIT", "64bitkey": "KEY_64BIT"}


def member_name(json_name: str) -> str:
    return _MEMBER_NAMES.get(json_name, json_name.upper().replace("-", "_"))


class Flags(enum.IntFlag):
    """A bit set. Tables and JSON hold a list of names, and it is equal to that list."""

    @classmethod
    def _of(cls, names: list[str]) -> "Flags":
        bits = 0
        for name in names:
            if name.startswith("0x"):
                bits |= int(name, 16)
            elif member_name(name) in cls.__members__:
                bits |= cls[member_name(name)].value
            else:
                raise ValueError(f"{name!r} is not a flag of {cls.__name__}")
        return cls(bits)

    def __contains__(self, other: "Flags | str") -> bool:
        return super().__contains__(self._of([other]) if isinstance(other, str) else other)

    def __eq__(self, other: object) -> bool:
        names = [other] if isinstance(other, str) else other
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            return int.__eq__(self, other)
        try:
            return self._of(names).value == self.value
        except ValueError:
            return False

    # Unlike that of `int`, this one gives the opposite of `__eq__`.
    __ne__ = object.__ne__
    __hash__ = int.__hash__


class Code(enum.IntEnum):
    """A numeric code. It is equal to its number and to its name in tables, such as "boot".

    A number without a name gives a member called `OTHER`. Only a member called `NONE` is false.
    """

    @classmethod
    def _missing_(cls, value: object) -> "Code | None":
        if isinstance(value, str):
            return cls(int(value)) if value.isdecimal() else cls.__members__.get(value.upper())
        if not isinstance(value, int):
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = "OTHER", value
        return member

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str):
            return other.upper() == (str(self.value) if self.name == "OTHER" else self.name)
        return int.__eq__(self, other)

    __ne__ = object.__ne__
    __hash__ = int.__hash__

    def __bool__(self) -> bool:
        return self.name != "NONE"

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return type(self), (self.value,)


class Choice(str, enum.Enum):
    """One of some names. It is equal to its name in tables and JSON."""

    if typing.TYPE_CHECKING:

        def __new__(cls: type[_C], value: str) -> _C: ...

    def __str__(self) -> str:
        return str(self.value)


class RankedChoice(Choice):
    """A choice that sorts in the order of its members, not of the alphabet."""

    def _above(self, other: str) -> int:
        members = list(type(self))
        return members.index(self) - members.index(type(self)(other))

    def __lt__(self, other: str) -> bool:
        return self._above(other) < 0

    def __le__(self, other: str) -> bool:
        return self._above(other) <= 0

    def __gt__(self, other: str) -> bool:
        return self._above(other) > 0

    def __ge__(self, other: str) -> bool:
        return self._above(other) >= 0
