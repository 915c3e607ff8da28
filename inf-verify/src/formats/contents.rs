//! Reads a file for all of its hashes and its embedded signatures: once, unless one of those uses
//! a rare hash.

use std::io::{self, Read, Seek};
use std::ops::Range;

use der::Decode;

use super::indirect::{Coverage, IndirectData};
use super::pe::{self, Headers, Image};
use crate::base::digest::{Algorithm, Digest, Hasher};
use crate::base::error::{Fault, Malformed};
use crate::base::oid;
use crate::pki::certificate::CertificateCache;
use crate::signed::message::{MOST_SIGNATURES, Message};
use crate::signed::signature::Signature;

/// The hashes of catalogs, the stronger first.
const ALWAYS: [Algorithm; 2] = [Algorithm::Sha256, Algorithm::Sha1];

#[derive(Debug)]
pub(crate) struct Contents {
    pub(crate) size: u64,
    pub(crate) image: Option<Image>,
    pub(crate) signatures: Vec<Signature>,
    hashes: Vec<(Coverage, Digest)>,
}

/// A signature, and the hash of the binary that it signs.
type Claim = (Signature, Result<Digest, Malformed>);

impl Contents {
    /// Takes `bytes` as a file that is not a binary.
    pub(crate) fn of_text(bytes: &[u8], extra: &[Algorithm]) -> Self {
        let hashes = ALWAYS.iter().chain(extra).map(|hash| (Coverage::WholeFile, hash.hash(bytes)));
        Self {
            size: bytes.len() as u64,
            image: None,
            signatures: Vec::new(),
            hashes: hashes.collect(),
        }
    }

    /// `extra` names hashes to make besides SHA-1 and SHA-256.
    pub(crate) fn read(
        mut file: impl Read + Seek,
        extra: &[Algorithm],
        cache: &CertificateCache,
    ) -> io::Result<Self> {
        let headers = Headers::read(&mut file);
        let unhashed = headers.as_ref().map_or(&[][..], |headers| &headers.unhashed);
        let is_usual = |hash: &Algorithm| ALWAYS.contains(hash) || extra.contains(hash);
        let mut whole = hashers(is_usual);
        let mut partial = hashers(|hash| headers.is_some() && is_usual(hash));
        let size = feed(&mut file, &mut whole, &mut partial, unhashed)?;

        let (image, table) = headers.as_ref().map(|it| it.read_rest(&mut file)).unzip();
        let claims = table.as_deref().map(|table| claims(table, cache)).unwrap_or_default();
        let claimed = claims.iter().filter_map(|(_, hash)| Algorithm::of(hash.as_ref().ok()?));
        let mut rare = hashers(|hash| !is_usual(hash) && claimed.clone().any(|it| it == *hash));
        if !rare.is_empty() {
            feed(&mut file, &mut [], &mut rare, unhashed)?;
            partial.extend(rare);
        }

        // Signing pads a binary to a multiple of 8 bytes, and Windows hashes one that is not yet
        // signed as if it had been padded. Other tools do not.
        let padding = &[0; 8][..(size.next_multiple_of(8) - size) as usize];
        let mut unpadded = Vec::new();
        if !padding.is_empty() && table.is_some_and(|table| table.is_empty()) {
            unpadded
                .extend(partial.iter().map(|it| (Coverage::Unpadded, it.box_clone().finalize())));
            partial.iter_mut().for_each(|hasher| hasher.update(padding));
        }
        let partial = partial.into_iter().map(|hasher| (Coverage::Authenticode, hasher.finalize()));
        let whole = whole.into_iter().map(|hasher| (Coverage::WholeFile, hasher.finalize()));
        let hashes: Vec<_> = partial.chain(whole).chain(unpadded).collect();
        let signatures = claims.into_iter().map(|claim| bind(claim, &hashes)).collect();
        Ok(Self { size, image, signatures, hashes })
    }

    pub(crate) fn hashes(&self) -> impl Iterator<Item = (Coverage, &[u8])> {
        self.hashes.iter().map(|(coverage, hash)| (*coverage, &**hash))
    }

    pub(crate) fn hex(&self, coverage: Coverage, algorithm: Algorithm) -> Option<String> {
        let mut hashes = self.hashes();
        let (_, hash) =
            hashes.find(|&(own, hash)| own == coverage && hash.len() == algorithm.size())?;
        Some(hex::encode(hash))
    }
}

/// Starts a hasher for each wanted algorithm. The algorithms that catalogs use come first.
fn hashers(is_wanted: impl Fn(&Algorithm) -> bool) -> Vec<Hasher> {
    let others = Algorithm::ALL.into_iter().filter(|hash| !ALWAYS.contains(hash));
    ALWAYS.into_iter().chain(others).filter(is_wanted).map(Algorithm::hasher).collect()
}

/// Gives `whole` all of the file and `partial` what is not `unhashed`, and returns its size.
fn feed(
    mut file: impl Read + Seek,
    whole: &mut [Hasher],
    partial: &mut [Hasher],
    unhashed: &[Range<u64>],
) -> io::Result<u64> {
    file.rewind()?;
    let (mut buffer, mut size) = (vec![0; 1 << 16], 0);
    loop {
        let block = match file.read(&mut buffer) {
            Ok(0) => return Ok(size),
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            length => &buffer[..length?],
        };
        whole.iter_mut().for_each(|hasher| hasher.update(block));
        for piece in pieces_outside(unhashed, size, block) {
            partial.iter_mut().for_each(|hasher| hasher.update(piece));
        }
        size += block.len() as u64;
    }
}

/// The parts of `block`, which lies at `start` in its file, that are in none of the `gaps`.
fn pieces_outside<'b>(
    gaps: &[Range<u64>],
    start: u64,
    block: &'b [u8],
) -> impl Iterator<Item = &'b [u8]> {
    let place = move |offset: u64| offset.saturating_sub(start).min(block.len() as u64) as usize;
    let starts = [0].into_iter().chain(gaps.iter().map(move |gap| place(gap.end)));
    let ends = gaps.iter().map(move |gap| place(gap.start)).chain([block.len()]);
    starts.zip(ends).map(|(from, to)| &block[from..to])
}

fn claims(table: &[u8], cache: &CertificateCache) -> Vec<Claim> {
    const MALFORMED: Malformed = Malformed("the signed hash");
    let signed_hash = |message: &Message<'_>| match IndirectData::from_ber(&message.content) {
        Ok(data) if message.content_type == oid::INDIRECT_DATA => Ok(data.into_hash()),
        _ => Err(MALFORMED),
    };
    let mut found = Vec::new();
    for message in pe::signed_messages(table).take(MOST_SIGNATURES) {
        let message = Message::parse(message).map_err(Fault::from);
        if let Err(fault) =
            message.and_then(|it| Signature::all_in(&it, cache, &signed_hash, &mut found))
        {
            found.push((Signature::broken(fault), Err(MALFORMED)));
        }
    }
    found
}

/// Checks that a signature is for the file that it was found in.
fn bind((mut signature, signed): Claim, hashes: &[(Coverage, Digest)]) -> Signature {
    signature.fault = match signed {
        Err(cause) => signature.fault.or(Some(cause.into())),
        Ok(hash) if !hashes.contains(&(Coverage::Authenticode, hash.clone())) => {
            Some(Fault::invalid("the file was changed after it was signed"))
        }
        Ok(hash) => {
            signature.uses_md5 |= Algorithm::of(&hash) == Some(Algorithm::Md5);
            signature.fault
        }
    };
    signature
}
