//! The version resource of a PE file.

use std::fmt;

use crate::base::asn1::utf16;

/// Four numbers, as in `10.0.22621.1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileVersion(pub(crate) [u16; 4]);

impl FileVersion {
    pub(crate) const HIGHEST: Self = Self([u16::MAX; 4]);

    /// Parts that are left out are zero. Resources also use commas, and add text after the numbers.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.replace(", ", ".").replace(',', ".");
        let mut numbers = [0; 4];
        for (index, part) in text.split_whitespace().next()?.split('.').enumerate() {
            *numbers.get_mut(index)? = part.parse().ok()?;
        }
        Some(Self(numbers))
    }
}

impl fmt::Display for FileVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, build, revision] = self.0;
        write!(f, "{major}.{minor}.{build}.{revision}")
    }
}

pub(crate) const ORIGINAL_FILENAME: &str = "OriginalFilename";
/// The keys of the strings that block lists go by.
pub(crate) const KEYS: [&str; 4] =
    [ORIGINAL_FILENAME, "InternalName", "ProductName", "FileDescription"];

#[derive(Debug, Default)]
pub(crate) struct VersionInfo {
    /// The version in the fixed part of the resource, which is what Windows compares.
    pub(crate) version: Option<FileVersion>,
    texts: Vec<(&'static str, String)>,
}

impl VersionInfo {
    /// Takes what can be read of a VS_VERSIONINFO.
    pub(crate) fn read(resource: &[u8]) -> Self {
        const FIXED_INFO_SIGNATURE: [u8; 4] = 0xfeef_04bd_u32.to_le_bytes();
        let mut info = Self::default();
        let Some(root) = blocks(resource).next() else { return info };
        if root.body.starts_with(&FIXED_INFO_SIGNATURE) && root.body.len() >= 16 {
            let numbers =
                [10, 8, 14, 12].map(|at| u16::from_le_bytes([root.body[at], root.body[at + 1]]));
            info.version = Some(FileVersion(numbers));
        }
        let children = root.body.get(root.value_size.next_multiple_of(4)..).unwrap_or_default();
        let languages = blocks(children)
            .filter(|block| block.key == "StringFileInfo")
            .flat_map(|block| blocks(block.body));
        for string in languages.flat_map(|language| blocks(language.body)) {
            let key = KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(&string.key));
            // Compilers disagree on whether a string's size is in bytes or characters.
            let value = terminated(string.body).0.trim().to_owned();
            if let Some(key) = key.filter(|key| !value.is_empty() && info.text(key).is_none()) {
                info.texts.push((key, value));
            }
        }
        info
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        self.texts.iter().find(|(own, _)| *own == key).map(|(_, value)| &**value)
    }
}

struct Block<'a> {
    key: String,
    value_size: usize,
    /// Its value and its children.
    body: &'a [u8],
}

fn blocks(mut bytes: &[u8]) -> impl Iterator<Item = Block<'_>> {
    const HEADER: usize = 6;
    std::iter::from_fn(move || {
        let header: &[u8; HEADER] = bytes.first_chunk()?;
        let [size, value_size] =
            [0, 2].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let block = &bytes[..size.min(bytes.len())];
        let (key, key_size) = terminated(block.get(HEADER..)?);
        bytes = bytes.get(size.next_multiple_of(4)..).unwrap_or_default();
        let body = block.get((HEADER + key_size).next_multiple_of(4)..).unwrap_or_default();
        Some(Block { key, value_size, body })
    })
}

/// UTF-16 up to a NUL, and its size with that NUL.
fn terminated(bytes: &[u8]) -> (String, usize) {
    let size = bytes.as_chunks().0.iter().take_while(|&&unit| unit != [0, 0]).count() * 2;
    (utf16(&bytes[..size], u16::from_le_bytes), size + 2)
}
