use std::rc::Rc;

use foldhash::HashMap;
use inf_core::{Caseless, Limit, Severity};
use typed_arena::Arena;

use crate::base::codes::{BAD_INCLUDE, BORROWED_INCLUDE, MISSING_INCLUDE};
use crate::base::inbox::is_inbox_inf;
use crate::base::text::file_name;
use crate::read::block::Line;
use crate::read::caches::Caches;
use crate::read::file::File;
use crate::read::omitted::Omitted;
use crate::read::part::COMPANIONS;
use crate::read::reporter::Reporter;
use crate::source::include::IncludeRequest;
use crate::source::inf::{Inf, InfFile};
use crate::source::search::IncludeSearch;

/// The state of resolving one package.
pub(crate) struct Session<'a> {
    search: &'a IncludeSearch,
    pub(crate) report: &'a Reporter,
    /// Keeps the included files for as long as their text is borrowed.
    infs: &'a Arena<Inf>,
    /// The main file, then the included ones.
    files: Vec<Rc<File<'a>>>,
    includes: HashMap<Caseless<String>, Option<Rc<File<'a>>>>,
    /// The endings in [`COMPANIONS`] that the main file has at all. Most files have few, which
    /// spares each install a dozen look-ups.
    pub(crate) companions: Vec<&'static str>,
    pub(crate) caches: Caches,
    /// The `Class` and `ClassGuid` of the main file.
    class: [Option<String>; 2],
    pub(crate) omitted: Omitted,
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        main: Rc<File<'a>>,
        search: &'a IncludeSearch,
        infs: &'a Arena<Inf>,
        class: [Option<String>; 2],
        omitted: Omitted,
    ) -> Self {
        let (report, companions) = (main.report, companions_in(main.inf));
        let (includes, caches) = Default::default();
        Self {
            search,
            report,
            infs,
            files: vec![main],
            includes,
            companions,
            caches,
            class,
            omitted,
        }
    }

    /// Whether the package has the class of this name or this GUID.
    pub(crate) fn is_of_class(&self, class: [&str; 2]) -> bool {
        self.class
            .iter()
            .zip(class)
            .any(|(own, it)| own.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(it)))
    }

    pub(crate) fn main(&self) -> Rc<File<'a>> {
        self.files[0].clone()
    }

    /// The file that an Include entry names. Each name is looked for once.
    pub(super) fn include(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        name: &str,
    ) -> Option<Rc<File<'a>>> {
        let name = Caseless(file_name(name).to_owned());
        if let Some(known) = self.includes.get(&name) {
            return known.clone();
        }
        let main = self.files[0].clone();
        let options = main.inf.document().options();
        let request = IncludeRequest { name: &name.0, arch: main.target.arch, options };
        let file = match self.search.find(&request, line.block.file().inf) {
            Ok(Some(inf)) => self.adopt(inf),
            Ok(None) => match self.search.borrow(&request).filter(|inf| !inf.is_same(main.inf)) {
                Some(inf) => {
                    line.report_at(
                        index,
                        &BORROWED_INCLUDE,
                        format_args!("`{}` is taken from another package: {}", name.0, inf.name()),
                    );
                    self.adopt(inf).inspect(|file| file.is_borrowed.set(true))
                }
                None if is_inbox_inf(&name.0) => {
                    let message = format_args!(
                        "the included file `{}` is one of Windows' own, and is not at hand",
                        name.0
                    );
                    self.report.add(
                        line.diagnostic_at(index, &MISSING_INCLUDE, message)
                            .with_severity(Severity::Note),
                    );
                    None
                }
                None => {
                    line.report_at(
                        index,
                        &MISSING_INCLUDE,
                        format_args!("the included file `{}` was not found", name.0),
                    );
                    None
                }
            },
            Err(error) => {
                line.report_at(
                    index,
                    &BAD_INCLUDE,
                    format_args!("cannot include `{}`: {error}", name.0),
                );
                None
            }
        };
        if let Some(why) = file.as_ref().and_then(|file| file.inf.rejected()) {
            line.report_at(
                index,
                &BAD_INCLUDE,
                format_args!("Windows would reject `{}`: {}", name.0, why.message),
            );
        }
        self.includes.insert(name, file.clone());
        file
    }

    fn adopt(&mut self, inf: Inf) -> Option<Rc<File<'a>>> {
        if let Some(known) = self.files.iter().find(|file| file.inf.is_same(&inf)) {
            return Some(known.clone());
        }
        let (report, id) = (self.report, self.files.len());
        if !report.allows(Limit::IncludedFiles, id as u64)
            || !report.charge_bytes(inf.document().text().len())
        {
            return None;
        }
        let file = File::new(self.infs.alloc(inf), id, &self.files[0].target, report);
        file.includer.get_or_init(|| self.main());
        self.files.push(file);
        self.files.last().cloned()
    }
}

fn companions_in(inf: &InfFile<'_>) -> Vec<&'static str> {
    let mut present = Vec::new();
    for name in inf.document().sections().map(|section| section.name()) {
        let Some(dot) = name.bytes().rposition(|byte| byte == b'.') else { continue };
        let known = COMPANIONS.iter().find(|ending| ending.eq_ignore_ascii_case(&name[dot..]));
        present.extend(known.filter(|ending| !present.contains(*ending)));
    }
    present
}
