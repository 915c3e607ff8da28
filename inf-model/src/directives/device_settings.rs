//! The HKR values that Plug and Play gives a meaning to.

use crate::base::list::List;
use crate::base::macros::flags;
use crate::directives::registry::change::own_value;
use crate::directives::registry::op::RegOp;
use crate::directives::registry::value::RegValue;
use crate::read::hkr::RelativeTo::{Class, Hardware};

/// The special HKR values, as an install leaves them. Their lines are in its `registry`.
///
/// The first six count only where Windows reads them: in `.HW` and in `[ClassInstall32]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DeviceSettings {
    /// `DeviceCharacteristics`.
    pub characteristics: Option<DeviceCharacteristics>,
    /// `DeviceType`: a `FILE_DEVICE_*` number.
    pub device_type: Option<u32>,
    /// `Security`: the device's descriptor in SDDL.
    pub security: Option<String>,
    /// `UpperFilters`.
    pub upper_filters: Vec<String>,
    /// `LowerFilters`.
    pub lower_filters: Vec<String>,
    /// `Exclusive`.
    pub exclusive: Option<bool>,
    /// `CoInstallers32`: each is `dll[,entry point]`.
    pub co_installers: Vec<String>,
    /// `EnumPropPages32`: `dll,entry point`.
    pub enum_prop_pages32: Option<String>,
    /// `LocationInformationOverride`.
    pub location_information_override: Option<String>,
    /// `ResourcePickerTags`.
    pub resource_picker_tags: Option<String>,
    /// `ResourcePickerExceptions`.
    pub resource_picker_exceptions: Option<String>,
}

flags! {
    /// The `FILE_*` characteristics that an INF may set.
    DeviceCharacteristics {
        /// The media can be removed.
        REMOVABLE_MEDIA = 0x1,
        /// The device cannot be written to.
        READ_ONLY_DEVICE = 0x2,
        /// A floppy disk.
        FLOPPY_DISKETTE = 0x4,
        /// The media can be written once.
        WRITE_ONCE_MEDIA = 0x8,
        /// The device's descriptor also guards the names under it.
        DEVICE_SECURE_OPEN = 0x100,
    }
}

const SPECIAL_NAMES: [&str; 11] = [
    "DeviceCharacteristics",
    "DeviceType",
    "Security",
    "UpperFilters",
    "LowerFilters",
    "Exclusive",
    "CoInstallers32",
    "EnumPropPages32",
    "LocationInformationOverride",
    "ResourcePickerTags",
    "ResourcePickerExceptions",
];

impl DeviceSettings {
    pub(crate) fn from_registry(registry: &List<RegOp>) -> Self {
        let is_special =
            |op: &&RegOp| op.relative_to.is_some() && op.may_change_own_value(&SPECIAL_NAMES);
        let (of_device, of_driver): (Vec<_>, Vec<_>) = (registry.iter().filter(is_special))
            .partition(|op| matches!(op.relative_to, Some(Hardware | Class)));
        let on_device = |name| own_value(of_device.iter().copied(), name);
        let anywhere =
            |name| own_value(of_driver.iter().copied(), name).or_else(|| on_device(name));
        let number = |name| on_device(name)?.as_u32();
        let list = |value: Option<RegValue>| value.map_or(Vec::new(), |it| it.strings().to_vec());
        let text = |value: Option<RegValue>| value?.strings().first().cloned();
        Self {
            characteristics: number("DeviceCharacteristics")
                .map(DeviceCharacteristics::from_bits_retain),
            device_type: number("DeviceType"),
            security: text(on_device("Security")),
            upper_filters: list(on_device("UpperFilters")),
            lower_filters: list(on_device("LowerFilters")),
            exclusive: number("Exclusive").map(|number| number == 1),
            co_installers: list(anywhere("CoInstallers32")),
            enum_prop_pages32: text(anywhere("EnumPropPages32")),
            location_information_override: text(anywhere("LocationInformationOverride")),
            resource_picker_tags: text(anywhere("ResourcePickerTags")),
            resource_picker_exceptions: text(anywhere("ResourcePickerExceptions")),
        }
    }
}
