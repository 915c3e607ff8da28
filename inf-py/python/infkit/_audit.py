"""The audit's rules and options."""

from collections.abc import Iterable

from . import _native
from ._codes import Severity
from ._record import Record
from ._settings import one_or_many


class Rule(Record):
    """A kind of finding."""

    _shown = ("code", "severity")

    code: str
    """The name that `select` and `ignore` take."""
    severity: Severity
    """The severity that it usually has."""
    reason: str
    """Why it is reported."""
    help: str
    """What to do about it."""


def rules() -> list[Rule]:
    """Every kind of finding, the model's diagnostics included."""
    return [Rule(dict(zip(Rule._fields, rule, strict=True))) for rule in _native.rules()]


def auditor(
    select: Iterable[str], ignore: Iterable[str], universal: bool, single_target: bool
) -> _native.Auditor:
    return _native.Auditor(one_or_many(select), one_or_many(ignore), universal, single_target)
