//! Registry keys in a form that can be compared.

use inf_model::{RegOp, RegRoot};

const CONTROL_SET: &str = r"system\currentcontrolset";
/// The views that 32-bit programs have of a key.
const WOW_NODES: [&str; 3] = ["wow6432node", "wow3232node", "wowaa32node"];

/// A key's path in lower case, with aliases for the same key folded.
#[derive(Debug)]
pub(crate) struct KeyPath {
    /// The path has no root, and under HKU no user either.
    path: String,
    is_machine: bool,
    /// Whether the key is in the view of 32-bit programs, which `path` leaves out.
    pub(crate) is_32_bit: bool,
}

impl KeyPath {
    pub(crate) fn of(op: &RegOp) -> Option<Self> {
        let key = op.normalized_key()?;
        let is_machine = under(&key, "hklm").is_some();
        let rest = split_first(&key).1;
        let rest = if op.root == RegRoot::Hku { split_first(rest).1 } else { rest };
        let names = || rest.split('\\');
        let is_32_bit = rest.contains("wow") && names().any(|it| WOW_NODES.contains(&it));
        let path = match is_32_bit {
            true => Vec::from_iter(names().filter(|it| !WOW_NODES.contains(it))).join("\\"),
            false => rest.to_owned(),
        };
        Some(Self { path, is_machine, is_32_bit })
    }

    /// What follows `parent`, if this is that key or under it, for the machine or for a user.
    pub(crate) fn under(&self, parent: &str) -> Option<&str> {
        under(&self.path, parent)
    }

    /// Like [`under`](Self::under), in HKLM alone.
    pub(crate) fn under_machine(&self, parent: &str) -> Option<&str> {
        self.under(parent).filter(|_| self.is_machine)
    }

    /// Whether this is a key of HKLM that `child` is under.
    pub(crate) fn holds_machine(&self, child: &str) -> bool {
        self.is_machine && under(child, &self.path).is_some()
    }

    /// What follows `Control\Class\{guid}`.
    pub(crate) fn class_subkey(&self) -> Option<&str> {
        let rest = under(self.under_machine(CONTROL_SET)?, r"control\class");
        Some(split_first(rest.filter(|rest| rest.starts_with('{'))?).1)
    }

    /// The service whose key this is or is under, and what follows it.
    pub(crate) fn service(&self) -> Option<(&str, &str)> {
        Some(split_first(under(self.under_machine(CONTROL_SET)?, "services")?))
            .filter(|(name, _)| !name.is_empty())
    }
}

/// What follows `parent` in `path`, if `path` is that key or under it.
pub(crate) fn under<'p>(path: &'p str, parent: &str) -> Option<&'p str> {
    let rest = path.strip_prefix(parent)?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix('\\') }
}

fn split_first(path: &str) -> (&str, &str) {
    path.split_once('\\').unwrap_or((path, ""))
}
