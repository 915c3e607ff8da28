//! The one walker for `Include` and `Needs`, and the look-up of named sections.

use std::rc::Rc;

use inf_core::{Caseless, Limit};

use super::{Block, File, Found, Line, Reader, SectionId, Session};
use crate::codes::*;
use crate::text::file_name;
use crate::{Directive, Include, IncludeRequest, Unresolved, UnresolvedKind};

/// What becomes of each section that a walk reaches, given its lines other than Include and Needs.
pub(crate) type Visit<'v, 's, 'a> = dyn FnMut(&mut Reader<'s, 'a>, super::Settings<'_, 'a>) + 'v;

impl<'a> Session<'a> {
    /// The file that an Include entry names. Each name is looked for once.
    fn include(&mut self, line: Line<'_, 'a>, index: usize, name: &str) -> Option<Rc<File<'a>>> {
        let name = Caseless(file_name(name).to_owned());
        if let Some(known) = self.includes.get(&name) {
            return known.clone();
        }
        let main = self.files[0].clone();
        let options = main.inf.document().options();
        let request = IncludeRequest { name: &name.0, arch: main.target.arch, options };
        let file = match self.resolver.find_include(&request, line.block.file().inf) {
            Ok(Some(inf)) => self.adopt(inf),
            Ok(None) => match self
                .resolver
                .borrow_include(&request)
                .filter(|inf| !inf.is_same(main.inf))
            {
                Some(inf) => {
                    line.report_at(
                        index,
                        &BORROWED_INCLUDE,
                        format_args!("`{}` is taken from another package: {}", name.0, inf.name()),
                    );
                    self.adopt(inf).inspect(|file| file.is_borrowed.set(true))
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

    fn adopt(&mut self, inf: crate::Inf) -> Option<Rc<File<'a>>> {
        if let Some(known) = self.files.iter().find(|file| file.inf.is_same(&inf)) {
            return Some(known.clone());
        }
        let (report, id) = (self.report, self.files.len());
        if !report.allows(Limit::IncludedFiles, id as u64)
            || !report.charge_bytes(inf.document().text().len())
        {
            return None;
        }
        self.files.push(File::new(self.infs.alloc(inf), id, self.resolver.target(), report));
        self.files.last().cloned()
    }
}

impl<'s, 'a> Reader<'s, 'a> {
    /// Visits the sections that `block` needs, then `block`.
    pub(crate) fn walk(&mut self, block: &Block<'a>, visit: &mut Visit<'_, 's, 'a>) {
        self.walk_from(block, &mut Vec::new(), visit);
        if self.install.kind.merges_included_files() {
            let others = self.scope.iter().filter(|file| file.id != block.file().id);
            let namesakes: Vec<_> = others.filter_map(|file| file.find(block.name())).collect();
            for found in namesakes {
                if !self.visited.contains(&found.id()) {
                    self.walk_from(&found.open(None), &mut Vec::new(), visit);
                }
            }
        }
    }

    fn walk_from(
        &mut self,
        block: &Block<'a>,
        chain: &mut Vec<SectionId>,
        visit: &mut Visit<'_, 's, 'a>,
    ) {
        let mut settings = block.settings();
        for line in settings.take_all("Include") {
            self.read_include(line);
        }
        if block.file().id != 0 {
            self.visited.insert(block.found.id());
        }
        for line in settings.take_all("Needs") {
            self.install.directives.push(Directive::new("Needs", true, line));
            chain.push(block.found.id());
            for (index, name) in line.values() {
                if let Some(needed) = self.find_needed(line, index, &name, chain) {
                    self.walk_from(&needed, chain, visit);
                }
            }
            chain.pop();
        }
        visit(self, settings);
    }

    fn read_include(&mut self, line: Line<'_, 'a>) {
        self.install.directives.push(Directive::new("Include", true, line));
        for (index, name) in line.values() {
            if !self.session.report.charge_bytes(size_of::<Include>() + size_of::<Unresolved>()) {
                return;
            }
            let file = self.session.include(line, index, &name);
            let path = file.as_ref().map(|file| file.inf.name().to_owned());
            self.session.report.charge_bytes(path.as_ref().map_or(0, String::len));
            self.install.includes.push(Include {
                name: name.to_string(),
                path,
                origin: line.origin(),
            });
            self.lacks_include |= file.as_ref().is_none_or(|file| file.is_borrowed.get());
            match file {
                Some(file) if self.scope.iter().all(|known| known.id != file.id) => {
                    self.scope.push(file)
                }
                Some(_) => {}
                None => {
                    self.install.unresolved.push(Unresolved::new(
                        UnresolvedKind::Include,
                        &name,
                        line.origin(),
                    ));
                }
            }
        }
    }

    fn find_needed(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        name: &str,
        chain: &[SectionId],
    ) -> Option<Block<'a>> {
        let report = self.session.report;
        if !report.allows(Limit::NeedsDepth, chain.len() as u64) {
            return None;
        }
        // A section may need an included file's section of its own name.
        let Some(found) = self.candidates(line, name).find(|found| !chain.contains(&found.id()))
        else {
            if self.lacks_include || self.candidates(line, name).next().is_none() {
                self.note_missing(UnresolvedKind::Needs, line, index, name);
            } else {
                line.report_at(
                    index,
                    &NEEDS_CYCLE,
                    format_args!("[{name}] needs itself; the cycle is cut here"),
                );
            }
            return None;
        };
        if chain.len() > 1 {
            line.report_at(
                index,
                &NESTED_NEEDS,
                format_args!("[{}] is needed, and itself needs [{name}]", line.block.name()),
            );
        }
        let earlier = line.block.via().iter().flat_map(|via| via.iter().cloned());
        let via: std::sync::Arc<[String]> = earlier.chain([found.name().into_owned()]).collect();
        report.charge_bytes(via.iter().map(|name| size_of::<String>() + name.len()).sum());
        Some(found.open(Some(via)))
    }

    /// The sections called `name`: in the line's own file first, then in the install's files.
    fn candidates<'r>(
        &'r self,
        line: Line<'r, 'a>,
        name: &'r str,
    ) -> impl Iterator<Item = Found<'a>> + use<'r, 's, 'a> {
        let own = line.block.file();
        let others = self.scope.iter().filter(|file| file.id != own.id);
        [own].into_iter().chain(others).filter_map(move |file| file.find(name))
    }

    /// The section that the field at `index` names. A missing one is reported and listed.
    pub(crate) fn find(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        name: &str,
    ) -> Option<Found<'a>> {
        let found = self.candidates(line, name).next();
        if found.is_none() {
            self.note_missing(UnresolvedKind::Section, line, index, name);
        }
        found
    }

    /// Opens the section that the field at `index` names, if it names one.
    pub(crate) fn open(&mut self, line: Line<'_, 'a>, index: usize) -> Option<Block<'a>> {
        let name = crate::text::non_empty(line.value(index))?;
        Some(self.find(line, index, &name)?.open(line.block.via().clone()))
    }

    /// Like [`open`](Self::open), with a diagnostic if the field is empty.
    pub(crate) fn open_required(&mut self, line: Line<'_, 'a>, index: usize) -> Option<Block<'a>> {
        line.required(index, "a section name")?;
        self.open(line, index)
    }

    /// Like [`open`](Self::open), for a section that may have a platform ending.
    pub(crate) fn open_decorated(&mut self, line: Line<'_, 'a>, index: usize) -> Option<Block<'a>> {
        let name = crate::text::non_empty(line.value(index))?;
        let found =
            line.block.file().find_decorated(&name).or_else(|| self.find(line, index, &name))?;
        Some(found.open(line.block.via().clone()))
    }

    /// Opens each section that the line names.
    pub(crate) fn open_all(&mut self, line: Line<'_, 'a>) -> Vec<Block<'a>> {
        let report = self.session.report;
        let indexes = (0..line.field_count()).take_while(|_| report.charge_items(1));
        indexes.filter_map(|index| self.open(line, index)).collect()
    }

    fn note_missing(&mut self, kind: UnresolvedKind, line: Line<'_, 'a>, index: usize, name: &str) {
        let report = self.session.report;
        if !report.charge_bytes(size_of::<Unresolved>() + name.len()) || !report.charge_items(1) {
            return;
        }
        self.install.unresolved.push(Unresolved::new(kind, name, line.origin()));
        let (code, reason) = match self.lacks_include {
            true => (
                &UNRESOLVED_SECTION,
                "was not found; it may be in an included file that is missing, or in another version of one",
            ),
            false => (&MISSING_SECTION, "does not exist"),
        };
        if report.is_news(code.name, name) {
            line.report_at(index, code, format_args!("the section [{name}] {reason}"));
        }
    }
}
