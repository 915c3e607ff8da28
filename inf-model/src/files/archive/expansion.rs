//! What a package's compressed files expand to.

use std::io;
use std::sync::Arc;

use inf_core::Options;

use super::bytes::budget::Budget;
use super::bytes::source::Bytes;
use super::compressed::{compressed_names, is_compressed_name};
use super::format::{Format, KWAJ, has_archive_name};
use super::learned::Expansion;
use super::member::{Content, Contents, Member, Purpose, Unpack};
use super::mounted::{Archive, bytes_for, not_found};
use super::open::{failed, options_at, read, reopen};
use crate::base::fault::damaged;
use crate::files::file_system::FileKind;
use crate::files::location::Location;

/// What Windows copies for `file`: its expansion, if it is compressed.
pub(crate) fn expanded(file: Location) -> Location {
    match Archive::around(&file).filter(|archive| archive.is_sequential()) {
        Some(archive) => remembered(&file, archive),
        None => expand(&file, |_| reopen(&file, false, &options_at(&file))),
    }
    .unwrap_or(file)
}

/// The expansion of the compressed file that stands for `relative` in `folder`.
pub(crate) fn find_compressed(folder: &Location, relative: &str) -> Option<Location> {
    let (parent, name) = match relative.rsplit_once(['\\', '/']) {
        Some((before, name)) => (folder.find_stored(before)?, name),
        None => (folder.clone(), relative),
    };
    let names = compressed_names(name);
    let file = parent.first_child(&Vec::from_iter(names.iter().map(|it| &**it)))?;
    (file.kind() == Some(FileKind::File) && file.check_stays_in(folder).is_ok())
        .then(|| expanded(file))
}

/// `None` if the file is not compressed.
fn expand(
    file: &Location,
    open: impl FnOnce(Format) -> io::Result<Option<Arc<Archive>>>,
) -> Option<Location> {
    let (name, format) = (file.name(), Format::of(file, false).ok()??);
    let is_marked = is_compressed_name(&name);
    let must_expand = match format {
        Format::Szdd | KWAJ => true,
        Format::Cabinet if is_marked || !has_archive_name(file.path()) => is_marked,
        _ => return None,
    };
    let several = || damaged("a compressed file must be a cabinet of exactly one file");
    match open(format).and_then(|archive| archive.and_then(|it| it.single()).ok_or_else(several)) {
        Ok(expansion) => Some(expansion),
        Err(cause) if must_expand => failed(file, &name, &cause),
        Err(_) => None,
    }
}

/// The same location each time, found without going back in `archive` for another look.
fn remembered(file: &Location, archive: &Archive) -> Option<Location> {
    let look = || {
        let expansion = OnDemand(file.clone()).expand()?;
        Some(Expansion::new(expansion.name(), expansion.file_info().ok()?.size))
    };
    let known = archive.expansion(file.path(), look)?;
    let mount = || {
        let content = Content::Separate(Arc::new(OnDemand(file.clone())));
        let contents = Contents::of(known.name.clone(), Member { size: known.size, content });
        let mounted = Archive::new(file, contents, true, &Budget::new(&Options::new())).ok()?;
        Some(mounted.with_learned(known.learned.clone()))
    };
    known.mounted(mount)?.single()
}

/// Expands a file for each reader, so that the result does not push its cabinet out of the cache.
struct OnDemand(Location);

impl OnDemand {
    fn expand(&self) -> Option<Location> {
        expand(&self.0, |format| read(&self.0, format, &Budget::new(&options_at(&self.0))))
    }
}

impl Unpack for OnDemand {
    fn unpack(&self, purpose: Purpose) -> io::Result<Bytes> {
        bytes_for(&self.expand().ok_or_else(not_found)?, purpose)
    }
}
