//! Whether each `Needs` names a section of the right kind, from a file that is included.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Field, Section};
use inf_model::{Install, Package, Severity, UnresolvedKind, is_inbox_inf};

use crate::facts::file::FileFacts;
use crate::facts::text::{after, companion, file_name, is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MisdirectedNeeds;

impl Rule for MisdirectedNeeds {
    const ABOUT: About = About::new("misdirected-needs", Severity::Warning)
        .reason("Windows reads a needed section as the kind that needs it, so one of another kind does not do its work. Where only the name may be unusual, or the Include stands in another section, it is policy.")
        .fix("need X.Services from .Services and so on, with Include beside each Needs")
        .infverif(&[1310, 1311, 1312, 1313, 1314, 1319, 2651]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut check =
            Check { file, report, firsts: HashMap::default(), includes: HashMap::default() };
        let mut seen = HashSet::default();
        for package in file.packages() {
            for install in &package.installs {
                let unresolved = LazyCell::new(|| unresolved_needs(install));
                for needs in install.directives.iter().filter(|it| it.name == "Needs") {
                    let placed = package.entry_at(&needs.origin);
                    let Some(placed) = placed.filter(|it| seen.insert(it.entry.line())) else {
                        continue;
                    };
                    for field in placed.entry.fields() {
                        let Some(name) = file.name(field).filter(|it| !it.is_empty()) else {
                            continue;
                        };
                        let is_own = !file.references().sections_named(&name).is_empty();
                        let is_found = is_own || !unresolved.contains(&Caseless(&*name));
                        let need = Need { parent: placed.section, field, name, is_own, is_found };
                        check.kind(&need);
                        check.include(&need, install, package);
                    }
                }
            }
        }
    }
}

fn unresolved_needs(install: &Install) -> HashSet<Caseless<&str>> {
    let needs = install.unresolved.iter().filter(|it| it.kind == UnresolvedKind::Needs);
    needs.map(|it| Caseless(it.name.as_str())).collect()
}

/// Whether Microsoft documents the section for `.HW`, though its name lacks that ending. Those of
/// `machine.inf` and `pci.inf` are named like `PciD3ColdSupported`.
fn is_for_hardware(name: &str) -> bool {
    after(name, "Pci").is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_alphanumeric()))
        || is(Some(name), "VWiFiBus.PnPFilterRegistration")
}

/// One name in a `Needs` line.
struct Need<'a> {
    parent: Section<'a>,
    field: Field<'a>,
    name: Cow<'a, str>,
    is_own: bool,
    is_found: bool,
}

struct Check<'f, 'a> {
    file: &'f FileFacts<'a>,
    report: &'f mut FindingSink,
    /// The ending of the first section that needed each one.
    firsts: HashMap<Caseless<Cow<'a, str>>, Option<&'static str>>,
    /// The files that the section on each line includes, in lower case.
    includes: HashMap<u32, HashSet<String>>,
}

impl<'a> Check<'_, 'a> {
    fn kind(&mut self, need: &Need<'a>) {
        let (name, parent) = (&need.name, need.parent.name());
        let (wanted, given) = (companion(parent), companion(name));
        let first = *self.firsts.entry(Caseless(name.clone())).or_insert(wanted);
        if given == wanted || (wanted == Some(".HW") && !need.is_own && is_for_hardware(name)) {
            return;
        }
        let kind =
            |ending: Option<&str>| ending.map_or("an install".into(), |it| format!("a {it}"));
        let message = format_args!(
            "[{name}] is named as {} section, but [{parent}] is {} section",
            kind(given),
            kind(wanted)
        );
        let finding = self.report.at_span(self.file.inf(), need.field.span(), message);
        finding.infverif(if given.is_some() { 1312 } else { 1313 });
        finding.infverif((first != wanted).then_some(if given.is_some() { 1310 } else { 1311 }));
        // Windows' own files have sections for .HW without that ending, but none for .Services.
        if need.is_own || (given.is_none() && wanted != Some(".Services")) {
            finding.on_request();
        }
    }

    fn include(&mut self, need: &Need<'a>, install: &Install, package: &Package) {
        if need.is_own {
            return;
        }
        let (file, name, parent) = (self.file, &need.name, need.parent);
        let included = self.includes.entry(parent.line()).or_insert_with(|| {
            let lines =
                parent.entries().filter(|it| is(it.key().map(Field::value).as_deref(), "Include"));
            let names = lines.flat_map(|it| it.fields()).filter_map(|it| file.name(it));
            names.map(|it| file_name(&it).to_lowercase()).collect()
        });
        // Many sections of Windows' own files start with the file's name.
        let home = Some(format!("{}.inf", stem(name).to_lowercase()))
            .filter(|it| !need.is_found && is_inbox_inf(it));
        let lack = match home {
            Some(home) if !included.contains(&home) => format!("does not include `{home}`"),
            // With no Include at all, the section is simply missing.
            _ if included.is_empty() && !install.includes.is_empty() => {
                "has no Include of its own".into()
            }
            _ => return,
        };
        let message = format_args!("[{}] needs [{name}], but {lack}", parent.name());
        self.report
            .at_span(file.inf(), need.field.span(), message)
            .infverif(if need.is_found { 1314 } else { 1319 })
            .infverif(is(package.version.class.as_deref(), "Camera").then_some(2651))
            .on_request();
    }
}
