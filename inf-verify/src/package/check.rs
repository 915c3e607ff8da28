//! Verifies one package.

use std::collections::BTreeMap;
use std::sync::Arc;

use inf_model::{Inf, Location};

use super::checked::CheckedCatalog;
use super::loading;
use super::plan::{Plan, Shipped};
use super::row::Row;
use super::session::Session;
use super::verdict::{Authority, Subject, Text, Verdict};
use crate::base::read::read_at_most;
use crate::formats::contents::Contents;
use crate::formats::conversion::{LARGEST_INF, LARGEST_TEXT};
use crate::results::statuses::{FileStatus, Flaw};
use crate::results::{Catalog, Verification, VerifiedFile};

struct Check<'a> {
    inf: &'a Inf,
    plan: &'a Plan,
    session: &'a Session,
    /// Where hashes are looked up, for each name that a `CatalogFile` entry gives.
    authorities: BTreeMap<&'a Option<String>, Authority>,
    catalogs: Vec<Catalog>,
}

pub(crate) fn verify(inf: &Inf, plan: &Plan, session: &Session) -> Verification {
    session.read_all(plan.files.iter().filter_map(|file| file.location.as_ref()).collect());

    let names = [&plan.inf].into_iter().chain(&plan.files).flat_map(|file| &file.catalogs);
    let mut check =
        Check { inf, plan, session, authorities: BTreeMap::new(), catalogs: Vec::new() };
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
    notes
        .extend(inf.rejected().map(|why| format!("Windows would refuse the INF: {}", why.message)));
    let os = plan.target.os;
    for catalog in check.catalogs.iter().filter(|_| plan.is_for_one_target) {
        if loading::is_for_other_versions(&catalog.windows_versions, os) {
            let versions = catalog.windows_versions.join(", ");
            notes.push(format!(
                "{} names only other versions of Windows than {os}: {versions}",
                catalog.name
            ));
        }
    }
    Verification::new(inf.name().to_owned(), files, check.catalogs, notes)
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
        let folder = self.inf.location().and_then(Location::parent);
        let catalogs =
            shipped.catalogs.iter().flatten().filter_map(|name| folder.as_ref()?.find(name));
        let collision =
            shipped.location.iter().cloned().chain(catalogs).find_map(|file| self.collision(&file));
        let refusal = self.inf.rejected().map(|_| (Flaw::Refused, "Windows refuses it".to_owned()));
        let flaw = collision.or(refusal);
        self.present_row(shipped, &contents, &text, flaw)
    }

    fn collision(&self, file: &Location) -> Option<(Flaw, String)> {
        let why = self.session.collisions.find(file, &self.inf.location()?.parent()?)?;
        Some((Flaw::NameCollision, why))
    }

    fn file_row(&mut self, shipped: &Shipped) -> VerifiedFile {
        let Some(file) = &shipped.location else {
            return self.missing_row(shipped, "the package lacks this file".to_owned());
        };
        match self.session.contents(file) {
            Ok(contents) => {
                let text =
                    || contents.image.is_none().then(|| read_at_most(file, LARGEST_TEXT).ok())?;
                let is_no_binary = shipped.is_installed_as_sys
                    && !shipped.services.is_empty()
                    && contents.image.is_none();
                let no_binary =
                    || (Flaw::NotABinary, "a service loads it, but it is no PE file".to_owned());
                let flaw = self.collision(file).or(is_no_binary.then(no_binary));
                self.present_row(shipped, &contents, &text, flaw)
            }
            Err(why) => {
                let row = self.missing_row(shipped, format!("it cannot be read: {why}"));
                VerifiedFile { flaw: Some(Flaw::Unreadable), ..row }
            }
        }
    }

    fn present_row(
        &mut self,
        shipped: &Shipped,
        contents: &Contents,
        text: Text<'_>,
        flaw: Option<(Flaw, String)>,
    ) -> VerifiedFile {
        let subject = &Subject { name: shipped.name(), contents, text };
        let verdicts =
            shipped.catalogs.iter().map(|name| self.authorities[name].judge(subject, self.session));
        let worst = verdicts.max_by_key(Verdict::badness).expect("a file is there for some target");
        self.note_catalog(worst.catalog.as_ref());
        Row { contents: Some(contents), flaw, ..self.row(shipped, worst) }.finish()
    }

    fn missing_row(&self, shipped: &Shipped, detail: String) -> VerifiedFile {
        let catalog =
            shipped.catalogs.iter().find_map(|name| self.authorities[name].named()).cloned();
        let verdict =
            Verdict { status: FileStatus::Missing, catalog, cause: None, detail: Some(detail) };
        self.row(shipped, verdict).finish()
    }

    fn row<'r>(&'r self, shipped: &'r Shipped, verdict: Verdict) -> Row<'r> {
        let (path, target, session) = (self.inf.name(), &self.plan.target, self.session);
        Row { path, shipped, contents: None, verdict, flaw: None, target, session }
    }
}
