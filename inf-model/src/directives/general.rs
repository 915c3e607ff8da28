//! The directives that name no section: `DriverVer`, `FeatureScore`, `ExcludeID`, `Reboot`, `CopyINF`.

use crate::codes::BAD_NUMBER;
use crate::read::{Line, Reader};
use crate::{DriverVer, Origin, number};

/// Another package that `CopyINF` puts in the driver store.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CopiedInf {
    /// Its path, relative to this file.
    pub name: String,
    /// The `CopyINF` line.
    pub origin: Origin,
}

pub(super) fn copy_inf(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    let infs =
        line.values().map(|(_, name)| CopiedInf { name: name.into(), origin: line.origin() });
    reader.install.copied_infs.extend(infs);
}

pub(super) fn driver_ver(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    if is_direct(line) {
        reader.install.driver_ver.get_or_insert_with(|| DriverVer::read(line));
    }
}

pub(super) fn feature_score(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    if is_direct(line) && reader.install.feature_score.is_none() {
        let text = line.value(0);
        reader.install.feature_score = number::hex_byte(&text).filter(|_| !text.is_empty());
        if reader.install.feature_score.is_none() {
            line.report_at(0, &BAD_NUMBER, format_args!("`{text}` is not a hexadecimal byte"));
        }
    }
}

pub(super) fn exclude_id(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    if is_direct(line) {
        reader.install.exclude_ids.extend(line.texts_from(0));
    }
}

pub(super) fn reboot(reader: &mut Reader<'_, '_>, _: Line<'_, '_>) {
    reader.install.reboot = true;
}

/// Windows ranks drivers before it follows Needs.
fn is_direct(line: Line<'_, '_>) -> bool {
    line.block.via().is_none()
}
