//! A descriptor as bytes, in the layout of section 2.4.6 of Microsoft's MS-DTYP.

use crate::base::sddl::descriptor::{Ace, Acl, Descriptor};
use crate::base::sddl::names::{OBJECT_ACE_TYPES, RARE_ALIASES};
use crate::base::sddl::parse::SddlError;

/// Why a security descriptor has no binary form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodingError {
    /// The text is not SDDL.
    #[error(transparent)]
    Invalid(#[from] SddlError),
    /// Only the machine knows this account's SID, as with `DU`, or the SID is out of range.
    #[error("the security descriptor names the account `{0}`, whose SID is not known")]
    UnknownAccount(String),
    /// An entry has a condition or an attribute.
    #[error("the security descriptor has an entry with a condition or an attribute")]
    Condition,
    /// An entry's object type is not a GUID.
    #[error("the security descriptor has the object type `{0}`, which is not a GUID")]
    BadGuid(String),
    /// A list is longer than the 65,535 bytes that its header can count.
    #[error("the security descriptor has too many entries")]
    TooLong,
}

const HEADER_SIZE: usize = 20;
const SELF_RELATIVE: u16 = 0x8000;

/// The self-relative descriptor that `sddl` stands for, as the registry stores one.
///
/// It holds just what the text says: no owner is added, and generic rights stay generic.
///
/// # Errors
/// The text is not SDDL, or has a part that cannot be encoded, such as an account of a domain.
pub fn to_binary(sddl: &str) -> Result<Vec<u8>, EncodingError> {
    let Descriptor { owner, group, dacl, sacl } = sddl.parse()?;
    let sid = |account: &Option<String>| account.as_deref().map(sid_bytes).transpose();
    let list = |acl: &Option<Acl>| {
        acl.as_ref().and_then(|acl| acl.entries.as_deref()).map(list_bytes).transpose()
    };
    let control = SELF_RELATIVE
        | dacl.as_ref().map_or(0, |acl| 0x4 | acl.control.0)
        | sacl.as_ref().map_or(0, |acl| 0x10 | acl.control.0 << 1);
    let mut bytes = [[1, 0], control.to_le_bytes()].concat();
    bytes.resize(HEADER_SIZE, 0);
    // The parts follow in Windows' order, each with the place of its offset in the header.
    for (place, part) in
        [(12, list(&sacl)?), (16, list(&dacl)?), (4, sid(&owner)?), (8, sid(&group)?)]
    {
        if let Some(part) = part {
            let offset = bytes.len() as u32;
            bytes[place..place + 4].copy_from_slice(&offset.to_le_bytes());
            bytes.extend(part);
        }
    }
    Ok(bytes)
}

fn list_bytes(entries: &[Ace]) -> Result<Vec<u8>, EncodingError> {
    let entries = entries.iter().map(entry_bytes).collect::<Result<Vec<_>, _>>()?;
    let is_for_object = |entry: &Vec<u8>| OBJECT_ACE_TYPES.contains(&entry[0]);
    let revision = if entries.iter().any(is_for_object) { 4 } else { 2 };
    let body = entries.concat();
    let size = u16::try_from(8 + body.len()).map_err(|_| EncodingError::TooLong)?;
    let header = [revision, size, entries.len() as u16, 0].map(u16::to_le_bytes);
    Ok([header.as_flattened(), &body].concat())
}

fn entry_bytes(ace: &Ace) -> Result<Vec<u8>, EncodingError> {
    const OBJECT_ALLOW: u8 = 5;
    if ace.condition.is_some() {
        return Err(EncodingError::Condition);
    }
    let (mut type_code, object_types) = (ace.encoding.0.type_code, &ace.encoding.0.object_types);
    // Windows makes a plain entry of one that allows access and names no object.
    if type_code == OBJECT_ALLOW && object_types.iter().all(String::is_empty) {
        type_code = 0;
    }
    let mut body = ace.mask.to_le_bytes().to_vec();
    if OBJECT_ACE_TYPES.contains(&type_code) {
        let [own, inherited] = object_types.each_ref().map(|guid| u32::from(!guid.is_empty()));
        body.extend((own | inherited << 1).to_le_bytes());
        for guid in object_types.iter().filter(|guid| !guid.is_empty()) {
            body.extend(guid_bytes(guid).ok_or_else(|| EncodingError::BadGuid(guid.clone()))?);
        }
    }
    body.extend(sid_bytes(&ace.trustee)?);
    let size = (4 + body.len() as u16).to_le_bytes();
    Ok([&[type_code, ace.encoding.0.flags], &size, &body[..]].concat())
}

fn guid_bytes(text: &str) -> Option<Vec<u8>> {
    let mut groups = text.split('-').map(hex::decode).collect::<Result<Vec<_>, _>>().ok()?;
    // The first three groups are numbers, which are stored with their lowest byte first.
    groups.iter_mut().take(3).for_each(|group| group.reverse());
    groups.iter().map(Vec::len).eq([4, 2, 2, 2, 6]).then(|| groups.concat())
}

fn sid_bytes(account: &str) -> Result<Vec<u8>, EncodingError> {
    let sid = RARE_ALIASES.iter().find(|alias| alias.0 == account).map_or(account, |alias| alias.1);
    let encode = || {
        let mut numbers = sid.strip_prefix("S-1-")?.split('-');
        let authority = numbers.next()?.parse::<u64>().ok().filter(|number| number >> 48 == 0)?;
        let rest = numbers.map(|number| number.parse().ok().map(u32::to_le_bytes));
        let rest = rest.collect::<Option<Vec<_>>>()?;
        Some([&[1, rest.len() as u8], &authority.to_be_bytes()[2..], rest.as_flattened()].concat())
    };
    encode().ok_or_else(|| EncodingError::UnknownAccount(account.to_owned()))
}
