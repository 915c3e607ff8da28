//! Who signed a package's catalog.

use inf_model::Package;
use inf_verify::Verifier;
use serde_json::{Value, json};

/// What the package's catalog claims, if it is at hand. Times and other details that change with
/// every signing are left out.
pub(crate) fn signer(package: &Package) -> Option<Value> {
    let catalog =
        Verifier::new().threads(1).catalog(package).filter(|catalog| catalog.path.is_some())?;
    Some(json!({
        "signer": catalog.signer,
        "issuer": catalog.issuer,
        "signer_kind": catalog.signer_kind,
        "signer_key": catalog.signer_key,
        "signature": catalog.signature,
    }))
}
