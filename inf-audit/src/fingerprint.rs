//! How a finding is recognised in a later audit, after lines have moved or messages were reworded.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};
use inf_core::{Document, Entry, Field};
use inf_model::{Diagnostic, Package};
use sha2::{Digest, Sha256};

/// Strings are expanded only until a line has this many bytes, since they could make it any size.
const LONGEST_LINE: usize = 1 << 16;

/// Gives fingerprints to one package's findings, which must come in the order of their lines.
#[derive(Default)]
pub(crate) struct Fingerprints {
    repeats: HashMap<String, u32>,
}

impl Fingerprints {
    /// The fingerprint of the next finding. `about` tells it from others of its rule and section.
    pub(crate) fn next(&mut self, diagnostic: &Diagnostic, section: &str, about: &str) -> String {
        let file = diagnostic.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let place = format!("{file}\0{section}").to_lowercase();
        let key = format!("{}\0{place}\0{about}", diagnostic.code);
        let hasher = Sha256::new().chain_update(&key);
        let repeat = self.repeats.entry(key).and_modify(|count| *count += 1).or_default();
        hex(hasher.chain_update(repeat.to_le_bytes()))
    }
}

/// Who a package says made it: its provider and its first manufacturer, whatever the target.
///
/// Many vendors call their file `oemsetup.inf`, and many leave a sample's provider in it.
pub(crate) fn vendor(document: Option<&Document<'_>>, package: Option<&Package>) -> String {
    let Some(document) = document else {
        return package.and_then(|it| it.version.provider.clone()).unwrap_or_default();
    };
    let provider = document.section("Version").and_then(|it| it.entry("Provider")?.field(0));
    let maker = document.section("Manufacturer").and_then(|it| it.entries().next()?.name());
    let name = |field: Option<Field<'_>>| {
        let text = field?.value();
        let token = text.strip_prefix('%').and_then(|it| it.strip_suffix('%'));
        let string = token.and_then(|token| document.section("Strings")?.entry(token)?.field(0));
        Some(string.map_or_else(|| text.to_lowercase(), |it| it.value().to_lowercase()))
    };
    // It is hashed, since it could be of any length and goes into each fingerprint.
    let names = [name(provider), name(maker)].map(Option::unwrap_or_default);
    hex(Sha256::new().chain_update(names.join("\0")))
}

/// The hash is SHA-256, so that a package's author cannot forge one to hide behind a baseline.
fn hex(hasher: Sha256) -> String {
    let hash = hasher.finalize();
    format!("{:032x}", hash[..16].iter().fold(0, |all, &byte| all << 8 | u128::from(byte)))
}

/// What the first baselines hashed in place of a finding's subject: its message, without the number
/// of each "line 12" outside backticks. This is a stored format and must never change.
pub(crate) fn as_in_first_baselines(code: &str, message: &str) -> String {
    // These messages name other files by paths that differ between checkouts.
    if ["borrowed-include", "bad-include"].contains(&code) {
        return String::new();
    }
    let (mut kept, mut is_quoted) = (String::new(), false);
    for letter in message.chars() {
        is_quoted ^= letter == '`';
        if is_quoted || !letter.is_ascii_digit() || !kept.ends_with("line ") {
            kept.push(letter);
        }
    }
    kept
}

/// Hashes what the lines of one file say, however they are spelled.
pub(crate) struct LineHasher<'a> {
    document: &'a Document<'a>,
    /// The values of `[Strings]`, by their names in lower case.
    strings: OnceCell<HashMap<String, String>>,
    /// The names of the sections in lower case, with and without their decorations.
    sections: OnceCell<HashSet<String>>,
}

impl<'a> LineHasher<'a> {
    pub(crate) fn new(document: &'a Document<'a>) -> Self {
        Self { document, strings: OnceCell::new(), sections: OnceCell::new() }
    }

    /// Letter case, string tokens, the names of sections and the base of numbers play no part.
    pub(crate) fn hash(&self, entry: Entry<'_>) -> String {
        let mut hasher = Sha256::new();
        let mut room = LONGEST_LINE;
        for field in entry.key().into_iter().chain(entry.fields()) {
            let text = self.expand(&field.value().to_lowercase(), room);
            room = room.saturating_sub(text.len());
            match text.strip_prefix("0x").map_or(text.parse(), |it| u64::from_str_radix(it, 16)) {
                Ok(number) => hasher.update(number.to_string()),
                Err(_) if self.sections().contains(&text) => {}
                Err(_) => hasher.update(text),
            }
            hasher.update("\n");
        }
        hex(hasher)
    }

    /// Replaces each `%token%` that is defined, for as long as the result is shorter than `room`.
    /// `References::value` would give nothing beside an undefined token such as `%SystemRoot%`, and a
    /// changed string there could then hide behind a baseline.
    fn expand(&self, text: &str, room: usize) -> String {
        let mut expanded = String::new();
        for (index, part) in text.split('%').enumerate() {
            let is_token = index % 2 == 1;
            match (is_token && expanded.len() < room).then(|| self.strings().get(part)).flatten() {
                Some(value) => expanded.push_str(value),
                None if is_token => expanded.extend(["%", part, "%"]),
                None => expanded.push_str(part),
            }
        }
        expanded
    }

    fn sections(&self) -> &HashSet<String> {
        self.sections.get_or_init(|| {
            let mut sections = HashSet::default();
            for name in self.document.sections().map(|section| section.name().to_lowercase()) {
                let stems = name.match_indices('.').take(8).map(|(dot, _)| name[..dot].to_owned());
                sections.extend(stems);
                sections.insert(name);
            }
            sections
        })
    }

    fn strings(&self) -> &HashMap<String, String> {
        self.strings.get_or_init(|| {
            let mut strings = HashMap::default();
            for entry in self.document.section("Strings").into_iter().flat_map(|it| it.entries()) {
                if let (Some(name), Some(value)) = (entry.key(), entry.field(0)) {
                    let name = name.value().to_lowercase();
                    strings.entry(name).or_insert_with(|| value.value().to_lowercase());
                }
            }
            strings
        })
    }
}
