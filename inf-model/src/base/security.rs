use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::base::origin::Origin;
use crate::base::sddl::binary::{EncodingError, to_binary};
use crate::base::uncompared::Uncompared;

/// A security descriptor in SDDL, as written. It dereferences to its text, and compares by it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Security(Arc<(String, Uncompared<Origin>)>);

impl Security {
    pub(crate) fn new(text: String, origin: Origin) -> Self {
        Self(Arc::new((text, Uncompared(origin))))
    }

    /// The line that holds the descriptor. JSON leaves it out, so one that was read back names no file.
    pub fn origin(&self) -> &Origin {
        &self.0.1.0
    }

    /// The descriptor as the registry stores it; see [`sddl::to_binary`](crate::sddl::to_binary).
    ///
    /// # Errors
    /// It is not SDDL, or has a part that cannot be encoded, such as an account of a domain.
    pub fn to_binary(&self) -> Result<Vec<u8>, EncodingError> {
        to_binary(self)
    }
}

impl Deref for Security {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.0
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Security {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Security {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (file, section) = (crate::base::file_id::FileId::named(""), String::new());
        let place = Arc::new(crate::base::origin::Place { file, section, via: None, row: None });
        Ok(Self::new(
            String::deserialize(deserializer)?,
            Origin { place, line: 0, column: Uncompared(0) },
        ))
    }
}

#[cfg(feature = "schema")]
crate::base::schema::schema_as!(
    Security,
    |_| schemars::json_schema!({"type": "string", "description": "A security descriptor in SDDL, as written."})
);

impl fmt::Display for Security {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}
