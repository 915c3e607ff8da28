//! `AddReg`, `DelReg` and `BitReg`.

pub(crate) mod change;
#[cfg(feature = "serde")]
mod json;
pub(crate) mod key;
pub(crate) mod op;
pub(crate) mod outcome;
pub(crate) mod read_value;
pub(crate) mod root;
pub(crate) mod value;
mod view;

use inf_core::Severity;

use crate::base::codes::BAD_REGISTRY_VALUE;
use crate::base::diagnostic::Problem;
use crate::base::list::List;
use crate::base::security::Security;
use crate::base::target::Arch;
use crate::base::uncompared::Uncompared;
use crate::directives::declaration::{Declaration, Phase, directive};
use crate::directives::registry::op::{RegAction, RegBits, RegFlags, RegOp};
use crate::directives::registry::read_value::{read_hex_byte, read_value};
use crate::directives::registry::root::RegRoot;
use crate::directives::registry::value::RegValue;
use crate::directives::registry::view::in_32_bit_view;
use crate::directives::service::key_values::names_service_key;
use crate::directives::syntax::{Slot, lines, section};
use crate::read::block::{Block, Line};
use crate::read::hkr::{Hkr, RelativeTo};
use crate::read::part::Part;
use crate::read::reader::Reader;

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

fn read_sections<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    registry: &mut List<RegOp>,
    action: RegAction,
) {
    let hkr = reader.hkr.clone();
    let is_of_service = matches!(hkr.relative_to, Some(RelativeTo::Service | RelativeTo::EventLog));
    let is_omitted = reader.session.omitted.registry && !is_of_service;
    let read_list = |block: &Block<'a>| {
        block.charge_for_each_line(hkr.key.as_deref().unwrap_or_default());
        let security = if action == RegAction::Add { block.security() } else { None };
        block.read_lines(|line| read_op(line, action, &hkr, &security))
    };
    for (index, name) in line.values() {
        let field = (line, index, &*name);
        if (!is_omitted || reader.is_wanted_anyway(field, names_service_key))
            && let Some(items) = reader.shared(field, (action, hkr.clone()), read_list)
        {
            registry.push_shared(items);
        }
    }
}

const TYPE_BITS: u32 = 0xffff_0001;

fn read_op(line: Line<'_, '_>, action: RegAction, hkr: &Hkr, security: &Option<Security>) -> RegOp {
    let (root, subkey, name) = (RegRoot::read(line, 0), line.text(1), line.text(2));
    let written = line.number(3).unwrap_or(0);
    // BitReg has no types, and uses the lowest bit for itself.
    let type_bits = if action == RegAction::Bits { 0 } else { written & TYPE_BITS };
    let flags = RegFlags::from_bits_retain(written & !type_bits);
    let writes_nothing =
        RegFlags::DELVAL | RegFlags::KEYONLY | RegFlags::KEYONLY_COMMON | RegFlags::DELREG_BIT;
    let value = match action {
        RegAction::Add if flags.intersects(writes_nothing) => None,
        RegAction::Add if name.is_none() && line.field_count() <= 4 && type_bits == 0 => None,
        RegAction::Add => Some(read_value(line, 4, type_bits)),
        RegAction::Delete if flags.contains(RegFlags::MULTI_SZ_DELSTRING) => {
            Some(RegValue::MultiSz(line.texts_from(4)))
        }
        RegAction::Delete | RegAction::Bits => None,
    };
    if action == RegAction::Add && flags.contains(RegFlags::DELREG_BIT) {
        let skipped = line.diagnostic_at(
            3,
            Problem::new(&BAD_REGISTRY_VALUE, "delreg-flags", &line.value(3)),
            "these flags are for DelReg, so AddReg skips the line",
        );
        line.block.file().report.add(skipped.with_severity(Severity::Note));
    }
    let (relative_to, hkr_key) =
        if root == RegRoot::Hkr { (hkr.relative_to, hkr.key.clone()) } else { (None, None) };
    let bits = if action == RegAction::Bits { read_bits(line) } else { None };
    let mut op = RegOp {
        action,
        root,
        relative_to,
        subkey,
        name,
        flags,
        expanded: value.as_ref().and_then(|value| expand(line, value)),
        value,
        bits,
        security: security.clone(),
        origin: line.origin(),
        hkr_key,
        is_redirected: false,
        is_early: Uncompared(hkr.relative_to == Some(RelativeTo::CoInstallers)),
    };
    let is_64_bit = !matches!(line.block.file().target.arch, Arch::X86 | Arch::Arm);
    if is_64_bit && flags.contains(RegFlags::KEY_32BIT) {
        op.is_redirected = op.key().is_some_and(|key| in_32_bit_view(&key).is_some());
    }
    op
}

/// Text data with its dirids expanded, if they are all known.
fn expand(line: Line<'_, '_>, value: &RegValue) -> Option<RegValue> {
    // Text without a percent sign has no dirid, and neither has a list that is written as bytes.
    let text = |(index, text): (usize, &String)| match text.contains('%') {
        true if line.value(index) == *text => line.with_dirids(index),
        _ => Some(text.clone()),
    };
    let mut texts = (4..).zip(value.strings()).map(text);
    match value {
        RegValue::Sz(_) => texts.next()?.map(RegValue::Sz),
        RegValue::ExpandSz(_) => texts.next()?.map(RegValue::ExpandSz),
        RegValue::MultiSz(_) => texts.collect::<Option<_>>().map(RegValue::MultiSz),
        _ => None,
    }
}

fn read_bits(line: Line<'_, '_>) -> Option<RegBits> {
    line.required(4, "a byte mask")?;
    let mask = read_hex_byte(line, 4)?;
    line.required(5, "the index of a byte")?;
    Some(RegBits { mask, byte_index: line.number(5)? })
}
