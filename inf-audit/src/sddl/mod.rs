//! Security descriptors in the Security Descriptor Definition Language.
//!
//! ```
//! use inf_audit::sddl::{AceKind, Descriptor};
//!
//! let descriptor: Descriptor = "O:BAD:P(A;;GA;;;SY)(D;CI;0x2;;;S-1-1-0)".parse()?;
//! let entries = descriptor.dacl.unwrap().entries.unwrap();
//! assert_eq!(entries[0].trustee, "S-1-5-18");
//! assert_eq!((entries[1].kind, entries[1].mask), (AceKind::Deny, 2));
//! # Ok::<(), inf_audit::sddl::SddlError>(())
//! ```

pub(crate) mod access;

pub use access::Object;
pub use inf_model::sddl::{Ace, AceKind, Acl, Descriptor, SddlError};
