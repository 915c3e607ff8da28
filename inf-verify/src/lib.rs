//! Whether a Windows driver package is what its publisher signed, and whether it is known to be
//! vulnerable: on any operating system, and without a network.
//!
//! A [`Verifier`] finds the package's catalog, checks its signature, and looks up the hash of the
//! INF and of every file that it ships. A signer's name is only a claim until its chain leads to a
//! certificate that you [`Trust`]. Revocation is never checked.
//!
//! ```
//! use inf_model::{Inf, Resolver};
//! use inf_verify::{FileStatus, Trust, Verifier};
//!
//! let verifier = Verifier::new().trust(&Trust::open("tests/fixtures/root.pem")?);
//! let inf = Inf::open("tests/fixtures/acme/acme.inf")?;
//! let verification = verifier.verify(&inf, &Resolver::default())?;
//!
//! assert!(verification.is_ok());
//! let driver = &verification.files[1];
//! assert_eq!((&*driver.name, driver.status), ("acme.sys", FileStatus::Ok));
//! assert_eq!((driver.signer.as_deref(), driver.trusted), (Some("Acme Devices"), Some(true)));
//! # Ok::<(), inf_verify::Error>(())
//! ```
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `serde` | `Serialize` and `Deserialize` for every result, in the layout of the command's JSON |
//! | `schema` | `JsonSchema` for them |

// Each of these imports only from those before it: base, results, pki, signed, formats, blocklist,
// package.
mod base;
mod blocklist;
mod formats;
mod package;
mod pki;
mod results;
mod signed;

pub use base::error::Error;
pub use blocklist::list::Blocklist;
pub use package::verifier::Verifier;
pub use results::statuses::{
    FileStatus, Flaw, Loads, MatchedBy, MismatchCause, PackageStatus, SignatureStatus, SignerKind,
};
pub use results::{BlockMatch, Catalog, EmbeddedSignature, Verification, VerifiedFile};
pub use signed::trust::Trust;
