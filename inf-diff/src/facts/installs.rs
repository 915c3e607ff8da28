//! An install as parts, and those as items.
//!
//! It works on the install's JSON, so a directive that the model gains is compared without a word
//! here. The registry and the files are taken out first, since hundreds of installs share them.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use inf_model::{CopiedFile, Directive, Install, List, Origin, RegOp, RegOutcome, Service};
use serde::Serialize;
use serde_json::{Map, Value};

use super::item::{Draft, Item, to_json};
use super::part::{self, Part};
use super::recorded::Recorded;
use super::registry::{RegLine, RegSection};
use super::spelling::{fold, meaning};

/// Fields of an install that say how it is written, or that repeat its registry.
const NOT_INSTALLED: [&str; 6] =
    ["section", "kind", "directives", "requirements", "includes", "device_settings"];
/// The fields that name the items of a list, where `name` or `guid` does not.
const IDENTITIES: [(&str, &[&str]); 9] = [
    ("dlls", &["binary"]),
    ("event_providers", &["guid"]),
    ("ini_changes", &["file", "section", "key"]),
    ("interfaces", &["class_guid", "reference"]),
    ("log_configs", &["kind"]),
    ("power_settings", &["guid"]),
    ("properties", &["name", "category", "id"]),
    ("raw", &["key"]),
    ("wmi_interfaces", &["class_guid"]),
];
/// Where a file is in its package. With hashes at hand, it has no bearing on what is installed.
const SOURCE: [&str; 3] = ["source_name", "source", "cabinet"];

/// What both sides must leave out, because one of them does not know it.
#[derive(Default)]
pub(crate) struct BlindSpots<'a> {
    pub(crate) saved: Vec<&'a Recorded>,
    /// Needed sections that a side did not find, in upper case.
    pub(crate) needs: HashSet<String>,
    /// Included files and needed sections that a side did find, in upper case. That the other did
    /// not is a gap, and no change.
    pub(crate) found: HashSet<String>,
    /// Directives that only one side has a typed form for, in upper case.
    pub(crate) directives: HashSet<String>,
}

/// What is known of a shipped file that is at hand.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Contents<'a> {
    pub(crate) sha256: &'a str,
    pub(crate) file_version: Option<&'a str>,
}

/// Makes parts of the installs of one package, and of each shared section only once.
pub(crate) struct InstallReader<'p, 'r> {
    pub(crate) blind: &'p BlindSpots<'p>,
    contents_of: &'r dyn Fn(&CopiedFile) -> Option<Contents<'p>>,
    /// The key is the section's address in memory, which is stable while the package is borrowed.
    registry: HashMap<(usize, String), Rc<Vec<RegLine<'p>>>>,
    files: HashMap<usize, Vec<Part<'p>>>,
}

impl<'p, 'r> InstallReader<'p, 'r> {
    pub(crate) fn new(
        blind: &'p BlindSpots<'p>,
        contents_of: &'r dyn Fn(&CopiedFile) -> Option<Contents<'p>>,
    ) -> Self {
        Self { blind, contents_of, registry: HashMap::default(), files: HashMap::default() }
    }

    pub(crate) fn parts(&mut self, install: &'p Install) -> Vec<Part<'p>> {
        let (blind, mut parts) = (self.blind, Vec::new());
        let mut sections = self.sections(&install.registry, "");
        for service in install.all_services() {
            sections.extend(self.sections(&service.registry, ""));
            sections
                .extend(service.event_log.iter().flat_map(|it| self.sections(&it.registry, "")));
            parts.push(service_part(service.clone(), blind));
        }
        for interface in &install.interfaces {
            let names = [&interface.class_guid, &interface.reference].into_iter().flatten();
            let name = names.cloned().collect::<Vec<_>>().join(" ");
            sections.extend(self.sections(&interface.registry, &name));
        }
        // A line that a later one undoes installs nothing.
        let lines: Vec<_> = sections.iter().flat_map(|lines| lines.iter()).collect();
        parts.extend(RegOutcome::lasting(&lines).map(|line| line.part.clone()));
        for section in install.files.parts() {
            let part = |file| file_part(file, (self.contents_of)(file), blind);
            let read = || section.iter().map(part).collect();
            parts.extend_from_slice(self.files.entry(section.as_ptr().addr()).or_insert_with(read));
        }
        parts.push(other_directives(install, blind));
        parts
    }

    fn sections(&mut self, list: &'p List<RegOp>, interface: &str) -> Vec<Rc<Vec<RegLine<'p>>>> {
        let saved = &self.blind.saved;
        let lines = |ops: &'p [RegOp]| {
            let read = || {
                let section = Rc::new(RegSection { interface: interface.to_owned(), saved });
                Rc::new(ops.iter().filter_map(|op| section.line(op)).collect())
            };
            let key = (ops.as_ptr().addr(), interface.to_owned());
            Rc::clone(self.registry.entry(key).or_insert_with(read))
        };
        list.parts().map(lines).collect()
    }
}

fn service_part<'p>(mut service: Service, blind: &'p BlindSpots<'p>) -> Part<'p> {
    service.registry = List::default();
    service.event_log.iter_mut().for_each(|log| log.registry = List::default());
    let slot = ("service", fold(service.name.as_deref().unwrap_or_default()));
    part::of_json(slot, service, |service| vec![blind.service(service)])
}

fn file_part<'p>(
    file: &'p CopiedFile,
    contents: Option<Contents<'p>>,
    blind: &'p BlindSpots<'p>,
) -> Part<'p> {
    let read = move |_: &_| vec![blind.file(file, contents)];
    part::of_json(("file", fold(&file.name)), (file, contents), read)
}

fn other_directives<'p>(install: &'p Install, blind: &'p BlindSpots<'p>) -> Part<'p> {
    let mut rest = install.clone();
    (rest.registry, rest.services, rest.registry_services, rest.files) = Default::default();
    (rest.section, rest.directives, rest.includes) = Default::default();
    rest.interfaces.iter_mut().for_each(|interface| interface.registry = List::default());
    rest.unresolved.retain(|it| !blind.found.contains(&fold(&it.name)));
    let is_typed_elsewhere = |key: &String| blind.directives.contains(&fold(key));
    rest.raw.retain(|line| !line.key.as_ref().is_some_and(is_typed_elsewhere));
    part::of_json("others", rest, |rest| blind.others(rest, &install.directives))
}

impl BlindSpots<'_> {
    /// The items of `parts`, without those that only one side can know.
    pub(crate) fn items<'a, 'p: 'a>(
        &self,
        parts: impl IntoIterator<Item = &'a Part<'p>>,
    ) -> Vec<Rc<Item>> {
        let is_blind = |section: &String| self.needs.contains(&fold(section));
        let items = parts.into_iter().flat_map(|part| part.items());
        items.filter(|it| !it.origin.iter().flat_map(Origin::via).any(is_blind)).collect()
    }

    fn service(&self, service: &Service) -> Item {
        let mut draft = Draft::new("services", to_json(service), &self.saved);
        // Its other fields already hold what the overrides make of them.
        draft.shown.retain(|key, _| key != "registry" && key != "overrides");
        if let Some(Value::Object(log)) = draft.shown.get_mut("event_log") {
            log.retain(|key, _| {
                !["registry", "message_files", "types_supported"].contains(&&**key)
            });
        }
        // `security` is the descriptor of an MSI package's first permission.
        let special = |fields: &Map<String, Value>, field: &str| {
            let mut rest = (field == "permissions").then(|| fields.clone())?;
            let all = rest.get_mut(field)?.as_array_mut()?;
            all.first_mut()?["security"].take();
            if matches!(&all[..], [only] if only["condition"].is_null()) {
                all.clear();
            }
            Some(meaning(&rest, field))
        };
        let slot = fold(service.name.as_deref().unwrap_or_default());
        draft.finish("service", service.name.clone(), &slot, special).with_lines(|field| {
            let entry = match field {
                "binary" | "sid_type" => format!("service{field}"),
                _ => field.to_owned(),
            };
            Some(service.origin_of(&entry.replace('_', "")).clone())
        })
    }

    fn file(&self, file: &CopiedFile, contents: Option<Contents<'_>>) -> Item {
        let mut draft = Draft::new("files", to_json(file), &self.saved);
        draft.shown.insert("sha256".into(), contents.map(|it| it.sha256).into());
        draft.shown.insert("file_version".into(), contents.and_then(|it| it.file_version).into());
        let special = |_: &Map<String, Value>, field: &str| match field {
            _ if contents.is_some() && SOURCE.contains(&field) => Some(String::new()),
            // Its last part is `source_name`.
            "source" => Some(fold(
                file.source.as_ref().and_then(|it| it.rsplit_once('\\')).unzip().0.unwrap_or(""),
            )),
            _ => None,
        };
        let descriptor = file.security.as_ref().map(|security| security.origin());
        draft
            .finish("file", Some(file.name.clone()), &fold(&file.name), special)
            .with_lines(|field| descriptor.filter(|_| field == "security").cloned())
    }

    fn others(&self, install: &Install, directives: &[Directive]) -> Vec<Item> {
        let saved = &self.saved;
        let Value::Object(fields) = to_json(install) else { return Vec::new() };
        let (mut items, mut own) = (Vec::new(), Map::new());
        for (key, value) in fields {
            let line_of = |field: &str| directive_line(directives, &key, field);
            match value {
                _ if NOT_INSTALLED.contains(&&*key) => {}
                _ if saved.iter().any(|recorded| recorded.lacks("installs", &key)) => {}
                Value::Null => {}
                Value::Array(list) if list.iter().all(Value::is_object) => {
                    items.extend(
                        list.into_iter().map(|it| listed(&key, Draft::new(&key, it, saved))),
                    );
                }
                Value::Object(_) if key != "origin" => {
                    items.extend(Draft::new(&key, value, saved).settings(&key, line_of));
                }
                _ => drop(own.insert(key, value)),
            }
        }
        let line_of = |field: &str| directive_line(directives, "", field);
        items.extend(Draft::new("installs", own.into(), saved).settings("install", line_of));
        items
    }
}

fn listed(list: &str, mut draft: Draft) -> Item {
    let kind = match list.strip_suffix("ies") {
        Some(stem) => format!("{stem}y"),
        None => list.strip_suffix('s').unwrap_or(list).to_owned(),
    };
    // Its lines are items of their own.
    draft.shown.retain(|key, value| key != "registry" || value != &Value::Array(Vec::new()));
    let usual: &[_] = if draft.shown.contains_key("name") { &["name"] } else { &["guid"] };
    let identity = IDENTITIES.iter().find(|(name, _)| *name == list).map_or(usual, |it| it.1);
    draft.named_by(&kind, identity)
}

/// The line of the directive behind a field, such as `UmdfHostPriority` for `umdf.host_priority`.
fn directive_line(directives: &[Directive], parent: &str, field: &str) -> Option<Origin> {
    let letters = |name: &str| name.replace(['_', '*'], "").to_ascii_lowercase();
    let field = letters(field);
    let is_it = |directive: &&Directive| {
        let name = letters(directive.name);
        let name = name.strip_prefix(parent).unwrap_or(&name);
        name == field || field.strip_suffix('s') == Some(name)
    };
    directives.iter().find(is_it).map(|directive| directive.origin.clone())
}
