//! The unit of comparison.

use inf_model::Origin;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::digest::{Digest, digest};
use super::recorded::Recorded;
use super::spelling;

/// One thing that a package installs or declares.
pub(crate) struct Item {
    pub(crate) kind: String,
    pub(crate) name: Option<String>,
    /// What the item is known by, such as a service's name. Its versions all have the same slot.
    pub(crate) slot: String,
    /// Items that mean the same have the same ID.
    pub(crate) id: Digest,
    /// The item as in the model's JSON, without origins.
    pub(crate) shown: Map<String, Value>,
    /// The fields that are compared.
    pub(crate) fields: Vec<Field>,
    pub(crate) origin: Option<Origin>,
    /// Whether it is a lone field, whose absence is a value like any other.
    pub(crate) is_setting: bool,
}

pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) meaning: String,
    /// Its line, where that is not the item's.
    pub(crate) origin: Option<Origin>,
}

/// An item's JSON on its way to becoming an [`Item`].
pub(crate) struct Draft {
    pub(crate) shown: Map<String, Value>,
    pub(crate) origin: Option<Origin>,
}

pub(crate) fn to_json(value: &impl Serialize) -> Value {
    serde_json::to_value(value).expect("the model's keys are strings")
}

impl Draft {
    /// `parent` is the key that `value` is under. Fields that a saved side lacks are left out.
    pub(crate) fn new(parent: &str, mut value: Value, saved: &[&Recorded]) -> Self {
        let origin = value.get("origin").and_then(|origin| Origin::deserialize(origin).ok());
        prune(parent, &mut value, saved);
        let shown = match value {
            Value::Object(fields) => fields,
            other => Map::from_iter([("value".to_owned(), other)]),
        };
        Self { shown, origin }
    }

    /// An item that is known by the values of its `identity` fields.
    pub(crate) fn named_by(self, kind: &str, identity: &[&str]) -> Item {
        let slot = identity.iter().map(|field| spelling::meaning(&self.shown, field));
        let slot = slot.collect::<Vec<_>>().join("\0");
        let parts = identity.iter().filter_map(|field| match self.shown.get(*field)? {
            Value::Null => None,
            Value::String(text) => Some(text.clone()),
            other => Some(other.to_string()),
        });
        let name = parts.reduce(|name, part| name + " " + &part);
        self.finish(kind, name, &slot, |_, _| None)
    }

    /// `special` gives the meaning of fields that their names alone do not settle.
    pub(crate) fn finish(
        self,
        kind: &str,
        name: Option<String>,
        slot: &str,
        special: impl Fn(&Map<String, Value>, &str) -> Option<String>,
    ) -> Item {
        let Self { shown, origin } = self;
        let field = |name: &String| Field {
            meaning: special(&shown, name).unwrap_or_else(|| spelling::meaning(&shown, name)),
            name: name.clone(),
            origin: None,
        };
        let own = shown.keys().filter(|name| !spelling::is_derived(&shown, name));
        let fields: Vec<_> = own.map(field).collect();
        let slot = format!("{kind}\0{slot}");
        let id = digest((&slot, fields.iter().map(|it| &it.meaning).collect::<Vec<_>>()));
        let kind = kind.to_owned();
        Item { kind, name, slot, id, shown, fields, origin, is_setting: false }
    }

    /// One item for each field. `line_of` finds a field's own line.
    pub(crate) fn settings(
        self,
        kind: &str,
        line_of: impl Fn(&str) -> Option<Origin>,
    ) -> Vec<Item> {
        let setting = |(field, value): (&String, &Value)| {
            let shown = Map::from_iter([(field.clone(), value.clone())]);
            let draft = Self { shown, origin: line_of(field).or_else(|| self.origin.clone()) };
            let meaning = spelling::meaning(&self.shown, field);
            Item {
                is_setting: true,
                ..draft.finish(kind, None, field, |_, _| Some(meaning.clone()))
            }
        };
        let own = self.shown.iter().filter(|(field, _)| !spelling::is_derived(&self.shown, field));
        own.map(setting).collect()
    }
}

impl Item {
    pub(crate) fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    /// Gives each field the line that `line_of` finds for it.
    pub(crate) fn with_lines(mut self, line_of: impl Fn(&str) -> Option<Origin>) -> Self {
        self.fields.iter_mut().for_each(|field| field.origin = line_of(&field.name));
        self
    }
}

fn prune(parent: &str, value: &mut Value, saved: &[&Recorded]) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| prune(parent, item, saved)),
        Value::Object(fields) => fields.retain(|key, value| {
            prune(key, value, saved);
            key != "origin" && !saved.iter().any(|recorded| recorded.lacks(parent, key))
        }),
        _ => {}
    }
}
