//! A lossless, zero-copy parser and editor for Windows INF files.
//!
//! This crate knows the syntax of an INF file and whether Windows would open it. What the
//! directives mean is the job of `inf-model`.
//!
//! ```
//! use inf_core::{Document, Edit};
//!
//! let bytes = b"[Version]\r\nSignature = \"$Windows NT$\"\r\nClass     = Net ; adapters\r\n";
//! let document = Document::parse(bytes)?;
//! assert!(document.rejected().is_none());
//! assert_eq!(document.to_bytes(), &bytes[..]);
//!
//! let class = document.section("version").and_then(|s| s.entry("class")).unwrap();
//! assert_eq!(class.field(0).unwrap().value(), "Net");
//! assert_eq!(class.line(), 3);
//!
//! let edited = document.edit(&Edit::set("Version", "Class", ["Ports"]))?;
//! assert!(edited.text().ends_with("Class     = Ports ; adapters\r\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod caseless;
mod decode;
mod diagnose;
mod diagnostic;
pub mod display;
mod document;
mod edit;
mod encoding;
mod grammar;
mod index;
mod limits;
mod options;
mod parse;
mod position;
mod scan;
mod span;
mod token;
mod tokenize;
mod tree;
mod value;
mod view;

pub use caseless::Caseless;
pub use decode::{Decoded, decode};
pub use diagnostic::{Code, Diagnostic, Severity, UnknownSeverity, codes};
pub use document::Document;
pub use edit::Edit;
pub use edit::error::EditError;
pub use edit::path::EntryPath;
pub use encoding::{CodePage, Encoding, UnknownCodePage};
pub use limits::{Limit, LimitError, Limits, UnknownLimit};
pub use options::Options;
pub use position::Position;
pub use span::Span;
pub use token::{Token, TokenKind};
pub use value::MAX_FIELD_LENGTH;
pub use view::{Entry, Field, Section};
