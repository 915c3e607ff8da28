//! How sections are named and reached.

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Document};
use inf_model::{List, Severity};

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{before, file_name};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BorrowedSection;

impl Rule for BorrowedSection {
    const ABOUT: About = About::new("borrowed-section", Severity::Error)
        .reason("Only Needs may name a section of an included file, and no section may have the name of one there.")
        .fix("reach the included section with Needs, and give your own another name")
        .infverif(&[1203, 1220, 2008])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        let installs = file.packages().iter().flat_map(|it| &it.installs);
        let unresolved: HashSet<_> =
            installs.flat_map(|it| &it.unresolved).map(|it| Caseless(it.name.as_str())).collect();
        for reference in file.lists().borrowed.iter().chain(&file.settings().borrowed) {
            let line = document.position(reference.span().start()).line;
            if !file.has_diagnostic(line, |it| it.code == "missing-section") {
                let message = format_args!(
                    "[{}] is not in this file, and only Needs may name an included one",
                    reference.value()
                );
                // InfVerif has Windows' own files, and most such names are in none of them.
                let is_unknown =
                    file.name(*reference).is_some_and(|it| unresolved.contains(&Caseless(&*it)));
                let number = if is_unknown { 1203 } else { 1220 };
                report.at_span(file.inf(), reference.span(), message).infverif(number);
            }
        }
        // A file that was borrowed from another package is only a guess at the machine's.
        let is_sure =
            |it: &&PackageFacts<'_>| it.diagnostics.iter().all(|it| it.code != "borrowed-include");
        let installs = || file.packages().iter().filter(is_sure).flat_map(|it| &it.installs);
        let directives = installs().flat_map(|it| &it.directives).map(|it| &it.origin);
        let keys = List::distinct(installs().map(|it| &it.registry)).map(|it| &it.origin);
        let files = List::distinct(installs().map(|it| &it.files)).map(|it| &it.origin);
        let mut seen = HashSet::default();
        for origin in
            directives.chain(keys).chain(files).filter(|it| it.file() != file.inf().name())
        {
            if let Some(own) =
                document.section(origin.section()).filter(|it| seen.insert(it.line()))
            {
                let message = format_args!(
                    "`{}` has a section [{}] too",
                    file_name(origin.file()),
                    own.name()
                );
                report.at_span(file.inf(), own.span(), message).infverif(2008);
            }
        }
    }
}

pub(super) struct SharedSection;

impl Rule for SharedSection {
    const ABOUT: About = About::new("shared-section", Severity::Warning)
        .reason("Two kinds of directive name one section. If they expect different contents, one of them misreads it.")
        .fix("give each directive a section of its own")
        .infverif(&[1205, 1206])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for body in file.lists().bodies.iter().chain(&file.settings().bodies) {
            let first = *firsts.entry(body.section.span().start()).or_insert(body);
            if first.directive != body.directive && body.section.entry_count() > 0 {
                let message = format_args!(
                    "both {} and {} name [{}]",
                    first.directive,
                    body.directive,
                    body.section.name()
                );
                let (number, span) = match first.contents.what == body.contents.what {
                    true => (1205, body.section.span()),
                    false => (1206, body.reference.span()),
                };
                report.at_span(file.inf(), span, message).infverif(number);
            }
        }
    }
}

pub(super) struct UnstampedTemplate;

impl Rule for UnstampedTemplate {
    const ABOUT: About = About::new("unstamped-template", Severity::Error)
        .reason("An `.inf` still has `$ARCH$` in a section name, where the driver build should have put an architecture.")
        .fix("check the file that stampinf writes, or call the template .inx")
        .infverif(&[1274])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.accepted().filter(|_| before(file.inf().name(), ".inx").is_none());
        let mut sections = document.into_iter().flat_map(Document::sections);
        if let Some(section) = sections.find(|it| it.name().to_ascii_uppercase().contains("$ARCH$"))
        {
            report.at_span(
                file.inf(),
                section.span(),
                format_args!("[{}] has not been stamped", section.name()),
            );
        }
    }
}

pub(super) struct UnusedSection;

impl Rule for UnusedSection {
    const ABOUT: About = About::new("unused-section", Severity::Warning)
        .reason("Nothing leads to a section on any target, usually because of a slip elsewhere.")
        .fix("name it where it was meant to be used, or remove it")
        .infverif(&[2083])
        .about_spelling()
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let Some(outline) = file.context.unless_failed(file.references().outline()) else { return };
        let live = outline.sections.iter().filter(|it| it.is_live);
        let used: HashSet<_> = live.filter_map(|it| Some(it.section?.span())).collect();
        for section in document.sections().filter(|it| !used.contains(&it.span())) {
            if !file.has_diagnostic(section.line(), |it| it.code == "stranded-section") {
                let message = format_args!("nothing uses [{}]", section.name());
                report.at_span(file.inf(), section.span(), message);
            }
        }
    }
}
