"""A slow LZX compressor that uses every feature of the format. No free tool writes LZX cabinets."""

import heapq
import struct
from collections import Counter
from itertools import cycle

FRAME = 32768
WINDOW_BITS = 16
EXTRA_BITS = [max(0, slot // 2 - 1) for slot in range(32)]
BASES = [sum(1 << bits for bits in EXTRA_BITS[:slot]) for slot in range(32)]
TRANSLATION_SIZE = 12_000_000
VERBATIM, ALIGNED, UNCOMPRESSED = 1, 2, 3
# The odd sizes put blocks across frames, and one byte of padding at the very end of a frame.
BLOCKS = [(VERBATIM, 32_567), (UNCOMPRESSED, 201), (ALIGNED, 32_700), (UNCOMPRESSED, 101)]

# A symbol of the main code, one of the length code, an offset's extra bits, and the bytes covered.
Token = tuple[int, int | None, int, int]


def code_lengths(counts: Counter[int], size: int) -> list[int]:
    lengths = [0] * size
    heap = [(count, [symbol]) for symbol, count in (counts + Counter([0, 1])).items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        (first, left), (second, right) = heapq.heappop(heap), heapq.heappop(heap)
        for symbol in left + right:
            lengths[symbol] += 1
        heapq.heappush(heap, (first + second, left + right))
    assert max(lengths) <= 16
    return lengths


def codes(lengths: list[int]) -> dict[int, str]:
    found, used = {}, 0
    for length, symbol in sorted((length, at) for at, length in enumerate(lengths) if length):
        found[symbol] = binary(used >> (16 - length), length)
        used += 1 << (16 - length)
    return found


def binary(value: int, count: int) -> str:
    return format(value, f"0{count}b") if count else ""


def changes(old: list[int], new: list[int]) -> str:
    own = [4] * 12 + [5] * 8
    code, bits, at = codes(own), "".join(binary(length, 4) for length in own), 0
    while at < len(new):
        run = next(n for n, it in enumerate([*new[at : at + 51], -1]) if it != new[at])
        change = code[(old[at] - new[at]) % 17]
        if run < 4:
            run, bits = 1, bits + change
        elif new[at]:
            run = min(run, 5)
            bits += code[19] + binary(run - 4, 1) + change
        else:
            bits += code[17] + binary(run - 4, 4) if run < 20 else code[18] + binary(run - 20, 5)
        at += run
    return bits


def translate_calls(data: bytes) -> bytes:
    out = bytearray(data)
    for frame in range(0, len(data), FRAME):
        at, end = frame, min(frame + FRAME, len(data)) - 10
        while (at := out.find(0xE8, at, max(end, 0))) >= 0:
            (distance,) = struct.unpack_from("<i", out, at + 1)
            if -at <= distance < TRANSLATION_SIZE:
                shift = at if at + distance < TRANSLATION_SIZE else -TRANSLATION_SIZE
                struct.pack_into("<i", out, at + 1, distance + shift)
            at += 5
    return bytes(out)


class Compressor:
    def __init__(self, data: bytes) -> None:
        self.data = translate_calls(data)
        self.frames = [b""]
        self.bits = "1" + binary(TRANSLATION_SIZE, 32)
        self.recent = [1, 1, 1]
        self.seen: dict[bytes, int] = {}
        self.main, self.length = [0] * (256 + 8 * len(BASES)), [0] * 249

    def flush(self) -> None:
        words = (self.bits[at : at + 16].ljust(16, "0") for at in range(0, len(self.bits), 16))
        self.frames[-1] += b"".join(struct.pack("<H", int(word, 2)) for word in words)
        self.bits = ""

    def next_frame_at(self, at: int) -> None:
        if at % FRAME == 0:
            self.flush()
            self.frames.append(b"")

    def token(self, at: int, end: int) -> Token:
        key, most = self.data[at : at + 3], min(257, end - at, FRAME - at % FRAME)
        offset, self.seen[key], size = at - self.seen.get(key, at), at, 0
        while 0 < offset < 60_000 and size < most:
            if self.data[at + size] != self.data[at + size - offset]:
                break
            size += 1
        if size < 3:
            return self.data[at], None, 0, 1
        if offset in self.recent:
            slot, extra = self.recent.index(offset), 0
            self.recent[slot], self.recent[0] = self.recent[0], offset
        else:
            slot = max(slot for slot, base in enumerate(BASES) if base <= offset + 2)
            extra, self.recent = offset + 2 - BASES[slot], [offset, *self.recent[:2]]
        return 256 + 8 * slot + min(size - 2, 7), size - 9 if size >= 9 else None, extra, size

    def uncompressed(self, start: int, end: int) -> None:
        self.bits += "0"
        self.flush()
        self.frames[-1] += struct.pack("<3I", *self.recent)
        for at in range(start + 1, end + 1):
            self.frames[-1] += self.data[at - 1 : at] + bytes(at == end and (end - start) % 2)
            self.next_frame_at(at)

    def compressed(self, start: int, end: int, is_aligned: bool) -> None:
        tokens, at = [], start
        while at < end:
            tokens.append(self.token(at, end))
            at += tokens[-1][3]
        main = code_lengths(Counter(it[0] for it in tokens), len(self.main))
        length = code_lengths(Counter(it[1] for it in tokens if it[1] is not None), 249)
        aligned = [2, 2, 3, 3, 4, 4, 4, 4]
        self.bits += "".join(binary(it, 3) for it in aligned if is_aligned)
        self.bits += changes(self.main[:256], main[:256]) + changes(self.main[256:], main[256:])
        self.bits += changes(self.length, length)
        self.main, self.length, at = main, length, start
        main_code, length_code, aligned_code = codes(main), codes(length), codes(aligned)
        for symbol, long, extra, size in tokens:
            self.bits += main_code[symbol] + ("" if long is None else length_code[long])
            count = EXTRA_BITS[max(symbol - 256, 0) // 8]
            if is_aligned and count >= 3:
                self.bits += binary(extra >> 3, count - 3) + aligned_code[extra & 7]
            else:
                self.bits += binary(extra, count)
            at += size
            self.next_frame_at(at)


def compress(data: bytes) -> list[bytes]:
    """One piece for each 32 KiB of `data`."""
    compressor, start, blocks = Compressor(data), 0, cycle(BLOCKS)
    while start < len(data):
        kind, size = next(blocks)
        end = min(start + size, len(data))
        compressor.bits += binary(kind, 3) + binary(end - start, 24)
        if kind == UNCOMPRESSED:
            compressor.uncompressed(start, end)
        else:
            compressor.compressed(start, end, kind == ALIGNED)
        start = end
    compressor.flush()
    return [frame for frame in compressor.frames if frame]
