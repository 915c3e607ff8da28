//! The list of files in a catalog, which is a certificate trust list.

use der::asn1::{Any, IntRef, OctetString};
use der::{Decode, Sequence, Tag, TagNumber, Tagged};
use foldhash::HashMap;
use x509_cert::ext::Extension;
use x509_cert::spki::AlgorithmIdentifierOwned;
use x509_cert::time::Time;

use super::contents::Contents;
use super::indirect::{Coverage, IndirectData};
use crate::base::asn1::{self, SequenceOf, SetOf, utf16};
use crate::base::digest::{self, Algorithm, Digest};
use crate::base::error::{Fault, Malformed};
use crate::base::oid::{self, Oid};
use crate::pki::certificate::CertificateCache;
use crate::signed::message::Message;
use crate::signed::signature::Signature;

/// The largest catalogs, those of Windows itself, have a few megabytes.
pub(crate) const LARGEST_CATALOG: u64 = 32 << 20;
/// Every row of a package repeats these, so they must stay small.
const MOST_WINDOWS_VERSIONS: usize = 128;
const LONGEST_VALUE: usize = 8192;

#[derive(Sequence)]
struct TrustList<'a> {
    version: Option<u8>,
    usages: SequenceOf<'a, Oid>,
    identifier: Option<OctetString>,
    sequence_number: Option<IntRef<'a>>,
    this_update: Any,
    next_update: Option<Time>,
    subject_algorithm: AlgorithmIdentifierOwned,
    subjects: Option<SequenceOf<'a, Subject<'a>>>,
    #[asn1(context_specific = "0", optional = "true")]
    extensions: Option<SequenceOf<'a, Extension>>,
}

#[derive(Sequence)]
struct Subject<'a> {
    tag: OctetString,
    attributes: Option<SetOf<'a, Attribute<'a>>>,
}

#[derive(Sequence)]
struct Attribute<'a> {
    kind: Oid,
    values: SetOf<'a, Any>,
}

#[derive(Sequence)]
struct NameValue {
    name: Any,
    flags: Any,
    value: OctetString,
}

impl NameValue {
    /// Gives the name in lower case, and the value.
    fn into_text(self) -> (String, String) {
        let value = self.value.as_bytes();
        let value = utf16(&value[..value.len().min(LONGEST_VALUE)], u16::from_le_bytes);
        (asn1::text(self.name.to_ref()).to_lowercase(), value)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Listing {
    pub(crate) version: u8,
    /// Such as `7X64` or `_v100_ARM64_RS3`.
    pub(crate) windows_versions: Vec<String>,
    members: HashMap<Digest, Member>,
    /// The strongest hash under each file name, in lower case.
    names: HashMap<String, Algorithm>,
}

/// All that is listed with one hash.
#[derive(Debug, Default)]
pub(crate) struct Member {
    /// The file names in lower case, if the catalog has any. Windows goes by the hash alone.
    pub(crate) names: Vec<String>,
    coverage: Option<Coverage>,
}

impl Listing {
    pub(crate) fn read(message: &Message<'_>) -> Result<Self, Malformed> {
        const MALFORMED: Malformed = Malformed("the list of files");
        let mut list = TrustList::from_ber(&message.content).or(Err(MALFORMED))?;
        // Microsoft signs other lists of hashes too, such as that of distrusted certificates.
        let usage = list.usages.next();
        if message.content_type != oid::TRUST_LIST || usage != Some(Ok(oid::CATALOG_LIST)) {
            return Err(Malformed("the type of its content"));
        }
        Self::of(list).or(Err(MALFORMED))
    }

    fn of(list: TrustList<'_>) -> der::Result<Self> {
        let version = if list.subject_algorithm.oid == oid::CATALOG_MEMBERS_V2 { 2 } else { 1 };
        let mut listing = Self { version, ..Self::default() };
        for extension in list.extensions.into_iter().flatten() {
            let extension = extension?;
            if extension.extn_id == oid::NAME_VALUE
                && let Ok(pair) = NameValue::from_ber(extension.extn_value.as_bytes())
                && let (name, versions) = pair.into_text()
                && name == "os"
            {
                listing.note_versions(&versions);
            }
        }
        for subject in list.subjects.into_iter().flatten() {
            listing.add(subject?)?;
        }
        Ok(listing)
    }

    fn add(&mut self, subject: Subject<'_>) -> der::Result<()> {
        const PE_FILE: Tag = Tag::ContextSpecific { constructed: false, number: TagNumber(0) };
        let (mut file_name, mut coverage, mut signed) = (None, None, None::<IndirectData>);
        for attribute in subject.attributes.into_iter().flatten() {
            let Attribute { kind, mut values } = attribute?;
            let Some(value) = values.next().transpose()? else { continue };
            match kind {
                oid::INDIRECT_DATA => signed = Some(asn1::decode(&value)?),
                oid::MEMBER_INFO_V2 if value.tag() == PE_FILE => {
                    coverage = Some(Coverage::Authenticode);
                }
                oid::MEMBER_INFO_V2 => coverage = Some(Coverage::WholeFile),
                oid::NAME_VALUE => match asn1::decode(&value).map(NameValue::into_text) {
                    Ok((name, text)) if name == "file" => file_name = Some(text.to_lowercase()),
                    // Each is a platform and a version, as in `2:6.1`.
                    Ok((name, text)) if name == "osattr" => {
                        self.note_versions(&text.replace("2:", ""));
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        // Version 1 tags a member with its hash in hexadecimal, or with any other text. Version 2
        // has the hash itself there, and for SHA-1 nowhere else.
        let coverage = signed.as_ref().map(IndirectData::coverage).or(coverage);
        let hash = (signed.map(IndirectData::into_hash))
            .or_else(|| digest::from_hex(&utf16(subject.tag.as_bytes(), u16::from_le_bytes)))
            .unwrap_or_else(|| subject.tag.into_bytes());
        let Some(algorithm) = Algorithm::of(&hash) else { return Ok(()) };
        if let Some(name) = &file_name {
            let strongest = self.names.entry(name.clone()).or_insert(algorithm);
            *strongest = algorithm.max(*strongest);
        }
        let member = self.members.entry(hash).or_default();
        member.names.extend(file_name);
        member.coverage = coverage.or(member.coverage);
        Ok(())
    }

    /// The first list counts: the catalog's own, or else that of a member.
    fn note_versions(&mut self, list: &str) {
        if self.windows_versions.is_empty() {
            let names = list.split(',').map(str::trim).filter(|name| !name.is_empty());
            self.windows_versions.extend(names.take(MOST_WINDOWS_VERSIONS).map(str::to_owned));
        }
    }

    /// The member that vouches for a file. Windows looks up only one kind of hash for each file.
    pub(crate) fn find(&self, contents: &Contents) -> Option<&Member> {
        let wanted =
            if contents.image.is_some() { Coverage::Authenticode } else { Coverage::WholeFile };
        contents.hashes().filter(|it| it.0 == wanted).find_map(|(coverage, hash)| {
            let member = self.members.get(hash)?;
            let has_sha256 = |name| self.names.get(name) == Some(&Algorithm::Sha256);
            // A file that fits only the SHA-1 of a name that also has a SHA-256 is a collision.
            let is_strong_enough = match Algorithm::of(hash)? {
                Algorithm::Md5 => false,
                Algorithm::Sha1 => !member.names.iter().any(has_sha256),
                _ => true,
            };
            let is_same_kind = member.coverage.is_none_or(|own| own == coverage);
            (is_strong_enough && is_same_kind).then_some(member)
        })
    }

    /// Whether it has this kind of hash of the file, even if Windows does not look that up.
    pub(crate) fn has_hash_of(&self, contents: &Contents, coverage: Coverage) -> bool {
        contents.hashes().any(|(own, hash)| own == coverage && self.members.contains_key(hash))
    }

    pub(crate) fn hashes(&self) -> impl Iterator<Item = &Digest> {
        self.members.keys()
    }

    /// Whether a member has this file name. `None` if the catalog names no files.
    pub(crate) fn has_name(&self, name: &str) -> Option<bool> {
        (!self.names.is_empty()).then(|| self.names.contains_key(&name.to_lowercase()))
    }
}

/// The signatures on the list in `catalog`, the first one first.
pub(crate) fn signatures(catalog: &Message<'_>, cache: &CertificateCache) -> Vec<Signature> {
    let signs_the_list = |message: &Message<'_>| {
        // signtool gives a nested signature the type of plain data.
        matches!(message.content_type, oid::TRUST_LIST | oid::DATA)
            && message.content == catalog.content
    };
    let mut found = Vec::new();
    let unreadable = Signature::all_in(catalog, cache, &signs_the_list, &mut found).err();
    let bind = |(mut signature, is_bound): (Signature, bool)| {
        if !is_bound {
            signature.fault = Some(Fault::invalid("a nested signature is for other content"));
        }
        signature
    };
    found.into_iter().map(bind).chain(unreadable.map(Signature::broken)).collect()
}
