"""The lists of results: read-only, and made of shared sections where Rust's are."""

import functools
import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NoReturn, TypeVar

_T = TypeVar("_T")


class ReadOnly:
    """Refuses each change that a list allows."""

    __slots__ = ()

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("results are read-only; use sorted(...), or change a list(...) of it")

    append = extend = insert = remove = pop = clear = sort = reverse = _refuse
    __setitem__ = __delitem__ = _refuse


class ReadOnlyList(ReadOnly, list[_T]):
    """A list that refuses changes. A copy, a slice or a sum of it is an ordinary list."""

    __slots__ = ()

    # As with a tuple, these give the name a new value and leave the old one alone.
    def __iadd__(self, other: Iterable[_T]) -> list[_T]:  # type: ignore[override, misc]
        return [*self, *other]

    def __imul__(self, count: int) -> list[_T]:  # type: ignore[override, misc]
        return [*self] * count

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class SharedSection:
    """The items of a section. However many installs name it, they are fetched and typed once."""

    def __init__(self, fetch: Callable[[], bytes]) -> None:
        self._fetch = fetch
        self._records: list[Any] | None = None

    @functools.cached_property
    def data(self) -> list[Any]:
        return list(json.loads(self._fetch()))

    def records(self, convert: Callable[[Any], Any]) -> list[Any]:
        if self._records is None:
            self._records = [convert(item) for item in self.data]
        return self._records


class SharedList:
    """Stands in JSON data for a list that is made of shared sections."""

    def __init__(self, sections: list[SharedSection]) -> None:
        self.sections = sections

    def __iter__(self) -> Iterator[Any]:
        return (item for section in self.sections for item in section.data)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SharedList) and self.sections == other.sections:
            return True
        return isinstance(other, (SharedList, list)) and list(self) == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle stores each item once, since every list that shares it holds the same object.
        return list, (list(self),)
