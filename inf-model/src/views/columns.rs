//! The columns of each table. A new one goes last, so that no earlier column moves.

use crate::directives::copy_files::CopiedFile;
use crate::directives::registry::change::RegChange;
use crate::directives::registry::op::{RegBits, RegOp};
use crate::directives::registry::value::RegValue;
use crate::directives::service::definition::Service;
use crate::resolve::models::Model;
use crate::resolve::package::Package;
use crate::views::cell::CellKind::{Bool, List, Number, Text};
use crate::views::cell::{Cell, CellKind};

fn text(text: &Option<String>) -> Cell<'_> {
    text.as_deref().into()
}

fn shown<'a>(value: Option<impl ToString>) -> Cell<'a> {
    value.map_or(Cell::Null, |value| Cell::Text(value.to_string().into()))
}

fn count<'a>(count: usize) -> Cell<'a> {
    Cell::Number(count as u64)
}

/// The strings of a list are joined with line ends, because no INF value can hold one.
fn data(value: &RegValue) -> String {
    match value {
        RegValue::MultiSz(items) => items.join("\n"),
        other => other.to_string(),
    }
}

fn data_or_bits<'a>(value: Option<&RegValue>, bits: Option<RegBits>) -> Cell<'a> {
    let bits = || bits.map(|bits| format!("mask {:#04x} of byte {}", bits.mask, bits.byte_index));
    shown(value.map(data).or_else(bits))
}

pub(super) struct Column<T>(
    pub(super) &'static str,
    pub(super) CellKind,
    pub(super) for<'a> fn(&'a T) -> Cell<'a>,
);

pub(super) const PACKAGES: &[Column<Package>] = &[
    Column("class", Text, |p| text(&p.version.class)),
    Column("class_guid", Text, |p| text(&p.version.class_guid)),
    Column("provider", Text, |p| text(&p.version.provider)),
    Column("driver_date", Text, |p| text(&p.version.driver_date)),
    Column("driver_version", Text, |p| text(&p.version.driver_version)),
    Column("catalog_file", Text, |p| text(&p.version.catalog_file)),
    Column("is_extension", Bool, |p| Cell::Bool(p.version.is_extension)),
    Column("store_folder", Text, |p| text(&p.store_folder)),
    Column("published_names", List, |p| Cell::List(p.published_names.clone())),
    Column("models", Number, |p| count(p.models.len())),
    Column("installs", Number, |p| count(p.installs.len())),
    Column("services", Number, |p| count(p.services().count())),
    Column("unresolved", Number, |p| {
        count(p.installs.iter().map(|install| install.unresolved.len()).sum())
    }),
];

pub(super) const SERVICES: &[Column<Service>] = &[
    Column("name", Text, |s| text(&s.name)),
    Column("display_name", Text, |s| text(&s.display_name)),
    Column("description", Text, |s| text(&s.description)),
    Column("flags", List, |s| Cell::List(s.flags.names())),
    Column("service_type", List, |s| {
        s.service_type.map_or(Cell::Null, |kind| Cell::List(kind.names()))
    }),
    Column("start_type", Text, |s| shown(s.start_type)),
    Column("error_control", Text, |s| shown(s.error_control)),
    Column("binary", Text, |s| text(&s.binary)),
    Column("binary_path", Text, |s| text(&s.binary_path)),
    Column("binary_source", Text, |s| text(&s.binary_source)),
    Column("arguments", Text, |s| text(&s.arguments)),
    Column("start_name", Text, |s| text(&s.start_name)),
    Column("load_order_group", Text, |s| text(&s.load_order_group)),
    Column("dependencies", List, |s| {
        Cell::List(s.dependencies.iter().map(ToString::to_string).collect())
    }),
    Column("security", Text, |s| s.security.as_deref().into()),
    Column("boot_flags", List, |s| Cell::List(s.boot_flags.unwrap_or_default().names())),
    Column("vital", Bool, |s| Cell::Bool(s.vital)),
    Column("has_password", Bool, |s| Cell::Bool(s.password.is_some())),
    Column("password_stored", Bool, |s| {
        Cell::Bool(s.password.as_ref().is_some_and(|password| password.stored))
    }),
    Column("row", Text, |s| s.origin.row().into()),
    Column("file", Text, |s| Some(s.origin.file()).into()),
    Column("line", Number, |s| s.origin.line().into()),
    Column("section", Text, |s| Some(s.origin.section()).into()),
    Column("image_path", Text, |s| text(&s.image_path)),
    Column("via", Text, |s| Some(s.via.name()).into()),
];

pub(super) const REGISTRY: &[Column<RegOp>] = &[
    Column("action", Text, |op| Some(op.action.name()).into()),
    Column("root", Text, |op| Some(op.root.name()).into()),
    Column("relative_to", Text, |op| op.relative_to.map(|key| key.name()).into()),
    Column("subkey", Text, |op| text(&op.subkey)),
    Column("key", Text, |op| shown(op.key())),
    Column("name", Text, |op| text(&op.name)),
    Column("flags", List, |op| Cell::List(op.flags.names())),
    Column("type", Text, |op| op.value.as_ref().map(RegValue::type_name).into()),
    Column("data", Text, |op| data_or_bits(op.value.as_ref(), op.bits)),
    Column("security", Text, |op| op.security.as_deref().into()),
    Column("file", Text, |op| Some(op.origin.file()).into()),
    Column("line", Number, |op| op.origin.line().into()),
    Column("section", Text, |op| Some(op.origin.section()).into()),
    Column("expanded", Text, |op| shown(op.expanded().map(data))),
    Column("effect", Text, |op| op.effect().map(|effect| effect.name()).into()),
];

pub(super) const CHANGES: &[Column<RegChange>] = &[
    Column("key", Text, |c| Some(c.key()).into()),
    Column("name", Text, |c| text(&c.name)),
    Column("effect", Text, |c| Some(c.effect.name()).into()),
    Column("type", Text, |c| c.value.as_ref().map(RegValue::type_name).into()),
    Column("data", Text, |c| data_or_bits(c.value.as_ref(), c.bits)),
    Column("file", Text, |c| Some(c.origin.file()).into()),
    Column("line", Number, |c| c.origin.line().into()),
    Column("type_code", Number, |c| c.value.as_ref().map(RegValue::type_code).into()),
    Column("mask", Number, |c| c.bits.map(|bits| u32::from(bits.mask)).into()),
    Column("byte_index", Number, |c| c.bits.map(|bits| bits.byte_index).into()),
    Column("only_if_present", Bool, |c| Cell::Bool(c.only_if_present)),
    Column("security", Text, |c| c.security.as_deref().into()),
];

pub(super) const FILES: &[Column<CopiedFile>] = &[
    Column("name", Text, |f| Some(f.name.as_str()).into()),
    Column("source", Text, |f| text(&f.source)),
    Column("cabinet", Text, |f| text(&f.cabinet)),
    Column("destination", Text, |f| text(&f.destination)),
    Column("destination_path", Text, |f| text(&f.destination_path)),
    Column("flags", List, |f| Cell::List(f.flags.names())),
    Column("security", Text, |f| f.security.as_deref().into()),
    Column("file", Text, |f| Some(f.origin.file()).into()),
    Column("line", Number, |f| f.origin.line().into()),
    Column("section", Text, |f| Some(f.origin.section()).into()),
];

pub(super) const MODELS: &[Column<Model>] = &[
    Column("hardware_id", Text, |m| text(&m.hardware_id)),
    Column("compatible_ids", List, |m| Cell::List(m.compatible_ids.clone())),
    Column("description", Text, |m| text(&m.description)),
    Column("manufacturer", Text, |m| text(&m.manufacturer)),
    Column("install", Text, |m| Some(m.install.as_str()).into()),
    Column("file", Text, |m| Some(m.origin.file()).into()),
    Column("line", Number, |m| m.origin.line().into()),
    Column("section", Text, |m| Some(m.origin.section()).into()),
];
