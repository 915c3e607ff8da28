//! Registry lines and values as JSON has them, with the parts that Rust works out on demand.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::registry::change::RegChange;
use crate::directives::registry::op::{RegAction, RegBits, RegEffect, RegFlags, RegOp};
use crate::directives::registry::root::RegRoot;
use crate::directives::registry::value::RegValue;
use crate::read::hkr::RelativeTo;

/// One line of a section named by `AddReg`, `DelReg` or `BitReg`.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename = "RegOp")]
struct OpJson<'o> {
    /// Which of the three directives names its section.
    action: RegAction,
    /// The root key.
    root: Cow<'o, RegRoot>,
    /// What HKR stands for. `None` for other roots, and where HKR has no meaning.
    relative_to: Option<RelativeTo>,
    /// The path under the root.
    subkey: Option<Cow<'o, str>>,
    /// The full key. `None` under a device's or an interface's own key. With the flag
    /// `32bitkey` on a 64-bit target, it is the key that holds the 32-bit view.
    key: Option<String>,
    /// The value's name. `None` is the key's default value, or the key itself.
    name: Option<Cow<'o, str>>,
    /// The flags, without the type bits.
    flags: RegFlags,
    /// The data to write, or the string to delete from a list. `None` if there is neither.
    #[cfg_attr(feature = "schema", schemars(with = "Option<RegValue>"))]
    value: Option<ValueJson<'o>>,
    /// The `REG_*` number of the value's type.
    type_code: Option<u32>,
    /// What `BitReg` changes.
    bits: Option<RegBits>,
    /// The descriptor in the section's `.security` companion.
    security: Option<Cow<'o, Security>>,
    /// Its line.
    origin: Cow<'o, Origin>,
    /// What the line does. `None` if it can do nothing, as when `AddReg` has flags for `DelReg`.
    effect: Option<RegEffect>,
}

/// Typed registry data.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename = "RegValue")]
struct ValueJson<'v> {
    /// `sz`, `expand_sz`, `multi_sz`, `dword`, `qword`, `binary`, `none` or `raw`.
    r#type: Cow<'v, str>,
    /// Text, a list of texts, a number, or bytes in hexadecimal. Dirids are as written.
    data: Data<'v>,
    /// Only in a `RegOp`: text data as the registry gets it, with dirids expanded. `None` for other
    /// data, and where a dirid is only known at install time.
    #[serde(skip_serializing_if = "Option::is_none")]
    expanded: Option<Option<Data<'v>>>,
    /// Only outside a `RegOp`, which has it itself: the `REG_*` number of a `raw` value.
    #[serde(skip_serializing_if = "Option::is_none")]
    type_code: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(untagged, expecting = "text, a list of texts or a number")]
enum Data<'v> {
    Text(Cow<'v, str>),
    List(Cow<'v, [String]>),
    Number(u64),
}

impl<'v> Data<'v> {
    fn of(value: &'v RegValue) -> Self {
        match value {
            RegValue::Sz(text) | RegValue::ExpandSz(text) => Self::Text(text.into()),
            RegValue::MultiSz(items) => Self::List(items.into()),
            RegValue::Dword(number) => Self::Number((*number).into()),
            RegValue::Qword(number) => Self::Number(*number),
            bytes => Self::Text(bytes.to_string().into()),
        }
    }

    fn into_value<E: serde::de::Error>(
        self,
        type_name: &str,
        code: Option<u32>,
    ) -> Result<RegValue, E> {
        let value = match (type_name, self) {
            ("sz", Self::Text(text)) => Some(RegValue::Sz(text.into())),
            ("expand_sz", Self::Text(text)) => Some(RegValue::ExpandSz(text.into())),
            ("multi_sz", Self::List(items)) => Some(RegValue::MultiSz(items.into())),
            ("dword", Self::Number(number)) => number.try_into().ok().map(RegValue::Dword),
            ("qword", Self::Number(number)) => Some(RegValue::Qword(number)),
            ("binary", Self::Text(text)) => hex::decode(&*text).ok().map(RegValue::Binary),
            ("none", Self::Text(text)) => hex::decode(&*text).ok().map(RegValue::None),
            ("raw", Self::Text(text)) => {
                hex::decode(&*text).ok().map(|bytes| RegValue::Raw(code.unwrap_or(0), bytes))
            }
            _ => None,
        };
        value.ok_or_else(|| E::custom(format_args!("this is not data of the type `{type_name}`")))
    }
}

impl<'v> ValueJson<'v> {
    fn of(value: &'v RegValue) -> Self {
        Self {
            r#type: value.type_name().into(),
            data: Data::of(value),
            expanded: None,
            type_code: None,
        }
    }
}

impl Serialize for RegValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let type_code = matches!(self, Self::Raw(..)).then(|| self.type_code());
        ValueJson { type_code, ..ValueJson::of(self) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RegValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = ValueJson::deserialize(deserializer)?;
        json.data.into_value(&json.r#type, json.type_code)
    }
}

impl Serialize for RegOp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let with_expansion = |value| ValueJson {
            expanded: Some(self.expanded().map(Data::of)),
            ..ValueJson::of(value)
        };
        let json = OpJson {
            action: self.action,
            root: Cow::Borrowed(&self.root),
            relative_to: self.relative_to,
            subkey: self.subkey.as_deref().map(Cow::Borrowed),
            key: self.key(),
            name: self.name.as_deref().map(Cow::Borrowed),
            flags: self.flags,
            value: self.value.as_ref().map(with_expansion),
            type_code: self.value.as_ref().map(RegValue::type_code),
            bits: self.bits,
            security: self.security.as_ref().map(Cow::Borrowed),
            origin: Cow::Borrowed(&self.origin),
            effect: self.effect(),
        };
        json.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RegOp {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = OpJson::deserialize(deserializer)?;
        let (mut value, mut expanded) = (None, None);
        if let Some(written) = json.value {
            let read =
                |data: Data<'_>| data.into_value::<D::Error>(&written.r#type, json.type_code);
            (value, expanded) =
                (Some(read(written.data)?), written.expanded.flatten().map(read).transpose()?);
        }
        let hkr_key = match json.key.as_deref().filter(|_| *json.root == RegRoot::Hkr) {
            Some(key) => Some(
                without_subkey(key, json.subkey.as_deref())
                    .ok_or_else(|| D::Error::custom("`key` does not end with `subkey`"))?,
            ),
            None => None,
        };
        let mut op = Self {
            action: json.action,
            hkr_key: hkr_key.map(Into::into),
            root: json.root.into_owned(),
            relative_to: json.relative_to,
            subkey: json.subkey.map(Cow::into_owned),
            name: json.name.map(Cow::into_owned),
            flags: json.flags,
            expanded,
            value,
            bits: json.bits,
            security: json.security.map(Cow::into_owned),
            origin: json.origin.into_owned(),
            is_redirected: false,
            is_early: Default::default(),
        };
        // The line does not know its target, but its key shows whether that has two views.
        op.is_redirected = op.flags.contains(RegFlags::KEY_32BIT) && op.key() != json.key;
        Ok(op)
    }
}

impl<'de> Deserialize<'de> for RegChange {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct ChangeJson {
            key: String,
            name: Option<String>,
            effect: RegEffect,
            value: Option<RegValue>,
            bits: Option<RegBits>,
            only_if_present: bool,
            security: Option<Security>,
            has_placeholder: bool,
            origin: Origin,
        }
        let json = ChangeJson::deserialize(deserializer)?;
        let ChangeJson { bits, only_if_present, security, has_placeholder, .. } = json;
        let plain =
            Self::implied(json.key, json.name.as_deref(), json.effect, json.value, &json.origin);
        Ok(Self { bits, only_if_present, security, has_placeholder, ..plain })
    }
}

fn without_subkey<'k>(key: &'k str, subkey: Option<&str>) -> Option<&'k str> {
    let mut names = subkey.unwrap_or_default().rsplit('\\').filter(|name| !name.is_empty());
    names.try_fold(key, |key, name| key.strip_suffix(name)?.strip_suffix('\\'))
}

#[cfg(feature = "schema")]
crate::base::schema::schema_as!(RegOp, OpJson::json_schema);
#[cfg(feature = "schema")]
crate::base::schema::schema_as!(RegValue, ValueJson::json_schema);
