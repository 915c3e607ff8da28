//! A piece of a package that has not been turned into items yet.
//!
//! An [`Item`] holds JSON and the meaning of each field, which takes kilobytes. Nearly all of a
//! package is the same in its next version, so items are only made of the parts that are written
//! differently, and are dropped as soon as they have been compared.

use std::hash::Hash;
use std::rc::Rc;

use serde::Serialize;
use serde::de::IgnoredAny;

use super::digest::{Digest, digest};
use super::item::Item;

/// A registry line, a service, a file, a model, or all the other directives of an install.
pub(crate) type Part<'p> = Rc<Unread<dyn Fn() -> Vec<Item> + 'p>>;

pub(crate) struct Unread<F: ?Sized> {
    /// Parts whose items can be versions of each other have the same slot.
    pub(crate) slot: Digest,
    /// Parts for which this is equal have equal items. Others may still mean the same.
    pub(crate) written: Digest,
    /// How many lines of the package it stands for.
    pub(crate) lines: usize,
    read: F,
}

impl<F: Fn() -> Vec<Item> + ?Sized> Unread<F> {
    pub(crate) fn items(&self) -> impl Iterator<Item = Rc<Item>> + use<F> {
        (self.read)().into_iter().map(Rc::new)
    }
}

/// A part of one line. `slot` and `written` must hold all that the meaning of its item depends on.
pub(crate) fn line<'p>(
    slot: impl Hash,
    written: impl Hash,
    read: impl Fn() -> Vec<Item> + 'p,
) -> Part<'p> {
    Rc::new(Unread { slot: digest(&slot), written: digest((slot, written)), lines: 1, read })
}

/// A part whose items follow from the JSON of `value`, whatever fields the model gives it.
pub(crate) fn of_json<'p, T: Serialize + 'p>(
    slot: impl Hash,
    value: T,
    read: impl Fn(&T) -> Vec<Item> + 'p,
) -> Part<'p> {
    let json = serde_json::to_string(&value).expect("the model's keys are strings");
    let pieces = without_origins(&json);
    let (written, lines) = (digest((&slot, &pieces)), pieces.len() - 1);
    Rc::new(Unread { slot: digest(slot), written, lines, read: move || read(&value) })
}

/// The text between the origins. No string can pass for their key, as its quotes are escaped.
fn without_origins(json: &str) -> Vec<&str> {
    let mut pieces: Vec<_> = json.split(r#","origin":"#).collect();
    for piece in &mut pieces[1..] {
        let mut values = serde_json::Deserializer::from_str(piece).into_iter::<IgnoredAny>();
        values.next();
        *piece = &piece[values.byte_offset()..];
    }
    pieces
}
