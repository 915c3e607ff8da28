//! Undoes what git, editors and file transfers do to text, to find the file that was signed.

use std::borrow::Cow;
use std::fmt;

use inf_core::{Encoding, Options};

/// A text may be hashed in some fifty forms. The largest INF files have a few megabytes.
pub(crate) const LARGEST_INF: u64 = 8 << 20;
pub(crate) const LARGEST_TEXT: u64 = 1 << 20;

/// How the signed file differed from the one at hand. Each part is `None` where it did not.
#[derive(Debug)]
pub(crate) struct Conversion {
    pub(crate) encoding: Option<&'static str>,
    pub(crate) had_bom: Option<bool>,
    pub(crate) line_ends: Option<&'static str>,
}

/// The code pages that text may have been signed in: UTF-8, UTF-16 in both byte orders, and those of
/// Windows.
const CODE_PAGES: [u16; 17] = [
    65001, 1200, 1201, 1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 950,
    949,
];

type Codec = &'static encoding_rs::Encoding;

fn is_unicode(codec: Codec) -> bool {
    codec.output_encoding() == encoding_rs::UTF_8
}

fn encode(codec: Codec, text: &str) -> Option<Cow<'_, [u8]>> {
    if codec == encoding_rs::UTF_16LE {
        Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
    } else if codec == encoding_rs::UTF_16BE {
        Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
    } else {
        let (bytes, _, is_lossy) = codec.encode(text);
        (!is_lossy).then_some(bytes)
    }
}

impl Conversion {
    /// The conversion, if there is one, that turns `bytes` into a file that `look_up` knows.
    pub(crate) fn find<T>(bytes: &[u8], look_up: impl Fn(&[u8]) -> Option<T>) -> Option<(Self, T)> {
        let decoded = inf_core::decode(bytes, &Options::new());
        let own = match decoded.encoding {
            Encoding::Utf16Le => encoding_rs::UTF_16LE,
            Encoding::Utf16Be => encoding_rs::UTF_16BE,
            Encoding::Ascii | Encoding::Utf8 => encoding_rs::UTF_8,
            // Every byte is a character in this one, so the file comes back whatever its code page.
            _ => encoding_rs::WINDOWS_1252,
        };
        let has_bom = encoding_rs::Encoding::for_bom(bytes).is_some();
        let (same_bytes, has_errors) = own.decode_with_bom_removal(bytes);
        if has_errors || same_bytes.contains('\0') {
            return None;
        }
        let others = CODE_PAGES.into_iter().filter_map(codepage::to_encoding);
        // ASCII is the same in every code page.
        let others = others.filter(|&it| it != own && (is_unicode(it) || !decoded.text.is_ascii()));
        [own].into_iter().chain(others).find_map(|codec| {
            let text = if codec == own { &same_bytes } else { &decoded.text };
            let (bom, line_ends, found) = find_form(text, codec, has_bom, &look_up)?;
            let encoding = (codec != own).then(|| codec.name());
            Some((Self { encoding, had_bom: (bom != has_bom).then_some(bom), line_ends }, found))
        })
    }
}

/// Whether the signed file had a byte-order mark, and its line ends if they were others.
fn find_form<T>(
    text: &str,
    codec: Codec,
    has_bom: bool,
    look_up: impl Fn(&[u8]) -> Option<T>,
) -> Option<(bool, Option<&'static str>, T)> {
    let with_lf = text.replace("\r\n", "\n");
    let with_crlf = with_lf.replace('\n', "\r\n");
    // Converting to CRLF a second time doubles the carriage returns, so that some are left.
    let stripped = if with_lf.contains("\r\n") { "CRLF" } else { "LF" };
    let converted = [("CRLF", &with_crlf), (stripped, &with_lf)];
    let converted = converted.into_iter().filter(|(_, other)| *other != text);
    let mut forms =
        [(None, text)].into_iter().chain(converted.map(|(name, text)| (Some(name), &**text)));
    let bom = encode(codec, "\u{feff}").filter(|_| is_unicode(codec));
    forms.find_map(|(line_ends, text)| {
        let bytes = encode(codec, text)?;
        [has_bom, !has_bom].into_iter().find_map(|with_bom| {
            let found = if with_bom {
                look_up(&[bom.as_deref()?, &bytes].concat())
            } else {
                look_up(&bytes)
            };
            Some((with_bom, line_ends, found?))
        })
    })
}

impl fmt::Display for Conversion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.encoding.map(|name| format!("in {name}")),
            self.had_bom
                .map(|had| format!("{} a byte-order mark", if had { "with" } else { "without" })),
            self.line_ends.map(|name| format!("with {name} line ends")),
        ];
        let parts: Vec<_> = parts.into_iter().flatten().collect();
        write!(f, "the same text was signed {}", parts.join(" and "))
    }
}
