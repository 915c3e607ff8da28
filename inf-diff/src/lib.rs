//! What differs between two versions of a Windows driver package, or between two driver stores.
//!
//! It compares what is installed, not how it is written: section names, string tokens, comments
//! and the spelling of numbers are no change.
//!
//! ```
//! use inf_diff::{Differ, Risk, Side};
//! use inf_model::{Input, Options, Resolver};
//!
//! let side = |section: &str, start: &str| {
//!     let text = format!(r#"
//!         [Version]
//!         Signature = "$Windows NT$"
//!         [DefaultInstall.NTamd64]
//!         [DefaultInstall.NTamd64.Services]
//!         AddService = widget,, {section}
//!         [{section}]
//!         ServiceType   = 1
//!         StartType     = {start}
//!         ErrorControl  = 1
//!         ServiceBinary = %12%\widget.sys
//!     "#);
//!     let input = Input::from_bytes("acme.inf", text, &Options::new());
//!     input.map(|input| Side::from_input(input, &Resolver::default()))
//! };
//! let diff = Differ::new().compare(&side("Service", "3")?, &side("Renamed", "0x0")?);
//!
//! let [change] = &diff.changes[..] else { panic!() };
//! assert_eq!(change.field.as_deref(), Some("start_type"));
//! assert_eq!((change.old.as_str(), change.new.as_str()), (Some("demand"), Some("boot")));
//! assert_eq!(change.risk, Some(Risk::EarlierStart));
//! # Ok::<(), inf_model::Error>(())
//! ```
//!
//! The feature `schema` adds `JsonSchema` for the results.

// Each of these imports only from those before it: outcome, pairs, facts, wording, sides,
// compare, differ.
mod compare;
mod differ;
mod facts;
mod outcome;
mod pairs;
mod sides;
mod wording;

pub use differ::{Differ, inventory};
pub use outcome::{Change, ChangeType, Diff, FailOn, Risk, Unknown, UnknownKind};
pub use sides::architectures::Architectures;
pub use sides::saved::SavedError;
pub use sides::side::Side;
