//! An edit reads back with that change and no other.
//!
//! The input is four bytes that pick the edit, a line of values with tabs between them, and a file.
#![no_main]

#[path = "../../inf-core/tests/support/invariants.rs"]
#[allow(dead_code)]
mod invariants;

use inf_core::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((picks, rest)) = bytes.split_first_chunk() else { return };
    let Some(end) = rest.iter().position(|&byte| byte == b'\n') else { return };
    let values: Vec<_> =
        String::from_utf8_lossy(&rest[..end]).split('\t').map(str::to_owned).collect();
    invariants::check_edit(&Document::parse(&rest[end + 1..]).unwrap(), *picks, &values);
});
