//! What the declarations of ASN.1 structures share. Text that cannot be decoded is replaced, never
//! refused.

use std::marker::PhantomData;

use der::asn1::{Any, AnyRef, OctetString};
use der::{
    Choice, Decode, DecodeValue, EncodeValue, EncodingRules, FixedTag, Header, Length, Reader,
    Sequence, SliceReader, Tag, Tagged, Writer,
};
use x509_cert::spki::AlgorithmIdentifierOwned;

#[derive(Sequence)]
pub(crate) struct DigestInfo {
    pub(crate) algorithm: AlgorithmIdentifierOwned,
    pub(crate) digest: OctetString,
}

/// Decodes as BER, which unlike DER keeps a set in the order in which it was signed.
pub(crate) fn decode<'a, T>(value: &'a Any) -> der::Result<T>
where
    T: Choice<'a> + DecodeValue<'a, Error = der::Error>,
{
    value.decode_as_encoding(EncodingRules::Ber)
}

/// Values that are decoded one at a time: as a `Vec`, tiny ones would take many times their size.
pub(crate) struct Lazy<'a, T, const IS_SET: bool> {
    pub(crate) bytes: &'a [u8],
    item: PhantomData<T>,
}

pub(crate) type SequenceOf<'a, T> = Lazy<'a, T, false>;
pub(crate) type SetOf<'a, T> = Lazy<'a, T, true>;

impl<'a, T: Decode<'a, Error = der::Error>, const IS_SET: bool> Iterator for Lazy<'a, T, IS_SET> {
    type Item = der::Result<T>;

    fn next(&mut self) -> Option<Self::Item> {
        let bytes = Some(std::mem::take(&mut self.bytes)).filter(|bytes| !bytes.is_empty())?;
        Some(first(bytes).map(|(item, rest)| {
            self.bytes = rest;
            item
        }))
    }
}

/// The value that `bytes` start with, and what follows it.
pub(crate) fn first<'a, T>(bytes: &'a [u8]) -> der::Result<(T, &'a [u8])>
where
    T: Decode<'a, Error = der::Error>,
{
    let mut reader = SliceReader::new_with_encoding_rules(bytes, EncodingRules::Ber)?;
    Ok((reader.decode()?, reader.read_slice(reader.remaining_len())?))
}

impl<T, const IS_SET: bool> FixedTag for Lazy<'_, T, IS_SET> {
    const TAG: Tag = if IS_SET { Tag::Set } else { Tag::Sequence };
}

impl<'a, T, const IS_SET: bool> DecodeValue<'a> for Lazy<'a, T, IS_SET> {
    type Error = der::Error;

    fn decode_value<R: Reader<'a>>(reader: &mut R, header: Header) -> der::Result<Self> {
        Ok(Self { bytes: reader.read_slice(header.length())?, item: PhantomData })
    }
}

impl<T, const IS_SET: bool> EncodeValue for Lazy<'_, T, IS_SET> {
    fn value_len(&self) -> der::Result<Length> {
        self.bytes.len().try_into()
    }

    fn encode_value(&self, writer: &mut impl Writer) -> der::Result<()> {
        writer.write(self.bytes)
    }
}

/// UTF-16 text, without the NULs at its end.
pub(crate) fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units).trim_end_matches('\0').to_owned()
}

/// Any of ASN.1's string types. Issuers put characters in them that the types do not allow.
pub(crate) fn text(value: AnyRef<'_>) -> String {
    let bytes = value.value();
    match (value.tag(), str::from_utf8(bytes)) {
        (Tag::BmpString, _) => utf16(bytes, u16::from_be_bytes),
        (Tag::TeletexString, Err(_)) => encoding_rs::mem::decode_latin1(bytes).into_owned(),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}
