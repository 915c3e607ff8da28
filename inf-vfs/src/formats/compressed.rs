//! The names of compressed files, in which `_` stands for the last letter.

use std::io::Read;

use super::member::{Member, Purpose};
use crate::bytes::source::Reader;

const MARKS: [char; 2] = ['_', '$'];
/// The letters that usually complete an extension.
const ENDINGS: [(&str, char); 7] =
    [("in", 'f'), ("sy", 's'), ("dl", 'l'), ("ex", 'e'), ("ca", 't'), ("ms", 'i'), ("zi", 'p')];

/// The stem, and what is left of the extension.
fn split(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(MARKS)?.rsplit_once('.')
}

pub(crate) fn is_compressed_name(name: &str) -> bool {
    split(name).is_some()
}

/// What `name` may be called when it is compressed, the usual way first.
pub(crate) fn compressed_names(name: &str) -> Vec<String> {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let shortened = extension.char_indices().last().filter(|(at, _)| *at >= 2);
    let kept = shortened.map(|(at, _)| &extension[..at]).into_iter().chain([extension]);
    kept.flat_map(|kept| MARKS.map(|mark| format!("{stem}.{kept}{mark}"))).collect()
}

/// What the file `name` is called once it is expanded to `member`.
pub(super) fn expanded_name(name: &str, last_letter: Option<char>, member: &Member) -> String {
    let Some((stem, kept)) = split(name) else { return name.to_owned() };
    let usual = || ENDINGS.iter().find(|it| it.0.eq_ignore_ascii_case(kept)).map(|it| it.1);
    let letter = match last_letter.or_else(usual).filter(|_| kept.len() == 2) {
        Some('f') if last_letter.is_none() && is_ini(member) => Some('i'),
        Some('t') if start(member, 4).is_some_and(|start| start == b"MSCF") => Some('b'),
        letter => letter,
    };
    let is_upper_case = kept.ends_with(char::is_uppercase);
    let letter = letter.map(|it| if is_upper_case { it.to_ascii_uppercase() } else { it });
    let name = format!("{stem}.{kept}{}", String::from_iter(letter));
    name.trim_end_matches('.').to_owned()
}

fn start(member: &Member, length: u64) -> Option<Vec<u8>> {
    let (mut start, reader) = (Vec::new(), Reader::new(member.bytes(Purpose::File).ok()?));
    reader.take(length).read_to_end(&mut start).ok().map(|_| start)
}

/// An `.in_` is an `.ini` if all of it was read and it has nothing like an INF's `Signature`.
fn is_ini(member: &Member) -> bool {
    const LARGEST: u64 = 1 << 20;
    start(member, LARGEST).filter(|_| member.size <= LARGEST).is_some_and(|mut text| {
        text.retain(|&byte| byte != 0);
        text.make_ascii_lowercase();
        memchr::memmem::find(&text, b"signature").is_none()
    })
}
