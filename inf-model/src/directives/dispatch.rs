//! Finds a directive by its name, and hands it the lines of a section.

use std::mem;
use std::sync::LazyLock;

use smallvec::SmallVec;

use crate::base::codes::MISPLACED_DIRECTIVE;
use crate::directives::Install;
use crate::directives::declaration::{Route, Schema};
use crate::directives::install_kind::InstallKind;
use crate::directives::log_config::read_factory_default;
use crate::directives::nesting::{Dispatch, Nested};
use crate::directives::syntax::{INCLUDE, NEEDS, Syntax};
use crate::read::block::{Block, Line};
use crate::read::hkr::Hkr;
use crate::read::notes::{Directive, RawEntry};
use crate::read::part::Part;
use crate::read::reader::Reader;
use crate::read::settings::Settings;

/// The routes by the length of their names, so that a line is compared with only a few. Those that
/// have a pattern in place of a name are at 0.
static ROUTES: LazyLock<Vec<Vec<Route<Install>>>> = LazyLock::new(|| {
    let mut by_length = Vec::new();
    for route in crate::directives::routes() {
        let Schema { syntax, pattern, .. } = route.schema;
        let length = if pattern.is_some() { 0 } else { syntax.name.len() };
        by_length.resize_with(by_length.len().max(length + 1), Vec::new);
        by_length[length].push(route);
    }
    by_length
});

fn routes_for(name: &str) -> impl Iterator<Item = &'static Route<Install>> {
    ROUTES.get(name.len()).into_iter().flatten().chain(&ROUTES[0])
}

fn find_route(name: &str, line: Line<'_, '_>) -> Option<&'static Route<Install>> {
    routes_for(name).find(|route| match route.schema.pattern {
        Some(fits) => fits(name, line),
        None => route.schema.syntax.name.eq_ignore_ascii_case(name),
    })
}

impl Syntax {
    /// Every directive that an install section or one of its companions may hold.
    pub fn directives() -> impl Iterator<Item = &'static Self> {
        let declared = crate::directives::routes().into_iter().map(|route| &route.schema.syntax);
        declared.chain([&INCLUDE, &NEEDS])
    }

    /// The directive called `name`, in any letter case.
    pub fn of_directive(name: &str) -> Option<&'static Self> {
        let declared = routes_for(name).map(|route| &route.schema.syntax);
        declared.chain([&INCLUDE, &NEEDS]).find(|syntax| syntax.name.eq_ignore_ascii_case(name))
    }
}

impl Directive {
    /// How it is written. It is `None` only if stored data names a directive of a later release.
    pub fn syntax(&self) -> Option<&'static Syntax> {
        Syntax::of_directive(self.name)
    }
}

impl Install {
    /// Reads an install section or a companion, and the sections that it needs.
    pub(crate) fn read_section<'a>(
        &mut self,
        reader: &mut Reader<'_, 'a>,
        block: &Block<'a>,
        part: Part,
    ) {
        let earlier_properties = self.properties.parts().count();
        reader.walk(block, &mut |reader, mut settings| {
            if part == Part::FACT_DEF {
                self.log_configs.push(read_factory_default(block, &mut settings));
            }
            self.dispatch(reader, settings, part);
        });
        // For properties alone, Microsoft documents that needed sections come last.
        self.properties.sort_parts_from(earlier_properties, |op| op.origin.via().len());
    }

    /// Reads the lines that are left in a section as the directives that `part` allows.
    fn dispatch<'a>(
        &mut self,
        reader: &mut Reader<'_, 'a>,
        settings: Settings<'_, 'a>,
        part: Part,
    ) {
        let is_device = self.kind == InstallKind::Device;
        let mut routed = SmallVec::<[_; 8]>::new();
        for (name, line) in settings.rest() {
            let is_of_class = |route: &&Route<_>| {
                route.schema.class.is_none_or(|class| reader.session.is_of_class(class))
            };
            match find_route(&name, line).filter(is_of_class) {
                Some(route @ Route { schema, .. })
                    if schema.parts.contains(&part) && (is_device || !schema.is_for_devices) =>
                {
                    let directive = Directive::new(schema.syntax.name, schema.is_universal, line);
                    reader.notes.directives.push(directive);
                    routed.push((route, line));
                }
                Some(Route { schema, .. }) => {
                    // The section is named as written, so that a template has one message for all architectures.
                    let (name, section) = (schema.syntax.name, line.block.found.section.name());
                    let message = format_args!("{name} does not belong in [{section}]");
                    line.report(&MISPLACED_DIRECTIVE, message);
                    reader.notes.raw.push(RawEntry::of(line));
                }
                None => reader.notes.raw.push(RawEntry::of(line)),
            }
        }
        routed.sort_by_key(|(route, _)| route.schema.phase);
        for &(route, line) in &routed {
            (route.read)(reader, line, self);
        }
    }
}

impl Dispatch for Install {
    fn read_nested<'a>(
        &mut self,
        reader: &mut Reader<'_, 'a>,
        settings: Settings<'_, 'a>,
        part: Part,
        hkr: Hkr,
    ) -> Nested {
        let outer_hkr = mem::replace(&mut reader.hkr, hkr);
        let (registry, properties) =
            (mem::take(&mut self.registry), mem::take(&mut self.properties));
        self.dispatch(reader, settings, part);
        reader.hkr = outer_hkr;
        Nested {
            registry: mem::replace(&mut self.registry, registry),
            properties: mem::replace(&mut self.properties, properties),
        }
    }
}
