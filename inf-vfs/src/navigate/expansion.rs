//! Finds what compressed files such as `acme.sy_` expand to.

use crate::bytes::budget::Budget;
use crate::fault::{Fault, damaged};
use crate::file_system::FileKind;
use crate::formats::compressed::{compressed_names, is_compressed_name};
use crate::formats::format::{Format, KWAJ, has_archive_name};
use crate::location::Location;

/// These methods need the feature `archive`.
impl Location {
    /// What Windows copies for this file: its expansion if it is compressed, or else itself. If it
    /// cannot be expanded, opening the result gives the reason.
    #[must_use]
    pub fn expanded(self) -> Self {
        // Looking at a file a second time could mean going far back in a cabinet.
        let Some(archive) = self.archive().filter(|_| self.is_sequential()) else {
            return self.expansion().unwrap_or(self);
        };
        let look = || Some(self.expansion()?.inside?.0.clone());
        let known = archive.expansions.get(self.path().to_owned(), look);
        known.and_then(|expansion| self.root_of(expansion).only_member()).unwrap_or(self)
    }

    /// The expansion of the compressed file that stands in for `relative` in this folder.
    pub fn find_compressed(&self, relative: &str) -> Option<Self> {
        let (parent, name) = match relative.rsplit_once(['\\', '/']) {
            Some((before, name)) => (self.find(before)?, name),
            None => (self.clone(), relative),
        };
        let file = parent.first_child(&compressed_names(name))?;
        (file.kind() == Some(FileKind::File) && file.check_stays_in(self).is_ok())
            .then(|| file.expanded())
    }

    /// For a file in an archive, the compressed file that it is the expansion of, or else itself.
    pub(crate) fn stored_form(&self) -> Option<&Self> {
        if self.archive()?.is_single { self.container() } else { Some(self) }
    }

    fn expansion(&self) -> Option<Self> {
        let (name, format) = (self.name(), self.archive_format(false).ok()??);
        let is_marked = is_compressed_name(&name);
        let must_expand = match format {
            Format::Szdd | KWAJ => true,
            Format::Cabinet if is_marked || !has_archive_name(self.path()) => is_marked,
            _ => return None,
        };
        let several = || damaged("a compressed file must be a cabinet of exactly one file");
        let root = self.open_archive(format, &Budget::new(&self.inherited_options()));
        match root.and_then(|root| root.and_then(|it| it.only_member()).ok_or_else(several)) {
            Ok(expansion) => Some(expansion),
            Err(cause) if must_expand => self.failed_member(&name, Fault::from(&cause)),
            Err(_) => None,
        }
    }
}
