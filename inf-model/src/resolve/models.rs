//! `[Manufacturer]`, the Models sections, and the install sections that they name.

use std::borrow::Cow;

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::codes::{MALFORMED_DECORATION, MISSING_SECTION};
use crate::base::decoration::{Decoration, closest, takes_unnamed_platform};
use crate::base::diagnostic::Problem;
use crate::base::origin::Origin;
use crate::base::text::non_empty;
use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::read::block::{Block, Line};
use crate::read::file::SectionId;
use crate::read::hkr::{Hkr, RelativeTo};
use crate::read::notes::{Unresolved, UnresolvedKind};
use crate::read::session::Session;
use crate::resolve::install::read_install;

/// The one decoration that is well-formed without being for Windows NT.
const WINDOWS_ME: &str = "ME";

/// A device that a package supports.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Model {
    /// The name that Windows shows for the device.
    pub description: Option<String>,
    /// The name on its line in `[Manufacturer]`.
    pub manufacturer: Option<String>,
    /// The hardware ID.
    pub hardware_id: Option<String>,
    /// The compatible IDs, in order.
    pub compatible_ids: Vec<String>,
    /// The install section that was chosen, decoration included; as written if none exists.
    pub install: String,
    /// Its line.
    pub origin: Origin,
}

/// The models for the target, and each install that they name.
pub(super) fn read_models(session: &mut Session<'_>) -> (Vec<Model>, Vec<Install>) {
    let Some(manufacturers) = session.main().open("Manufacturer") else {
        return Default::default();
    };
    let (mut list, mut installs) = (Vec::new(), Installs::default());
    for maker in manufacturers.lines() {
        let Some(models) = models_section(maker) else { continue };
        let manufacturer = non_empty(maker.name().into_owned());
        for line in models.lines() {
            if session.omitted.models && !list.is_empty() {
                installs.choose(session, line);
                continue;
            }
            session.report.charge_bytes(manufacturer.as_ref().map_or(0, String::len));
            list.push(Model {
                description: line.key().map(Cow::into_owned),
                manufacturer: manufacturer.clone(),
                hardware_id: line.text(1),
                compatible_ids: line.texts_from(2),
                install: installs.choose(session, line).to_owned(),
                origin: line.origin(),
            });
        }
    }
    (list, installs.list)
}

/// The Models section that a line of `[Manufacturer]` gives for the target.
fn models_section<'a>(maker: Line<'_, 'a>) -> Option<Block<'a>> {
    let file = maker.block.file();
    let decorations = maker
        .values()
        .filter(|(index, text)| *index > 0 && !text.eq_ignore_ascii_case(WINDOWS_ME))
        .filter_map(|(index, text)| {
            let parsed = Decoration::parse(&text);
            if let Some(mistake) = parsed.map_or_else(Some, Decoration::mistake) {
                let is_too_old = parsed.is_ok_and(Decoration::is_wrong_only_in_build);
                let kind = if is_too_old { "build-too-old" } else { "malformed" };
                maker.report_at(
                    index,
                    Problem::new(&MALFORMED_DECORATION, kind, &text),
                    format_args!("`{text}` is malformed: {mistake}"),
                );
            }
            Some((parsed.ok()?, (index, text)))
        });
    let (index, name) = match closest(decorations, &file.target) {
        Some((index, decoration)) => (index, format!("{}.{decoration}", maker.value(0))),
        None if takes_unnamed_platform(&file.target) => (0, maker.text(0)?),
        None => return None,
    };
    let section = file.open(&name);
    // A file that lists its platforms need not have the undecorated section too.
    if section.is_none() && (index > 0 || maker.values().count() == 1) {
        maker.report_at(
            index,
            Problem::new(&MISSING_SECTION, "models", &name),
            format_args!("the Models section [{name}] does not exist"),
        );
    }
    section
}

#[derive(Default)]
struct Installs<'a> {
    list: Vec<Install>,
    /// Places in `list`, by the name that models use.
    by_written_name: HashMap<Caseless<Cow<'a, str>>, usize>,
    by_section: HashMap<SectionId, usize>,
}

impl<'a> Installs<'a> {
    /// The name of the model's install, which is read if it is new.
    fn choose(&mut self, session: &mut Session<'a>, model: Line<'_, 'a>) -> &str {
        let written = model.value(0);
        if written.is_empty() {
            return "";
        }
        let list = &mut self.list;
        let index = *self.by_written_name.entry(Caseless(written)).or_insert_with_key(
            |Caseless(written)| {
                let found = model.block.file().find_decorated(written);
                let install = match &found {
                    Some(found) => {
                        let index = *self.by_section.entry(found.id()).or_insert(list.len());
                        if index < list.len() {
                            return index;
                        }
                        Install::new(
                            found.name().into_owned(),
                            InstallKind::Device,
                            found.clone().open(None).origin(),
                        )
                    }
                    None => missing(model, written),
                };
                list.push(read_install(
                    session,
                    install,
                    found,
                    Hkr::unknown(RelativeTo::Software),
                ));
                list.len() - 1
            },
        );
        &self.list[index].section
    }
}

fn missing(model: Line<'_, '_>, name: &str) -> Install {
    model.report_at(
        0,
        Problem::new(&MISSING_SECTION, "install", name),
        format_args!(
            "there is no install section [{name}], with or without a decoration that fits"
        ),
    );
    let mut install = Install::new(name.to_owned(), InstallKind::Device, model.origin());
    install.unresolved.push(Unresolved::new(UnresolvedKind::Section, name, model.origin()));
    install
}
