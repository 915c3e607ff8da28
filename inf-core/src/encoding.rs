use std::borrow::Cow;
use std::fmt;

/// A Windows code page for 8-bit text, such as 1252 or 932.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodePage {
    number: u16,
    pub(crate) codec: &'static encoding_rs::Encoding,
}

/// A number that is no supported [`CodePage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unsupported code page {0}; Windows uses 874, 932, 936, 949, 950, 1250 to 1258 and 65001")]
pub struct UnknownCodePage(u32);

impl CodePage {
    /// The code page with this number. 65001 is UTF-8.
    ///
    /// # Errors
    ///
    /// Fails if the number is unknown, or if its code page does not write ASCII as ASCII.
    pub fn new(number: u32) -> Result<Self, UnknownCodePage> {
        let known = u16::try_from(number).ok().and_then(|number| {
            let codec = codepage::to_encoding(number)?;
            codec.is_ascii_compatible().then_some(Self { number, codec })
        });
        known.ok_or(UnknownCodePage(number))
    }

    /// The number that Windows knows it by.
    pub fn number(self) -> u32 {
        self.number.into()
    }

    /// The ANSI code page for the script that `codec` is made for.
    pub(crate) fn ansi_for(codec: &'static encoding_rs::Encoding) -> Self {
        use encoding_rs as e;
        let codec = match codec.name() {
            "ISO-8859-2" => e::WINDOWS_1250,
            "ISO-8859-5" | "KOI8-U" | "IBM866" => e::WINDOWS_1251,
            "ISO-8859-7" => e::WINDOWS_1253,
            "ISO-8859-8" => e::WINDOWS_1255,
            "ISO-8859-6" => e::WINDOWS_1256,
            "ISO-8859-4" | "ISO-8859-13" => e::WINDOWS_1257,
            "EUC-JP" => e::GBK,
            _ => codec,
        };
        Self { number: codepage::from_encoding(codec).unwrap_or(1252), codec }
    }
}

/// How a file's text is stored. It displays as `ascii`, `utf-8`, `utf-16le`, `utf-16be` or
/// `windows-` and the code page's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// 7-bit text, read with no code page named.
    Ascii,
    /// UTF-8.
    Utf8,
    /// UTF-16, little-endian: what Windows calls Unicode.
    Utf16Le,
    /// UTF-16, big-endian.
    Utf16Be,
    /// A code page, named by the caller or guessed.
    CodePage(CodePage),
}

impl Encoding {
    pub(crate) fn codec(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::Ascii | Self::Utf8 => encoding_rs::UTF_8,
            Self::Utf16Le => encoding_rs::UTF_16LE,
            Self::Utf16Be => encoding_rs::UTF_16BE,
            Self::CodePage(page) => page.codec,
        }
    }

    pub(crate) fn bom(self) -> &'static [u8] {
        match self {
            Self::Utf8 => b"\xef\xbb\xbf",
            Self::Utf16Le => b"\xff\xfe",
            Self::Utf16Be => b"\xfe\xff",
            Self::Ascii | Self::CodePage(_) => b"",
        }
    }

    /// The bytes that read back as exactly `text`, if there are any.
    pub(crate) fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        match self {
            Self::Ascii => text.is_ascii().then_some(text.as_bytes().into()),
            Self::Utf8 => Some(text.as_bytes().into()),
            Self::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::CodePage(page) => {
                // Some encoders substitute without saying so: Shift-JIS writes ¥ as a backslash.
                let bytes = page.codec.encode(text).0;
                (page.codec.decode_without_bom_handling(&bytes).0 == text).then_some(bytes)
            }
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ascii => f.write_str("ascii"),
            Self::Utf8 => f.write_str("utf-8"),
            Self::Utf16Le => f.write_str("utf-16le"),
            Self::Utf16Be => f.write_str("utf-16be"),
            Self::CodePage(page) => write!(f, "windows-{}", page.number),
        }
    }
}
