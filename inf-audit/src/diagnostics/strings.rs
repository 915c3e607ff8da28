//! Tells a misspelt string from percent signs that were meant as text.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};
use inf_core::{Edit, Entry, Span};
use inf_model::{Diagnostic, Inf, Severity};

use super::harmless::{FLAGS, names_string_type};
use crate::facts::context::model_code;
use crate::facts::lines::{Lines, Placed};
use crate::facts::package::PackageFacts;
use crate::facts::spelling::{Dictionary, Guess};
use crate::facts::text::is_registry_line;
use crate::sink::Draft;

/// The first field of a registry line that is data.
const DATA: usize = 4;
const ENVIRONMENT: &str = "ALLUSERSPROFILE APPDATA CommonProgramFiles CommonProgramFiles(x86) \
    CommonProgramW6432 COMPUTERNAME ComSpec DriverData HOMEDRIVE HOMEPATH LOCALAPPDATA PATH \
    ProgramData ProgramFiles ProgramFiles(x86) ProgramW6432 PUBLIC SystemDrive SystemRoot TEMP TMP \
    USERNAME USERPROFILE windir";

/// Judges one file's `undefined-string` diagnostics.
#[derive(Default)]
pub(super) struct StringJudge {
    /// The names in `[Strings]` that nothing refers to.
    unused: OnceCell<Dictionary>,
    defined: OnceCell<Dictionary>,
    /// The uses of each name in a field, by the name as it is written.
    uses: OnceCell<HashMap<String, Vec<Use>>>,
}

struct Use {
    harm: Severity,
    /// The line of its section's header.
    section: u32,
    span: Span,
}

impl StringJudge {
    /// Says how much a diagnostic matters, and which string was meant.
    pub(super) fn judge(&self, draft: &mut Draft, lines: &Lines<'_>, package: &PackageFacts<'_>) {
        let Some(name) = &draft.diagnostic.subject().map(str::to_owned) else { return };
        self.weigh(draft, name, lines, package);
        if draft.diagnostic.severity > Severity::Note
            && let Some(guess) = self.guess(name, lines.inf).filter(|it| it.distance.is_some())
            && let Some((placed, index, field)) = lines.field_at(&draft.diagnostic)
        {
            let (wrong, right) = (format!("%{name}%"), format!("%{}%", guess.name));
            draft.did_you_mean(&right).suggest(field.raw().replace(&wrong, &right));
            if let Some(index) = index.filter(|_| guess.distance == Some(0)) {
                let value = field.value().replace(&wrong, &right);
                draft.repair(Edit::set_field(placed.path(), index, &value));
            }
        }
    }

    /// Lowers a diagnostic that does little or no harm.
    fn weigh(&self, draft: &mut Draft, name: &str, lines: &Lines<'_>, package: &PackageFacts<'_>) {
        let Some(placed) = draft.diagnostic.line.and_then(|line| lines.entry(line)) else { return };
        let token = format!("%{name}%");
        let mut values = placed.entry.fields().map(|field| field.value()).enumerate();
        let field = values.find(|(_, value)| value.contains(&token));
        let is_skipped = package.skips_section(placed.section.name());
        let here = match is_skipped {
            true => Severity::Note,
            false => harm(placed.entry, field.as_ref().map(|(index, it)| (*index, &**it)), name),
        };
        let could_be_name = here == Severity::Warning || (is_environment(name) && !is_skipped);
        if here == Severity::Error || (could_be_name && self.is_misspelt(name, lines.inf)) {
            return;
        }
        // The model reports only a name's first use, which must not excuse a later one.
        if here < draft.diagnostic.severity
            && let Some((severity, span)) = self.gravest_use(name, lines, package)
            && severity > here
        {
            let code = model_code(draft.diagnostic.code);
            draft.diagnostic =
                Diagnostic::at_span(code, lines.inf, span, &draft.diagnostic.message)
                    .with_severity(severity.min(draft.diagnostic.severity));
            return;
        }
        draft.severity(here.min(draft.diagnostic.severity));
        if here == Severity::Warning {
            draft.cause("descriptions");
        }
        if let Some((index, value)) = field.filter(|(index, _)| *index >= DATA && !is_skipped) {
            draft.diagnostic.message = format!(
                "`{token}` is no string, so it reaches the registry as written; a percent sign is written `%%`"
            );
            if is_environment(name) {
                draft.repair = escape_variables(placed, index, &value, lines.inf);
            }
        }
    }

    /// The string with the most similar name.
    fn guess(&self, name: &str, inf: &Inf) -> Option<Guess<'_>> {
        self.defined.get_or_init(|| Dictionary::new(string_names(inf))).guess(name)
    }

    /// Whether `[Strings]` has a similar name that nothing refers to.
    fn is_misspelt(&self, name: &str, inf: &Inf) -> bool {
        let unused = || {
            let uses = inf.references(None).string_uses();
            let used: HashSet<_> = uses.map(|it| it.name.to_lowercase()).collect();
            Dictionary::new(string_names(inf).filter(|it| !used.contains(&it.to_lowercase())))
        };
        // Finding the unused strings takes a search of the whole file, so it comes second.
        self.guess(name, inf).is_some() && self.unused.get_or_init(unused).guess(name).is_some()
    }

    /// The first of a name's gravest uses, among those that Windows does not skip.
    fn gravest_use(
        &self,
        name: &str,
        lines: &Lines<'_>,
        package: &PackageFacts<'_>,
    ) -> Option<(Severity, Span)> {
        let uses = self.uses.get_or_init(|| {
            let mut uses = HashMap::<String, Vec<Use>>::default();
            for used in lines.inf.references(None).string_uses() {
                let (Some(index), site) = (used.index, used.site) else { continue };
                let harm = harm(site.entry, Some((index, &site.field.value())), &used.name);
                if harm > Severity::Note {
                    let (section, span) = (site.section.line(), site.field.span());
                    uses.entry(used.name.into_owned()).or_default().push(Use {
                        harm,
                        section,
                        span,
                    });
                }
            }
            uses
        });
        let is_skipped =
            |line| lines.section(line).is_some_and(|it| package.skips_section(it.name()));
        let read = uses.get(name)?.iter().filter(|it| !is_skipped(it.section));
        read.rev().max_by_key(|it| it.harm).map(|it| (it.harm, it.span))
    }
}

fn string_names(inf: &Inf) -> impl Iterator<Item = Cow<'_, str>> {
    let entries = inf.document().section("Strings").into_iter().flat_map(|it| it.entries());
    entries.filter_map(|entry| Some(entry.key()?.value()))
}

/// How much it matters that `name` is not defined in a field, or with `None` in the entry's key.
fn harm(entry: Entry<'_>, field: Option<(usize, &str)>, name: &str) -> Severity {
    match field {
        Some((DATA.., value)) if is_registry_line(entry) => {
            let is_alone = value.len() == name.len() + "%%".len();
            let is_text = is_environment(name) || (!is_alone && is_format_or_escape(name));
            if is_text { Severity::Note } else { Severity::Error }
        }
        Some((FLAGS, _)) if is_registry_line(entry) && names_string_type(name) => Severity::Note,
        // Windows installs a model whose description is not defined, as in its own machine.inf.
        None if entry.fields().len() > 1 => Severity::Warning,
        _ => Severity::Error,
    }
}

fn is_environment(name: &str) -> bool {
    ENVIRONMENT.split(' ').any(|variable| variable.eq_ignore_ascii_case(name))
}

/// Whether the text between two percent signs starts as `%u`, `%08x`, `%1` or `%20` do.
fn is_format_or_escape(text: &str) -> bool {
    let after_digits =
        text.trim_start_matches(|it: char| it.is_ascii_digit() || "-.#".contains(it));
    let conversion = after_digits.trim_start_matches(['l', 'h', 'w']);
    let ends_word = |rest: &str| !rest.starts_with(|it: char| it.is_alphanumeric() || it == '_');
    let is_format =
        conversion.strip_prefix(|it| "diuxXosScCfgpL*".contains(it)).is_some_and(ends_word);
    let is_argument = after_digits.len() < text.len() && ends_word(after_digits);
    let is_url_escape =
        matches!(text.as_bytes(), [b'2'..=b'7', second, ..] if second.is_ascii_hexdigit());
    is_format || is_argument || is_url_escape
}

/// Doubles the percent signs of each environment variable that is no string, which keeps the data.
fn escape_variables(placed: Placed<'_>, index: usize, value: &str, inf: &Inf) -> Option<Edit> {
    let mut parts: Vec<_> = value.split('%').map(str::to_owned).collect();
    let closed = parts.len() - 1;
    for name in parts[..closed].iter_mut().skip(1).step_by(2).filter(|name| is_environment(name)) {
        if inf.references(None).string_tables().all(|table| table.section.entry(name).is_none()) {
            *name = format!("%{name}%");
        }
    }
    let escaped = parts.join("%");
    (escaped != value).then(|| Edit::set_field(placed.path(), index, &escaped))
}
