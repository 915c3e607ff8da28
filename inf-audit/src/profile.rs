//! What a package is held to.

use strum::{Display, EnumString, IntoStaticStr, VariantArray};

/// What a package is held to. Each profile has all of [`Default`](Self::Default)'s findings.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Hash,
    Display,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownProfile, parse_err_fn = unknown_profile)]
#[non_exhaustive]
pub enum Profile {
    /// What fails, misbehaves or is dangerous on a real machine.
    #[default]
    Default,
    /// What Microsoft requires before it signs a package, as `infverif /h`.
    Signing,
    /// What a Universal INF must meet, as `infverif /u`.
    Universal,
    /// Driver isolation, as `infverif /w`.
    Isolated,
}

/// A name that is no profile's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no profile `{0}`; choose default, signing, universal or isolated")]
pub struct UnknownProfile(String);

fn unknown_profile(name: &str) -> UnknownProfile {
    UnknownProfile(name.to_owned())
}

impl Profile {
    /// Every profile.
    pub const ALL: &'static [Self] = Self::VARIANTS;

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// A severity in each profile. There is none where the check is off.
#[cfg(feature = "serde")]
#[derive(serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub(crate) struct Levels {
    /// In `default`.
    #[cfg_attr(feature = "schema", schemars(with = "Option<SeverityName>"))]
    default: Option<&'static str>,
    /// In `signing`.
    #[cfg_attr(feature = "schema", schemars(with = "Option<SeverityName>"))]
    signing: Option<&'static str>,
    /// In `universal`.
    #[cfg_attr(feature = "schema", schemars(with = "Option<SeverityName>"))]
    universal: Option<&'static str>,
    /// In `isolated`.
    #[cfg_attr(feature = "schema", schemars(with = "Option<SeverityName>"))]
    isolated: Option<&'static str>,
}

#[cfg(feature = "serde")]
impl Levels {
    pub(crate) fn new(level: impl Fn(Profile) -> Option<inf_core::Severity>) -> Self {
        let name = |profile| Some(level(profile)?.name());
        Self {
            default: name(Profile::Default),
            signing: name(Profile::Signing),
            universal: name(Profile::Universal),
            isolated: name(Profile::Isolated),
        }
    }
}

/// Stands for the schema that `inf-model` gives a severity, which it does not export.
#[cfg(feature = "schema")]
pub(crate) struct SeverityName;

#[cfg(feature = "schema")]
impl schemars::JsonSchema for SeverityName {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> std::borrow::Cow<'static, str> {
        "SeverityName".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        let diagnostic = inf_model::Diagnostic::json_schema(generator);
        let severity = diagnostic.pointer("/properties/severity").cloned();
        let mut schema: schemars::Schema =
            severity.and_then(|it| it.try_into().ok()).unwrap_or_default();
        schema.remove("description");
        schema
    }
}
