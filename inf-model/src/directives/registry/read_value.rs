//! Reads the data of a registry value or device property.

use crate::base::codes::{BAD_NUMBER, BAD_REGISTRY_VALUE};
use crate::base::diagnostic::Problem;
use crate::base::number;
use crate::directives::registry::value::{
    REG_BINARY, REG_DWORD, REG_EXPAND_SZ, REG_MULTI_SZ, REG_NONE, REG_QWORD, REG_SZ, RegValue,
};
use crate::read::block::Line;

/// Reads the fields from `first` on as the type in `type_bits`, an `FLG_ADDREG_TYPE_*` value.
pub(crate) fn read_value(line: Line<'_, '_>, first: usize, type_bits: u32) -> RegValue {
    let is_bytes = type_bits & 1 == 1;
    let code = match type_bits {
        0x0000_0000 => REG_SZ,
        0x0001_0000 => REG_MULTI_SZ,
        0x0002_0000 => REG_EXPAND_SZ,
        0x0000_0001 => REG_BINARY,
        0x0001_0001 => REG_DWORD,
        0x0002_0001 => REG_NONE,
        custom => custom >> 16,
    };
    let is_one_number = !is_bytes || line.field_count() == first + 1;
    match code {
        REG_DWORD if is_one_number => RegValue::Dword(line.number(first).unwrap_or(0)),
        REG_QWORD if is_one_number => {
            RegValue::Qword(line.number_up_to(first, u64::MAX).unwrap_or(0))
        }
        _ if is_bytes => from_bytes(line, first, code),
        REG_SZ => RegValue::Sz(single_string(line, first)),
        REG_EXPAND_SZ => RegValue::ExpandSz(single_string(line, first)),
        REG_MULTI_SZ => RegValue::MultiSz(string_list(line, first)),
        _ => {
            let text = single_string(line, first);
            RegValue::Raw(code, text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect())
        }
    }
}

fn report_ignored(line: Line<'_, '_>, first: usize, why: &str) {
    if let Some(index) = (first..line.field_count()).find(|&index| !line.value(index).is_empty()) {
        let problem = Problem::new(&BAD_REGISTRY_VALUE, "ignored-field", &line.value(index));
        line.report_at(index, problem, format_args!("this field is ignored: {why}"));
    }
}

fn single_string(line: Line<'_, '_>, index: usize) -> String {
    report_ignored(line, index + 1, "a string takes one field, so a comma in it needs quotes");
    line.value(index).into_owned()
}

fn string_list(line: Line<'_, '_>, first: usize) -> Vec<String> {
    let items: Vec<_> = (first..line.field_count()).map_while(|index| line.text(index)).collect();
    let why = "a list of strings ends at its first empty field";
    report_ignored(line, first + items.len() + 1, why);
    items
}

/// Reads the fields from `first` on as bytes. SetupAPI writes no data at all if one of them is bad.
pub(crate) fn read_bytes(line: Line<'_, '_>, first: usize) -> Option<Vec<u8>> {
    let read_byte = |index| {
        let text = line.value(index);
        let byte = number::hex_byte(&text);
        if byte.is_none() {
            let message =
                format_args!("`{text}` is not a hexadecimal byte, so the data is invalid");
            line.report_at(index, Problem::new(&BAD_REGISTRY_VALUE, "not-a-byte", &text), message);
        }
        byte
    };
    (first..line.field_count()).map(read_byte).collect()
}

fn from_bytes(line: Line<'_, '_>, first: usize, code: u32) -> RegValue {
    let Some(bytes) = read_bytes(line, first) else { return RegValue::Raw(code, Vec::new()) };
    let number = match code {
        REG_BINARY => return RegValue::Binary(bytes),
        REG_NONE => return RegValue::None(bytes),
        REG_MULTI_SZ => return utf16_list(&bytes).unwrap_or(RegValue::Raw(code, bytes)),
        REG_DWORD => bytes[..].try_into().map(u32::from_le_bytes).map(RegValue::Dword),
        REG_QWORD => bytes[..].try_into().map(u64::from_le_bytes).map(RegValue::Qword),
        _ => return RegValue::Raw(code, bytes),
    };
    number.unwrap_or_else(|_| {
        let (name, size) = if code == REG_DWORD { ("DWORD", 4) } else { ("QWORD", 8) };
        let message =
            format_args!("a {name} takes one number or {size} bytes, but this has {}", bytes.len());
        line.report(Problem::new(&BAD_REGISTRY_VALUE, "wrong-size", name), message);
        RegValue::Raw(code, bytes)
    })
}

fn utf16_list(bytes: &[u8]) -> Option<RegValue> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    let text =
        String::from_utf16(&units.iter().copied().map(u16::from_le_bytes).collect::<Vec<_>>())
            .ok()?;
    Some(RegValue::MultiSz(
        text.split('\0').filter(|item| !item.is_empty()).map(str::to_owned).collect(),
    ))
}

/// Reads a field that must hold one byte in hexadecimal.
pub(crate) fn read_hex_byte(line: Line<'_, '_>, index: usize) -> Option<u8> {
    let text = line.value(index);
    let byte = number::hex_byte(&text).filter(|_| !text.is_empty());
    if byte.is_none() {
        let problem = Problem::new(&BAD_NUMBER, "not-a-byte", &text);
        line.report_at(index, problem, format_args!("`{text}` is not a hexadecimal byte"));
    }
    byte
}
