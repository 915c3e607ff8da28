//! The two-letter names of accounts, entries, flags and rights.

use crate::base::sddl::descriptor::AceKind;

pub(super) const ALIASES: [(&str, &str); 20] = [
    ("WD", "S-1-1-0"),
    ("CO", "S-1-3-0"),
    ("CG", "S-1-3-1"),
    ("NU", "S-1-5-2"),
    ("IU", "S-1-5-4"),
    ("SU", "S-1-5-6"),
    ("AN", "S-1-5-7"),
    ("AU", "S-1-5-11"),
    ("RC", "S-1-5-12"),
    ("SY", "S-1-5-18"),
    ("LS", "S-1-5-19"),
    ("NS", "S-1-5-20"),
    ("BA", "S-1-5-32-544"),
    ("BU", "S-1-5-32-545"),
    ("BG", "S-1-5-32-546"),
    ("PU", "S-1-5-32-547"),
    ("BO", "S-1-5-32-551"),
    ("RD", "S-1-5-32-555"),
    ("UD", "S-1-5-84-0-0-0-0-0"),
    ("AC", "S-1-15-2-1"),
];
/// A parsed descriptor shows these by their aliases, though each has one SID on every machine.
pub(super) const RARE_ALIASES: [(&str, &str); 29] = [
    ("AA", "S-1-5-32-579"),
    ("AO", "S-1-5-32-548"),
    ("AS", "S-1-18-1"),
    ("CD", "S-1-5-32-574"),
    ("CY", "S-1-5-32-569"),
    ("ED", "S-1-5-9"),
    ("ER", "S-1-5-32-573"),
    ("ES", "S-1-5-32-576"),
    ("HA", "S-1-5-32-578"),
    ("HI", "S-1-16-12288"),
    ("IS", "S-1-5-32-568"),
    ("LU", "S-1-5-32-559"),
    ("LW", "S-1-16-4096"),
    ("ME", "S-1-16-8192"),
    ("MP", "S-1-16-8448"),
    ("MS", "S-1-5-32-577"),
    ("MU", "S-1-5-32-558"),
    ("NO", "S-1-5-32-556"),
    ("OW", "S-1-3-4"),
    ("PO", "S-1-5-32-550"),
    ("PS", "S-1-5-10"),
    ("RA", "S-1-5-32-575"),
    ("RE", "S-1-5-32-552"),
    ("RM", "S-1-5-32-580"),
    ("RU", "S-1-5-32-554"),
    ("SI", "S-1-16-16384"),
    ("SO", "S-1-5-32-549"),
    ("SS", "S-1-18-2"),
    ("WR", "S-1-5-33"),
];
/// The SIDs of these depend on the domain or the machine, or are not documented.
pub(super) const OTHER_ALIASES: &str = "AP CA CN DA DC DD DG DU EA EK HO KA LA LG PA RO RS SA SH";

pub(super) const ACE_TYPES: [(&str, u8, AceKind); 17] = [
    ("A", 0x00, AceKind::Allow),
    ("D", 0x01, AceKind::Deny),
    ("AU", 0x02, AceKind::Other),
    ("AL", 0x03, AceKind::Other),
    ("OA", 0x05, AceKind::Allow),
    ("OD", 0x06, AceKind::Deny),
    ("OU", 0x07, AceKind::Other),
    ("OL", 0x08, AceKind::Other),
    ("XA", 0x09, AceKind::Allow),
    ("XD", 0x0a, AceKind::Deny),
    ("ZA", 0x0b, AceKind::Allow),
    ("XU", 0x0d, AceKind::Other),
    ("ML", 0x11, AceKind::Other),
    ("RA", 0x12, AceKind::Other),
    ("SP", 0x13, AceKind::Other),
    ("TL", 0x14, AceKind::Other),
    ("FL", 0x15, AceKind::Other),
];
/// The types of entry that can name the GUID of a directory object.
pub(super) const OBJECT_ACE_TYPES: [u8; 5] = [0x05, 0x06, 0x07, 0x08, 0x0b];

pub(super) const INHERIT_ONLY: u8 = 0x8;
pub(super) const ACE_FLAGS: [(&str, u8); 9] = [
    ("OI", 0x1),
    ("CI", 0x2),
    ("NP", 0x4),
    ("IO", INHERIT_ONLY),
    ("ID", 0x10),
    ("CR", 0x20),
    ("SA", 0x40),
    ("TP", 0x40),
    ("FA", 0x80),
];

/// The flags of a DACL, with their bits in the descriptor's header. Those of a SACL are one higher.
pub(super) const ACL_FLAGS: [(&str, u16); 3] = [("AR", 0x100), ("AI", 0x400), ("P", 0x1000)];

pub(super) const RIGHTS: [(&str, u32); 28] = [
    ("GA", 0x1000_0000),
    ("GX", 0x2000_0000),
    ("GW", 0x4000_0000),
    ("GR", 0x8000_0000),
    ("SD", 0x1_0000),
    ("RC", 0x2_0000),
    ("WD", 0x4_0000),
    ("WO", 0x8_0000),
    ("CC", 0x1),
    ("DC", 0x2),
    ("LC", 0x4),
    ("SW", 0x8),
    ("RP", 0x10),
    ("WP", 0x20),
    ("DT", 0x40),
    ("LO", 0x80),
    ("CR", 0x100),
    ("FA", 0x1f_01ff),
    ("FR", 0x12_0089),
    ("FW", 0x12_0116),
    ("FX", 0x12_00a0),
    ("KA", 0xf_003f),
    ("KR", 0x2_0019),
    ("KW", 0x2_0006),
    ("KX", 0x2_0019),
    ("NW", 0x1),
    ("NR", 0x2),
    ("NX", 0x4),
];
