//! Checks one file against one catalog, or against those of an image.

use std::sync::Arc;

use super::catroot::CatRoot;
use super::checked::CheckedCatalog;
use super::session::Session;
use crate::formats::contents::Contents;
use crate::formats::conversion::Conversion;
use crate::formats::indirect::Coverage;
use crate::results::statuses::{FileStatus, MismatchCause};

/// Where a file's hash should be.
#[derive(Clone)]
pub(crate) enum Authority {
    /// The INF names no catalog.
    None,
    Named(Arc<CheckedCatalog>),
    Image(Arc<CatRoot>),
}

pub(crate) struct Verdict {
    pub(crate) status: FileStatus,
    pub(crate) catalog: Option<Arc<CheckedCatalog>>,
    pub(crate) cause: Option<MismatchCause>,
    pub(crate) detail: Option<String>,
}

/// A file that is there.
pub(crate) struct Subject<'a> {
    pub(crate) name: &'a str,
    pub(crate) contents: &'a Contents,
    pub(crate) text: Text<'a>,
}

/// Gives a file's bytes, if it may be text. They are asked for only when its hash is not listed.
pub(crate) type Text<'a> = &'a dyn Fn() -> Option<Vec<u8>>;

impl Verdict {
    /// A worse verdict sorts later. A missing catalog sorts first, because it is reported by itself
    /// and a catalog that is there says more about the file.
    pub(crate) fn badness(&self) -> impl Ord + use<> {
        let is_flawed = self.catalog.as_ref().is_some_and(|catalog| !catalog.report.is_ok());
        (self.status != FileStatus::NoCatalog, self.status != FileStatus::Ok, is_flawed)
    }
}

impl Authority {
    pub(crate) fn named(&self) -> Option<&Arc<CheckedCatalog>> {
        match self {
            Self::Named(catalog) => Some(catalog),
            _ => None,
        }
    }

    /// A catalog that lists `contents`: if there are several, one that is well signed.
    fn listing(&self, contents: &Contents, session: &Session) -> Option<Arc<CheckedCatalog>> {
        let lists = |catalog: &Arc<CheckedCatalog>| {
            catalog.listing.as_ref().is_some_and(|listing| listing.find(contents).is_some())
        };
        let Self::Image(root) = self else { return self.named().cloned().filter(lists) };
        let listing = || root.candidates(contents).map(|file| session.catalog(file)).filter(lists);
        listing().find(|catalog| catalog.report.is_ok()).or_else(|| listing().next())
    }

    pub(crate) fn judge(&self, file: &Subject<'_>, session: &Session) -> Verdict {
        let plain = |status, detail: Option<&str>| Verdict {
            status,
            catalog: self.named().cloned(),
            cause: None,
            detail: detail.map(str::to_owned),
        };
        match self {
            Self::None => return plain(FileStatus::NoCatalog, Some("the INF names no catalog")),
            Self::Named(it) if it.report.path.is_none() => {
                return plain(FileStatus::NoCatalog, None);
            }
            Self::Named(it) if it.listing.is_none() => return plain(FileStatus::BadCatalog, None),
            _ => {}
        }
        if let Some(catalog) = self.listing(file.contents, session) {
            let detail =
                other_name(&catalog, file).map(|name| format!("the catalog has it as {name}"));
            return Verdict { catalog: Some(catalog), ..plain(FileStatus::Ok, detail.as_deref()) };
        }
        let listing = |bytes: &[u8]| self.listing(&Contents::of_text(bytes, &[]), session);
        if let Some((conversion, catalog)) =
            (file.text)().and_then(|it| Conversion::find(&it, listing))
        {
            let (status, cause) = match (conversion.encoding, conversion.had_bom) {
                (Some(_), _) => (FileStatus::NotInCatalog, MismatchCause::Encoding),
                (_, Some(_)) => (FileStatus::NotInCatalog, MismatchCause::Bom),
                _ => (FileStatus::LineEndsChanged, MismatchCause::LineEnds),
            };
            let detail = Some(conversion.to_string());
            return Verdict { status, catalog: Some(catalog), cause: Some(cause), detail };
        }
        let listing = self.named().and_then(|it| it.listing.as_ref());
        let has_hash = |coverage| listing.is_some_and(|it| it.has_hash_of(file.contents, coverage));
        let (cause, detail) = match (self, listing.and_then(|it| it.has_name(file.name))) {
            _ if file.contents.image.is_some() && has_hash(Coverage::WholeFile) => (
                None,
                "the catalog lists its plain hash, but Windows looks up its Authenticode hash",
            ),
            _ if has_hash(Coverage::Unpadded) => {
                (None, "the catalog lists a hash without the padding to 8 bytes that Windows adds")
            }
            (_, Some(true)) if file.name.to_lowercase().ends_with(".cab") => {
                (None, "Windows hashes a cabinet in a way of its own, which cannot be checked")
            }
            (_, Some(true)) => {
                (Some(MismatchCause::Changed), "the catalog lists other contents under this name")
            }
            (_, Some(false)) => {
                (Some(MismatchCause::Unlisted), "the catalog lists neither its hash nor its name")
            }
            (Self::Image(_), _) => (None, "no catalog in the image's CatRoot lists its hash"),
            _ => (None, "the catalog does not list its hash"),
        };
        Verdict { cause, ..plain(FileStatus::NotInCatalog, Some(detail)) }
    }
}

fn other_name<'c>(catalog: &'c CheckedCatalog, file: &Subject<'_>) -> Option<&'c str> {
    let names = &catalog.listing.as_ref()?.find(file.contents)?.names;
    names.first().filter(|_| !names.contains(&file.name.to_lowercase())).map(String::as_str)
}
