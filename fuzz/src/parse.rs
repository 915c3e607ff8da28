//! Decode and parse: the input comes back exactly, and tokens tile the text.
#![no_main]

#[path = "../../inf-core/tests/support/invariants.rs"]
#[allow(dead_code)]
mod invariants;

use inf_core::{CodePage, Document, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let named = CodePage::new([932, 936, 949, 950, 1252, 65001][bytes.len() % 6]).unwrap();
    for options in [Options::new(), Options::new().codepage(named)] {
        let document = Document::parse_with(bytes, &options).unwrap();
        invariants::check_lossless(&document, bytes);
    }
});
