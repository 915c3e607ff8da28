//! Formatted text: `[Property]`, `[#file]`, `[$component]`, `[\x]`, `[~]` and `{groups}`.

use std::borrow::Cow;
use std::cell::RefCell;

use foldhash::{HashMap, HashSet};

use crate::base::target::Arch;
use crate::base::uncompared::Uncompared;
use crate::directives::service::msi::Password;
use crate::msi::standard_folders::standard_folder;
use crate::msi::tables::{SERVICE_INSTALL, Tables};
use crate::read::reporter::Reporter;

/// Brackets nested deeper than this are taken as plain text.
const DEEPEST: usize = 16;
const MASK: &str = "********";

pub(super) struct Formatter<'t> {
    pub(super) tables: &'t Tables,
    pub(super) report: &'t Reporter,
    pub(super) arch: Arch,
    given: HashMap<&'t str, &'t str>,
    /// Properties that a password is made from. Elsewhere they stay as written.
    secret_properties: RefCell<HashSet<String>>,
    passwords: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Public,
    Password,
    /// A password as the package stores it, without the properties that the caller gave.
    StoredPassword,
}

#[derive(Default)]
pub(super) struct Formatted {
    pub(super) text: String,
    /// The references that stayed as written, without their brackets.
    pub(super) unresolved: Vec<String>,
    /// Whether some of the text is a value, not an unresolved reference.
    has_value: bool,
    has_reference: bool,
    has_secret: bool,
}

impl<'t> Formatter<'t> {
    pub(super) fn new(
        tables: &'t Tables,
        report: &'t Reporter,
        arch: Arch,
        given: &'t [(String, String)],
    ) -> Self {
        let given = given.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect();
        let mut formatter = Self {
            tables,
            report,
            arch,
            given,
            secret_properties: RefCell::default(),
            passwords: Vec::new(),
        };
        let hidden = formatter.stored_property("MsiHiddenProperties").unwrap_or_default();
        formatter
            .secret_properties
            .get_mut()
            .extend(hidden.split(';').take_while(|_| report.charge_bytes(64)).map(str::to_owned));
        let written = tables.rows(SERVICE_INSTALL).filter_map(|row| row.get("Password"));
        let forms = written.flat_map(|text| {
            [Mode::Password, Mode::StoredPassword].map(|mode| formatter.run(text, mode, 0))
        });
        let mut passwords: Vec<_> =
            forms.filter(|form| form.has_value).map(|form| form.text).collect();
        passwords.sort_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        passwords.dedup();
        formatter.passwords = passwords;
        formatter
    }

    pub(super) fn format(&self, text: &str) -> Formatted {
        self.run(text, Mode::Public, 0)
    }

    /// Hides passwords that free text repeats, such as on a command line.
    pub(super) fn mask(&self, mut text: String) -> String {
        for password in self.passwords.iter().take_while(|_| self.report.charge_items(1)) {
            self.report.charge_bytes(text.len());
            if password.len() > 3 {
                text = text.replace(password, MASK);
            } else if text.contains(password) {
                // A password this short also occurs inside harmless words, so only whole words are masked.
                let words = text.split_inclusive(|letter: char| " \"=:\0".contains(letter));
                let is_it =
                    |word: &str| word.trim_end_matches([' ', '"', '=', ':', '\0']) == password;
                text = words
                    .map(|word| {
                        if is_it(word) { word.replacen(password, MASK, 1) } else { word.to_owned() }
                    })
                    .collect();
            }
        }
        text
    }

    /// The password, and the references in it that have no value yet.
    pub(super) fn password(&self, text: &str) -> (Password, Vec<String>) {
        let Formatted { text: value, unresolved, .. } = self.run(text, Mode::Password, 0);
        let stored = self.run(text, Mode::StoredPassword, 0).has_value;
        // Beside literal text, brackets may be part of the password itself.
        let listed = if stored { Vec::new() } else { unresolved.clone() };
        (Password { stored, text: Uncompared(unresolved.is_empty().then_some(value)) }, listed)
    }

    fn stored_property(&self, name: &str) -> Option<&'t str> {
        self.tables.row("Property", name)?.get("Value")
    }

    pub(super) fn public_property(&self, name: &str) -> Option<&'t str> {
        let value = self.given.get(name).copied().or_else(|| self.stored_property(name));
        value.filter(|_| !self.secret_properties.borrow().contains(name))
    }

    fn lookup(&self, name: &str, mode: Mode) -> Option<Cow<'t, str>> {
        if mode != Mode::Public {
            let given = self.given.get(name).copied().filter(|_| mode == Mode::Password);
            self.secret_properties.borrow_mut().insert(name.to_owned());
            return given.or_else(|| self.stored_property(name)).map(Cow::from);
        }
        let location = match name.split_at_checked(1) {
            Some(("#" | "!", file)) => self.file(file),
            Some(("$", component)) => self.component_directory(component),
            _ if standard_folder(name, self.arch).is_some()
                || self.tables.row("Directory", name).is_some() =>
            {
                self.directory(name)
            }
            _ => return self.public_property(name).map(Cow::from),
        };
        location.map(|location| location.expanded.into())
    }

    fn run(&self, text: &str, mode: Mode, depth: usize) -> Formatted {
        let mut out = Formatted::default();
        let mut rest = text;
        while let Some(start) = rest.find(['[', '{']).filter(|_| depth < DEEPEST) {
            out.push_value(&rest[..start]);
            rest = &rest[start..];
            let length = Self::enclosed_length(rest);
            if !self.report.charge_bytes(64 + length.unwrap_or(rest.len())) {
                return out;
            }
            match length.map(|length| &rest[..length]) {
                Some(whole) if whole.starts_with('[') => {
                    self.reference(whole, mode, depth, &mut out)
                }
                Some(whole) => self.group(whole, mode, depth, &mut out),
                None => out.push_value(&rest[..1]),
            }
            rest = &rest[length.unwrap_or(1)..];
        }
        out.push_value(rest);
        self.report.charge_bytes(rest.len());
        out
    }

    /// The length of the bracketed or braced run that `text` starts with, if it is closed.
    fn enclosed_length(text: &str) -> Option<usize> {
        let (open, close) = if text.starts_with('[') { ('[', ']') } else { ('{', '}') };
        let (mut depth, mut letters) = (0, text.char_indices());
        while let Some((at, letter)) = letters.next() {
            depth += i32::from(letter == open) - i32::from(letter == close);
            if depth == 0 {
                return Some(at + 1);
            }
            if text[at..].starts_with("[\\") {
                letters.nth(1);
            }
        }
        None
    }

    fn reference(&self, whole: &str, mode: Mode, depth: usize, out: &mut Formatted) {
        let inside = &whole[1..whole.len() - 1];
        if let Some(escaped) = inside.strip_prefix('\\') {
            return out.push_value(&escaped[..escaped.chars().next().map_or(0, char::len_utf8)]);
        }
        if inside == "~" || inside.is_empty() {
            return out.push_value(if inside.is_empty() { whole } else { "\0" });
        }
        out.has_reference = true;
        let name = self.run(inside, mode, depth + 1);
        let is_known = name.unresolved.is_empty() && !name.has_secret;
        match is_known.then(|| self.lookup(&name.text, mode)).flatten() {
            Some(value) if self.report.charge_bytes(value.len()) => out.push_value(&value),
            _ => {
                let is_secret =
                    mode == Mode::Public && self.secret_properties.borrow().contains(&name.text);
                out.text.push_str(whole);
                out.has_secret |= is_secret || name.has_secret;
                out.unresolved.extend((!is_secret).then(|| inside.to_owned()));
            }
        }
    }

    /// The braces are removed if all properties in them are set, and stay if they hold no property.
    fn group(&self, whole: &str, mode: Mode, depth: usize, out: &mut Formatted) {
        let inner = self.run(&whole[1..whole.len() - 1], mode, depth + 1);
        if !inner.unresolved.is_empty() || inner.has_secret {
            out.text.push_str(whole);
        } else if inner.has_reference {
            out.push_value(&inner.text);
        } else {
            out.push_value(&format!("{{{}}}", inner.text));
        }
        out.has_reference |= inner.has_reference;
        out.has_secret |= inner.has_secret;
        out.unresolved.extend(inner.unresolved);
    }
}

impl Formatted {
    fn push_value(&mut self, text: &str) {
        self.has_value |= !text.is_empty();
        self.text.push_str(text);
    }
}
