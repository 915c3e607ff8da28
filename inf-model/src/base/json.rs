//! What the derived `Serialize` and `Deserialize` cannot do alone.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::str::FromStr;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::base::layout_version::SCHEMA;

/// A value as it displays.
pub(crate) mod as_text {
    use super::*;

    pub(crate) fn serialize<S: serde::Serializer>(
        value: &impl Display,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

pub(crate) fn name_or_number<'de, D: Deserializer<'de>, T: FromStr<Err: Display> + From<u32>>(
    deserializer: D,
) -> Result<T, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a name or a number")]
    enum Written {
        Number(u32),
        Name(String),
    }
    match Written::deserialize(deserializer)? {
        Written::Number(number) => Ok(number.into()),
        Written::Name(name) => name.parse().map_err(D::Error::custom),
    }
}

pub(crate) fn known_schema<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        SCHEMA => Ok(SCHEMA),
        other => Err(D::Error::custom(format_args!(
            "this is JSON schema {other}, and this infkit reads schema {SCHEMA}"
        ))),
    }
}

/// Reads a code, a help text or a directive's name into a `&'static str`, which means leaking it.
/// Each thread leaks each different text once, so no lock is needed, and stops at a total size that
/// is many times that of all of infkit's own texts.
pub(crate) fn static_text<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<&'static str, D::Error> {
    const MOST_BYTES: usize = 1 << 20;
    thread_local!(static LEAKED: RefCell<(BTreeSet<&'static str>, usize)> = RefCell::default());
    let text = String::deserialize(deserializer)?;
    LEAKED.with_borrow_mut(|(leaked, size)| {
        if let Some(&known) = leaked.get(&*text) {
            return Ok(known);
        }
        if *size + text.len() > MOST_BYTES {
            return Err(D::Error::custom("there are too many different codes and help texts"));
        }
        *size += text.len() + size_of::<String>();
        let text = &*text.leak();
        leaked.insert(text);
        Ok(text)
    })
}
