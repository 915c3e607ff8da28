"""Holds archives against the folders that they were made from. Linux only.

python scripts/archives/compare_archives.py INFKIT FOLDER [ARCHIVE...]
    FOLDER as a ZIP and as a cabinet, and each ARCHIVE, must give the rows and findings of its
    unpacked files. Prints the time of a scan beside that of unpacking and scanning.
python scripts/archives/compare_archives.py INFKIT --large
    The same for 2 GB of generated packages, which must also fit in 300 MB.
"""

import os
import random
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from cabinets import BLOCK, MSZIP, Folder, cabinet, mszip

COMMANDS = (["packages"], ["services"], ["registry"], ["files", "--hash"], ["audit"], ["verify"])
TIMED = (["services"], ["files", "--hash"], ["verify"])
MOST_MEGABYTES = 300
ROUNDS = 3
INF = b"""[Version]
Signature = "$Windows NT$"
[DestinationDirs]
DefaultDestDir = 12
[DefaultInstall]
CopyFiles = @acme.sys
"""


@dataclass
class Run:
    output: bytes
    seconds: float
    elapsed: float
    megabytes: float


def run(arguments: list[str | Path], folder: Path) -> Run:
    # GNU time starts the program, since a child of Python would count Python's memory as its own.
    with tempfile.NamedTemporaryFile("r") as figures:
        measured: list[str | Path] = ["/usr/bin/time", "-qf%e %M", "-o", figures.name, *arguments]
        with subprocess.Popen(
            measured, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as child:
            output = child.stdout.read() if child.stdout else b""
            usage = os.wait4(child.pid, 0)[2]
        elapsed, kilobytes = map(float, figures.read().split())
        return Run(output, usage.ru_utime + usage.ru_stime, elapsed, kilobytes / 1000)


def fastest(runs: Iterable[Run]) -> Run:
    return min(runs, key=lambda it: it.seconds)


def pack(folder: Path, work: Path) -> list[Path]:
    """The cabinet has its folders in a random order, so a scan has to go back and forth."""
    files = sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    files.sort(key=lambda path: random.Random(str(path.parent)).random())
    subprocess.run(["zip", "-qr1", work / "pack.zip", "."], cwd=folder, check=True)
    subprocess.run(["gcab", "-cz", work / "pack.cab", *files], cwd=folder, check=True)
    return [work / "pack.zip", work / "pack.cab"]


def deflate(data: bytes, ending: int) -> bytes:
    packer = zlib.compressobj(wbits=-15)
    return packer.compress(data) + packer.flush(ending)


def generate(work: Path) -> list[Path]:
    """500 packages of 4 MiB in a random order, whose drivers compress about as programs do.

    The drivers differ only at their starts, so that the rest is compressed once.
    """
    dice = random.Random(1)
    words = [dice.randbytes(dice.randrange(2, 12)) for _ in range(2_000)]
    code = b"".join(dice.choices(words, k=1_000_000))[: 127 * BLOCK]
    code_blocks = [mszip(code[at : at + BLOCK]) for at in range(0, len(code), BLOCK)]
    deflated_code = deflate(code, zlib.Z_FINISH)
    blocks, files, members, listed = [], [], bytearray(), b""
    for place, number in enumerate(dice.sample(range(500), 500)):
        start = (b"%d" % number).ljust(BLOCK - len(INF))
        blocks += [mszip(INF + start), *code_blocks]
        for extension, offset, data, packed in [
            ("inf", 0, INF, deflate(INF, zlib.Z_FINISH)),
            ("sys", len(INF), start + code, deflate(start, zlib.Z_FULL_FLUSH) + deflated_code),
        ]:
            name = f"package{number:03}/acme.{extension}"
            files.append((name.replace("/", "\\"), len(data), place * 128 * BLOCK + offset, 0))
            sizes = (zlib.crc32(data), len(packed), len(data), len(name))
            fields = struct.pack("<5H4I", 20, 0, 8, 0, 33, *sizes)
            listed += b"PK\1\2\x14\0" + fields + struct.pack("<10xI", len(members)) + name.encode()
            members += b"PK\3\4" + fields + name.encode() + packed
    end = struct.pack("<4xHHIIH", len(files), len(files), len(listed), len(members), 0)
    (work / "large.zip").write_bytes(members + listed + b"PK\5\6" + end)
    (work / "large.cab").write_bytes(cabinet([Folder(MSZIP, blocks)], files))
    return [work / "large.zip", work / "large.cab"]


def compare(infkit: Path, archive: Path, work: Path, is_large: bool) -> bool:
    # Unpacked under the name that the archive's members have, its paths are the same too.
    unpacked = work / "unpacked" / f"{archive.name}!"
    tool = ["unzip", "-qo"] if archive.suffix.lower() == ".zip" else ["cabextract", "-q"]
    unpacked.parent.mkdir(exist_ok=True)
    rounds = range(1 if is_large else ROUNDS)
    unpacking = fastest(run([*tool, "-d", unpacked, archive], work) for _ in rounds)
    is_good = True
    for command in TIMED if is_large else COMMANDS:
        line: list[str | Path] = [infkit, *command, "--format=json"]
        runs = [
            (
                run([*line, archive.name], archive.parent),
                run([*line, unpacked.name], unpacked.parent),
            )
            for _ in rounds
        ]
        packed, plain = map(fastest, zip(*runs, strict=True))
        is_same = packed.output == plain.output and bool(plain.output)
        is_good &= is_same and packed.megabytes < MOST_MEGABYTES
        ratio = packed.seconds / (unpacking.seconds + plain.seconds)
        # GNU time counts hundredths.
        elapsed = packed.elapsed / max(unpacking.elapsed + plain.elapsed, 0.01)
        print(
            f"{archive.name}, {' '.join(command)}: {'same' if is_same else 'DIFFERENT'};"
            f" {packed.seconds:.2f} s and {packed.megabytes:.0f} MB,"
            f" {ratio:.2f}x {tool[0]} ({unpacking.seconds:.2f} s) and a scan"
            f" ({plain.seconds:.2f} s); {elapsed:.2f}x by the clock",
            flush=True,
        )
    shutil.rmtree(unpacked)
    return is_good


def main() -> int:
    infkit, folder, *others = (Path(argument).resolve() for argument in sys.argv[1:])
    is_large = "--large" in sys.argv
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        archives = generate(work) if is_large else pack(folder, work) + others
        outcomes = [compare(infkit, archive, work, is_large) for archive in archives]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
