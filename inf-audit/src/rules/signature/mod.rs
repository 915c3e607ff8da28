//! Whether a package is what its publisher signed. These rules report only if the audit verifies.

mod changed_file;
mod invalid_signature;
mod missing_file;
mod rows;
mod unlisted_file;
mod unsigned_package;
mod untrusted_signer;
mod vulnerable_driver;
mod wrong_architecture;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Signatures (with `--verify`)",
    rules: &[
        &changed_file::ChangedFile,
        &unlisted_file::UnlistedFile,
        &missing_file::MissingFile,
        &unsigned_package::UnsignedPackage,
        &invalid_signature::InvalidSignature,
        &untrusted_signer::UntrustedSigner,
        &wrong_architecture::WrongArchitecture,
        &vulnerable_driver::VulnerableDriver,
    ],
};
