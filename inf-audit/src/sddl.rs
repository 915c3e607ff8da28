//! Security descriptors in the Security Descriptor Definition Language.
//!
//! ```
//! use inf_audit::sddl::{AceKind, Descriptor};
//!
//! let descriptor: Descriptor = "O:BAD:P(A;;GA;;;SY)(D;CI;0x2;;;S-1-1-0)".parse()?;
//! let entries = descriptor.dacl.unwrap().entries.unwrap();
//! assert_eq!(entries[0].trustee, "S-1-5-18");
//! assert_eq!((entries[1].kind, entries[1].mask), (AceKind::Deny, 2));
//! # Ok::<(), inf_audit::sddl::SddlError>(())
//! ```

use std::str::FromStr;

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, multispace0};
use nom::combinator::{all_consuming, cut, map_opt, opt, recognize};
use nom::error::{Error, ErrorKind};
use nom::multi::{fold_many0, many_m_n, many0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

/// A security descriptor.
///
/// An account is its SID, such as `S-1-5-18`. An alias whose SID depends on the domain or is not
/// well known stays an alias, such as `DU`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Descriptor {
    /// `O:`.
    pub owner: Option<String>,
    /// `G:`.
    pub group: Option<String>,
    /// `D:`, which grants and denies access.
    pub dacl: Option<Acl>,
    /// `S:`, which audits and labels.
    pub sacl: Option<Acl>,
}

/// An access control list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Acl {
    /// `P`: nothing is inherited from the parent.
    pub is_protected: bool,
    /// The entries. `None` is a null list, which allows everything; an empty one allows nothing.
    pub entries: Option<Vec<Ace>>,
}

/// An entry of an [`Acl`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ace {
    /// Whether it allows or denies.
    pub kind: AceKind,
    /// `IO`: it applies only to what inherits it.
    pub is_inherit_only: bool,
    /// The access mask. What its low 16 bits mean depends on the kind of object.
    pub mask: u32,
    /// The account.
    pub trustee: String,
    /// The condition or attribute after the account, in upper case.
    pub condition: Option<String>,
}

/// What an [`Ace`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AceKind {
    /// Grants access.
    Allow,
    /// Denies access.
    Deny,
    /// Audits, labels or holds an attribute.
    Other,
}

/// Text that is not SDDL.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the security descriptor {}", match near.as_str() {
    "" => "ends too early".to_owned(),
    near => format!("is not valid at `{near}`"),
})]
pub struct SddlError {
    near: String,
}

const ALIASES: [(&str, &str); 20] = [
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
const OTHER_ALIASES: &str = "AA AO AP AS CA CD CN CY DA DC DD DG DU EA ED EK ER ES HA HI HO IS KA LA \
    LG LU LW ME MP MS MU NO OW PA PO PS RA RE RM RO RS RU SA SH SI SO SS WR";

const RIGHTS: [(&str, u32); 28] = [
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

impl FromStr for Descriptor {
    type Err = SddlError;

    fn from_str(text: &str) -> Result<Self, SddlError> {
        let upper = text.to_ascii_uppercase();
        all_consuming(descriptor).parse(&upper).map(|(_, descriptor)| descriptor).map_err(|error| {
            let rest = match error {
                nom::Err::Error(error) | nom::Err::Failure(error) => error.input.len(),
                nom::Err::Incomplete(_) => 0,
            };
            SddlError { near: text[text.len() - rest..].chars().take(24).collect() }
        })
    }
}

type Parsed<'a, T> = IResult<&'a str, T>;

fn padded<'a, T>(
    inner: impl Parser<&'a str, Output = T, Error = Error<&'a str>>,
) -> impl Parser<&'a str, Output = T, Error = Error<&'a str>> {
    delimited(multispace0, inner, multispace0)
}

fn descriptor(input: &str) -> Parsed<'_, Descriptor> {
    let empty = Descriptor::default;
    let part = alt((
        preceded(tag("O:"), cut(account)).map(|owner| Descriptor { owner: Some(owner), ..empty() }),
        preceded(tag("G:"), cut(account)).map(|group| Descriptor { group: Some(group), ..empty() }),
        preceded(tag("D:"), acl).map(|dacl| Descriptor { dacl: Some(dacl), ..empty() }),
        preceded(tag("S:"), acl).map(|sacl| Descriptor { sacl: Some(sacl), ..empty() }),
    ));
    let merge = |all: Descriptor, part: Descriptor| Descriptor {
        owner: part.owner.or(all.owner),
        group: part.group.or(all.group),
        dacl: part.dacl.or(all.dacl),
        sacl: part.sacl.or(all.sacl),
    };
    fold_many0(padded(part), empty, merge).parse(input)
}

fn acl(input: &str) -> Parsed<'_, Acl> {
    const NULL: &str = "NO_ACCESS_CONTROL";
    let flag = alt((tag("P"), tag("AR"), tag("AI"), tag(NULL)));
    let (input, (flags, entries)) = (many0(padded(flag)), many0(padded(ace))).parse(input)?;
    Ok((
        input,
        Acl {
            is_protected: flags.contains(&"P"),
            entries: (!flags.contains(&NULL)).then_some(entries),
        },
    ))
}

fn ace(input: &str) -> Parsed<'_, Ace> {
    let separator = || padded(char(';'));
    let object_guid = || terminated(take_till(|letter| ";()".contains(letter)), separator());
    let flag = alt((
        tag("CI"),
        tag("OI"),
        tag("NP"),
        tag("IO"),
        tag("ID"),
        tag("SA"),
        tag("FA"),
        tag("TP"),
        tag("CR"),
    ));
    let fields = (
        terminated(padded(ace_kind), separator()),
        terminated(many0(flag), separator()),
        terminated(mask, separator()),
        preceded((object_guid(), object_guid()), account),
        terminated(opt(preceded(separator(), parenthesized)), padded(char(')'))),
    );
    let build = |(kind, flags, mask, trustee, condition): (_, Vec<_>, _, _, Option<&str>)| Ace {
        kind,
        is_inherit_only: flags.contains(&"IO"),
        mask,
        trustee,
        condition: condition.map(str::to_owned),
    };
    preceded(char('('), cut(fields)).map(build).parse(input)
}

fn ace_kind(input: &str) -> Parsed<'_, AceKind> {
    map_opt(take_while1(|letter: char| letter.is_ascii_uppercase()), |name| match name {
        "A" | "OA" | "XA" | "ZA" => Some(AceKind::Allow),
        "D" | "OD" | "XD" => Some(AceKind::Deny),
        "AU" | "AL" | "OU" | "OL" | "ML" | "XU" | "RA" | "SP" | "TL" | "FL" => Some(AceKind::Other),
        _ => None,
    })
    .parse(input)
}

fn mask(input: &str) -> Parsed<'_, u32> {
    let right =
        map_opt(take(2u8), |name| RIGHTS.iter().find(|right| right.0 == name).map(|right| right.1));
    alt((
        preceded(tag("0X"), cut(hex_digit1.map_res(|digits| u32::from_str_radix(digits, 16)))),
        digit1.map_res(|digits: &str| {
            u32::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 })
        }),
        fold_many0(right, || 0, |mask, right| mask | right),
    ))
    .parse(input)
}

fn account(input: &str) -> Parsed<'_, String> {
    let number = alt((
        preceded(tag("0X"), hex_digit1).map_res(|digits| u64::from_str_radix(digits, 16)),
        digit1.map_res(str::parse),
    ));
    // Written out again from its numbers, so that `S-1-01-0x0` is still Everyone.
    let sid = preceded(tag("S-1"), many_m_n(1, 16, preceded(char('-'), number))).map(|numbers| {
        numbers.iter().fold("S-1".to_owned(), |sid, number| format!("{sid}-{number}"))
    });
    let alias = map_opt(take(2u8), |name: &str| {
        let well_known = ALIASES.iter().find(|alias| alias.0 == name).map(|alias| alias.1);
        well_known.or(OTHER_ALIASES.split(' ').find(|alias| *alias == name)).map(str::to_owned)
    });
    // An MSI package may name an account, for Windows Installer to look up.
    let named =
        recognize((char('<'), take_till(|letter| letter == '>'), char('>'))).map(str::to_owned);
    alt((sid, named, alias)).parse(input)
}

/// Text in balanced parentheses. A loop, so that deep nesting cannot use up the stack.
fn parenthesized(input: &str) -> Parsed<'_, &str> {
    let (mut depth, mut is_quoted) = (0, false);
    for (at, letter) in input.char_indices().take_while(|_| input.starts_with('(')) {
        is_quoted ^= letter == '"';
        depth += if is_quoted { 0 } else { i32::from(letter == '(') - i32::from(letter == ')') };
        if depth == 0 {
            return Ok((&input[at + 1..], &input[..=at]));
        }
    }
    Err(nom::Err::Error(Error::new(input, ErrorKind::Char)))
}
