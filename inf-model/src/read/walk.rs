//! The one walker for `Include` and `Needs`.

use inf_core::Limit;

use crate::base::codes::{NEEDS_CYCLE, NESTED_NEEDS};
use crate::read::block::{Block, Line};
use crate::read::file::SectionId;
use crate::read::notes::{Directive, Include, Unresolved, UnresolvedKind};
use crate::read::reader::Reader;
use crate::read::settings::Settings;

/// Called for each section that a walk reaches, with its lines other than Include and Needs.
pub(crate) type Visit<'v, 's, 'a> = dyn FnMut(&mut Reader<'s, 'a>, Settings<'_, 'a>) + 'v;

impl<'s, 'a> Reader<'s, 'a> {
    /// Visits the sections that `block` needs, then `block`.
    pub(crate) fn walk(&mut self, block: &Block<'a>, visit: &mut Visit<'_, 's, 'a>) {
        self.walk_from(block, &mut Vec::new(), visit);
        if self.merges_included_files {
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
            self.notes.directives.push(Directive::new("Needs", true, line));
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
        self.notes.directives.push(Directive::new("Include", true, line));
        for (index, name) in line.values() {
            if !self.session.report.charge_bytes(size_of::<Include>() + size_of::<Unresolved>()) {
                return;
            }
            let file = self.session.include(line, index, &name);
            let path = file.as_ref().map(|file| file.inf.name().to_owned());
            self.session.report.charge_bytes(path.as_ref().map_or(0, String::len));
            self.notes.includes.push(Include {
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
                    self.notes.unresolved.push(Unresolved::new(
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
}
