//! The signature score: the top byte of a driver's rank.

use inf_model::Match;

use crate::results::statuses::{PackageStatus, SignerKind};
use crate::results::{Verification, VerifiedFile};

const SIGNED: u8 = 0x00;
const UNSIGNED: u8 = 0x80;
/// Unsigned, with an install section that may have been written for Windows 9x.
const UNSIGNED_AND_UNDECORATED: u8 = 0xc0;
const UNKNOWN: u8 = 0xff;

pub(crate) fn weigh(matches: &mut [Match], verification: &Verification) {
    // No machine trusts a self-signed certificate unless it was told to.
    let counts = |file: &VerifiedFile| {
        file.signer_kind != Some(SignerKind::SelfSigned) || file.trusted == Some(true)
    };
    let (status, signer_counts) = (verification.status(), verification.files.iter().all(counts));
    for found in matches {
        let score = match status {
            PackageStatus::Ok if signer_counts => SIGNED,
            PackageStatus::NotChecked => UNKNOWN,
            _ if has_nt_extension(&found.install) => UNSIGNED,
            _ => UNSIGNED_AND_UNDECORATED,
        };
        found.signature_score = Some(score);
        found.rank |= u32::from(score) << 24;
    }
}

fn has_nt_extension(section: &str) -> bool {
    let section = section.to_ascii_lowercase();
    let arch = section.rsplit_once(".nt").map(|(_, arch)| arch);
    arch.is_some_and(|arch| arch.is_empty() || arch.parse::<inf_model::Arch>().is_ok())
}
