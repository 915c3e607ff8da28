//! The state of reading one install, and the look-up of the sections that its lines name.

use std::rc::Rc;

use foldhash::HashSet;

use crate::base::codes::{MISSING_SECTION, UNRESOLVED_SECTION};
use crate::base::diagnostic::Problem;
use crate::base::documented::Documented;
use crate::base::text::non_empty;
use crate::read::block::{Block, Line};
use crate::read::file::{File, Found, SectionId};
use crate::read::hkr::Hkr;
use crate::read::notes::{Notes, RawEntry, Unresolved, UnresolvedKind};
use crate::read::session::Session;
use crate::read::settings::Settings;

/// A missing section is looked up in the documentation of only this many of the latest included
/// files, so that a file with very many includes still takes linear time.
const RECENT_INCLUDES: usize = 32;

pub(crate) struct Reader<'s, 'a> {
    pub(crate) session: &'s mut Session<'a>,
    pub(crate) notes: Notes,
    /// What HKR means in the section being read.
    pub(crate) hkr: Hkr,
    /// The main file, then the files that the install has included so far.
    pub(crate) scope: Vec<Rc<File<'a>>>,
    /// InstallHinfSection appends included files, which merges their sections of the same name.
    pub(crate) merges_included_files: bool,
    /// Whether an included file is missing or borrowed, so that a section may be in the real one.
    pub(super) lacks_include: bool,
    /// The sections of included files that have been walked.
    pub(super) visited: HashSet<SectionId>,
    /// The directives that count only once, and have been met.
    met: Vec<&'static str>,
}

impl<'s, 'a> Reader<'s, 'a> {
    pub(crate) fn new(session: &'s mut Session<'a>, hkr: Hkr, merges_included_files: bool) -> Self {
        let (scope, (notes, lacks_include, visited, met)) =
            (vec![session.main()], Default::default());
        Self { session, notes, hkr, scope, merges_included_files, lacks_include, visited, met }
    }

    /// Whether this is the install's first call for `directive`.
    pub(crate) fn is_first(&mut self, directive: &'static str) -> bool {
        let is_first = !self.met.contains(&directive);
        self.met.extend(is_first.then_some(directive));
        is_first
    }

    /// The sections called `name`: in the line's own file first, then in the install's files.
    pub(super) fn candidates<'r>(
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
        let name = non_empty(line.value(index))?;
        Some(self.find(line, index, &name)?.open(line.block.via().clone()))
    }

    /// Like [`open`](Self::open), with a diagnostic if the field is empty.
    pub(crate) fn open_required(&mut self, line: Line<'_, 'a>, index: usize) -> Option<Block<'a>> {
        line.required_section(index)?;
        self.open(line, index)
    }

    /// Like [`open`](Self::open), for a section that may have a platform ending.
    pub(crate) fn open_decorated(&mut self, line: Line<'_, 'a>, index: usize) -> Option<Block<'a>> {
        let name = non_empty(line.value(index))?;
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

    /// Reads the settings of the section that the field at `index` must name.
    pub(crate) fn with_settings<T>(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        read: impl FnOnce(&mut Self, &mut Settings<'_, 'a>) -> T,
    ) -> T {
        line.required_section(index);
        self.with_optional_settings(line, index, read)
    }

    /// A section that is missing reads as empty. What `read` does not take is kept raw.
    pub(crate) fn with_optional_settings<T>(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        read: impl FnOnce(&mut Self, &mut Settings<'_, 'a>) -> T,
    ) -> T {
        let block = self.open(line, index);
        let mut settings = block.as_ref().map(Block::settings).unwrap_or_default();
        let item = read(self, &mut settings);
        self.keep_rest(settings);
        item
    }

    /// Keeps the lines that are left in a section that holds no directives.
    pub(crate) fn keep_rest(&mut self, settings: Settings<'_, 'a>) {
        self.notes.raw.extend(settings.rest().map(|(_, line)| RawEntry::of(line)));
    }

    pub(super) fn note_missing(
        &mut self,
        kind: UnresolvedKind,
        line: Line<'_, 'a>,
        index: usize,
        name: &str,
    ) {
        let report = self.session.report;
        if !report.charge_bytes(size_of::<Unresolved>() + name.len()) || !report.charge_items(1) {
            return;
        }
        let included = self.notes.includes.iter().map(|include| &*include.name);
        let documented = self
            .lacks_include
            .then(|| Documented::find(name, included.rev().take(RECENT_INCLUDES)))
            .flatten();
        self.notes.unresolved.push(Unresolved {
            is_inbox: documented.is_some(),
            documented,
            ..Unresolved::new(kind, name, line.origin())
        });
        let (code, reason) = match self.lacks_include {
            true => (
                &UNRESOLVED_SECTION,
                "was not found; it may be in an included file that is missing, or in another version of one",
            ),
            false => (&MISSING_SECTION, "does not exist"),
        };
        if report.is_news(code.name, name) {
            let message = format_args!("the section [{name}] {reason}");
            line.report_at(index, Problem::new(code, "other", name), message);
        }
    }
}
