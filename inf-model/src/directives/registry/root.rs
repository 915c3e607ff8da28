use std::fmt;

use crate::base::codes::BAD_REGISTRY_ROOT;
use crate::read::block::Line;

/// The root of a registry path. It displays as it is written in an INF.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "UPPERCASE"))]
#[non_exhaustive]
pub enum RegRoot {
    /// The key that belongs to the section; see [`RelativeTo`](crate::RelativeTo).
    Hkr,
    /// `HKEY_LOCAL_MACHINE`.
    Hklm,
    /// `HKEY_CLASSES_ROOT`.
    Hkcr,
    /// `HKEY_CURRENT_USER`.
    Hkcu,
    /// `HKEY_USERS`.
    Hku,
    /// Text that is no root.
    #[cfg_attr(feature = "serde", serde(untagged))]
    Other(Box<str>),
}

impl RegRoot {
    const NAMED: [Self; 5] = [Self::Hkr, Self::Hklm, Self::Hkcr, Self::Hkcu, Self::Hku];

    pub(crate) fn read(line: Line<'_, '_>, index: usize) -> Self {
        let Ok(root) = line.value(index).parse();
        if let Self::Other(text) = &root {
            line.report_at(
                index,
                &BAD_REGISTRY_ROOT,
                format_args!("`{text}` is not a registry root"),
            );
        }
        root
    }

    /// The name, such as `HKLM`.
    pub fn name(&self) -> &str {
        match self {
            Self::Hkr => "HKR",
            Self::Hklm => "HKLM",
            Self::Hkcr => "HKCR",
            Self::Hkcu => "HKCU",
            Self::Hku => "HKU",
            Self::Other(text) => text,
        }
    }
}

impl std::str::FromStr for RegRoot {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = Self::NAMED.iter().find(|root| root.name().eq_ignore_ascii_case(text));
        Ok(named.cloned().unwrap_or_else(|| Self::Other(text.into())))
    }
}

impl fmt::Display for RegRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for RegRoot {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        crate::base::json::as_text::deserialize(deserializer)
    }
}

#[cfg(feature = "schema")]
crate::base::schema::schema_as!(RegRoot, |_| schemars::json_schema!({
    "type": "string",
    "description": "The root of a registry path: HKR, HKLM, HKCR, HKCU, HKU, or text that is no root.",
}));
