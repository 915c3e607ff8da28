//! Pairs the lines that installs reach with their schemas.

use foldhash::HashSet;
use inf_core::Field;
use inf_model::syntax::{Contents, Kind, Slot, Syntax};
use inf_model::{Install, InstallKind};

use crate::facts::era::oldest_possible_build;
use crate::facts::file::FileFacts;
use crate::facts::own_items::is_own;
use crate::facts::shape::cache::{Body, Outline, Statement};
use crate::facts::text::is;

impl<'a> FileFacts<'a> {
    /// The directives that have fields of their own, and the entries of their sections.
    pub(crate) fn settings(&self) -> &Outline<'a> {
        self.shape.settings.get_or_init(|| Walk::new(self).run(|syntax| !names_lists(syntax)))
    }

    /// The directives that only name lists, as `AddReg` does. They are many, and only policy asks.
    pub(crate) fn lists(&self) -> &Outline<'a> {
        self.shape.lists.get_or_init(|| Walk::new(self).run(names_lists))
    }
}

fn names_lists(syntax: &Syntax) -> bool {
    matches!(syntax.fields, [Slot { kind: Kind::Section(contents), .. }] if contents.entries.is_empty())
}

struct Walk<'f, 'a> {
    file: &'f FileFacts<'a>,
    outline: Outline<'a>,
    opened: HashSet<(usize, &'static str, &'static str)>,
    has_includes: bool,
}

impl<'f, 'a> Walk<'f, 'a> {
    fn new(file: &'f FileFacts<'a>) -> Self {
        Self { file, outline: Outline::default(), opened: HashSet::default(), has_includes: false }
    }

    fn run(mut self, is_wanted: impl Fn(&Syntax) -> bool) -> Outline<'a> {
        let mut packages: Vec<_> =
            self.file.packages().iter().filter(|it| it.rejected.is_none()).collect();
        packages.sort_by_key(|package| oldest_possible_build(package));
        // A line is kept where it is first met, so devices on the oldest Windows go first.
        let installs = |of_devices: bool| {
            packages.iter().flat_map(move |&package| {
                let fits = move |it: &&Install| (it.kind == InstallKind::Device) == of_devices;
                package.installs.iter().filter(fits).map(move |install| (package, install))
            })
        };
        let mut seen = HashSet::default();
        for (package, install) in installs(true).chain(installs(false)) {
            let oldest = (install.kind == InstallKind::Device).then_some(&**package);
            self.has_includes = !install.includes.is_empty();
            for directive in &install.directives {
                if let Some(syntax) = directive.syntax()
                    && !syntax.fields.is_empty()
                    && is_wanted(syntax)
                    && is_own(&directive.origin, package)
                    && seen.insert(directive.origin.line())
                    && let Some(placed) = package.entry_at(&directive.origin)
                {
                    let (section, entry) = (placed.section, placed.entry);
                    self.add(Statement { syntax, section, entry, is_nested: false, oldest });
                }
            }
        }
        self.outline
    }

    fn add(&mut self, statement: Statement<'a>) {
        self.outline.statements.push(statement);
        for (slot, field) in statement.slots() {
            if let (Kind::Section(contents), Some(field)) = (slot.kind, field) {
                self.open(statement, contents, field);
            }
        }
    }

    fn open(&mut self, parent: Statement<'a>, contents: &'static Contents, reference: Field<'a>) {
        let Some(name) = self.file.name(reference) else { return };
        let directive = parent.syntax.name;
        let Some(section) = self.file.inf().document().section(&name) else {
            // `@file` is no section, and AddInterface may name one that is decorated.
            let is_exact =
                !name.is_empty() && !name.contains(['@', '$']) && directive != "AddInterface";
            self.outline.borrowed.extend((is_exact && self.has_includes).then_some(reference));
            return;
        };
        if !self.opened.insert((section.span().start(), directive, contents.what)) {
            return;
        }
        self.outline.bodies.push(Body { section, contents, directive, reference });
        for entry in section.entries().take_while(|_| !contents.entries.is_empty()) {
            let key = entry.key().map(Field::value);
            if let Some(syntax) = contents.entries.iter().find(|it| is(key.as_deref(), it.name)) {
                self.add(Statement { syntax, section, entry, is_nested: true, ..parent });
            }
        }
    }
}
