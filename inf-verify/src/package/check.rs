//! Verifies one package.

use std::collections::BTreeMap;
use std::sync::Arc;

use inf_model::Inf;

use super::checked::CheckedCatalog;
use super::plan::{Plan, Shipped};
use super::row::row;
use super::session::Session;
use super::verdict::{Authority, Subject, Text, Verdict};
use crate::base::read::read_at_most;
use crate::formats::contents::Contents;
use crate::formats::conversion::{LARGEST_INF, LARGEST_TEXT};
use crate::results::statuses::FileStatus;
use crate::results::{Catalog, Verification, VerifiedFile};

struct Check<'a> {
    inf: &'a Inf,
    session: &'a Session,
    /// Where hashes are looked up, for each name that a `CatalogFile` entry gives.
    authorities: BTreeMap<&'a Option<String>, Authority>,
    catalogs: Vec<Catalog>,
}

pub(crate) fn verify(inf: &Inf, plan: &Plan, session: &Session) -> Verification {
    session.read_all(plan.files.iter().filter_map(|file| file.location.as_ref()).collect());

    let names = [&plan.inf].into_iter().chain(&plan.files).flat_map(|file| &file.catalogs);
    let mut check = Check { inf, session, authorities: BTreeMap::new(), catalogs: Vec::new() };
    names.for_each(|name| check.add_authority(name));
    let mut files = vec![check.inf_row(&plan.inf)];
    files.extend(plan.files.iter().map(|file| check.file_row(file)));

    let mut notes = plan.notes.clone();
    notes.extend(check.authorities.values().find_map(|authority| match authority {
        Authority::Image(root) if root.unreadable > 0 => Some(format!(
            "catalogs in the image's CatRoot that cannot be read: {}",
            root.unreadable
        )),
        _ => None,
    }));
    Verification { path: inf.name().to_owned(), files, catalogs: check.catalogs, notes }
}

impl<'a> Check<'a> {
    /// Windows' own INFs name no catalog, and those in its `INF` folder have none beside them.
    fn add_authority(&mut self, name: &'a Option<String>) {
        if self.authorities.contains_key(name) {
            return;
        }
        let location = self.inf.location();
        let image = || Some(Authority::Image(self.session.catroot_around(location?)?));
        let authority = match name.as_deref().map(|name| self.session.named_catalog(location, name))
        {
            Some(catalog) if catalog.report.path.is_some() => Authority::Named(catalog),
            Some(missing) => image().unwrap_or(Authority::Named(missing)),
            None => image().unwrap_or(Authority::None),
        };
        self.note_catalog(authority.named());
        self.authorities.insert(name, authority);
    }

    fn note_catalog(&mut self, catalog: Option<&Arc<CheckedCatalog>>) {
        let Some(report) = catalog.map(|catalog| &catalog.report) else { return };
        let is_same = |known: &Catalog| known.name == report.name && known.path == report.path;
        if !self.catalogs.iter().any(is_same) {
            self.catalogs.push(report.clone());
        }
    }

    /// Hashes the very bytes that were parsed.
    fn inf_row(&mut self, shipped: &Shipped) -> VerifiedFile {
        let bytes = self.inf.document().to_bytes();
        let contents = Contents::of_text(&bytes, &self.session.settings.extra_hashes);
        let text = || (contents.size <= LARGEST_INF).then(|| bytes.to_vec());
        self.present_row(shipped, &contents, &text)
    }

    fn file_row(&mut self, shipped: &Shipped) -> VerifiedFile {
        let Some(file) = &shipped.location else {
            return self.missing_row(shipped, "the package lacks this file".to_owned());
        };
        match self.session.contents(file) {
            Ok(contents) => {
                let text =
                    || contents.image.is_none().then(|| read_at_most(file, LARGEST_TEXT).ok())?;
                self.present_row(shipped, &contents, &text)
            }
            Err(why) => self.missing_row(shipped, format!("it cannot be read: {why}")),
        }
    }

    fn present_row(
        &mut self,
        shipped: &Shipped,
        contents: &Contents,
        text: Text<'_>,
    ) -> VerifiedFile {
        let subject = &Subject { name: shipped.name(), contents, text };
        let verdicts =
            shipped.catalogs.iter().map(|name| self.authorities[name].judge(subject, self.session));
        let worst = verdicts.max_by_key(Verdict::badness).expect("a file is there for some target");
        self.note_catalog(worst.catalog.as_ref());
        row(self.inf.name(), shipped, Some(contents), &worst, self.session)
    }

    fn missing_row(&self, shipped: &Shipped, detail: String) -> VerifiedFile {
        let catalog =
            shipped.catalogs.iter().find_map(|name| self.authorities[name].named()).cloned();
        let verdict =
            Verdict { status: FileStatus::Missing, catalog, cause: None, detail: Some(detail) };
        row(self.inf.name(), shipped, None, &verdict, self.session)
    }
}
