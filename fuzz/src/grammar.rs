//! The fast parser reads any text as the plain nom grammar does.
#![no_main]

#[path = "../../inf-core/tests/support/same_grammar.rs"]
mod same_grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    same_grammar::check_same_grammar(&String::from_utf8_lossy(bytes));
});
