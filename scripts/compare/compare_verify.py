"""Holds `infkit verify` against osslsigncode and signify, and measures it beside them.

    unshare -n python scripts/compare/compare_verify.py INFKIT FOLDER ROOTS.pem

FOLDER has signed packages on disk. It needs osslsigncode, and signify in this Python unless
--without-signify is given. Both would fetch revocation lists if they could, hence `unshare -n`.
"""

import argparse
import hashlib
import json
import re
import resource
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any

ROUNDS = 5
Row = dict[str, Any]


def output(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def beside(row: Row, relative: str) -> Path:
    """A file of the row's package, in any letter case."""
    path = Path(row["path"]).parent
    for name in relative.lower().split("\\"):
        path = next(entry for entry in path.iterdir() if entry.name.lower() == name)
    return path


def has_trusted_catalog(row: Row) -> bool:
    return row["signature"] == "valid" and "is not trusted" not in (row["catalog_detail"] or "")


def ask_osslsigncode(row: Row, roots: Path) -> dict[str, bool]:
    """Whether it agrees on each point that it can judge. It looks up only PE files in a catalog."""
    verify = ["osslsigncode", "verify", "-ignore-cdp", "-ignore-crl"]
    verify += ["-CAfile", str(roots), "-TSA-CAfile", str(roots)]
    if row["line"] is None:
        catalog, point = beside(row, row["catalog"]), "catalog trusted"
        said = output(*verify, "-in", catalog)
        if row["signed_at"] and "Timestamp Server Signature verification: failed" in said:
            # OpenSSL refuses timestamps that sign a bare hash, as VeriSign's and Symantec's do.
            time_of_ours = (
                f"{datetime.fromisoformat(row['signed_at'][:-1] + '+00:00').timestamp():.0f}"
            )
            said = output(*verify, "-ignore-timestamp", "-time", time_of_ours, "-in", catalog)
            point += " at our time"
        return {point: ("\nSignature verification: ok" in said) == has_trusted_catalog(row)}
    if row["machine"] is None:
        return {}
    said = output(*verify, "-in", beside(row, row["source"]))
    ours = [row["authentihash_sha1"], row["authentihash_sha256"]]
    theirs = re.findall(r"Calculated message digest\s*: (\w+)", said)
    points = {"authentihash": all(it.lower() in ours for it in theirs)} if theirs else {}
    catalog = beside(row, row["catalog"])
    said = output(*verify, "-catalog", catalog, "-in", beside(row, row["source"]))
    return points | {"in catalog": ("is signed in catalog" in said) == (row["status"] == "ok")}


def ask_signify(rows: list[Row]) -> list[tuple[Row, dict[str, bool]]]:
    """Does with signify what `verify` does, reading each catalog once."""
    from signify.authenticode import AuthenticodeFile, CertificateTrustList

    answers = []
    catalogs: dict[Path, Any] = {}
    for row in rows:
        points = {}
        path = beside(row, row["catalog"])
        if path not in catalogs:
            catalogs[path] = CertificateTrustList.from_envelope(path.read_bytes())
            catalog = catalogs[path]
            is_trusted = catalog.explain_verify()[0].name == "OK"
            points["catalog trusted"] = is_trusted == has_trusted_catalog(row)
            stamp = catalog.signer_info and catalog.signer_info.countersigner
            signed_at = stamp and f"{stamp.signing_time:%Y-%m-%dT%H:%M:%SZ}"
            points["timestamp"] = (signed_at or None) == row["signed_at"]
        with beside(row, row["source"]).open("rb") as stream:
            file = AuthenticodeFile.from_stream(stream, allow_flat=True)
            is_listed = catalogs[path].find_subject(file) is not None
            points["in catalog"] = is_listed == (row["status"] == "ok")
            if row["machine"]:
                digests = file.get_fingerprints(hashlib.sha1, hashlib.sha256)
                ours = {name: bytes.fromhex(row[f"authentihash_{name}"]) for name in digests}
                points["authentihash"] = digests == ours
        answers.append((row, points))
    return answers


def report(tool: str, answers: list[tuple[Row, dict[str, bool]]]) -> bool:
    counts = Counter(point for _, points in answers for point in points.items())
    for point in sorted({point for point, _ in counts}):
        print(f"{tool}, {point}: {counts[point, True]} agree, {counts[point, False]} differ")
    differing = [(row, point) for row, points in answers for point in points if not points[point]]
    for row, point in differing:
        print(f"  {row['path']}: {row['source']}: {point}")
    return not differing


def processor_time(work: Callable[[], object]) -> float:
    def now() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    start = now()
    work()
    return now() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("infkit", "folder", "roots"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--without-signify", action="store_true")
    args = parser.parse_args()
    verify = [args.infkit, "verify", args.folder, "--no-archives", "--format", "json"]
    rows = json.loads(output(*verify, "--trust", args.roots))
    rows = [row for row in rows if row["catalog"] and row["sha256"]]
    files = sorted({beside(row, row[key]) for row in rows for key in ("source", "catalog")})
    print(f"{len(files)} files, {sum(file.stat().st_size for file in files) / 1e6:.1f} MB")

    agrees = report("osslsigncode", [(row, ask_osslsigncode(row, args.roots)) for row in rows])
    contenders: dict[str, Callable[[], object]] = {
        "infkit verify": lambda: output(*verify),
        "infkit verify --trust": lambda: output(*verify, "--trust", args.roots),
        "sha1sum + sha256sum": lambda: [output(tool, *files) for tool in ("sha1sum", "sha256sum")],
    }
    if not args.without_signify:
        agrees &= report("signify", ask_signify(rows))
        contenders["signify"] = lambda: ask_signify(rows)
    rounds = [[processor_time(work) for work in contenders.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for name, median in zip(contenders, medians, strict=True):
        print(f"{name:24}{median * 1e3:9.1f} ms of processor time{median / medians[0]:9.2f}x")
    return 0 if agrees and rows else 1


if __name__ == "__main__":
    sys.exit(main())
