//! The diagnostics of `inf-core` and `inf-model` as findings: their InfVerif codes, the cases that
//! matter less than usual, and their repairs.

mod harmless;
mod strings;
mod suggestions;

use inf_core::{Code, Edit};
use inf_model::{Diagnostic, Severity};

use crate::facts::lines::{Lines, Placed};
use crate::facts::package::PackageFacts;
use crate::facts::text::{is_registry_line, stem};
use crate::sink::Draft;
use strings::StringJudge;
use suggestions::Suggester;

pub(crate) static NOTHING_CHECKED: Code = Code::new(
    "nothing-checked",
    Severity::Error,
    "A path holds nothing that could be audited, which is not the same as being clean.",
    "check the path and the target, and unpack what infkit cannot read",
);

const NUMBERS: &[(&str, &[u16])] = &[
    ("empty-file", &[1001]),
    ("bad-signature", &[1001]),
    ("bad-line-ends", &[1002]),
    ("unclosed-section-name", &[1002]),
    ("section-name-too-long", &[1002]),
    ("unsupported-encoding", &[1003]),
    ("unreadable-file", &[1000]),
    ("undefined-string", &[1235]),
    ("bad-number", &[1245, 1260, 1262, 1268]),
    ("bad-driver-ver", &[1217, 1218]),
    ("malformed-decoration", &[1287, 1288]),
    ("missing-section", &[1203, 1261, 1315, 1316, 2006]),
    ("stranded-section", &[2083]),
    ("missing-include", &[1202]),
    ("misplaced-directive", &[1290]),
    ("duplicate-entry", &[1088]),
    ("missing-entry", &[1005, 1006, 1253, 1289]),
    ("missing-service-entry", &[1006, 1289]),
    ("bad-registry-root", &[1224]),
    ("bad-registry-value", &[1201, 1267, 1268]),
    ("missing-destination", &[1275]),
];

/// The InfVerif codes that a diagnostic of this name can stand for.
pub(crate) fn numbers(name: &str) -> &'static [u16] {
    NUMBERS.iter().find(|(known, _)| *known == name).map_or(&[], |(_, numbers)| numbers)
}

/// Judges one file's diagnostics.
pub(crate) struct Judge<'a> {
    lines: Option<&'a Lines<'a>>,
    strings: StringJudge,
    suggester: Suggester,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(lines: Option<&'a Lines<'a>>) -> Self {
        Self { lines, strings: StringJudge::default(), suggester: Suggester::default() }
    }

    /// `package` is the target that gave the diagnostic.
    pub(crate) fn draft(&self, diagnostic: &Diagnostic, package: &PackageFacts<'_>) -> Draft {
        let mut draft = Draft::new(diagnostic.clone());
        let own = self.lines.filter(|lines| lines.inf.name() == diagnostic.file);
        let entry = || own?.entry(diagnostic.line?);
        let is_placeholder = diagnostic.severity == Severity::Note
            && own.is_some_and(|lines| lines.inf.is_template())
            && (diagnostic.code == "bad-driver-ver" || diagnostic.kind() == Some("placeholder"));
        if is_placeholder {
            draft.infverif(None);
            return draft;
        }
        if numbers(diagnostic.code).len() > 1 {
            draft.infverif(number(diagnostic, entry()));
        }
        if let Some(ceiling) = own.and_then(|_| harmless::ceiling(diagnostic, package)) {
            draft.severity(ceiling.min(diagnostic.severity));
        }
        draft.cause = own.and_then(|_| cause(diagnostic, entry(), package));
        let is_accepted_by_infverif = match diagnostic.code {
            // A note says that the repeat has the same value.
            "duplicate-entry" => diagnostic.severity == Severity::Note,
            "misplaced-directive" => entry().is_some_and(|it| it.has_key("LegacyUninstall")),
            _ => false,
        };
        if is_accepted_by_infverif {
            draft.infverif(None);
        }
        match (diagnostic.code, own) {
            ("undefined-string", Some(lines)) => self.strings.judge(&mut draft, lines, package),
            ("missing-include", _) if diagnostic.severity == Severity::Note => {
                // One of Windows' own files, which is there when the package is installed.
                draft.infverif(None);
            }
            // Without a mark, Windows takes the file for ANSI, which InfVerif accepts.
            ("unsupported-encoding", Some(lines)) if !lines.inf.document().has_bom() => {
                draft.infverif(None);
            }
            (_, Some(lines)) => draft.repair = repair(diagnostic, lines),
            _ => {}
        }
        if let Some(lines) = own {
            self.suggester.add_to(&mut draft, diagnostic, lines);
        }
        draft
    }
}

/// What a diagnostic has in common with the others that one correction would mend.
fn cause(
    found: &Diagnostic,
    entry: Option<Placed<'_>>,
    package: &PackageFacts<'_>,
) -> Option<String> {
    let subject = found.subject().unwrap_or_default();
    Some(match (found.code, found.kind()) {
        ("missing-section", Some("models")) | ("stranded-section", _) => found.line?.to_string(),
        ("missing-section", _) if harmless::is_for_other_processors(found, package) => "x86".into(),
        ("missing-section", Some("install")) => format!("[{}]", subject.to_lowercase()),
        ("needs-cycle", _) => stem(entry?.section.name()).to_lowercase(),
        ("misplaced-directive", _) => {
            let entry = entry?.entry;
            entry.key().into_iter().chain(entry.fields()).map(|it| it.value() + ",").collect()
        }
        _ => return None,
    })
}

/// Which of its rule's InfVerif codes a diagnostic is.
fn number(diagnostic: &Diagnostic, entry: Option<Placed<'_>>) -> Option<u16> {
    let has_key = |key: &str| entry.is_some_and(|it| it.has_key(key));
    let is_registry = entry.is_some_and(|it| is_registry_line(it.entry));
    let is_decorated = diagnostic.subject().is_some_and(|it| it.to_lowercase().contains(".nt"));
    Some(match (diagnostic.code, diagnostic.kind().unwrap_or_default()) {
        ("bad-number", _) if has_key("FeatureScore") => 1245,
        ("bad-number", "not-a-byte") => 1262,
        ("bad-number", _) if is_registry => 1268,
        ("bad-number", _) => 1260,
        ("bad-driver-ver", "bad-version") => 1217,
        ("bad-driver-ver", _) => 1218,
        ("malformed-decoration", "build-too-old") => 1288,
        ("malformed-decoration", _) => 1287,
        ("missing-section", "install") => 1261,
        ("missing-section", _) if has_key("AddService") => 2006,
        ("missing-section", _) if has_key("Needs") && is_decorated => 1316,
        ("missing-section", _) if has_key("Needs") => 1315,
        ("missing-section", _) => 1203,
        ("missing-entry", "service-name") => 1253,
        ("missing-entry", "entry") => 1289,
        ("missing-entry", "section-name") => 1005,
        ("missing-entry", _) => 1006,
        ("missing-service-entry", "empty") => 1006,
        ("missing-service-entry", _) => 1289,
        ("bad-registry-value", "ignored-field") => 1201,
        ("bad-registry-value", "not-a-byte") => 1267,
        ("bad-registry-value", "wrong-size") => 1268,
        _ => return None,
    })
}

/// An edit that mends the diagnostic and cannot change what was meant.
fn repair(diagnostic: &Diagnostic, lines: &Lines<'_>) -> Option<Edit> {
    let line = diagnostic.line?;
    match diagnostic.code {
        // A note says that the repeat has the same value. A comment would go with the line.
        "duplicate-string" | "duplicate-entry" if diagnostic.severity == Severity::Note => {
            let placed = lines.entry(line).filter(|it| it.entry.fields().len() == 1)?;
            (!lines.text(line)?.contains(';')).then(|| Edit::remove_entry(placed.path()))
        }
        "bad-driver-ver" if diagnostic.kind() == Some("bad-date") => {
            let placed = lines.entry(line)?;
            let date = from_iso_date(&placed.entry.field(0)?.value())?;
            Some(Edit::set_field(placed.path(), 0, &date))
        }
        _ => None,
    }
}

/// `mm/dd/yyyy` for `yyyy-mm-dd`, the one other form that can be read in only one way.
fn from_iso_date(text: &str) -> Option<String> {
    let parts: Vec<u16> = text.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [year @ 1900..=9999, month @ 1..=12, day @ 1..=31] = parts[..] else { return None };
    Some(format!("{month:02}/{day:02}/{year}"))
}
