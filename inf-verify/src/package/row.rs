//! Puts together what is known about one file.

use inf_model::{Arch, OsVersion, Target};

use super::loading::{self, Standing};
use super::plan::Shipped;
use super::session::Session;
use super::signers::{describe_embedded, detail_with_cause, summarize};
use super::verdict::Verdict;
use crate::base::digest::Algorithm;
use crate::blocklist::rule::Signer;
use crate::formats::contents::Contents;
use crate::formats::indirect::Coverage;
use crate::formats::version_info::ORIGINAL_FILENAME;
use crate::pki::chain::lineage;
use crate::results::statuses::{FileStatus, Flaw, Loads, PackageStatus, SignatureStatus};
use crate::results::{BlockMatch, Catalog, VerifiedFile};
use crate::signed::signature::Signature;

pub(crate) struct Row<'a> {
    pub(crate) path: &'a str,
    pub(crate) shipped: &'a Shipped,
    pub(crate) contents: Option<&'a Contents>,
    pub(crate) verdict: Verdict,
    /// A flaw, and the words for it.
    pub(crate) flaw: Option<(Flaw, String)>,
    /// The machine that the user asked about.
    pub(crate) target: &'a Target,
    pub(crate) session: &'a Session,
}

impl Row<'_> {
    pub(crate) fn finish(&self) -> VerifiedFile {
        let Self { shipped, contents, ref verdict, .. } = *self;
        let policy = self.session.policy();
        let no_catalog =
            Catalog { trusted: policy.checks_chains().then_some(false), ..Catalog::default() };
        let catalog = verdict.catalog.as_ref().map_or(&no_catalog, |catalog| &catalog.report);
        let hash = |coverage, algorithm| contents?.hex(coverage, algorithm);
        let image = contents.and_then(|contents| contents.image.as_ref());
        let info = image.map(|image| &image.version_info);
        let is_driver = image.is_some_and(|image| image.is_native || shipped.is_installed_as_sys);
        let flaw = self.flaw.as_ref().map(|(flaw, _)| *flaw);
        let is_vouched_for = matches!(verdict.status, FileStatus::Ok | FileStatus::Loose)
            && flaw != Some(Flaw::NameCollision);

        let embedded = self.embedded();
        let (embedded_signature, deciding) = image.map(|_| summarize(embedded, policy)).unzip();
        let invalid =
            deciding.flatten().filter(|_| embedded_signature == Some(SignatureStatus::Invalid));
        let counting = embedded.iter().rev().max_by_key(|it| Standing::of(it, policy));
        let embedded_signer =
            counting.filter(|_| invalid.is_none()).and_then(|it| it.signer.as_ref());

        let machine = image.map(|image| image.machine());
        let architectures: Vec<_> = shipped.machines.keys().map(ToString::to_string).collect();
        // Other binaries may be for another architecture on purpose, as in SysWOW64.
        let is_wrong = |arch: &&String| {
            shipped.is_installed_as_sys && machine.as_ref().is_some_and(|own| own != *arch)
        };
        let wrong_architectures: Vec<_> = architectures.iter().filter(is_wrong).cloned().collect();
        let misfit = (machine.as_ref().filter(|_| !wrong_architectures.is_empty())).map(|own| {
            format!("it is built for {own}, but installed on {}", wrong_architectures.join(", "))
        });
        // Why a file does not fit its catalog says enough, unless another file may be the cause.
        let flaw_words = self
            .flaw
            .as_ref()
            .filter(|_| verdict.detail.is_none() || flaw == Some(Flaw::NameCollision));
        let details = [
            verdict.detail.clone(),
            flaw_words.map(|(_, why)| why.clone()),
            invalid
                .and_then(|it| it.fault.as_ref())
                .map(|why| format!("its embedded signature is invalid: {why}")),
            misfit.clone(),
        ];
        let details: Vec<_> = details.into_iter().flatten().collect();

        let mut row = VerifiedFile {
            path: self.path.to_owned(),
            name: shipped.name().to_owned(),
            catalog: catalog.path.as_ref().map(|_| catalog.name.clone()),
            status: verdict.status,
            signature: catalog.signature,
            signer: catalog.signer.clone(),
            issuer: catalog.issuer.clone(),
            signed_at: catalog.signed_at.clone(),
            signer_kind: catalog.signer_kind,
            // A trusted catalog that does not list the file lends it no trust.
            trusted: catalog.trusted.map(|trusted| trusted && is_vouched_for),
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
            catalog_detail: detail_with_cause(catalog),
            package_status: PackageStatus::NotChecked,
            flaw,
            loads: None,
            loads_detail: None,
            embedded_signatures: embedded.iter().map(|it| describe_embedded(it, policy)).collect(),
            blocked: self.blocked(is_driver),
        };
        (row.loads, row.loads_detail) = match &self.flaw {
            Some((Flaw::NotABinary, why)) => Some((Loads::No, why.clone())),
            _ if row.fits_no_architecture() => misfit.map(|why| (Loads::No, why)),
            _ => is_driver.then(|| self.loads(&row)),
        }
        .unzip();
        row
    }

    fn embedded(&self) -> &[Signature] {
        self.contents.map_or(&[], |contents| &contents.signatures)
    }

    /// The file's own signatures, and those of its catalog if that lists it.
    fn signatures(&self) -> impl Iterator<Item = &Signature> {
        let vouching =
            self.verdict.catalog.iter().filter(|_| self.verdict.status == FileStatus::Ok);
        self.embedded().iter().chain(vouching.flat_map(|it| &it.signatures))
    }

    fn loads(&self, row: &VerifiedFile) -> (Loads, String) {
        /// No later Windows was made for Itanium.
        const LAST_FOR_ITANIUM: OsVersion = OsVersion::new(6, 1, None);
        let Some(arch) = row.machine.as_ref().and_then(|name| name.parse().ok()) else {
            return (
                Loads::No,
                "it is built for a machine that Windows does not run on".to_owned(),
            );
        };
        let mut target = *self.shipped.machines.get(&arch).unwrap_or(self.target);
        target.arch = arch;
        if arch == Arch::Ia64 {
            target.os = target.os.min(LAST_FOR_ITANIUM);
        }
        let standings = self.signatures().map(|it| Standing::of(it, self.session.policy()));
        let (mut loads, why) = loading::judge(standings, &target);
        let mut detail = format!("on {target}, {why}");
        if loads != Loads::No && !row.blocked.is_empty() {
            loads = Loads::Depends;
            detail += "; it depends on the machine not enforcing the block list";
        }
        if loading::is_for_other_versions(&row.windows_versions, target.os) {
            detail += "; its catalog names only other versions of Windows";
        }
        (loads, detail)
    }

    /// A signature counts here even if it does not hold: damaging it must not clear a driver.
    fn blocked(&self, is_driver: bool) -> Vec<BlockMatch> {
        let lists = &self.session.settings.blocklists;
        let Some(contents) = self.contents.filter(|_| !lists.is_empty()) else { return Vec::new() };
        let signers: Vec<_> = self.signatures().filter_map(|it| signer(it, self.session)).collect();
        lists.iter().flat_map(|list| list.matches(contents, &signers, is_driver)).collect()
    }
}

fn signer<'s>(signature: &'s Signature, session: &Session) -> Option<Signer<'s>> {
    let anchors = session.policy().anchors.iter().map(|anchor| &anchor.certificate);
    let known = signature.carried.iter().chain(anchors);
    Some(Signer::new(lineage(signature.signer.as_ref()?, known), signature.program_name.as_deref()))
}
