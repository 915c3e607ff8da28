//! `AddReg`, `DelReg` and `BitReg`.

pub(crate) mod change;
pub(crate) mod effect;
#[cfg(feature = "serde")]
mod json;
pub(crate) mod key;
pub(crate) mod op;
pub(crate) mod outcome;
mod read_op;
pub(crate) mod read_value;
pub(crate) mod root;
pub(crate) mod value;
mod view;

use crate::base::list::List;
use crate::directives::declaration::{Declaration, Phase, directive};
use crate::directives::registry::op::{RegAction, RegOp};
use crate::directives::registry::read_op::read_sections;
use crate::directives::syntax::{Slot, lines, section};
use crate::read::part::Part;

const PARTS: &[Part] =
    &[Part::Main, Part::HW, Part::CO_INSTALLERS, Part::AddInterface, Part::ServiceInstall];

pub(super) const DIRECTIVES: &[Declaration<List<RegOp>>] =
    &[
        directive("AddReg", PARTS).list_of(SECTIONS).read_by(|reader, line, registry| {
            read_sections(reader, line, registry, RegAction::Add)
        }),
        directive("DelReg", PARTS).list_of(SECTIONS).desktop_only().applied(Phase::First).read_by(
            |reader, line, registry| read_sections(reader, line, registry, RegAction::Delete),
        ),
        directive("BitReg", PARTS).list_of(SECTIONS).desktop_only().applied(Phase::Last).read_by(
            |reader, line, registry| read_sections(reader, line, registry, RegAction::Bits),
        ),
    ];

const SECTIONS: &[Slot] = &[section(&lines("registry lines", None))];
