"""Builds MSI packages with wixl, and holds infkit's services against `msiinfo export`.

python scripts/compare/compare_msi.py INFKIT [MORE.msi...]      needs Debian's wixl and msitools
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

PRODUCT = """<?xml version="1.0" encoding="utf-8"?>
<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
  <Product Id="*" Name="Acme" Language="1033" Version="1.0.0" Manufacturer="Acme"
           UpgradeCode="11111111-2222-3333-4444-555555555555">
    <Package InstallerVersion="200" Compressed="yes"/>
    <Media Id="1" Cabinet="acme.cab" EmbedCab="yes"/>
    <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFiles64Folder">
      <Directory Id="APP" Name="Acme Tools">
        <Component Id="Main" Guid="11111111-2222-3333-4444-666666666666">
          <File Id="Exe" Name="agent.exe" Source="agent.exe" KeyPath="yes"/>{services}
        </Component>
      </Directory>
    </Directory></Directory>
    <Feature Id="All" Level="1"><ComponentRef Id="Main"/></Feature>
  </Product>
</Wix>"""
BINARY = r"C:\Program Files\Acme Tools\agent.exe"

PACKAGES = {
    "none": "",
    "plain": '<ServiceInstall Id="A" Name="agent" Type="ownProcess" Start="auto" '
    'ErrorControl="normal"/><ServiceControl Id="C" Name="agent" Start="install" Remove="both"/>',
    "full": '<ServiceInstall Id="A" Name="agent" DisplayName="Agent für Geräte" Vital="yes" '
    'Description="Überwacht die Geräte" Type="ownProcess" Start="demand" ErrorControl="critical" '
    r'Account=".\acme" Password="swordfish" Arguments="--verbose" LoadOrderGroup="Network">'
    '<ServiceDependency Id="Tcpip"/><ServiceDependency Id="NDIS" Group="yes"/></ServiceInstall>'
    '<ServiceInstall Id="B" Name="shared" Type="shareProcess" Interactive="yes" Start="disabled" '
    'ErrorControl="ignore"/>',
}

TYPES = {"win32_own_process": 16, "win32_share_process": 32, "interactive_process": 256}
STARTS = ["boot", "system", "auto", "demand", "disabled"]
CONTROLS = ["ignore", "normal", "severe", "critical"]


def output(*command: str | Path) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def services(infkit: str, path: Path) -> list[dict]:
    package = json.loads(output(infkit, "resolve", "--quiet", "--format=json", path))
    return [service for install in package["installs"] for service in install["services"]]


def as_row(service: dict) -> dict[str, str]:
    marks = {"group": "+", "service": ""}
    return {
        "ServiceInstall": service["origin"]["row"],
        "Name": service["name"],
        "DisplayName": service["display_name"] or "",
        "ServiceType": str(sum(TYPES[name] for name in service["service_type"])),
        "StartType": str(STARTS.index(service["start_type"])),
        "ErrorControl": str(CONTROLS.index(service["error_control"]) + 0x8000 * service["vital"]),
        "LoadOrderGroup": service["load_order_group"] or "",
        "Dependencies": "[~]".join(
            marks[it["kind"]] + it["name"] for it in service["dependencies"]
        ),
        "StartName": service["start_name"],
        "Password": "set" if service["password"] else "",
        "Arguments": service["arguments"] or "",
        "Component_": service["component"],
        "Description": service["description"] or "",
    }


def exported_rows(export: bytes) -> list[dict[str, str]]:
    columns, _, _, *lines = (line.split("\t") for line in export.decode().splitlines())
    rows = [dict(zip(columns, line, strict=True)) for line in lines]
    for row in rows:
        row["Dependencies"] = "[~]".join(filter(None, row["Dependencies"].split("[~]")))
        row["StartName"] = row["StartName"] or "LocalSystem"
        row["Password"] = row["Password"] and "set"
    return rows


def agrees(infkit: str, package: Path, scratch: Path) -> bool:
    export = scratch / "ServiceInstall.idt"
    export.write_bytes(output("msiinfo", "export", package, "ServiceInstall"))
    expected = exported_rows(export.read_bytes())
    readings = [[as_row(it) for it in services(infkit, path)] for path in (package, export)]
    is_same = readings == [expected, expected]
    print(f"{package.name}: {len(expected)} rows", "agree" if is_same else (readings, expected))
    return is_same


def main() -> int:
    infkit, *others = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (scratch / "agent.exe").write_text("not a program")
        for name, elements in PACKAGES.items():
            (scratch / f"{name}.wxs").write_text(PRODUCT.format(services=elements), "utf-8")
            subprocess.run(["wixl", "-a", "x64", f"{name}.wxs"], cwd=scratch, check=True)
        built = [scratch / f"{name}.msi" for name in PACKAGES]
        results = [agrees(infkit, path, scratch) for path in [*built, *map(Path, others)]]
        binaries = {it["binary_path"] for path in built for it in services(infkit, path)}
    print("binaries:", binaries)
    return 0 if all(results) and binaries == {BINARY} else 1


if __name__ == "__main__":
    sys.exit(main())
