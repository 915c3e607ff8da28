//! What a descriptor lets unprivileged accounts do to each kind of object.

use foldhash::HashMap;
use inf_model::sddl::{Ace, AceKind, Descriptor};

/// A kind of thing that a descriptor protects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Object {
    /// A service.
    Service,
    /// A device object.
    Device,
    /// A registry key.
    Key,
    /// A file.
    File,
}

const DELETE: u32 = 0x1_0000;
const WRITE_DAC: u32 = 0x4_0000;
const WRITE_OWNER: u32 = 0x8_0000;
const EVERYONE: &str = "S-1-1-0";
const AUTHENTICATED_USERS: &str = "S-1-5-11";
const ANONYMOUS: &str = "S-1-5-7";

const UNPRIVILEGED: [(&str, &str); 17] = [
    (EVERYONE, "Everyone"),
    (AUTHENTICATED_USERS, "Authenticated Users"),
    (ANONYMOUS, "Anonymous"),
    ("S-1-2-0", "Local"),
    ("S-1-2-1", "Console Logon"),
    ("S-1-5-2", "Network"),
    ("S-1-5-4", "Interactive"),
    ("S-1-5-12", "Restricted Code"),
    ("S-1-5-14", "Remote Interactive Logon"),
    ("S-1-5-15", "This Organization"),
    ("S-1-5-113", "Local Account"),
    ("S-1-5-32-545", "Users"),
    ("S-1-5-32-546", "Guests"),
    ("S-1-5-32-547", "Power Users"),
    ("S-1-5-32-555", "Remote Desktop Users"),
    ("S-1-15-2-1", "All Application Packages"),
    ("S-1-15-2-2", "All Restricted Application Packages"),
];

/// Accounts of a domain or machine: the alias, the end of the SID, and the name.
const UNPRIVILEGED_IN_DOMAIN: [(&str, &str, &str); 4] = [
    ("LG", "-501", "Guest"),
    ("DU", "-513", "Domain Users"),
    ("DG", "-514", "Domain Guests"),
    ("DC", "-515", "Domain Computers"),
];

fn unprivileged_name(trustee: &str) -> Option<&'static str> {
    let in_domain = |(alias, end, _): &&(&str, &str, _)| {
        trustee == *alias || (trustee.starts_with("S-1-5-21-") && trustee.ends_with(end))
    };
    let well_known = UNPRIVILEGED.iter().find(|(sid, _)| *sid == trustee).map(|(_, name)| *name);
    well_known.or_else(|| UNPRIVILEGED_IN_DOMAIN.iter().find(in_domain).map(|(_, _, name)| *name))
}

impl Object {
    /// The masks that GA, GX, GW and GR stand for.
    fn generic_mapping(self) -> [u32; 4] {
        match self {
            Self::Service => [0xf_01ff, 0x2_0170, 0x2_0002, 0x2_008d],
            Self::Key => [0xf_003f, 0x2_0019, 0x2_0006, 0x2_0019],
            Self::Device | Self::File => [0x1f_01ff, 0x12_00a0, 0x12_0116, 0x12_0089],
        }
    }

    /// An access mask with its generic rights replaced by what they mean for this kind of object.
    pub fn specific(self, mask: u32) -> u32 {
        let generics =
            self.generic_mapping().into_iter().zip(28..).filter(|(_, bit)| mask >> bit & 1 == 1);
        generics.fold(mask & 0x0fff_ffff, |mask, (rights, _)| mask | rights)
    }

    fn dangerous_rights(self) -> impl Iterator<Item = (u32, &'static str)> {
        let own: &[_] = match self {
            Self::Service => &[(0x2, "reconfigure it"), (DELETE, "delete it")],
            Self::Device => &[(0x2, "write to it")],
            Self::Key => {
                &[(0x2, "set values"), (0x4 | 0x20, "create subkeys"), (DELETE, "delete it")]
            }
            Self::File => &[(0x2 | 0x4, "write to it"), (DELETE, "delete it")],
        };
        own.iter().copied().chain([(WRITE_DAC | WRITE_OWNER, "change its permissions")])
    }

    /// Only a key has children that an inherit-only entry could reach.
    fn is_affected_by(self, ace: &Ace) -> bool {
        self == Self::Key || !ace.is_inherit_only
    }
}

pub(crate) struct Weakness {
    pub(crate) description: String,
    pub(crate) gives_full_control: bool,
}

/// The entries that grant and deny access. It is `None` for a null list, which allows everything.
fn entries(descriptor: &Descriptor) -> Option<&[Ace]> {
    descriptor.dacl.as_ref().map_or(Some(&[]), |dacl| dacl.entries.as_deref())
}

/// The dangerous rights that unprivileged accounts hold, if there are any.
pub(crate) fn weakness(descriptor: &Descriptor, object: Object) -> Option<Weakness> {
    let Some(entries) = entries(descriptor) else {
        let description = "its null DACL lets anyone do anything".into();
        return Some(Weakness { description, gives_full_control: true });
    };
    // An owner may always change the permissions.
    let owner = descriptor.owner.as_deref().and_then(unprivileged_name);
    let mut granted: Vec<_> = owner.map(|name| (name, WRITE_DAC)).into_iter().collect();
    // Windows reads entries in order, so a denial only beats the grants that follow it.
    let mut denied: HashMap<&str, u32> = HashMap::default();
    for ace in entries.iter().filter(|ace| object.is_affected_by(ace)) {
        let (Some(name), mask) = (unprivileged_name(&ace.trustee), object.specific(ace.mask))
        else {
            continue;
        };
        if ace.kind == AceKind::Deny && ace.condition.is_none() && !ace.is_inherit_only {
            *denied.entry(&ace.trustee).or_default() |= mask;
        } else if ace.kind == AceKind::Allow {
            let wider: &[_] = match ace.trustee.as_str() {
                ANONYMOUS | EVERYONE => &[],
                "S-1-5-32-546" | "LG" | "DG" => &[EVERYONE],
                _ => &[EVERYONE, AUTHENTICATED_USERS],
            };
            let denials =
                wider.iter().copied().chain([&*ace.trustee]).flat_map(|it| denied.get(it));
            let mask = denials.fold(mask, |mask, denied| mask & !denied);
            match granted.iter_mut().find(|(known, _)| *known == name) {
                Some((_, rights)) => *rights |= mask,
                None => granted.push((name, mask)),
            }
        }
    }
    let describe = |&(name, mask): &(&str, u32)| {
        let held = object.dangerous_rights().filter(|(bits, _)| mask & bits != 0);
        let rights: Vec<_> = held.map(|(_, what)| what).collect();
        (!rights.is_empty()).then(|| format!("{name} may {}", rights.join(", ")))
    };
    let holders: Vec<_> = granted.iter().filter_map(describe).collect();
    let gives_full_control = granted.iter().any(|(_, mask)| mask & (WRITE_DAC | WRITE_OWNER) != 0);
    (!holders.is_empty()).then(|| Weakness { description: holders.join("; "), gives_full_control })
}

/// Which of LocalSystem and Administrators lack the full access that servicing needs.
pub(crate) fn locked_out(descriptor: &Descriptor, object: Object) -> Vec<&'static str> {
    let Some(entries) = entries(descriptor) else { return Vec::new() };
    let all = object.generic_mapping()[0];
    let lacks_access = |sid: &str| {
        let own = entries
            .iter()
            .filter(|ace| ace.kind == AceKind::Allow && !ace.is_inherit_only && ace.trustee == sid);
        own.fold(0, |mask, ace| mask | object.specific(ace.mask)) & all != all
    };
    let required = [("S-1-5-18", "LocalSystem"), ("S-1-5-32-544", "Administrators")];
    required.into_iter().filter(|(sid, _)| lacks_access(sid)).map(|(_, name)| name).collect()
}
