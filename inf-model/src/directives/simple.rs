//! The directives that are too simple to need a type and a module of their own.

use crate::directives::declaration::{Declaration, directive};
use crate::directives::registry::read_value::read_hex_byte;
use crate::directives::syntax::{BOOLEAN, TEXT};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const REBOOT: &[Declaration<bool>] =
    &[directive("Reboot", &[Part::Main]).read_by(|_, _, reboot| *reboot = true)];

pub(super) const OPTION_DESC: &[Declaration<Option<String>>] =
    &[directive("OptionDesc", &[Part::Main]).read_by(|_, line, text| *text = line.text(0))];

pub(super) const LEGACY_UNINSTALL: &[Declaration<bool>] =
    &[directive("LegacyUninstall", &[Part::Main])
        .fields(BOOLEAN)
        .read_by(|_, line, is_legacy| *is_legacy = line.is_true(0) == Some(true))];

pub(super) const EXCLUDE_ID: &[Declaration<Vec<String>>] =
    &[directive("ExcludeID", &[Part::Main]).for_devices().read_by(read_ids)];

pub(super) const FEATURE_SCORE: &[Declaration<Option<u8>>] =
    &[directive("FeatureScore", &[Part::Main]).fields(TEXT).for_devices().read_by(read_score)];

fn read_ids(_: &mut Reader<'_, '_>, line: Line<'_, '_>, ids: &mut Vec<String>) {
    if line.is_direct() {
        ids.extend(line.texts_from(0));
    }
}

fn read_score(reader: &mut Reader<'_, '_>, line: Line<'_, '_>, score: &mut Option<u8>) {
    let is_vista_or_later = line.block.file().target.os.major >= 6;
    if line.is_direct() && reader.is_first("FeatureScore") && is_vista_or_later {
        *score = read_hex_byte(line, 0);
    }
}
