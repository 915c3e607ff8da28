use std::fmt;

use crate::span::Span;

/// How much a diagnostic matters. Severities order from `Note` up to `Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; the file works.
    Note,
    /// Probably a mistake or a risk.
    Warning,
    /// Windows rejects it, or it is unsafe as written.
    Error,
}

impl Severity {
    /// `"note"`, `"warning"` or `"error"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Severity {
    type Err = UnknownSeverity;

    fn from_str(text: &str) -> Result<Self, UnknownSeverity> {
        let mut all = [Self::Note, Self::Warning, Self::Error].into_iter();
        all.find(|it| it.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| UnknownSeverity(text.to_owned()))
    }
}

/// Text that names no [`Severity`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not one of note, warning and error")]
pub struct UnknownSeverity(String);

/// What a diagnostic reports, with the advice that goes with it.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Code {
    /// The stable, kebab-case name.
    pub name: &'static str,
    /// The severity that it usually has.
    pub severity: Severity,
    /// Why it is reported.
    pub reason: &'static str,
    /// What to do about it.
    pub help: &'static str,
}

impl Code {
    /// A code of your own, for a tool that reports diagnostics beside those of this crate.
    pub const fn new(
        name: &'static str,
        severity: Severity,
        reason: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, severity, reason, help }
    }
}

/// Declares a static [`Code`] for each line, and the list `ALL` of them. All are `pub(crate)`.
///
/// ```
/// inf_core::declare_codes! {
///     NO_OWNER = Warning "no-owner": "Nobody maintains the file." => "name an owner";
/// }
/// assert_eq!((NO_OWNER.name, NO_OWNER.help), ("no-owner", "name an owner"));
/// assert_eq!(ALL, [&NO_OWNER]);
/// ```
#[macro_export]
macro_rules! declare_codes {
    ($($id:ident = $severity:ident $name:literal: $reason:literal => $help:literal;)*) => {
        $(
            #[doc = $reason]
            pub(crate) static $id: $crate::Code =
                $crate::Code::new($name, $crate::Severity::$severity, $reason, $help);
        )*
        pub(crate) static ALL: &[&$crate::Code] = &[$(&$id),*];
    };
}

/// Something wrong or surprising in a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What it reports.
    pub code: &'static Code,
    /// Which case of its code it is, as a stable kebab-case name. It is `None` if the code has only
    /// one case. The cases are:
    ///
    /// - `bad-signature`: `no-version-section`, `no-signature` and `unknown-signature`.
    /// - `binary-file`: `known-format` and `unknown-format`.
    /// - `text-before-section`: `ignored`, and `unexpected` in a file without `[Strings]`.
    pub kind: Option<&'static str>,
    /// The name or text that it is about, if there is one: the unknown signature, the format of a
    /// binary file, a section's name, or the encoding. It never holds a path or a line number.
    pub subject: Option<String>,
    /// How much it matters.
    pub severity: Severity,
    /// The cause, in words for people. Programs should read the code, kind and subject instead.
    pub message: String,
    /// Where in the text. See [`Document::position`](crate::Document::position).
    pub span: Span,
}

impl Diagnostic {
    pub(crate) fn new(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity,
            kind: None,
            subject: None,
            message: message.into(),
            span,
        }
    }

    pub(crate) fn with_kind(self, kind: &'static str) -> Self {
        Self { kind: Some(kind), ..self }
    }

    pub(crate) fn with_subject(self, subject: impl ToString) -> Self {
        Self { subject: Some(subject.to_string()), ..self }
    }
}

/// The code of every diagnostic that this crate reports.
pub fn codes() -> impl Iterator<Item = &'static Code> {
    ALL.iter().copied()
}

declare_codes! {
    EMPTY_FILE = Error "empty-file":
        "The file holds no text."
        => "check that the file was copied whole";
    BINARY_FILE = Error "binary-file":
        "The file is an archive, a program or other binary data."
        => "extract the INF file and read that";
    BAD_LINE_ENDS = Error "bad-line-ends":
        "Windows reads a file whose lines end in CR alone as one line."
        => "save the file with CRLF line ends";
    BAD_SIGNATURE = Error "bad-signature":
        "Windows opens only files whose `[Version]` section has a known Signature."
        => "write Signature = \"$Windows NT$\" in [Version]";
    UNCLOSED_SECTION_NAME = Error "unclosed-section-name":
        "Windows rejects a file with a section name that has no closing bracket."
        => "add the ] on the same line";
    SECTION_NAME_TOO_LONG = Error "section-name-too-long":
        "Windows rejects a file with a section name of more than 255 characters."
        => "shorten the name";
    TEXT_BEFORE_SECTION = Warning "text-before-section":
        "Windows ignores text before the first section, and rejects the file if it has no `[Strings]`."
        => "start each of these lines with a semicolon";
    TEXT_AFTER_HEADER = Warning "text-after-header":
        "Windows ignores what follows a section name on its line."
        => "move the text to its own line, or make it a comment";
    UNCLOSED_QUOTE = Warning "unclosed-quote":
        "An open quote takes the rest of its line, commas and comments included."
        => "close the quote";
    FIELD_TOO_LONG = Warning "field-too-long":
        "Windows silently cuts a value at 4,096 characters."
        => "shorten the value";
    TEXT_AFTER_CTRL_Z = Warning "text-after-ctrl-z":
        "Windows stops reading at Ctrl-Z, so a reviewer sees text that has no effect."
        => "remove the Ctrl-Z character, or the text after it";
    NUL_CHARACTER = Warning "nul-character":
        "Windows reads NUL as a space, while editors hide it or stop at it."
        => "remove the NUL characters";
    GUESSED_CODEPAGE = Warning "guessed-codepage":
        "The file does not name its encoding, and each Windows language reads it differently."
        => "name the code page with --codepage, or save the file as UTF-16LE";
    UNDECODABLE_BYTES = Warning "undecodable-bytes":
        "Some bytes are not valid in the file's encoding, and read as U+FFFD."
        => "name the right code page with --codepage, or repair the file";
    UNSUPPORTED_ENCODING = Note "unsupported-encoding":
        "Windows expects ANSI or UTF-16LE, not UTF-8 or UTF-16BE."
        => "save the file as UTF-16LE with a byte-order mark";
}
