"""The audit's rules, and what can be made of its findings."""

import json
from collections.abc import Iterable

from . import _native
from ._checks import AnyPath, expect, one_or_many, path_text
from ._generated import Descriptor, Explanation, Finding, Rule
from ._record import to_json

Rules = str | int | Iterable[str | int]


def _findings_json(findings: Iterable[Finding]) -> bytes:
    items = one_or_many(findings)
    for item in items:
        expect("findings", item, Finding, "findings from `audit`")
    return to_json(items)


def rules() -> list[Rule]:
    """Every kind of finding, the model's diagnostics included."""
    return Rule._from_json(_native.rules())


def explain(code: str | int) -> Explanation:
    """What a rule or one of InfVerif's numbers means, and its level in each profile."""
    return Explanation(json.loads(_native.explain(str(code))))


def to_sarif(findings: Iterable[Finding]) -> str:
    """The findings as the text of a SARIF 2.1.0 log."""
    return _native.to_sarif(_findings_json(findings))


def statistics(findings: Iterable[Finding]) -> list[dict[str, str | int]]:
    """How many `findings` and `packages` each rule has, gravest first, as `audit --statistics`."""
    return list(json.loads(_native.statistics(_findings_json(findings))))


def write_baseline(findings: Iterable[Finding], path: AnyPath) -> None:
    """Records the findings as known, so that `audit(baseline=path)` leaves them out."""
    _native.write_baseline(_findings_json(findings), path_text("path", path))


def parse_sddl(text: str) -> Descriptor:
    """The owner and access lists of a security descriptor, such as a service's `security`.

    >>> import infkit
    >>> entry = infkit.parse_sddl("D:P(A;;GA;;;WD)").dacl.entries[0]
    >>> entry.trustee, hex(entry.mask)
    ('S-1-1-0', '0x10000000')
    """
    expect("text", text, str, "a descriptor in SDDL")
    return Descriptor(json.loads(_native.parse_sddl(text)))
