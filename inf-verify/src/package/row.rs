//! Puts together what is known about one file.

use super::checked::summarize;
use super::plan::Shipped;
use super::session::Session;
use super::verdict::Verdict;
use crate::base::digest::Algorithm;
use crate::blocklist::rule::Signer;
use crate::formats::contents::Contents;
use crate::formats::indirect::Coverage;
use crate::formats::version_info::ORIGINAL_FILENAME;
use crate::pki::chain::lineage;
use crate::results::statuses::{FileStatus, SignatureStatus};
use crate::results::{BlockMatch, Catalog, VerifiedFile};
use crate::signed::signature::Signature;

pub(crate) fn row(
    path: &str,
    shipped: &Shipped,
    contents: Option<&Contents>,
    verdict: &Verdict,
    session: &Session,
) -> VerifiedFile {
    let no_catalog = Catalog { trusted: session.anchors().map(|_| false), ..Catalog::default() };
    let catalog = verdict.catalog.as_ref().map_or(&no_catalog, |catalog| &catalog.report);
    let hash = |coverage, algorithm| contents?.hex(coverage, algorithm);
    let image = contents.and_then(|contents| contents.image.as_ref());
    let info = image.map(|image| &image.version_info);
    let is_driver = image.is_some_and(|image| image.is_native || shipped.is_installed_as_sys);
    let (embedded_signature, embedded) =
        image.and(contents).map(|it| summarize(&it.signatures)).unzip();
    let embedded = embedded.flatten();
    let is_embedded_invalid = embedded_signature == Some(SignatureStatus::Invalid);
    let embedded_signer =
        embedded.filter(|_| !is_embedded_invalid).and_then(|it| it.signer.as_ref());

    let machine = image.map(|image| image.machine());
    let architectures: Vec<_> = shipped.architectures.iter().map(ToString::to_string).collect();
    // Other binaries may be for another architecture on purpose, as in SysWOW64.
    let is_wrong = |arch: &&String| {
        shipped.is_installed_as_sys && machine.as_ref().is_some_and(|own| own != *arch)
    };
    let wrong_architectures: Vec<_> = architectures.iter().filter(is_wrong).cloned().collect();
    let details = [
        verdict.detail.clone(),
        (embedded.and_then(|it| it.fault.as_ref()).filter(|_| is_embedded_invalid))
            .map(|why| format!("its embedded signature is invalid: {why}")),
        (machine.as_ref().filter(|_| !wrong_architectures.is_empty())).map(|own| {
            format!("it is built for {own}, but installed on {}", wrong_architectures.join(", "))
        }),
    ];
    let details: Vec<_> = details.into_iter().flatten().collect();

    VerifiedFile {
        path: path.to_owned(),
        name: shipped.name().to_owned(),
        catalog: catalog.path.as_ref().map(|_| catalog.name.clone()),
        status: verdict.status,
        signature: catalog.signature,
        signer: catalog.signer.clone(),
        issuer: catalog.issuer.clone(),
        signed_at: catalog.signed_at.clone(),
        signer_kind: catalog.signer_kind,
        // A trusted catalog that does not list the file lends it no trust.
        trusted: catalog.trusted.map(|trusted| trusted && verdict.status == FileStatus::Ok),
        sha256: hash(Coverage::WholeFile, Algorithm::Sha256),
        authentihash_sha1: hash(Coverage::Authenticode, Algorithm::Sha1),
        authentihash_sha256: hash(Coverage::Authenticode, Algorithm::Sha256),
        embedded_signer: embedded_signer.map(|signer| signer.name().to_owned()),
        machine,
        file_version: info.and_then(|info| info.version).map(|version| version.to_string()),
        original_name: info.and_then(|info| info.text(ORIGINAL_FILENAME)).map(str::to_owned),
        embedded_signature,
        windows_versions: catalog.windows_versions.clone(),
        source: shipped.source.clone(),
        line: shipped.line,
        architectures,
        wrong_architectures,
        services: shipped.services.iter().cloned().collect(),
        cause: verdict.cause,
        detail: (!details.is_empty()).then(|| details.join("; ")),
        catalog_detail: catalog.detail.clone(),
        blocked: contents.map(|it| blocked(it, verdict, is_driver, session)).unwrap_or_default(),
    }
}

/// A signature counts here even if it does not hold: damaging it must not clear a driver.
fn blocked(
    contents: &Contents,
    verdict: &Verdict,
    is_driver: bool,
    session: &Session,
) -> Vec<BlockMatch> {
    let lists = &session.settings.blocklists;
    if lists.is_empty() {
        return Vec::new();
    }
    let vouching = verdict.catalog.iter().filter(|_| verdict.status == FileStatus::Ok);
    let signatures = contents.signatures.iter().chain(vouching.flat_map(|it| &it.signatures));
    let signers: Vec<_> = signatures.filter_map(|it| signer(it, session)).collect();
    lists.iter().flat_map(|list| list.matches(contents, &signers, is_driver)).collect()
}

fn signer<'s>(signature: &'s Signature, session: &Session) -> Option<Signer<'s>> {
    let known = signature.carried.iter().chain(session.anchors().unwrap_or_default());
    Some(Signer::new(lineage(signature.signer.as_ref()?, known), signature.program_name.as_deref()))
}
