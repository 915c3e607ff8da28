//! Whether a kernel loads a driver, by Microsoft's pages "Driver Signing Policy", "Driver code
//! signing requirements" and "Deprecation of software publisher certificates".

use std::sync::Arc;

use inf_model::{Arch, OsVersion, ProductType, Target};

use super::signers::kind_of;
use crate::pki::certificate::Certificate;
use crate::pki::chain::{Anchor, Policy, Purpose, Search, lineage};
use crate::results::statuses::Loads::{self, Depends, No, Yes};
use crate::results::statuses::SignerKind;
use crate::signed::signature::Signature;

const VISTA: OsVersion = OsVersion::new(6, 0, Some(0));
const WINDOWS_8: OsVersion = OsVersion::new(6, 2, Some(0));
const WINDOWS_10: OsVersion = OsVersion::new(10, 0, Some(0));
const VERSION_1607: OsVersion = OsVersion::new(10, 0, Some(14393));
const VERSION_1809: OsVersion = OsVersion::new(10, 0, Some(17763));

/// The root of the cross-certificates, by which Microsoft let other authorities into the kernel.
const CROSS_ROOT: &str = "Microsoft Code Verification Root";
/// 29 July 2015 in Unix time. A cross-signed certificate that is older is accepted for longer.
const LAST_DAY_OF_CROSS_SIGNING: u64 = 1_438_128_000;

/// What a signature is to the kernel, the least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Grade {
    Unsigned,
    Vendor,
    Test,
    CrossSignedUndated,
    CrossSignedLate,
    CrossSignedEarly,
    Attestation,
    Microsoft,
}

/// The grade that a signature claims, and whether its chain proves that, if chains are checked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Standing {
    is_trusted: Option<bool>,
    grade: Grade,
}

impl Standing {
    const UNSIGNED: Self = Self { is_trusted: None, grade: Grade::Unsigned };

    pub(crate) fn of(signature: &Signature, policy: Policy<'_>) -> Self {
        let (None, Some(signer)) = (&signature.fault, &signature.signer) else {
            return Self::UNSIGNED;
        };
        // The question is what Windows does, and it accepts MD5.
        let policy = policy.with_md5();
        let chain =
            policy.checks_chains().then(|| signature.trusted_chain(policy).unwrap_or_default());
        let lineage = lineage(signer, signature.carried.iter());
        let is_for_tests = |it: &Arc<Certificate>| {
            it.issuer.claims_microsoft() && it.issuer.short.contains("Test")
        };
        let grade = match kind_of(signer, chain.as_deref().unwrap_or_default()) {
            SignerKind::SelfSigned => Grade::Test,
            _ if lineage.iter().any(is_for_tests) => Grade::Test,
            SignerKind::Whql | SignerKind::Inbox => Grade::Microsoft,
            SignerKind::Attestation => Grade::Attestation,
            SignerKind::Vendor => vendor_grade(signature, &lineage, policy),
        };
        Self { is_trusted: chain.map(|chain| !chain.is_empty()), grade }
    }

    fn loads_on(self, target: &Target) -> (Loads, String) {
        let ((loads, rule), what) = (rule(self.grade, target), self.grade.words());
        let rests_on_signer =
            loads > self::rule(Grade::Vendor, target).0 && self.grade != Grade::Test;
        let (most, doubt) = match self.is_trusted {
            None if rests_on_signer => (Yes, "; the signer was not checked"),
            Some(false) if rests_on_signer => (
                Depends,
                "; no chain to a trusted certificate proves the signer, so it depends on whether the signature is genuine",
            ),
            _ => (Yes, ""),
        };
        (loads.min(most), format!("{what}, {rule}{doubt}"))
    }
}

/// The best answer that any of a driver's signatures, or its catalog's, earns on `target`.
pub(crate) fn judge(standings: impl Iterator<Item = Standing>, target: &Target) -> (Loads, String) {
    let all = [Standing::UNSIGNED].into_iter().chain(standings);
    let answers = all.map(|it| (it.loads_on(target), it.grade));
    let best = answers.max_by_key(|((loads, _), grade)| (*loads, *grade));
    best.expect("there is an answer for no signature").0
}

/// A vendor is cross-signed if its chain reached a cross-certificate at the time of signing.
fn vendor_grade(signature: &Signature, lineage: &[Arc<Certificate>], policy: Policy<'_>) -> Grade {
    // Bundles of roots lack this one, so its own signature can be checked only if the user has it.
    let roots =
        Vec::from_iter(policy.anchors.iter().filter(|it| it.certificate.name() == CROSS_ROOT));
    let is_cross_certificate = |it: &&Arc<Certificate>| {
        it.issuer.short == CROSS_ROOT
            && (roots.is_empty()
                || roots.iter().any(|root| it.check_issued_by(&root.certificate).is_ok()))
    };
    let crossing = Vec::from_iter(lineage.iter().filter(is_cross_certificate));
    let anchors = &Vec::from_iter(crossing.iter().map(|it| Anchor::new(Arc::clone(it))));
    let (signer, time) = (&lineage[0], signature.claimed_time());
    let earliest = lineage.iter().map(|it| it.not_before).max().unwrap_or(signer.not_before);
    let search = Search {
        policy: Policy { anchors, ..policy },
        carried: &signature.carried,
        purpose: Purpose::Code,
        at: time.unwrap_or(earliest),
    };
    if anchors.is_empty() || search.run(signer).is_err() {
        Grade::Vendor
    } else if time.is_none() {
        Grade::CrossSignedUndated
    } else if signer.not_before.unix_duration().as_secs() < LAST_DAY_OF_CROSS_SIGNING {
        Grade::CrossSignedEarly
    } else {
        Grade::CrossSignedLate
    }
}

impl Grade {
    fn words(self) -> &'static str {
        match self {
            Self::Unsigned => "no valid signature covers it",
            Self::Vendor => "only its vendor signed it, without a valid cross-certificate",
            Self::Test => "it is test-signed",
            Self::CrossSignedUndated => "it is cross-signed without a timestamp",
            Self::CrossSignedLate => {
                "it is cross-signed with a certificate from 29 July 2015 or later"
            }
            Self::CrossSignedEarly => {
                "it is cross-signed with a certificate from before 29 July 2015"
            }
            Self::Attestation => "Microsoft signed it by attestation",
            Self::Microsoft => "Microsoft signed it",
        }
    }
}

/// The first row that fits decides.
fn rule(grade: Grade, target: &Target) -> (Loads, &'static str) {
    use Grade::{
        Attestation, CrossSignedEarly, CrossSignedLate, CrossSignedUndated, Microsoft, Test,
    };
    const ACCEPTED: (Loads, &str) = (Yes, "which this Windows accepts");
    let (os, is_x86) = (target.os, target.arch == Arch::X86);
    let is_new_server = os >= VERSION_1607 && target.product_type != ProductType::Workstation;
    match grade {
        Microsoft => ACCEPTED,
        _ if os < VISTA || is_x86 && os < WINDOWS_8 => {
            (Yes, "and this Windows asks for no signature")
        }
        Test => (Depends, "so it depends on TESTSIGNING being on, which needs Secure Boot off"),
        Attestation if is_new_server => (No, "but Windows Server needs WHQL's signature"),
        Attestation if os >= WINDOWS_10 => ACCEPTED,
        _ if matches!(target.arch, Arch::Arm | Arch::Arm64) => {
            (No, "but Windows on Arm needs Microsoft's signature")
        }
        CrossSignedEarly if os < VERSION_1809 || is_new_server => ACCEPTED,
        CrossSignedEarly => (
            Depends,
            "so it depends on Secure Boot being off, or on which of Microsoft's pages holds: one accepts that, and one refuses it from version 1809",
        ),
        CrossSignedLate if os < VERSION_1607 => ACCEPTED,
        CrossSignedLate if is_new_server => (No, "but Windows Server needs WHQL's signature"),
        CrossSignedLate => (
            Depends,
            "so it depends on Secure Boot being off, on the PC having been upgraded from an earlier Windows, or on its being a boot driver",
        ),
        CrossSignedUndated => (
            Depends,
            "so it depends on whether Windows overlooks that its certificates have expired",
        ),
        _ if is_x86 => (Depends, "so it depends on Secure Boot being off"),
        Attestation => (No, "which counts only from Windows 10"),
        _ => (No, "but this Windows needs Microsoft's signature or a cross-signed one"),
    }
}

/// Whether a catalog names versions of Windows, and `os` is none of them. Builds are not told apart.
pub(crate) fn is_for_other_versions(names: &[String], os: OsVersion) -> bool {
    let is_other = |name: &String| version_named(name).is_some_and(|it| it != (os.major, os.minor));
    !names.is_empty() && names.iter().all(is_other)
}

/// Reads a name as Inf2Cat writes it, such as `Server2008R2X64`, or a number such as `6.1`.
fn version_named(name: &str) -> Option<(u32, u32)> {
    /// A name comes before any that it starts with.
    const STARTS: [((u32, u32), &[&str]); 9] = [
        ((4, 0), &["1:4"]),
        ((5, 0), &["2000"]),
        ((5, 2), &["xpx64", "xpia64", "server2003"]),
        ((5, 1), &["xp"]),
        ((6, 1), &["7", "server2008r2"]),
        ((6, 0), &["vista", "server2008"]),
        ((6, 3), &["_v63", "server_v63", "server2012r2"]),
        ((6, 2), &["8", "server8", "server2012"]),
        ((10, 0), &["_v100", "server_v100", "server10", "server2016", "server2025"]),
    ];
    if let Ok(version) = name.parse::<OsVersion>() {
        return Some((version.major, version.minor));
    }
    let name = name.to_ascii_lowercase();
    STARTS.iter().find(|(_, starts)| starts.iter().any(|it| name.starts_with(it))).map(|it| it.0)
}
