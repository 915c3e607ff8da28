"""Writes the cabinets that gcab cannot: LZX, split, with reserved areas, or hostile."""

import struct
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import lzx

BLOCK = 32768
STORED, MSZIP, QUANTUM, LZX = 0, 1, 2, 3 | lzx.WINDOW_BITS << 8
FROM_PREVIOUS, TO_NEXT, THROUGH = 0xFFFD, 0xFFFE, 0xFFFF

# A name, a size, an offset in a folder, and the folder.
File = tuple[str, int, int, int]
# Compressed data, and what it expands to: zero if it goes on in the next cabinet.
Block = tuple[bytes, int]


@dataclass
class Folder:
    method: int
    blocks: Sequence[Block]


def mszip(piece: bytes, history: bytes = b"") -> Block:
    packer = zlib.compressobj(9, wbits=-15, zdict=history)
    return b"CK" + packer.compress(piece) + packer.flush(), len(piece)


def pack(data: bytes, method: int) -> Folder:
    pieces = [data[at : at + BLOCK] for at in range(0, len(data), BLOCK)]
    if method == MSZIP:
        return Folder(method, list(map(mszip, pieces, [b"", *pieces])))
    packed = lzx.compress(data) if method == LZX else pieces
    return Folder(method, list(zip(packed, map(len, pieces), strict=True)))


def listing(files: dict[str, bytes], folder: int = 0) -> list[File]:
    rows, offset = [], 0
    for name, data in files.items():
        rows.append((name, len(data), offset, folder))
        offset += len(data)
    return rows


@cache
def checksum(data: bytes) -> int:
    whole = len(data) // 4 * 4
    total = int.from_bytes(data[whole:], "big")
    for (word,) in struct.iter_unpack("<I", data[:whole]):
        total ^= word
    return total


def cabinet(
    folders: Sequence[Folder],
    files: Sequence[File],
    number: int = 0,
    previous: str = "",
    following: str = "",
    reserve: int = 0,
    has_checksums: bool = True,
) -> bytes:
    """With `reserve`, the header, each folder and each block reserve that many bytes."""
    spare = b"\xa5" * reserve
    optional = struct.pack("<HBB", reserve, reserve, reserve) + spare if reserve else b""
    optional += b"".join(f"{name}\0Disk\0".encode() for name in (previous, following) if name)
    flags = bool(previous) | bool(following) << 1 | bool(reserve) << 2
    names = b"".join(
        struct.pack("<IIHHHH", size, offset, folder, 0x5C21, 0, 0x20) + name.encode() + b"\0"
        for name, size, offset, folder in files
    )
    names_at = 36 + len(optional) + len(folders) * (8 + reserve)
    table, data = bytearray(), bytearray()
    for folder in folders:
        start = names_at + len(names) + len(data)
        table += struct.pack("<IHH", start, len(folder.blocks), folder.method) + spare
        for packed, size in folder.blocks:
            sizes = struct.pack("<HH", len(packed), size)
            check = checksum(packed) ^ checksum(sizes) if has_checksums else 0
            data += struct.pack("<I", check) + sizes + spare + packed
    total = names_at + len(names) + len(data)
    counts = (0x103, len(folders), len(files), flags, 7, number)
    header = struct.pack("<4s5I6H", b"MSCF", 0, total, 0, names_at, 0, *counts)
    return header + optional + table + names + data


def simple(files: dict[str, bytes], method: int = MSZIP) -> bytes:
    return cabinet([pack(b"".join(files.values()), method)], listing(files))
