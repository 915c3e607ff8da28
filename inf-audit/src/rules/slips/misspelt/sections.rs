//! The names of sections.

use std::cell::{LazyCell, OnceCell};
use std::sync::LazyLock;

use foldhash::HashSet;
use inf_core::{Caseless, Edit, Section, Span};
use inf_model::references::Role;
use inf_model::syntax::{CLASS_COMPANIONS, COMPANIONS, ENTRY_POINTS, SYSTEM_SECTIONS};
use inf_model::{InstallKind, UnresolvedKind};

use crate::facts::file::FileFacts;
use crate::facts::spelling::Dictionary;
use crate::facts::text::{after, before, companion, is_any, stem, without_platform};
use crate::sink::FindingSink;

static FOUND_BY_NAME: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::new(SYSTEM_SECTIONS.iter().chain(ENTRY_POINTS).copied()));
static ENDINGS: LazyLock<Dictionary> = LazyLock::new(|| {
    let endings = Dictionary::new(COMPANIONS.iter().chain(CLASS_COMPANIONS).copied());
    endings.with_aliases(&[(".Hardware", ".HW"), (".WH", ".HW"), (".WFD", ".Wdf")])
});
static PLATFORMS: LazyLock<Dictionary> = LazyLock::new(|| {
    Dictionary::new([".NTx86", ".NTamd64", ".NTarm", ".NTarm64", ".NTia64"]).with_aliases(&[
        (".NTx64", ".NTamd64"),
        (".x64", ".NTamd64"),
        (".amd64", ".NTamd64"),
        (".arm64", ".NTarm64"),
    ])
});

/// Reports the headers that are close to a name which Windows looks for and does not find.
pub(super) fn check_headers(file: &FileFacts<'_>, report: &mut FindingSink) {
    let headers = Headers::new(file);
    for section in file.inf().document().sections() {
        let Some((meant, is_sure)) = headers.meant(section.name()) else { continue };
        if (file.accepted().is_some() || meant == "Version")
            && section.entry_count() > 0
            && !headers.exists(&meant)
            && !file.has_diagnostic(section.line(), |it| it.code == "stranded-section")
            && headers.is_unused(section)
        {
            let message = format_args!("nothing reads [{}]", section.name());
            let finding = report.at_span(file.inf(), section.span(), message);
            finding.did_you_mean(&meant).suggest(&meant);
            if is_sure {
                finding.repair(Edit::rename_section(section.name(), &meant));
            }
        }
    }
}

/// A section that may be in a missing included file is only a note, unless an unused one is close.
pub(super) fn check_unresolved(file: &FileFacts<'_>, report: &mut FindingSink) {
    let (headers, document) = (Headers::new(file), file.inf().document());
    let names = LazyCell::new(|| Dictionary::new(document.sections().map(Section::name)));
    let mut seen = HashSet::default();
    for package in file.packages() {
        for lacking in package.installs.iter().flat_map(|install| &install.unresolved) {
            if lacking.kind == UnresolvedKind::Section
                && seen.insert((lacking.origin.line(), &lacking.name))
                && let Some(placed) = package.entry_at(&lacking.origin)
                && file.has_diagnostic(placed.entry.line(), |it| it.code == "unresolved-section")
                && let Some(field) = placed.entry.fields().find(|it| it.value() == lacking.name)
                && let Some(guess) = names.guess(&lacking.name)
                && document.section(guess.name).is_some_and(|it| headers.is_unused(it))
            {
                let message = format_args!("this file has no section [{}]", lacking.name);
                let finding = report.at_span(file.inf(), field.span(), message);
                finding.did_you_mean(guess.name).suggest(guess.name);
            }
        }
    }
}

struct Headers<'f, 'a> {
    file: &'f FileFacts<'a>,
    /// The install sections that some target runs.
    installs: OnceCell<HashSet<Caseless<&'a str>>>,
    /// The install sections of devices, each once.
    devices: OnceCell<(Vec<&'a str>, Dictionary)>,
    used: OnceCell<Option<HashSet<Span>>>,
}

impl<'f, 'a> Headers<'f, 'a> {
    fn new(file: &'f FileFacts<'a>) -> Self {
        Self { file, installs: OnceCell::new(), devices: OnceCell::new(), used: OnceCell::new() }
    }

    /// The name that a section was probably meant to have, and whether that is beyond doubt.
    fn meant(&self, name: &str) -> Option<(String, bool)> {
        let (first, decoration) = name.split_at(stem(name).len());
        if let Some(guess) = FOUND_BY_NAME.guess(first) {
            let is_sure = SYSTEM_SECTIONS.contains(&guess.name) && guess.distance == Some(1);
            return Some(([guess.name, decoration].concat(), is_sure));
        }
        if let Some(ending) = companion(name) {
            return Some((self.install_for(before(name, ending)?)? + ending, false));
        }
        let (owner, ending) = name.split_at(name.rfind(['.', '_'])?);
        if is_any(Some(owner), &["SourceDisksNames", "SourceDisksFiles"]) {
            return Some((self.disk_section(owner, ending)?, false));
        }
        // `[Install.Services.NT]` has its two endings the wrong way round.
        if let Some(companion) = companion(owner) {
            let install = [before(owner, companion)?, ending].concat();
            return self.is_install(&install).then(|| (install + companion, false));
        }
        let is_install = self.is_install(owner);
        if !is_install && !is_any(Some(owner), ENTRY_POINTS) {
            return None;
        }
        let platform = || PLATFORMS.guess(ending).filter(|_| ending.starts_with('.'));
        let meant = ENDINGS.guess(ending).filter(|_| is_install).or_else(platform)?;
        Some(([owner, meant.name].concat(), false))
    }

    /// These two take `.amd64`, where every other section takes `.NTamd64`.
    fn disk_section(&self, owner: &str, ending: &str) -> Option<String> {
        let platform = PLATFORMS.guess(ending).map_or(ending, |it| it.name);
        let arch = after(platform, ".NT").filter(|it| !it.is_empty())?;
        let mut files = self.file.packages().iter().flat_map(|package| {
            let is_for_arch = package.target.arch.name().eq_ignore_ascii_case(arch);
            package.copied_files().iter().filter(move |_| is_for_arch)
        });
        let is_lacking = !self.exists(owner) || files.any(|file| file.source.is_none());
        is_lacking.then(|| format!("{owner}.{arch}"))
    }

    /// The install that a companion was meant for, if the one that it names does not exist.
    fn install_for(&self, owner: &str) -> Option<String> {
        if self.exists(owner) || is_any(Some(stem(owner)), ENTRY_POINTS) {
            return None;
        }
        let (all, dictionary) = self.devices.get_or_init(|| {
            let installs = self.file.packages().iter().flat_map(|it| &it.installs);
            let devices = installs.filter(|it| it.kind == InstallKind::Device);
            let mut names: Vec<_> = devices.map(|it| it.section.as_str()).collect();
            names.sort_unstable();
            names.dedup();
            (names.clone(), Dictionary::new(names))
        });
        // A file with one install leaves no doubt, however the two names differ.
        let platform = |name: &str| name[without_platform(name).len()..].to_lowercase();
        let only = match all[..] {
            [only] if platform(only) == platform(owner) => Some(only),
            _ => None,
        };
        let close = dictionary.guess(owner).map(|it| it.name);
        // Sections for another platform are often left in a file on purpose.
        let is_misspelt = |it: &&str| platform(owner).is_empty() || platform(it) == platform(owner);
        only.or(close.filter(is_misspelt)).map(str::to_owned)
    }

    fn exists(&self, name: &str) -> bool {
        !self.file.references().sections_named(name).is_empty()
    }

    fn is_install(&self, name: &str) -> bool {
        let installs = self.installs.get_or_init(|| {
            let installs = self.file.packages().iter().flat_map(|it| &it.installs);
            installs.map(|it| Caseless(it.section.as_str())).collect()
        });
        installs.contains(&Caseless(name))
    }

    /// Whether no line names the section. This walks the whole file, so it is asked last.
    fn is_unused(&self, section: Section<'_>) -> bool {
        let file = self.file;
        if file.settings().bodies.iter().any(|it| it.section.span() == section.span()) {
            return false;
        }
        let used = self.used.get_or_init(|| {
            let uses = file.context.unless_failed(file.references().outline())?.sections;
            let named = uses.iter().filter(|it| it.site.is_some() || is_companion(it.role));
            Some(named.filter_map(|it| Some(it.section?.span())).collect())
        });
        used.as_ref().is_some_and(|used| !used.contains(&section.span()))
    }
}

fn is_companion(role: Role) -> bool {
    matches!(role, Role::Companion(_))
}
