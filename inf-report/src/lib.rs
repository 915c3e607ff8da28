//! One self-contained HTML page about driver packages: what they install, their findings, and
//! what changed since an older version.
//!
//! ```
//! use inf_model::{Options, Resolver, Store};
//! use inf_report::Reporter;
//!
//! # let folder = tempfile::tempdir()?;
//! # std::fs::write(folder.path().join("a.inf"), "[Version]\nSignature = $Chicago$")?;
//! let store = Store::open([&folder], &Resolver::default(), &Options::new());
//! let report = Reporter::new().title("Lab machines").render(&store);
//! assert_eq!(report.packages, 1);
//! assert!(report.html.contains("<h1>Lab machines</h1>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod details;
mod gather;
mod inputs;
mod page;
mod reporter;
mod signing;
mod text;

pub use reporter::{HtmlReport, Report, Reporter};
