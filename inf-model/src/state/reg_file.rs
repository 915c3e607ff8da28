//! Registry changes as a `.reg` file.

use std::collections::BTreeMap;
use std::fmt::Display;

use inf_core::display::show_invisible;

use crate::directives::registry::change::RegChange;
use crate::directives::registry::op::RegEffect;
use crate::directives::registry::value::RegValue;

const HEADER: &str = "Windows Registry Editor Version 5.00";
const ROOTS: [(&str, &str); 4] = [
    ("HKLM", "HKEY_LOCAL_MACHINE"),
    ("HKCR", "HKEY_CLASSES_ROOT"),
    ("HKCU", "HKEY_CURRENT_USER"),
    ("HKU", "HKEY_USERS"),
];
/// The length that Windows allows for the name of a key.
const LONGEST_KEY_NAME: usize = 255;
/// Each key above a key is a line too, so a deeper one would make the file grow quadratically.
const MOST_LEVELS: usize = 64;
/// Regedit continues a list of bytes on another line once it has passed this column.
const WIDTH: usize = 76;

/// A file in the format that regedit exports and imports.
///
/// The format can only set and delete. Every other change becomes a comment, and a note for the
/// caller. No name or data can add a line or a key, whatever characters it holds.
///
/// ```
/// use inf_model::{Inf, RegChange, RegFile, Resolver};
///
/// let text = "[DefaultInstall]\nAddReg = R\n[R]\nHKLM,Acme,A,0x10001,10\nHKLM,Acme,B,2,b";
/// let package = Resolver::default().resolve(&Inf::from_bytes("a.inf", text)?)?;
/// let changes: Vec<_> = package.registry().filter_map(|op| RegChange::new(op, "HKR")).collect();
///
/// let mut file = RegFile::default();
/// let notes = file.add(&changes);
/// assert!(file.text().contains("[HKEY_LOCAL_MACHINE\\Acme]\r\n\"A\"=dword:0000000a\r\n"));
/// assert!(notes[0].starts_with("a.inf:5: "));
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegFile(String);

/// The lines of each key, by its names in upper case, which sorts the keys as regedit does.
type Keys = BTreeMap<Vec<String>, Vec<String>>;

impl Default for RegFile {
    fn default() -> Self {
        Self(format!("\u{feff}{HEADER}\r\n\r\n"))
    }
}

impl RegFile {
    /// Adds a comment. It stays one line, whatever `text` holds.
    pub fn comment(&mut self, text: impl Display) {
        let text = text.to_string();
        // Hivex joins the next line to one that ends with a backslash, even to a comment.
        let end = if text.trim_end().ends_with('\\') { " ;" } else { "" };
        self.0.extend(["; ", &show_invisible(&text), end, "\r\n"]);
    }

    /// Adds net changes, such as those of a [`RegOutcome`](crate::RegOutcome). It returns a note,
    /// which starts with a file and line, for each thing that is only a comment.
    pub fn add(&mut self, changes: &[RegChange]) -> Vec<String> {
        let (mut deletions, mut keys, mut notes) = (Vec::new(), Keys::new(), Vec::new());
        let mut protected = foldhash::HashSet::default();
        for change in changes {
            let mut note = |what: &dyn Display, why: &str| {
                let text = format!("{}: not written, as {why}: {what}", change.origin);
                notes.push(show_invisible(&text).into_owned());
            };
            let path = match key_names(change) {
                Ok(path) => path,
                Err(why) => {
                    note(&describe(change), why);
                    continue;
                }
            };
            let name = change.name.as_deref().unwrap_or_default();
            match (change.effect, &change.value) {
                (RegEffect::DeleteKey, _) => deletions.push(format!("[-{}]", key_text(&path))),
                (RegEffect::CreateKey, _) => _ = open(&mut keys, &path),
                (RegEffect::DeleteValue, _) => open(&mut keys, &path).push(assignment(name) + "-"),
                (RegEffect::Set, Some(value)) => {
                    open(&mut keys, &path).push(with_data(assignment(name), value));
                }
                (effect, _) => {
                    if effect.writes_data() && !change.only_if_present {
                        open(&mut keys, &path);
                    }
                    note(&describe(change), "it depends on what is already there");
                }
            }
            if let Some(security) = &change.security
                && protected.insert((change.target().0, security))
            {
                note(
                    &format_args!("[{}] {security}", change.key()),
                    "the format has no permissions",
                );
            }
        }
        // Hivex ends a key at a comment, so none stands among a key's values.
        notes.iter().for_each(|note| self.comment(note));
        if !self.0.is_empty() && !self.0.ends_with("\r\n\r\n") {
            self.0.push_str("\r\n");
        }
        for block in deletions.into_iter().chain(keys.values().map(|lines| lines.join("\r\n"))) {
            self.0.extend([&block, "\r\n\r\n"]);
        }
        notes
    }

    /// The text that has not been [taken](Self::take_bytes), without a byte order mark.
    pub fn text(&self) -> &str {
        self.0.trim_start_matches('\u{feff}')
    }

    /// Takes out the file so far, in regedit's UTF-16. A later call gives the part that follows.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        utf16(&std::mem::take(&mut self.0)).collect()
    }
}

/// The names on the way to the change's key, from regedit's name for its root, or why it has none.
fn key_names(change: &RegChange) -> Result<Vec<&str>, &'static str> {
    let mut names: Vec<_> = change.key().split('\\').filter(|name| !name.is_empty()).collect();
    let root = names.first_mut().ok_or("it has no key")?;
    let is_root = |(short, long): &&(&str, &str)| {
        root.eq_ignore_ascii_case(short) || root.eq_ignore_ascii_case(long)
    };
    *root = ROOTS.iter().find(is_root).ok_or("its root stands for no key")?.1;
    let ends_line = |letter: char| letter.is_control() && letter != '\t';
    if change.key().contains(ends_line) || change.name.iter().any(|name| name.contains(ends_line)) {
        Err("a name holds a control character")
    } else if names.iter().any(|name| name.encode_utf16().count() > LONGEST_KEY_NAME) {
        Err("a key's name is longer than Windows allows")
    } else if names.len() > MOST_LEVELS {
        Err("its key is nested too deeply")
    } else if names.len() == 1 && change.effect.is_about_key() {
        Err("a root key cannot be created or deleted")
    } else {
        Ok(names)
    }
}

/// The lines of a key. The keys above it are listed too, because hivex does not create them.
fn open<'k>(keys: &'k mut Keys, path: &[&str]) -> &'k mut Vec<String> {
    let upper: Vec<_> = path.iter().map(|name| name.chars().map(upper_case).collect()).collect();
    let heading = |length| vec![format!("[{}]", key_text(&path[..length]))];
    for length in (2..path.len()).rev() {
        if keys.contains_key(&upper[..length]) {
            break;
        }
        keys.insert(upper[..length].to_vec(), heading(length));
    }
    keys.entry(upper).or_insert_with(|| heading(path.len()))
}

/// Windows maps one letter to one, so `ß` and `SS` name different keys.
fn upper_case(letter: char) -> char {
    let mut upper = letter.to_uppercase();
    upper
        .next()
        .filter(|it| upper.len() == 0 && it.is_ascii() == letter.is_ascii())
        .unwrap_or(letter)
}

fn key_text(path: &[&str]) -> String {
    // Hivex would take the line for the header. The same name in another case is the same key.
    path.join("\\").replace("Windows Registry Editor Version", "Windows Registry Editor version")
}

fn assignment(name: &str) -> String {
    if name.is_empty() { "@=".to_owned() } else { quoted(name) + "=" }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

fn with_data(mut line: String, value: &RegValue) -> String {
    let with_end = |text: &String| utf16(text).chain([0, 0]).collect::<Vec<_>>();
    let bytes = match value {
        // Other text goes as bytes, which no importer can take for a line end or decode wrongly.
        RegValue::Sz(text) if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
            return line + &quoted(text);
        }
        RegValue::Dword(number) => return format!("{line}dword:{number:08x}"),
        RegValue::Sz(text) | RegValue::ExpandSz(text) => with_end(text),
        RegValue::MultiSz(items) => items.iter().flat_map(with_end).chain([0, 0]).collect(),
        RegValue::Qword(number) => number.to_le_bytes().to_vec(),
        RegValue::Binary(bytes) | RegValue::None(bytes) | RegValue::Raw(_, bytes) => bytes.clone(),
    };
    line += &match value {
        RegValue::Binary(_) => "hex:".to_owned(),
        _ => format!("hex({:x}):", value.type_code()),
    };
    let mut column = line.chars().count();
    for (index, byte) in bytes.iter().enumerate() {
        if index > 0 {
            line.push(',');
            column += 3;
        }
        if index > 0 && column > WIDTH {
            line.push_str("\\\r\n  ");
            column = 2;
        }
        line += &hex::encode([*byte]);
    }
    line
}

fn utf16(text: &str) -> impl Iterator<Item = u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes)
}

/// A change in one line, for someone who has to make it by hand.
fn describe(change: &RegChange) -> String {
    let target = format!("{} [{}]", change.effect, change.key());
    let name = change.name.as_deref().map_or("@".to_owned(), quoted);
    match (&change.value, change.bits) {
        (Some(value), _) => format!("{target} {name} = {} `{value}`", value.type_name()),
        (_, Some(bits)) => {
            format!("{target} {name}, mask {:#04x} of byte {}", bits.mask, bits.byte_index)
        }
        _ if change.effect.is_about_key() => target,
        _ => format!("{target} {name}"),
    }
}
