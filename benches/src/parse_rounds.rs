//! Parses generated text as many times as its argument says, and prints the text's length.
//! `scripts/checks/guard.sh` counts its instructions.

use std::hint::black_box;

use inf_core::Document;

fn main() {
    let rounds: usize =
        std::env::args().nth(1).and_then(|text| text.parse().ok()).expect("a number of rounds");
    let text = infkit_benches::generated_inf(500);
    for _ in 0..rounds {
        black_box(
            Document::parse(black_box(text.as_bytes())).expect("the text is within the limits"),
        );
    }
    println!("{}", text.len());
}
