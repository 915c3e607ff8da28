//! Switches in an install section that only a vendor's own setup program reads.

use crate::read::{Line, Reader};
use crate::{Origin, number};

/// A switch that Windows ignores and a vendor's installer acts on. NVIDIA's, `NV*`, are known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct VendorOption {
    /// Its name, such as `NVSupportPhysX`.
    pub name: String,
    /// Its level. 0 is off.
    pub level: u32,
    /// Its line.
    pub origin: Origin,
}

pub(super) fn is_option(name: &str, line: Line<'_, '_>) -> bool {
    crate::text::strip_prefix(name, "NV").is_some()
        && line.field_count() == 1
        && number::exact(&line.value(0)).is_some()
}

pub(super) fn add(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    let (name, level) = (line.name().into_owned(), line.number(0).unwrap_or(0));
    reader.install.vendor_options.push(VendorOption { name, level, origin: line.origin() });
}
