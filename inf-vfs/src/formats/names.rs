//! The names of members: their encodings, and their way into a path.

use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use crate::database::strings::{UTF_8, decode};
use crate::options::Options;

/// The DOS code page that goes with each of Windows' own. The others serve as both.
const DOS_PAGES: [(u32, u16); 8] = [
    (1250, 852),
    (1251, 866),
    (1252, 850),
    (1253, 737),
    (1254, 857),
    (1255, 862),
    (1256, 720),
    (1257, 775),
];

fn named_page(options: &Options) -> Option<u32> {
    options.codepage.filter(|&page| page != UTF_8)
}

/// A name in a cabinet: UTF-8 if it can be, else in the named code page or 1252.
pub(super) fn from_ansi(name: &[u8], options: &Options) -> String {
    let page =
        if str::from_utf8(name).is_ok() { UTF_8 } else { named_page(options).unwrap_or(1252) };
    decode(name, page).into_owned()
}

/// A name in a ZIP: UTF-8 if it can be, else in the DOS code page for the named one, or 437.
pub(super) fn from_dos(name: &[u8], options: &Options) -> String {
    if let Ok(text) = str::from_utf8(name) {
        return text.to_owned();
    }
    let for_page = |page| DOS_PAGES.iter().find(|it| it.0 == page).map(|it| it.1);
    match named_page(options).map_or(Some(437), for_page) {
        Some(page) if DECODING_TABLE_CP_MAP.contains_key(&page) => {
            DECODING_TABLE_CP_MAP[&page].decode_string_lossy(name)
        }
        _ => from_ansi(name, options),
    }
}

/// The last of the [`components`] of a name.
pub(crate) fn file_name(name: &str) -> String {
    components(name).last().unwrap_or_default()
}

/// The folders and the file that a member's name stands for. None of them can lead anywhere: a
/// leading slash is dropped, `..` becomes `__`, and the colon of a drive becomes `_`.
pub(crate) fn components(name: &str) -> impl Iterator<Item = String> {
    let names = name.split(['\\', '/']).filter(|name| !matches!(*name, "" | "."));
    names.map(|name| if name == ".." { "__".to_owned() } else { name.replace(':', "_") })
}
