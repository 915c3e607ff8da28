"""Writes the archives that the tests and the fuzzer start from.

Needs gcab, zip, wixl, msitools, mscompress and cabextract. Those write what they can. The other
cabinets are written here, and must give the same files with cabextract.
"""

import hashlib
import random
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

import cabinets
from cabinets import FROM_PREVIOUS, LZX, MSZIP, QUANTUM, THROUGH, TO_NEXT, Folder, cabinet

ROOT = Path(__file__).resolve().parents[2]
OUT = ROOT / "inf-model/tests/archives/fixtures"
INF = (OUT / "acme.inf").read_bytes()
WIX = """<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
<Product Id="*" Name="Acme" Language="1033" Version="1.0" Manufacturer="Acme"
         UpgradeCode="ac3e0000-0000-0000-0000-000000000000">
  <Package InstallerVersion="200" Compressed="yes"/>
  <Media Id="1" Cabinet="Data1.cab" EmbedCab="yes"/>
  <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder">
    <Directory Id="Home" Name="Acme Drivers">
      <Component Id="Setup" Guid="ac3e0000-0000-0000-0000-000000000001">
        <File Id="fil1" Name="acme.inf" Source="acme.inf"/>
      </Component>
      <Directory Id="Binaries" Name="x64">
        <Component Id="Driver" Guid="ac3e0000-0000-0000-0000-000000000002">
          <File Id="fil2" Name="acme.sys" Source="x64/acme.sys"/>
        </Component>
      </Directory>
    </Directory>
  </Directory></Directory>
  <Feature Id="All"><ComponentRef Id="Setup"/><ComponentRef Id="Driver"/></Feature>
</Product></Wix>"""


def driver() -> bytes:
    """Three blocks of something like code. Its calls include ones to the start of the file."""
    dice, code = random.Random(1), b""
    phrases = [dice.randbytes(dice.randrange(1, 90)) for _ in range(24)] + [bytes(300), b"ab" * 20]
    while len(code) < 80_000:
        code += b"".join(dice.choices(phrases, k=12)) + b"\x90" * 5
        code += b"\xe8" + struct.pack("<i", dice.choice([-len(code), -9, 4000, 11_999_990]))
    return code


def with_tools(work: Path) -> None:
    def run(line: str) -> None:
        subprocess.run(line, shell=True, check=True, cwd=work, stdout=subprocess.DEVNULL)

    (work / "acme.wxs").write_text(WIX)
    both = "acme.inf x64/acme.sys"
    run(f"gcab -cz out/gcab.cab {both} && gcab -czn out/acme.sy_ x64/acme.sys")
    run("gcab -c out/stored.cab acme.inf && gcab -cz out/acme.in_ acme.inf")
    run(f"zip -X out/plain.zip {both} && zip -X -fz out/zip64.zip {both}")
    run(f"zip -X - {both} | cat > out/streamed.zip && zip -X -P secret out/encrypted.zip {both}")
    run("zip -X -Z bzip2 out/bzip2.zip acme.inf")
    run("mscompress acme.inf x64/acme.sys && mv acme.inf_ x64/acme.sys_ out")
    run("wixl -o out/embedded.msi acme.wxs && cp out/embedded.msi out/external.msi")
    run("msiinfo extract out/embedded.msi Data1.cab > out/data1.cab")
    for query in [
        "UPDATE Media SET Cabinet = 'Data1.cab'",
        "DELETE FROM _Streams WHERE Name = 'Data1.cab'",
        "UPDATE File SET FileName = 'ACME~1.INF|acme.inf' WHERE File = 'fil1'",
        "UPDATE Directory SET DefaultDir = 'ACMEDR~1|Acme Drivers:src' WHERE Directory = 'Home'",
    ]:
        run(f'msibuild out/external.msi -q "{query}"')


def split(files: dict[str, bytes]) -> dict[str, bytes]:
    """The driver runs through three cabinets, and two of its blocks are cut in half."""
    (driver_name, driver_bytes), (inf_name, inf_bytes) = files.items()
    (one, one_size), (two, two_size), three = cabinets.pack(driver_bytes, MSZIP).blocks
    parts = [[(one[:99], 0)], [(one[99:], one_size), (two[:99], 0)], [(two[99:], two_size), three]]
    folders = [[Folder(MSZIP, blocks)] for blocks in parts]
    folders[2].append(cabinets.pack(inf_bytes, MSZIP))
    marks = (TO_NEXT, THROUGH, FROM_PREVIOUS)
    lists = [[(driver_name, len(driver_bytes), 0, mark)] for mark in marks]
    lists[2].append((inf_name, len(inf_bytes), 0, 1))
    return {
        "disk1.cab": cabinet(folders[0], lists[0], 0, "", "DISK2.CAB"),
        "disk2.cab": cabinet(folders[1], lists[1], 1, "DISK1.CAB", "DISK3.CAB"),
        "disk3.cab": cabinet(folders[2], lists[2], 2, "DISK1.CAB", ""),
    }


def by_hand(out: Path, code: bytes) -> None:
    files = {"x64\\acme.sys": code, "acme.inf": INF}
    two_folders = [cabinets.pack(code, MSZIP), cabinets.pack(INF, LZX)]
    in_two = [("x64\\acme.sys", len(code), 0, 0), ("acme.inf", len(INF), 0, 1)]
    made = {
        "lzx.cab": cabinets.simple(files, LZX),
        "mszip.cab": cabinets.simple(files, MSZIP),
        "signed.cab": cabinet(two_folders, in_two, reserve=20) + b"a signature comes last",
        **split(files),
    }
    for name, data in made.items():
        (out / name).write_bytes(data)
    for name in ("lzx.cab", "mszip.cab", "signed.cab", "disk1.cab"):
        assert subprocess.check_output(["cabextract", "-qp", out / name]) == code + INF, name
    (out / "quantum.cab").write_bytes(cabinets.simple({"acme.inf": INF}, QUANTUM))


def write_seeds(code: bytes) -> None:
    """Without checksums, a changed byte reaches the decompressor."""
    archives, databases = ROOT / "fuzz/seeds/archive", ROOT / "fuzz/seeds/msi"
    for folder, names in [
        (archives, ["acme.inf_", "disk1.cab", "stored.cab", "zip64.zip"]),
        (databases, ["embedded.msi", "external.msi"]),
    ]:
        folder.mkdir(exist_ok=True)
        for name in names:
            shutil.copy(OUT / name, folder)
    files = {"acme.sys": code[:66_000], "acme.inf": INF}
    for name, method in [("lzx.cab", LZX), ("mszip.cab", MSZIP)]:
        folders = [cabinets.pack(b"".join(files.values()), method)]
        (archives / name).write_bytes(
            cabinet(folders, cabinets.listing(files), has_checksums=False)
        )


def main() -> None:
    code = driver()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        for name in ("x64", "out"):
            (work / name).mkdir()
        (work / "acme.inf").write_bytes(INF)
        (work / "x64/acme.sys").write_bytes(code)
        with_tools(work)
        by_hand(work / "out", code)
        shutil.copytree(work / "out", OUT, dirs_exist_ok=True)
    (OUT / "acme.sys.sha256").write_text(hashlib.sha256(code).hexdigest())
    write_seeds(code)


if __name__ == "__main__":
    main()
