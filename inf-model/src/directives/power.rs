//! `AddPowerSetting`.

use crate::base::codes::MISSING_ENTRY;
use crate::base::diagnostic::Problem;
use crate::base::list::List;
use crate::base::origin::Origin;
use crate::base::text::strip_prefix;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::registry::read_value::read_value;
use crate::directives::registry::value::RegValue;
use crate::directives::syntax::Kind::{Guid, Number, Range, Text};
use crate::directives::syntax::{Slot, Syntax, entries, entry, optional, required, section};
use crate::read::block::{Block, Line};
use crate::read::part::DEVICE_PARTS;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<List<PowerSetting>>] =
    &[directive("AddPowerSetting", DEVICE_PARTS)
        .list_of(&[section(&entries("a power setting", ENTRIES))])
        .read_by(add)];

const NAMED: &[Slot] = &[
    required("GUID", Guid),
    optional("name", Text),
    optional("description", Text),
    optional("icon", Text),
];
const DEFAULT: &[Slot] =
    &[required("scheme", Guid), required("power source", Range(0, 1)), required("value", Number)];
const RANGE: &[Slot] = &[
    required("minimum", Number),
    required("maximum", Number),
    required("increment", Number),
    optional("unit", Text),
];
const ENTRIES: &[Syntax] = &[
    entry("SubGroup", NAMED),
    entry("Setting", NAMED).needed(),
    entry("Value", &[]),
    entry("ValueRange", RANGE).instead_of("Value"),
    entry("Default", DEFAULT).needed(),
];

/// A setting that is added to the power schemes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PowerSetting {
    /// The setting's GUID.
    pub guid: Option<String>,
    /// Its name.
    pub name: Option<String>,
    /// Its description.
    pub description: Option<String>,
    /// The GUID of its `SubGroup`.
    pub subgroup_guid: Option<String>,
    /// The subgroup's name, if the subgroup is new.
    pub subgroup_name: Option<String>,
    /// Each `Value`.
    pub values: Vec<PowerValue>,
    /// `ValueRange`.
    pub range: Option<PowerRange>,
    /// Each `Default`.
    pub defaults: Vec<PowerDefault>,
    /// The section's header.
    pub origin: Origin,
}

/// A value that a [`PowerSetting`] may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PowerValue {
    /// The number that defaults refer to it by.
    pub index: Option<u32>,
    /// Its name.
    pub name: Option<String>,
    /// Its description.
    pub description: Option<String>,
    /// Its data.
    pub value: RegValue,
}

/// The numbers that a [`PowerSetting`] may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PowerRange {
    /// The lowest.
    pub minimum: Option<u32>,
    /// The highest.
    pub maximum: Option<u32>,
    /// The step between two.
    pub increment: Option<u32>,
    /// Their unit.
    pub unit: Option<String>,
}

/// The default of a [`PowerSetting`] in one scheme, on mains or on battery.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PowerDefault {
    /// The scheme's GUID.
    pub scheme_guid: Option<String>,
    /// Whether it is for battery power.
    pub on_battery: Option<bool>,
    /// A value's index, or a number in the range.
    pub value: Option<u32>,
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, settings: &mut List<PowerSetting>) {
    reader.append_shared(line, (), settings, |block| vec![read(block)]);
}

fn read(block: &Block<'_>) -> PowerSetting {
    let mut entries = block.settings();
    // Unlike in other sections, Windows lets the last `Setting` entry win.
    let (setting, subgroup) = (entries.take_all("Setting").last(), entries.take("SubGroup"));
    if setting.is_none() {
        let problem = Problem::new(&MISSING_ENTRY, "entry", "Setting");
        block.report(problem, format_args!("[{}] has no Setting", block.name()));
    }
    let text = |line: Option<Line<'_, '_>>, index| line?.text(index);
    let range = |line: Line<'_, '_>| PowerRange {
        minimum: line.number(0),
        maximum: line.number(1),
        increment: line.number(2),
        unit: line.text(3),
    };
    let default = |line: Line<'_, '_>| PowerDefault {
        scheme_guid: line.text(0),
        on_battery: line.is_true(1),
        value: line.number(2),
    };
    PowerSetting {
        guid: text(setting, 0),
        name: text(setting, 1),
        description: text(setting, 2),
        subgroup_guid: text(subgroup, 0),
        subgroup_name: text(subgroup, 1),
        values: entries.take_all("Value").map(read_choice).collect(),
        range: entries.take("ValueRange").map(range),
        defaults: entries.take_all("Default").map(default).collect(),
        origin: block.origin(),
    }
}

fn read_choice(line: Line<'_, '_>) -> PowerValue {
    const BINARY: u32 = 1;
    let type_bits = line.number(3).unwrap_or(0);
    // Unlike AddReg, this directive also takes all the bytes as one 0x number.
    let run =
        line.text(4).filter(|_| type_bits == BINARY && line.field_count() == 5).and_then(|text| {
            let pairs = strip_prefix(&text, "0x")?.as_bytes().rchunks(2).rev();
            pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect()
        });
    let value = run.map_or_else(|| read_value(line, 4, type_bits), RegValue::Binary);
    PowerValue { index: line.number(0), name: line.text(1), description: line.text(2), value }
}
