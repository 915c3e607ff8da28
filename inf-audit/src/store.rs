//! Audits many packages at once.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use inf_model::{Diagnostic, Input, Location, SeenDiagnostics, Store};

use crate::diagnostics::NOTHING_CHECKED;
use crate::engine::{Auditor, Outcome};
use crate::finding::Finding;

impl Auditor {
    /// The findings for each file of a store, in order. One that several packages share, through
    /// an included file, comes only with the first.
    ///
    /// A last list follows those of the files. It has a `nothing-checked` for each of the store's
    /// paths that held nothing to audit, and a `vulnerable-driver` for each blocked driver that no
    /// package ships. It needs the feature `store`.
    pub fn store_findings(
        &self,
        store: &Store,
    ) -> impl Iterator<Item = Vec<Finding>> + Send + use<> {
        let auditor = self.remembering(store);
        let mut outcomes = auditor.outcomes(store).enumerate();
        // Only now that it is listed does a clone share its open archives.
        let store = store.clone();
        let mut unchecked = Some(store.roots().iter().map(shown).collect::<BTreeSet<_>>());
        let mut off_target = BTreeSet::new();
        std::iter::from_fn(move || match outcomes.next() {
            Some((index, outcome)) => {
                let unchecked = unchecked.as_mut()?;
                for path in containers(&shown(store.files()[index].location())) {
                    if !outcome.is_off_target {
                        unchecked.remove(&path);
                    } else if unchecked.contains(&path) {
                        off_target.insert(path);
                    }
                }
                Some(outcome.findings)
            }
            None => {
                let why = |root: PathBuf| nothing_checked(&root, off_target.contains(&root));
                let reasons = unchecked.take()?.into_iter().map(why);
                #[cfg(feature = "verify")]
                let reasons = reasons.chain(auditor.loose_drivers(&store));
                Some(reasons.flat_map(|it| auditor.not_audited(it)).collect())
            }
        })
    }

    /// Each file's [`store_findings`](Self::store_findings), as plain diagnostics. It needs the
    /// feature `store`.
    pub fn audit_store(
        &self,
        store: &Store,
    ) -> impl ExactSizeIterator<Item = Vec<Diagnostic>> + Send + use<> {
        self.remembering(store)
            .outcomes(store)
            .map(|it| it.findings.into_iter().map(|it| it.diagnostic).collect())
    }

    /// What to report for each driver that no package ships, if it is blocked or unreadable.
    #[cfg(feature = "verify")]
    fn loose_drivers(&self, store: &Store) -> Vec<Diagnostic> {
        let mut rules = crate::rules::TOPICS.iter().flat_map(|topic| topic.rules);
        let rule = rules.find(|rule| rule.about().code.name == "vulnerable-driver");
        let code = &rule.expect("this rule is built in").about().code;
        let report = |result: Result<inf_verify::Verification, _>| match result {
            Ok(found) => {
                let matches =
                    Vec::from_iter(found.files[0].blocked.iter().map(ToString::to_string));
                let why = format_args!(
                    "no package ships this driver, and it is blocked: {}",
                    matches.join("; ")
                );
                Some(Diagnostic::for_file(code, &found.path, why))
            }
            Err(inf_verify::Error::Input(error)) => Some(error.to_diagnostic()),
            Err(inf_verify::Error::Unusable { file, cause, .. }) => {
                let why = format_args!("it cannot be looked up in the block lists: {cause}");
                Some(Diagnostic::for_file(code, &file, why))
            }
            Err(_) => None,
        };
        let results = self.wanted_verifier().map(|it| it.blocked_loose_drivers(store));
        results.into_iter().flatten().filter_map(report).collect()
    }

    /// An auditor that hashes each file of `store` only once.
    #[cfg_attr(not(feature = "verify"), expect(unused_variables))]
    fn remembering(&self, store: &Store) -> Self {
        #[cfg(feature = "verify")]
        if let Some(verifier) = self.wanted_verifier() {
            return self.clone().verify(verifier.remember_store(store));
        }
        self.clone()
    }

    fn outcomes(&self, store: &Store) -> impl ExactSizeIterator<Item = Outcome> + Send + use<> {
        let auditor = self.clone();
        let scan = store.map(move |file| match file.open() {
            Ok(Input::Inf(inf)) if inf.rejected().is_some_and(|why| why.is_other_format()) => {
                let notes = inf.rejected().into_iter().flat_map(|it| auditor.not_audited(it));
                Outcome { findings: notes.collect(), is_off_target: true }
            }
            Ok(input) => auditor.run(&input, file.resolver()),
            Err(error) => Outcome {
                findings: auditor.not_audited(error.to_diagnostic()),
                is_off_target: false,
            },
        });
        let mut seen = SeenDiagnostics::default();
        scan.map(move |mut outcome| {
            outcome.findings.retain(|finding| {
                let mut new = vec![finding.diagnostic.clone()];
                seen.retain_new(&mut new);
                !new.is_empty()
            });
            outcome
        })
    }
}

fn shown(location: &Location) -> PathBuf {
    location.path().to_string_lossy().into_owned().into()
}

/// The path itself, and each folder and archive that it is in.
fn containers(path: &Path) -> impl Iterator<Item = PathBuf> {
    let archive = |path: &Path| Some(PathBuf::from(path.to_str()?.strip_suffix('!')?));
    path.ancestors().flat_map(move |it| archive(it).into_iter().chain([it.to_owned()]))
}

fn nothing_checked(root: &Path, has_files: bool) -> Diagnostic {
    let why = match has_files {
        true => "nothing was checked: no file here installs anything on the chosen target",
        false => "nothing was checked: there is no INF, INX or MSI file here",
    };
    Diagnostic::for_file(&NOTHING_CHECKED, &root.to_string_lossy(), why)
}
