//! Decode, parse, resolve and scan: on generated files, or on the folder in `INFKIT_CORPUS`.

use std::hint::black_box;
use std::path::{Path, PathBuf};

use criterion::{Criterion, Throughput};
use inf_core::{Document, Options};
use inf_model::{Inf, Resolver, Store};

/// The allocator that the command and the Python package use.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Writes files of many sizes, a third of them in UTF-16.
fn generate(folder: &Path) -> PathBuf {
    for n in 0..120 {
        let text = infkit_benches::generated_inf(1 + n * n % 97);
        let utf16 =
            || [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
        let bytes = if n % 3 == 0 { utf16() } else { text.as_bytes().to_vec() };
        std::fs::write(folder.join(format!("{n}.inf")), bytes).expect("the folder is writable");
    }
    folder.to_owned()
}

fn main() {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let folder =
        std::env::var_os("INFKIT_CORPUS").map_or_else(|| generate(scratch.path()), PathBuf::from);
    let (options, resolver) = (Options::new(), Resolver::default());
    let open = || Store::open([&folder], &Resolver::default(), &options);
    let infs: Vec<_> =
        open().files().iter().map(|file| Inf::open(file.path()).expect("a readable INF")).collect();
    let files: Vec<_> = infs.iter().map(|inf| inf.document().to_bytes()).collect();

    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut group = criterion.benchmark_group("pipeline");
    group.throughput(Throughput::Bytes(files.iter().map(|bytes| bytes.len() as u64).sum()));
    group.bench_function("decode", |b| {
        b.iter(|| files.iter().for_each(|bytes| drop(black_box(inf_core::decode(bytes, &options)))))
    });
    group.bench_function("parse", |b| {
        b.iter(|| {
            infs.iter().for_each(|inf| {
                drop(black_box(Document::parse_text(inf.document().text(), &options)))
            })
        });
    });
    group.bench_function("resolve", |b| {
        b.iter(|| infs.iter().for_each(|inf| drop(black_box(resolver.resolve(inf)))))
    });
    for threads in [1, 2] {
        group.bench_function(format!("scan/{threads}"), |b| {
            b.iter(|| open().threads(threads).map(|file| file.resolve().is_ok()).count())
        });
    }
    group.finish();
    criterion.final_summary();
}
