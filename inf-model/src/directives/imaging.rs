//! The entries that the installer of the Image class reads.

use crate::base::macros::flags;
use crate::base::origin::Origin;
use crate::directives::declaration::{Schema, directive, settings};
use crate::read::block::Line;
use crate::read::notes::RawEntry;
use crate::read::part::Part;
use crate::read::reader::Reader;

const fn class_entry(name: &'static str) -> Schema {
    directive(name, &[Part::Main]).of_class("Image", "{6bdd1fc6-810f-11d0-bec7-08002be2092f}")
}

settings! {
    /// What a scanner or camera says about itself in its install section.
    ImagingSettings from class_entry, |_reader, line| {
        /// `SubClass`: `StillImage`.
        sub_class: Option<String> = "SubClass" => line.text(0),
        /// `DeviceType`: 1 for a scanner, 2 for a camera and 3 for streaming video.
        device_type: Option<u32> = "DeviceType" => line.number(0),
        /// `DeviceSubType`: a number of the vendor's.
        device_sub_type: Option<u32> = "DeviceSubType" => line.number(0),
        /// `Connection`: `Serial` or `Parallel`.
        connection: Option<String> = "Connection" => line.text(0),
        /// `Capabilities`.
        capabilities: Option<ImagingCapabilities> = "Capabilities" => Some(line.flags(0)),
        /// `PropertyPages`: a DLL and its entry point.
        property_pages: Vec<String> = "PropertyPages" => line.texts_from(0),
        /// `DeviceData`: the values that go under the device's `DeviceData` key.
        device_data: Vec<RawEntry> = "DeviceData" => read_lines(_reader, line, RawEntry::of),
        /// `Events`.
        events: Vec<ImagingEvent> = "Events" => read_lines(_reader, line, read_event),
        /// `PortSelect`: `no` skips the choice of a port.
        port_select: Option<String> = "PortSelect" => line.text(0),
        /// `ICMProfiles`.
        icm_profiles: Vec<String> = "ICMProfiles" => line.texts_from(0),
        /// `UninstallSection`: the section that is run when the device is removed.
        uninstall_section: Option<String> = "UninstallSection" => line.text(0),
        /// The first of these lines.
        origin: Option<Origin>,
    }
}

flags! {
    /// `STI_GENCAP_*`.
    ImagingCapabilities {
        /// It reports events, such as a button.
        NOTIFICATIONS = 0x1,
        /// It must be asked for them.
        POLLING_NEEDED = 0x2,
        /// Its arrival is an event.
        GENERATE_ARRIVALEVENT = 0x4,
        /// It finds its own port.
        AUTO_PORTSELECT = 0x8,
        /// It has a WIA driver.
        WIA = 0x10,
        /// Not used.
        SUBSET = 0x20,
    }
}

/// An event of an imaging device, and what it starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ImagingEvent {
    /// Its internal name.
    pub name: Option<String>,
    /// The name that is shown.
    pub description: Option<String>,
    /// Its GUID.
    pub guid: Option<String>,
    /// The imaging program to start, or `*` for any that is registered.
    pub application: Option<String>,
    /// Its line.
    pub origin: Origin,
}

fn read_lines<'a, T>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    read: fn(Line<'_, '_>) -> T,
) -> Vec<T> {
    reader.open(line, 0).map(|block| block.read_lines(read)).unwrap_or_default()
}

fn read_event(line: Line<'_, '_>) -> ImagingEvent {
    ImagingEvent {
        name: line.key().map(Into::into),
        description: line.text(0),
        guid: line.text(1),
        application: line.text(2),
        origin: line.origin(),
    }
}
