"""Archives that are small, and would take much time or memory if they were believed."""

import io
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path

from cabinets import BLOCK, MSZIP, File, Folder, cabinet, mszip, pack, simple

INF = b'[Version]\nSignature="$Windows NT$"\n'
MOST_BLOCKS = 65_535
MSI = Path(__file__).resolve().parents[2] / "inf-model/tests/archives/fixtures/embedded.msi"


def zip_of(members: Iterable[tuple[str, bytes]]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members:
            archive.writestr(name, data)
    return out.getvalue()


def nested(levels: int, copies: int, core: bytes) -> bytes:
    for _ in range(levels):
        core = zip_of((f"{number}.zip", core) for number in range(copies))
    return core


def overlapping(count: int, data: bytes, size: int) -> bytes:
    """Each member is the same deflated `data`, and is said to have `size` bytes."""
    packed = zlib.compress(data)[2:-4]
    fields = struct.pack("<5H3I", 20, 0, 8, 0, 33, zlib.crc32(data), len(packed), size)
    start = b"PK\3\4" + fields + bytes(4) + packed
    record = b"PK\1\2\x14\0" + fields + struct.pack("<H16x", 11)
    listed = b"".join(record + b"%07d.inf" % number for number in range(count))
    end = struct.pack("<4xHHIIH", count & 0xFFFF, count & 0xFFFF, len(listed), len(start), 0)
    return start + listed + b"PK\5\6" + end


def zeros(folders: int, files: list[File]) -> bytes:
    """Its folders all start at the same 2 GB of zeros."""
    blank = Folder(MSZIP, [mszip(bytes(BLOCK))] * MOST_BLOCKS)
    others = [Folder(MSZIP, [])] * (folders - 1)
    data = bytearray(cabinet([blank, *others], files, has_checksums=False))
    data[36 : 36 + 8 * folders] = data[36:44] * folders
    return bytes(data)


def backwards(count: int) -> bytes:
    """A scan wants its members from the last to the first, and they do not fit in a cache."""
    step = BLOCK * MOST_BLOCKS // count
    return zeros(1, [(f"{count - n:05}.inf", 8_000, n * step, 0) for n in range(count)])


def own_sequel() -> bytes:
    return cabinet([pack(INF, MSZIP)], [("a.inf", len(INF), 0, 0xFFFF)], 1, "hostile", "hostile")


def many_absent(count: int) -> bytes:
    """Each file is looked for, in any letter case and compressed, among as many others."""
    names = b"".join(b"absent%d.sys\n" % number for number in range(count))
    inf = INF + b"[DefaultInstall]\nCopyFiles=List\n[List]\n" + names
    return simple({"a.inf": inf} | {f"{number}.sys": b"" for number in range(count)})


def ring_of_sectors() -> bytes:
    """Each entry of the first sector of the allocation table leads back to the first sector."""
    data = bytearray(MSI.read_bytes())
    start = 512 * (1 + struct.unpack_from("<I", data, 76)[0])
    data[start : start + 512] = bytes(512)
    return bytes(data)


ARCHIVES: dict[str, Callable[[], bytes]] = {
    "ZIPs 100 deep": lambda: nested(100, 1, zip_of([("a.inf", INF)])),
    "ZIPs that multiply by 16 at 7 levels": lambda: nested(7, 16, zip_of([])),
    "10,000 members that share 50 MB": lambda: overlapping(10_000, bytes(50 << 20), 50 << 20),
    "10,000 members larger than they say": lambda: overlapping(10_000, bytes(50 << 20), 10),
    "a million members": lambda: overlapping(1_000_000, INF, len(INF)),
    "names 2,000 folders deep": lambda: zip_of((f"{n}/{'a/' * 2000}x", b"") for n in range(999)),
    "a name 30,000 folders deep": lambda: zip_of([("a/" * 30_000 + "a.inf", INF)]),
    "a 2 GB INF in a cabinet": lambda: zeros(1, [("a.inf", BLOCK * MOST_BLOCKS, 0, 0)]),
    "1,000 folders of 2 GB": lambda: zeros(
        1000, [(f"{n}", 9, 2**31 - 2**16, n) for n in range(1000)]
    ),
    "20,000 members in 2 GB, read backwards": lambda: backwards(20_000),
    "a cabinet that continues in itself": own_sequel,
    "60,000 absent files among as many others": lambda: many_absent(60_000),
    "an MSI whose sectors form a ring": ring_of_sectors,
    "a compressed file that claims 4 GB": lambda: b"SZDD\x88\xf0\x27\x33A\0\xff\xff\xff\xff",
}
