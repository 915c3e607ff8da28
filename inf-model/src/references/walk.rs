//! Follows names from the sections that Windows starts with, led by the directives' schemas.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Field, Section, Span};

use crate::base::decoration::PLATFORM_SUFFIXES;
use crate::base::error::Error;
use crate::base::text::{stem, strip_prefix, strip_suffix};
use crate::directives::syntax::{
    CLASS_COMPANIONS, COMPANIONS, ENTRY_POINTS, Kind, SYSTEM_SECTIONS, Syntax,
};
use crate::read::reporter::Reporter;
use crate::references::names::{References, Site};
use crate::references::outline::{Outline, Role, SectionUse, Statement};
use crate::source::template::stamp;

impl<'a> References<'a> {
    /// The outline of the whole file, for every target and language, unused sections included.
    ///
    /// # Errors
    /// The outline is larger than the file's [`Limits`](crate::Limits) allow.
    pub fn outline(&self) -> Result<Outline<'a>, Error> {
        self.walk(Walk::whole_file)
    }

    /// The outline of these directives alone, and of the entries in the sections that they name.
    ///
    /// # Errors
    /// As for [`outline`](Self::outline).
    pub fn outline_of(
        &self,
        directives: impl IntoIterator<Item = Statement<'a>>,
    ) -> Result<Outline<'a>, Error> {
        self.walk(|walk| directives.into_iter().for_each(|directive| walk.follow(directive)))
    }

    /// The outline of `[Manufacturer]` alone, whose sections are the lists of models.
    ///
    /// # Errors
    /// As for [`outline`](Self::outline).
    pub fn models(&self) -> Result<Outline<'a>, Error> {
        self.walk(|walk| drop(walk.manufacturers()))
    }

    fn walk<'r>(&'r self, run: impl FnOnce(&mut Walk<'r, 'a>)) -> Result<Outline<'a>, Error> {
        let report = Reporter::new(self.inf.document().options().limits());
        let (outline, opened, installs) = Default::default();
        let mut walk = Walk { references: self, report, outline, is_live: true, opened, installs };
        run(&mut walk);
        let name = self.inf.name();
        walk.report.finish(name).map_err(|cause| Error::limit(name, cause))?;
        Ok(walk.outline)
    }
}

struct Walk<'r, 'a> {
    references: &'r References<'a>,
    report: Reporter,
    outline: Outline<'a>,
    /// Whether an install leads to the lines that are being read.
    is_live: bool,
    /// The sections whose entries are statements already, each with the directive that named it.
    opened: HashSet<(Span, &'static str, &'static str)>,
    /// The install sections whose companions have been looked for, by their full names.
    installs: HashSet<Caseless<String>>,
}

impl<'a> Walk<'_, 'a> {
    fn whole_file(&mut self) {
        let document = self.references.inf.document();
        for section in document.sections() {
            let name = section.name();
            let is_in = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(stem(name)));
            if is_in(SYSTEM_SECTIONS) {
                self.record(Role::System, name.into(), None, &[section]);
            } else if is_in(ENTRY_POINTS) {
                let ending = COMPANIONS.iter().copied().find(|it| strip_suffix(name, it).is_some());
                let role = ending.map_or(Role::EntryPoint, Role::Companion);
                self.record(role, name.into(), None, &[section]);
            }
        }
        for (models, platform) in self.manufacturers() {
            self.models(models, &platform);
        }
        for site in sites(document.section("InterfaceInstall32"), Some(0)) {
            for name in self.names(site.field) {
                let found = self.decorated_forms(&name);
                self.record(Role::Install, name, Some(site), &found);
            }
        }
        // Reading a section adds uses to the end of the list, so the list is also the queue.
        let (mut read, mut next) = (HashSet::default(), 0);
        while let Some(&SectionUse { role, section, .. }) = self.outline.sections.get(next) {
            next += 1;
            if let Some(section) = section.filter(|it| read.insert(it.span())) {
                self.companions(section.name(), &[".security"]);
                if !matches!(role, Role::System | Role::Models { .. }) {
                    self.directives(section, Some(role));
                }
            }
        }
        self.is_live = false;
        for section in document.sections().filter(|it| !read.contains(&it.span())) {
            self.directives(section, None);
        }
        for site in sites(document.section("DestinationDirs"), None) {
            for name in self.names(site.field) {
                if !name.eq_ignore_ascii_case("DefaultDestDir") {
                    let found = self.references.sections_named(&name);
                    self.record(Role::Destination, name, Some(site), &found);
                }
            }
        }
    }

    /// Returns each Models section with each platform that it serves, such as `.NTamd64`.
    fn manufacturers(&mut self) -> Vec<(Section<'a>, String)> {
        let references = self.references;
        let (mut served, mut seen) = (Vec::new(), HashSet::default());
        for site in sites(references.inf.document().section("Manufacturer"), Some(0)) {
            let decorations = site.entry.fields().skip(1).flat_map(|it| self.names(it));
            let decorations: Vec<_> = decorations.collect();
            for name in self.names(site.field) {
                for decoration in [""].into_iter().chain(decorations.iter().map(|it| &**it)) {
                    let arch = strip_prefix(stem(decoration), "NT").filter(|it| !it.is_empty());
                    let dot = if decoration.is_empty() { "" } else { "." };
                    let full_name = [&name, dot, decoration].concat();
                    let platform = format!(".NT{}", arch.unwrap_or("x86"));
                    let stamped = references.architectures.iter().map(|&arch| {
                        [&full_name, &platform].map(|it| stamp(it.into(), arch).into_owned())
                    });
                    let plain = references.architectures.is_empty();
                    let plain = plain.then(|| [full_name.clone(), platform.clone()]);
                    for [name, platform] in stamped.chain(plain) {
                        let found = references.sections_named(&name).into_iter();
                        let found = found.filter(|it| seen.insert((it.span(), platform.clone())));
                        served.extend(found.map(|section| (section, platform.clone())));
                    }
                    let found = references.sections_named(&full_name);
                    // A file that lists its platforms need not have the undecorated section too.
                    if found.is_empty() && decoration.is_empty() && !decorations.is_empty() {
                        continue;
                    }
                    let role = Role::Models { has_architecture: arch.is_some() };
                    if !self.record(role, full_name.into(), Some(site), &found) {
                        return Vec::new();
                    }
                }
            }
        }
        served
    }

    fn models(&mut self, models: Section<'a>, platform: &str) {
        let mut chosen = HashMap::default();
        for site in sites(Some(models), Some(0)) {
            if !self.report.charge_items(1) {
                return;
            }
            for name in self.names(site.field) {
                let found = chosen.entry(Caseless(name.clone()));
                let found = found.or_insert_with(|| self.install(&name, platform));
                self.record(Role::Install, name, Some(site), found);
            }
        }
    }

    /// The form of an install section that fits `platform` best. Its companions are recorded.
    fn install(&mut self, name: &str, platform: &str) -> Vec<Section<'a>> {
        for name in [platform, ".NT", ""].map(|suffix| [name, suffix].concat()) {
            let found = self.references.sections_named(&name);
            if !found.is_empty() {
                if self.installs.insert(Caseless(name.clone())) {
                    self.companions(&name, COMPANIONS);
                    self.companions(&name, CLASS_COMPANIONS);
                }
                return found;
            }
        }
        Vec::new()
    }

    fn companions(&mut self, owner: &str, endings: &[&'static str]) {
        for ending in endings {
            let name = [owner, ending].concat();
            let found = self.references.sections_named(&name);
            if !found.is_empty() {
                self.record(Role::Companion(ending), name.into(), None, &found);
            }
        }
    }

    fn decorated_forms(&self, name: &str) -> Vec<Section<'a>> {
        let suffixes = PLATFORM_SUFFIXES.iter();
        suffixes.flat_map(|it| self.references.sections_named(&[name, it].concat())).collect()
    }

    fn directives(&mut self, section: Section<'a>, role: Option<Role>) {
        let followed = if let Some(Role::Named(_, it)) = role { it.entries } else { &[] };
        for entry in section.entries() {
            let Some(key) = entry.key().and_then(|key| self.references.name(key)) else { continue };
            if followed.iter().any(|it| it.name.eq_ignore_ascii_case(&key)) {
                continue;
            }
            let syntax = Syntax::of_directive(&key);
            if let Some(syntax) = syntax {
                self.follow(Statement::new(syntax, section, entry));
            }
            for field in entry.fields().filter(|_| syntax.is_none_or(|it| it.fields.is_empty())) {
                let Some(name) = self.references.name(field) else { continue };
                let found = self.references.sections_named(&name);
                if !found.is_empty() {
                    self.record(
                        Role::Mentioned,
                        name,
                        Some(Site { section, entry, field }),
                        &found,
                    );
                }
            }
        }
    }

    /// Adds a statement, the sections that its fields name, and the entries of those.
    fn follow(&mut self, statement: Statement<'a>) {
        if !self.report.charge_bytes(size_of::<Statement<'_>>()) {
            return;
        }
        self.outline.statements.push(statement);
        let Statement { syntax, section, entry, .. } = statement;
        for (slot, field) in statement.slots() {
            let (Kind::Section(contents), Some(field)) = (slot.kind, field) else { continue };
            for name in self.names(field) {
                let found = match contents.may_be_decorated {
                    _ if contents.lists_files && name.starts_with('@') => continue,
                    true => self.decorated_forms(&name),
                    false => self.references.sections_named(&name),
                };
                let site = Site { section, entry, field };
                self.record(Role::Named(syntax, contents), name, Some(site), &found);
                for section in found.into_iter().filter(|_| !contents.entries.is_empty()) {
                    if self.opened.insert((section.span(), syntax.name, contents.what)) {
                        self.entries(section, contents.entries, statement);
                    }
                }
            }
        }
    }

    fn entries(&mut self, section: Section<'a>, known: &'static [Syntax], parent: Statement<'a>) {
        for entry in section.entries() {
            let key = entry.key().map(Field::value).unwrap_or_default();
            if let Some(syntax) = known.iter().find(|it| it.name.eq_ignore_ascii_case(&key)) {
                self.follow(Statement { syntax, section, entry, ..parent });
            }
        }
    }

    /// The different names that a field gives over all languages. An empty field gives none.
    fn names(&self, field: Field<'a>) -> Vec<Cow<'a, str>> {
        let mut names = Vec::new();
        if field.has_percent() {
            let translations = self.references.translations(field);
            let cost = |it: &Option<String>| 1 + it.as_ref().map_or(0, String::len);
            let affordable = translations.take_while(|it| self.report.charge_bytes(cost(it)));
            names.extend(affordable.flatten().map(Cow::Owned));
            names.sort();
            names.dedup();
        } else {
            names.push(field.value());
        }
        names.retain(|name| !name.is_empty());
        names
    }

    /// Adds a use for each section found, or one for none. Returns whether the limits allow more.
    fn record(
        &mut self,
        role: Role,
        name: Cow<'a, str>,
        site: Option<Site<'a>>,
        found: &[Section<'a>],
    ) -> bool {
        let cost = size_of::<SectionUse<'_>>() + name.len();
        let mut sections = found.iter().copied().map(Some).chain(found.is_empty().then_some(None));
        sections.all(|section| {
            let used =
                SectionUse { role, name: name.clone(), section, site, is_live: self.is_live };
            self.report.charge_bytes(cost).then(|| self.outline.sections.push(used)).is_some()
        })
    }
}

/// The field at `index` of each of a section's lines, or with `None` the key.
pub(super) fn sites(
    section: Option<Section<'_>>,
    index: Option<usize>,
) -> impl Iterator<Item = Site<'_>> {
    section.into_iter().flat_map(move |section| {
        section.entries().filter_map(move |entry| {
            let field = index.map_or(entry.name(), |index| entry.field(index))?;
            Some(Site { section, entry, field })
        })
    })
}
