//! The directives of the network setup classes.

use crate::base::macros::flags;
use crate::base::origin::Origin;
use crate::directives::declaration::{Schema, directive, settings};
use crate::read::part::Part;

const fn entry(name: &'static str) -> Schema {
    directive(name, &[Part::Main])
}

settings! {
    /// What a network adapter or component says about itself in its install section.
    NetworkSettings from entry, |_, line| {
        /// `Characteristics`.
        characteristics: Option<NetworkCharacteristics> = "Characteristics" => Some(line.flags(0)),
        /// `BusType`: an `INTERFACE_TYPE` number. 5 is PCI and 15 is a Plug and Play bus.
        bus_type: Option<u32> = "BusType" => line.number(0),
        /// `*IfType`: an IANA interface type. 6 is Ethernet and 71 is Wi-Fi.
        if_type: Option<u32> = "*IfType" => line.number(0),
        /// `*MediaType`: an `NDIS_MEDIUM` number.
        media_type: Option<u32> = "*MediaType" => line.number(0),
        /// `*PhysicalMediaType`: an `NDIS_PHYSICAL_MEDIUM` number.
        physical_media_type: Option<u32> = "*PhysicalMediaType" => line.number(0),
        /// `*IfConnectorPresent`.
        if_connector_present: Option<bool> = "*IfConnectorPresent" => line.is_true(0),
        /// `*ConnectionType`.
        connection_type: Option<u32> = "*ConnectionType" => line.number(0),
        /// `*DirectionType`.
        direction_type: Option<u32> = "*DirectionType" => line.number(0),
        /// `*AccessType`.
        access_type: Option<u32> = "*AccessType" => line.number(0),
        /// `Port1DeviceNumber`.
        port1_device_number: Option<u32> = "Port1DeviceNumber" => line.number(0),
        /// `Port1FunctionNumber`.
        port1_function_number: Option<u32> = "Port1FunctionNumber" => line.number(0),
        /// The first of these lines.
        origin: Option<Origin>,
        /// `*HardwareLoopback`.
        hardware_loopback: Option<bool> = "*HardwareLoopback" => line.is_true(0),
        /// `NumberOfNetworkInterfaces`.
        number_of_network_interfaces: Option<u32> = "NumberOfNetworkInterfaces" => line.number(0),
        /// `EnableDhcp`: whether a mobile broadband driver stands in for a DHCP server.
        enable_dhcp: Option<bool> = "EnableDhcp" => line.is_true(0),
        /// `NetCfgInstanceId`: a filter driver's GUID.
        net_cfg_instance_id: Option<String> = "NetCfgInstanceId" => line.text(0),
        /// `EisaCompressedId`.
        eisa_compressed_id: Option<u32> = "EisaCompressedId" => line.number(0),
        /// `AdapterMask`.
        adapter_mask: Option<u32> = "AdapterMask" => line.number(0),
    }
}

flags! {
    /// `NCF_*`.
    NetworkCharacteristics {
        /// A virtual adapter.
        VIRTUAL = 0x1,
        /// An adapter that software enumerates.
        SOFTWARE_ENUMERATED = 0x2,
        /// A physical adapter.
        PHYSICAL = 0x4,
        /// Not shown to the user.
        HIDDEN = 0x8,
        /// It has no service.
        NO_SERVICE = 0x10,
        /// The user cannot remove it.
        NOT_USER_REMOVABLE = 0x20,
        /// Each port is installed as an adapter.
        MULTIPORT_INSTANCED_ADAPTER = 0x40,
        /// It has property pages.
        HAS_UI = 0x80,
        /// A filter intermediate driver.
        FILTER = 0x400,
        /// It needs NDIS's unload event.
        NDIS_PROTOCOL = 0x4000,
        /// A lightweight filter.
        LW_FILTER = 0x40000,
    }
}
