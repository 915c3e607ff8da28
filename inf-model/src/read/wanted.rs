//! Finds the few lines of an omitted list that still matter, without reading the others.

use foldhash::HashMap;
use inf_core::Entry;

use crate::read::block::Line;
use crate::read::file::{File, SectionId};
use crate::read::reader::Reader;

/// For each omitted section, whether it has a line that is wanted, and its number of lines.
#[derive(Default)]
struct Searched(HashMap<SectionId, (bool, u64)>);

impl<'a> Reader<'_, 'a> {
    /// Whether a list that is omitted has a line that `is_wanted`. If not, it is passed over. Only
    /// the first use of a section looks at its lines, so a package can have only one such test.
    pub(crate) fn is_wanted_anyway(
        &mut self,
        (line, index, name): (Line<'_, 'a>, usize, &str),
        is_wanted: impl Fn(&File<'a>, Entry<'a>) -> bool,
    ) -> bool {
        let Some(found) = self.find(line, index, name) else { return false };
        let searched = &mut self.session.caches.get::<Searched>().0;
        let (has_wanted, count) = *searched.entry(found.id()).or_insert_with(|| {
            let mut sections = [found.section].into_iter().chain(found.twin);
            let has_wanted = sections.any(|it| it.entries().any(|it| is_wanted(&found.file, it)));
            (has_wanted, found.section.entry_count() as u64)
        });
        if !has_wanted {
            self.session.report.charge_items(count);
        }
        has_wanted
    }
}
