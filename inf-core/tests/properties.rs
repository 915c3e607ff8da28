//! Invariants over generated documents. The seed is fixed, so a failure repeats.

#[path = "support/invariants.rs"]
mod invariants;
#[path = "support/same_grammar.rs"]
mod same_grammar;

use inf_core::Document;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Text that is dense in the characters that mean something.
fn inf_like() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(vec![
        "\n[a]\n",
        "\n[B]",
        "[",
        "]",
        "\n",
        "\r\n",
        "\r",
        " ",
        "\t",
        "\u{a0}",
        "=",
        ",",
        ",",
        ";",
        "\"",
        "\\",
        "\\\n",
        "\0",
        "\x0b",
        "\x7f",
        "a",
        "a",
        "B",
        "é",
        "%",
        "0123456789abcdef",
    ]);
    let tail = prop::sample::select(vec!["", "", "\x1a", "\x1a\n[c]"]);
    (prop::collection::vec(piece, 0..30), tail).prop_map(|(pieces, tail)| pieces.concat() + tail)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_kept_whole(text in inf_like()) {
        invariants::check_lossless(&Document::parse(text.as_bytes()).unwrap(), text.as_bytes());
    }

    #[test]
    fn the_fast_parser_reads_text_as_the_plain_grammar_does(text in inf_like(), is_padded: bool) {
        // The fast parser takes its shortcuts only with a whole block of text ahead.
        let padding = if is_padded { format!("\n;{}", "-".repeat(64)) } else { String::new() };
        same_grammar::check_same_grammar(&format!("[Version]\nSignature=$Chicago$\n{text}{padding}"));
        same_grammar::check_same_grammar(&text);
    }

    #[test]
    fn any_bytes_are_kept_whole(
        mark in prop::sample::select(vec![&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]),
        body in prop::collection::vec(any::<u8>(), 0..24),
    ) {
        let bytes = [mark, &body].concat();
        invariants::check_lossless(&Document::parse(&bytes).unwrap(), &bytes);
    }

    #[test]
    fn an_edit_reads_back_with_that_change_and_no_other(
        text in inf_like(),
        is_utf16: bool,
        picks: [u8; 4],
        values in prop::collection::vec("[aB é\\\\\",;=%\\[]{0,4}", 1..4),
    ) {
        let text = format!("\u{feff}[a]\n{text}");
        let bytes = match is_utf16 {
            true => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            false => text.into_bytes(),
        };
        invariants::check_edit(&Document::parse(&bytes).unwrap(), picks, &values);
    }
}

#[test]
fn both_grammars_cut_a_long_value_at_the_same_character() {
    for length in 4093..4099 {
        let start = "a".repeat(length);
        same_grammar::check_same_grammar(&format!("[s]\nk={start}\u{1f600}b,\"{start}\"\"\"\n"));
    }
}
