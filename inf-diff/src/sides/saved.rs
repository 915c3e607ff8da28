//! The JSON that `infkit resolve` writes: one package, an array of them, or one to a line.

use std::io::{self, Read};
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use inf_model::{Location, Package};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Deserializer, Value};

use crate::facts::recorded::Recorded;

const EXTENSIONS: [&str; 3] = ["json", "jsonl", "ndjson"];

/// A file of saved packages that cannot be used. It has a `source` if the file could not be read.
#[derive(Clone, Debug, derive_more::Display, derive_more::PartialEq, derive_more::Eq)]
#[display("{file}: {cause}")]
pub struct SavedError {
    file: String,
    cause: String,
    #[eq(skip)]
    source: Option<Arc<AssertUnwindSafe<io::Error>>>,
}

impl std::error::Error for SavedError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.source.as_ref()?.0)
    }
}

/// Whether the file has a JSON file's name, or starts as saved packages do.
fn is_saved(path: &Path, start: &[u8]) -> bool {
    let start: String = decode(start).split_whitespace().collect();
    start.strip_prefix('[').unwrap_or(&start).starts_with("{\"")
        || path
            .extension()
            .is_some_and(|own| EXTENSIONS.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// PowerShell saves a program's output with a byte-order mark, and often in UTF-16.
fn decode(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    encoding_rs::UTF_8.decode(bytes).0
}

/// The saved packages at `path`. It is `None` for anything else, which is a store's to read or report.
pub(super) fn read(path: &Path) -> Option<Result<(Vec<Package>, Recorded), SavedError>> {
    let (mut reader, mut bytes) = (Location::on_disk(path).open().ok()?, Vec::new());
    let _ = reader.by_ref().take(256).read_to_end(&mut bytes);
    let file = path.display().to_string();
    is_saved(path, &bytes).then(|| match reader.read_to_end(&mut bytes) {
        Ok(_) => parse(&decode(&bytes)).map_err(|cause| SavedError { file, cause, source: None }),
        Err(error) => Err(SavedError {
            file,
            cause: error.to_string(),
            source: Some(Arc::new(AssertUnwindSafe(error))),
        }),
    })
}

fn parse(text: &str) -> Result<(Vec<Package>, Recorded), String> {
    // Records are parsed one at a time, since a machine's packages would take gigabytes as one tree.
    let records: Result<Vec<&RawValue>, _> = match text.trim_start().chars().next() {
        None => return Err("the file is empty".to_owned()),
        Some('[') => serde_json::from_str(text),
        Some(_) => Deserializer::from_str(text).into_iter().collect(),
    };
    let mut recorded = Recorded::default();
    let read = |record: &RawValue| {
        let outcome = serde_json::from_str(record.get()).and_then(|value: Value| {
            recorded.learn("", &value);
            Package::deserialize(&value)
        });
        outcome.map_err(|error| {
            let start = record.get().as_ptr().addr() - text.as_ptr().addr();
            let line = text[..start].matches('\n').count() + 1;
            format!("the record at line {line} is not a package from `infkit resolve`: {error}")
        })
    };
    let records = records.map_err(|error| format!("this is not valid JSON: {error}"))?;
    let packages = records.into_iter().map(read).collect::<Result<_, _>>()?;
    Ok((packages, recorded))
}
