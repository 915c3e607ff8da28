//! The grammar of SDDL.

use std::str::FromStr;

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, multispace0};
use nom::combinator::{all_consuming, cut, map_opt, opt, recognize, verify};
use nom::error::{Error, ErrorKind};
use nom::multi::{fold_many0, many_m_n, many0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use crate::base::sddl::descriptor::{Ace, AceEncoding, Acl, Descriptor};
use crate::base::sddl::names::{
    ACE_FLAGS, ACE_TYPES, ACL_FLAGS, ALIASES, INHERIT_ONLY, OTHER_ALIASES, RARE_ALIASES, RIGHTS,
};
use crate::base::uncompared::Uncompared;

/// Text that is not SDDL.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the security descriptor {}", match near.as_str() {
    "" => "ends too early".to_owned(),
    near => format!("is not valid at `{near}`"),
})]
pub struct SddlError {
    near: String,
}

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
    let entries = (!flags.contains(&NULL)).then_some(entries);
    let control = ACL_FLAGS.iter().filter(|flag| flags.contains(&flag.0)).map(|flag| flag.1).sum();
    Ok((input, Acl { is_protected: flags.contains(&"P"), entries, control: Uncompared(control) }))
}

fn ace(input: &str) -> Parsed<'_, Ace> {
    let separator = || padded(char(';'));
    let object_guid = || {
        let text = take_till(|letter| ";()".contains(letter));
        terminated(text, separator()).map(|text: &str| text.trim_end().to_owned())
    };
    let ace_type = map_opt(take_while1(|letter: char| letter.is_ascii_uppercase()), |name| {
        ACE_TYPES.into_iter().find(|known| known.0 == name)
    });
    let flags = fold_many0(two_letters(&ACE_FLAGS), || 0, |flags, flag| flags | flag);
    let fields = (
        terminated(padded(ace_type), separator()),
        terminated(flags, separator()),
        terminated(mask, separator()),
        (object_guid(), object_guid()),
        account,
        terminated(opt(preceded(separator(), parenthesized)), padded(char(')'))),
    );
    let (input, ((_, type_code, kind), flags, mask, guids, trustee, condition)) =
        preceded(char('('), cut(fields)).parse(input)?;
    let is_inherit_only = flags & INHERIT_ONLY != 0;
    let condition = condition.map(str::to_owned);
    let encoding = Uncompared(AceEncoding { type_code, flags, object_types: guids.into() });
    Ok((input, Ace { kind, is_inherit_only, mask, trustee, condition, encoding }))
}

/// Reads one of the names in `table`, and gives what it stands for.
fn two_letters<'a, T: Copy>(
    table: &[(&str, T)],
) -> impl Parser<&'a str, Output = T, Error = Error<&'a str>> {
    map_opt(take(2u8), |name: &str| table.iter().find(|row| row.0 == name).map(|row| row.1))
}

fn mask(input: &str) -> Parsed<'_, u32> {
    alt((
        preceded(tag("0X"), cut(hex_digit1.map_res(|digits| u32::from_str_radix(digits, 16)))),
        digit1.map_res(|digits: &str| {
            u32::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 })
        }),
        fold_many0(two_letters(&RIGHTS), || 0, |mask, right| mask | right),
    ))
    .parse(input)
}

fn account(input: &str) -> Parsed<'_, String> {
    let number = alt((
        preceded(tag("0X"), hex_digit1).map_res(|digits| u64::from_str_radix(digits, 16)),
        digit1.map_res(str::parse),
    ));
    // The SID is written out again from its numbers, so that `S-1-01-0x0` is still Everyone.
    let sid = preceded(tag("S-1"), many_m_n(1, 16, preceded(char('-'), number))).map(|numbers| {
        numbers.iter().fold("S-1".to_owned(), |sid, number| format!("{sid}-{number}"))
    });
    let stays_alias = |name: &str| {
        OTHER_ALIASES.split(' ').chain(RARE_ALIASES.map(|alias| alias.0)).any(|alias| alias == name)
    };
    let alias = alt((two_letters(&ALIASES), verify(take(2u8), stays_alias))).map(str::to_owned);
    // An MSI package may name an account, for Windows Installer to look up.
    let named =
        recognize((char('<'), take_till(|letter| letter == '>'), char('>'))).map(str::to_owned);
    alt((sid, named, alias)).parse(input)
}

/// Reads text in balanced parentheses. It uses a loop, so that deep nesting cannot use up the stack.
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
