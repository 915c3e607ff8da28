//! Times inf-core against its Rust peers on a folder of INF files. `scripts/compare/compare_peers.py` runs it.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use inf_core::{Document, Options};

const ROUNDS: usize = 31;

/// The best time of each contender in milliseconds. They take turns, so both meet the same noise.
fn race(contenders: [&dyn Fn(); 2]) -> [f64; 2] {
    let mut best = [f64::MAX; 2];
    for _ in 0..ROUNDS {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let start = Instant::now();
            contender();
            *best = best.min(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    best
}

fn inf_rs_accepts(path: &Path) -> bool {
    let parse = || black_box(inf_rs::WinInfFile::default()).parse(path.to_owned()).is_ok();
    std::panic::catch_unwind(parse).unwrap_or(false)
}

fn main() {
    let folder = std::env::args_os().nth(1).expect("a folder of INF files");
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let paths: Vec<PathBuf> =
        entries.filter(|it| it.file_type().is_file()).map(|it| it.into_path()).collect();
    let (options, read) =
        (Options::new(), |path: &PathBuf| std::fs::read(path).expect("a readable file"));
    let texts: Vec<String> = paths
        .iter()
        .map(|path| inf_core::decode(&read(path), &options).text.into_owned())
        .collect();
    if cfg!(feature = "memory") {
        #[cfg(feature = "memory")]
        report_memory(&texts);
        return;
    }

    let [ours, floor] = race([
        &|| texts.iter().for_each(|text| drop(black_box(Document::parse_text(text, &options)))),
        &|| {
            texts
                .iter()
                .for_each(|text| ini_core::Parser::new(text).for_each(|item| _ = black_box(item)))
        },
    ]);
    println!(
        "parse of decoded text: {ours:.1} ms, ini_core {floor:.1} ms: {:.2}x its time",
        ours / floor
    );

    std::panic::set_hook(Box::new(|_| {}));
    let accepted: Vec<_> = paths.iter().filter(|path| inf_rs_accepts(path)).collect();
    let [ours, peer] = race([
        &|| {
            accepted
                .iter()
                .for_each(|path| drop(black_box(Document::parse_with(read(path), &options))))
        },
        &|| accepted.iter().for_each(|path| _ = black_box(inf_rs_accepts(path))),
    ]);
    let count = accepted.len();
    println!(
        "read, decode and parse of {count} files: {ours:.1} ms, inf-rs {peer:.1} ms: {:.2}x its throughput",
        peer / ours
    );
}

#[cfg(feature = "memory")]
fn report_memory(texts: &[String]) {
    let mut documents = Vec::with_capacity(texts.len());
    let used = allocation_counter::measure(|| {
        for text in texts {
            let document =
                Document::parse_text(text, &Options::new()).expect("a file within the limits");
            // These build the two indexes that are otherwise left for later.
            black_box((document.section("Version"), document.position(0)));
            documents.push(document);
        }
    });
    let text_size: usize = texts.iter().map(String::len).sum();
    let (ratio, each) = (
        used.bytes_current as f64 / text_size as f64,
        used.count_total as f64 / texts.len() as f64,
    );
    println!(
        "tree and indexes: {ratio:.2}x the decoded text, besides the text; {each:.1} allocations a file"
    );
}
