//! Generated input with the mix of lines that real driver files have.

use std::fmt::Write;

/// An INF for `devices` devices, each with its own install, registry and service sections.
pub fn generated_inf(devices: usize) -> String {
    let mut text = String::from(
        "; Generated.\n[Version]\nSignature = \"$Windows NT$\"\nDriverVer = 01/02/2026,1.0.0.0\n\n\
         [DestinationDirs]\nDefaultDestDir = 12\n\n[Manufacturer]\n%Acme% = Models, NTamd64\n",
    );
    for n in 0..devices {
        let _ = write!(
            text,
            r#"
;------------------------------------------------------------------------------
; Device {n}
[Models.NTamd64]
%Device{n}% = Dev{n}, PCI\VEN_AC3E&DEV_{n:04X}, \
    PCI\VEN_AC3E&DEV_{n:04X}&CC_0200

[Dev{n}.NT]
CopyFiles = @acme{n}.sys
AddReg    = Dev{n}.Keys ; tuning

[Dev{n}.Keys]
HKR, Ndi\Params\Speed,      ParamDesc, 0, %Speed%
HKR, Ndi\Params\Speed,      default,   0, "{n}"
HKR, Ndi\Params\Speed\Enum, "0",       0, "Auto, then ""fixed"""
HKR,, Table{n}, 0x00000001, 00,1f,a0,07,00,00,3c,e1
HKR,, Flags,    0x00010001, 0x{n:08x}

[Dev{n}.NT.Services]
AddService = acme{n}, 0x00000002, Dev{n}.Service

[Dev{n}.Service]
ServiceType   = 1    ; kernel driver
StartType     = 3
ErrorControl  = 1
ServiceBinary = %12%\acme{n}.sys

[Strings]
Device{n} = "Acme Gigabit Network Adapter {n}"
"#
        );
    }
    (text + "Acme = \"Acme Devices\"\nSpeed = \"Link speed\"\n").replace('\n', "\r\n")
}
