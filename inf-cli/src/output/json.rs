//! JSON and JSON Lines.

use std::io::{self, Write};

use inf_core::display::is_control;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// Compact JSON that also escapes the control characters above ASCII's, which terminals obey.
struct Inert;

impl Formatter for Inert {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().fold(true, |is_printable, byte| is_printable & matches!(byte, b' '..=b'~'))
        {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|letter| match is_control(letter) {
            true => write!(out, "\\u{:04x}", u32::from(letter)),
            false => out.write_all(letter.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }
}

/// Writes records one to a line: alone for JSON Lines, or as the items of one array.
pub(crate) struct Records {
    is_array: bool,
    is_first: bool,
}

impl Records {
    pub(crate) fn new(is_array: bool) -> Self {
        Self { is_array, is_first: true }
    }

    pub(crate) fn write(
        &mut self,
        out: &mut impl Write,
        record: &impl Serialize,
    ) -> io::Result<()> {
        if self.is_array {
            out.write_all(if self.is_first { b"[\n" } else { b",\n" })?;
        }
        self.is_first = false;
        record.serialize(&mut Serializer::with_formatter(&mut *out, Inert))?;
        if self.is_array { Ok(()) } else { out.write_all(b"\n") }
    }

    pub(crate) fn finish(&self, out: &mut impl Write) -> io::Result<()> {
        match (self.is_array, self.is_first) {
            (true, true) => out.write_all(b"[]\n"),
            (true, false) => out.write_all(b"\n]\n"),
            (false, _) => Ok(()),
        }
    }
}

/// Gives finished JSON text the same escapes as records have.
pub(crate) fn make_inert(json: &str) -> String {
    let mut inert = Vec::with_capacity(json.len());
    for line in json.lines() {
        Inert.write_string_fragment(&mut inert, line).expect("a vector takes any bytes");
        inert.push(b'\n');
    }
    String::from_utf8_lossy(inert.trim_ascii_end()).into_owned()
}
