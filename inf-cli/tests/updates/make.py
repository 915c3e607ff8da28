"""Makes signed versions of inf-verify's fixture package, under a throw-away authority.

osslsigncode makes the signatures. This needs it, and the cryptography package.
"""

import runpy
import struct
import subprocess
import tempfile
from pathlib import Path

from cryptography.hazmat.primitives import serialization
from cryptography.x509.oid import ExtendedKeyUsageOID

HERE = Path(__file__).parent
FIXTURE = runpy.run_path(str(HERE.parents[2] / "inf-verify/tests/fixtures/make.py"))
PEM = serialization.Encoding.PEM
# Each has a folder, the last number of its version, the name of its key and its signature's hash.
VERSIONS = [
    ("old", 4, "first", "sha256"),
    ("new", 5, "first", "sha256"),
    ("renewed", 5, "second", "sha256"),
    ("md5", 5, "first", "md5"),
]


def main(work: Path) -> None:
    root = FIXTURE["issue"]("Throw-away Root", 2120, None)
    (HERE / "root.pem").write_bytes(root[0].public_bytes(PEM))
    for name in ("first", "second"):
        usage = ExtendedKeyUsageOID.CODE_SIGNING
        certificate, key = FIXTURE["issue"]("Acme Devices", 2120, root, usage)
        form = (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        (work / f"{name}.pem").write_bytes(certificate.public_bytes(PEM))
        (work / f"{name}.key").write_bytes(key.private_bytes(PEM, *form))

    for folder, number, signer, algorithm in VERSIONS:
        inf = FIXTURE["INF"].replace(b"1.2.3.4", b"1.2.3.%d" % number)
        versions = (struct.pack("<4H", 2, 1, last, 3) for last in (4, number))
        driver = FIXTURE["driver"]().replace(*versions)
        to_sign = FIXTURE["osslsigncode"](work, driver, "extract-data")
        start = to_sign.rindex(bytes.fromhex("05000420")) + 4
        (work / "in").write_bytes(FIXTURE["catalog"](inf, to_sign[start : start + 32]))
        (work / "out").unlink()
        sign = f"sign -certs {signer}.pem -key {signer}.key -h {algorithm} -in in -out out"
        subprocess.run(["osslsigncode", *sign.split()], cwd=work, check=True)
        (HERE / folder).mkdir(exist_ok=True)
        files = {"inf": inf, "sys": driver, "cat": (work / "out").read_bytes()}
        for extension, data in files.items():
            (HERE / folder / f"acme.{extension}").write_bytes(data)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
