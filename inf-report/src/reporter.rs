//! The options of a report.

use std::convert::Infallible;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use inf_audit::Auditor;
use inf_diff::{Architectures, Differ, Side};
use inf_model::{Diagnostic, Limits, Location, SeenDiagnostics, Store, StoreFile};
use inf_verify::Verifier;

use crate::gather::Gathered;
use crate::inputs;
use crate::page::{self, Contents};

/// Makes an [`HtmlReport`]. See the [crate documentation](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Reporter {
    title: Option<String>,
    architectures: Architectures,
    auditor: Auditor,
    /// The verifier stores only complete results, so a panic cannot leave it half changed.
    verifier: Arc<AssertUnwindSafe<Verifier>>,
    limits: Limits,
    against: Option<(String, Side)>,
    threads: usize,
}

/// A finished page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HtmlReport {
    /// The page. The same packages always give the same text.
    pub html: String,
    /// The number of packages in it.
    pub packages: usize,
    /// The files that could not be read or listed, or that Windows would refuse. The page names them too.
    pub failures: Vec<Diagnostic>,
    inputs: Vec<Location>,
}

/// The earlier name of [`HtmlReport`].
pub type Report = HtmlReport;

impl HtmlReport {
    /// Whether `output` is one of the packages that it was made from, or an archive that holds one.
    /// Any other file in their folders counts too, unless it is empty or an HTML page.
    pub fn would_overwrite(&self, output: impl AsRef<Path>) -> bool {
        inputs::would_overwrite(&self.inputs, &Location::on_disk(output))
    }
}

impl Reporter {
    /// Reports on [`Architectures::Preferred`], with the default audit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the page's heading.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Sets the architectures whose installs are listed.
    #[must_use]
    pub fn architectures(self, architectures: Architectures) -> Self {
        Self { architectures, ..self }
    }

    /// Sets the audit.
    #[must_use]
    pub fn auditor(self, auditor: Auditor) -> Self {
        Self { auditor, ..self }
    }

    /// Sets the verifier, with its trusted certificates and block lists, that gives each package
    /// its status.
    #[must_use]
    pub fn verifier(self, verifier: Verifier) -> Self {
        Self { verifier: Arc::new(AssertUnwindSafe(verifier)), ..self }
    }

    /// Sets the limits on what is listed and compared for one package; see [`Differ::limits`].
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds the changes since `old`, which the page calls `name`.
    #[must_use]
    pub fn against(self, name: impl Into<String>, old: Side) -> Self {
        Self { against: Some((name.into(), old)), ..self }
    }

    /// Sets the number of threads. 0, the default, is one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The report on the packages of `store`.
    pub fn render(&self, store: &Store) -> HtmlReport {
        let Ok(report) = self.try_render(store, |_, _| Ok::<_, Infallible>(()));
        report
    }

    /// Does what [`render`](Self::render) does, and tells `progress` on this thread how many steps
    /// of how many are done.
    ///
    /// # Errors
    ///
    /// Stops with the first error that `progress` returns.
    pub fn try_render<E>(
        &self,
        store: &Store,
        mut progress: impl FnMut(usize, usize) -> Result<(), E>,
    ) -> Result<HtmlReport, E> {
        let store = store.clone().threads(self.threads);
        let differ = Differ::new().architectures(self.architectures).auditor(self.auditor.clone());
        let differ = differ.verifier(self.verifier.0.clone()).limits(self.limits);
        let verifier = self.verifier.0.clone().threads(1).remember_store(&store);
        let is_compared = self.against.is_some();
        let files = store.files().len();
        let total = if is_compared { 2 * files } else { files };
        let (architectures, auditor) = (self.architectures, self.auditor.clone());
        let (mut packages, mut seen) = (Vec::new(), SeenDiagnostics::default());
        let mut other_formats = 0;
        let lister = differ.clone();
        let gather =
            move |file: &_| Gathered::new(file, architectures, &auditor, &verifier, &lister);
        for mut package in store.map(gather) {
            // A scan also meets files such as autorun.inf, which are no packages.
            if package.failures.iter().any(Diagnostic::is_other_format) {
                other_formats += 1;
            } else {
                seen.retain_new(&mut package.findings);
                packages.push(package);
            }
            progress(packages.len() + other_formats, total)?;
        }

        let compare = |old| {
            let watch = |done, of: usize| progress(files + files * done / of.max(1), total);
            differ.threads(self.threads).try_compare(old, &Side::from_store(store.clone()), watch)
        };
        let diff = self.against.as_ref().map(|(_, old)| old).map(compare).transpose()?;
        let mut failures: Vec<_> = packages.iter().flat_map(|it| it.failures.clone()).collect();
        failures.extend(diff.iter().flat_map(|diff| diff.failures.clone()));
        failures.sort();
        failures.dedup();

        let html = page::render(&Contents {
            title: self.title.as_deref().unwrap_or("Driver report"),
            target: store.files().first().map(|file| *file.resolver().target()),
            architectures,
            packages: &packages,
            other_formats,
            failures: &failures,
            diff: self.against.as_ref().map(|(name, _)| &**name).zip(diff.as_ref()),
        });
        let inputs = store.roots().iter().chain(store.files().iter().map(StoreFile::location));
        let old = self.against.iter().map(|(name, _)| Location::on_disk(name));
        let inputs = inputs.cloned().chain(old).collect();
        Ok(HtmlReport { html, packages: packages.len(), failures, inputs })
    }
}
