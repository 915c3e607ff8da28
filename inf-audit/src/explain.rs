//! What a rule or an InfVerif code means.

use crate::catalog::{RuleInfo, catalog};
use crate::infverif::InfVerifCode;
use crate::select::UnknownRule;

/// The answer of [`explain`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Explanation {
    /// The rule that was named, or the rules that report the InfVerif code, which may be none.
    pub rules: Vec<RuleInfo>,
    /// The InfVerif code that was named, or those of the rule.
    pub infverif: Vec<InfVerifCode>,
}

/// Looks up a rule by its name, or one of InfVerif's codes by its number.
///
/// # Errors
///
/// Fails if there is no such rule or code.
///
/// # Examples
///
/// ```
/// assert_eq!(inf_audit::explain("1324")?.rules[0].code.name, "missing-pnp-lockdown");
/// # Ok::<(), inf_audit::UnknownRule>(())
/// ```
pub fn explain(name: &str) -> Result<Explanation, UnknownRule> {
    if let Some(code) = name.parse().ok().and_then(InfVerifCode::find) {
        let rules = catalog().filter(|rule| rule.infverif.contains(&code.number)).collect();
        return Ok(Explanation { rules, infverif: vec![code] });
    }
    let rule = catalog().find(|it| it.code.name == name).ok_or_else(|| UnknownRule::named(name))?;
    let infverif = rule.infverif.iter().copied().filter_map(InfVerifCode::find).collect();
    Ok(Explanation { rules: vec![rule], infverif })
}
