//! One module for each family of directives, and the table that routes lines to them.

mod com;
mod component;
mod device_settings;
mod dll;
mod event_log;
mod event_provider;
mod files;
mod filter;
mod general;
mod ini;
mod interface;
mod layout;
mod log_config;
mod network;
mod power;
mod profile;
mod property;
mod reg_value;
mod registry;
mod service;
mod service_codes;
mod service_msi;
mod service_recovery;
mod software;
mod table;
mod vendor;
mod wdf;
mod wmi;

pub(crate) mod public {
    pub use super::com::{ComClass, ComServer};
    pub use super::component::Component;
    pub use super::device_settings::{DeviceCharacteristics, DeviceSettings};
    pub use super::dll::{DllAction, DllFlags, DllRegistration};
    pub use super::event_log::{EventLog, EventTypes};
    pub use super::event_provider::{ChannelType, EventChannel, EventProvider};
    pub use super::files::{CopiedFile, CopyFlags, DeleteFlags, DeletedFile, RenamedFile};
    pub use super::filter::Filter;
    pub use super::general::CopiedInf;
    pub use super::ini::{IniAction, IniChange};
    pub use super::interface::Interface;
    pub use super::log_config::{LogConfig, LogConfigKind, Resource, ResourceKind};
    pub use super::network::{NetworkCharacteristics, NetworkSettings};
    pub use super::power::{PowerDefault, PowerRange, PowerSetting, PowerValue};
    pub use super::profile::{ProfileItem, ProfileItemFlags};
    pub use super::property::{PropertyAction, PropertyFlags, PropertyOp, PropertyType};
    pub use super::reg_value::RegValue;
    pub use super::registry::{RegAction, RegBits, RegFlags, RegOp, RegRoot, RelativeTo};
    pub use super::service::{DeletedService, Dependency, DependencyKind, Service};
    pub use super::service_codes::{
        BootFlags, ErrorControl, ServiceControlEvents, ServiceFlags, ServiceSidType, ServiceType,
        StartType,
    };
    pub use super::service_msi::{Password, ServiceControl, ServicePermission};
    pub use super::service_recovery::{
        FailureAction, FailureActionType, FailureActions, Trigger, TriggerAction, TriggerData,
    };
    pub use super::software::{Software, SoftwareType};
    pub use super::vendor::VendorOption;
    pub use super::wdf::{Framework, UmdfSettings, WdfService};
    pub use super::wmi::WmiInterface;
}

pub(crate) use layout::Layout;
pub(crate) use registry::Hkr;

use smallvec::SmallVec;

use crate::codes::MISPLACED_DIRECTIVE;
use crate::read::{Block, Line, Parts, Reader, Settings, Shared};
use crate::{Directive, Install, RawEntry};
use public::*;

/// The list sections that have been read, to share between installs.
#[derive(Default)]
pub(crate) struct Caches {
    registry: Shared<(RegAction, Hkr), RegOp>,
    files: Shared<(), CopiedFile>,
    deleted_files: Shared<(), DeletedFile>,
    renamed_files: Shared<(), RenamedFile>,
    properties: Shared<PropertyAction, PropertyOp>,
    power_settings: Shared<(), PowerSetting>,
    special_lines: device_settings::SpecialLines,
    ini_changes: Shared<IniAction, IniChange>,
    dlls: Shared<DllAction, DllRegistration>,
}

/// Reads an install section or a companion, and the sections that it needs.
pub(crate) fn read_section<'a>(reader: &mut Reader<'_, 'a>, block: &Block<'a>, part: Parts) {
    reader.walk(block, &mut |reader, mut settings| {
        if part == Parts::FACT_DEF {
            log_config::read_factory_default(reader, block, &mut settings);
        }
        dispatch(reader, settings, part);
    });
}

/// Reads the lines that are left in a section as the directives that `part` allows.
fn dispatch<'a>(reader: &mut Reader<'_, 'a>, settings: Settings<'_, 'a>, part: Parts) {
    let mut routed = SmallVec::<[_; 8]>::new();
    for (name, line) in settings.rest() {
        match table::find(&name, line) {
            Some(row) if row.parts.intersects(part) => {
                reader.install.directives.push(Directive::new(row.name, row.universal, line));
                routed.push((row, line));
            }
            Some(row) => {
                let message =
                    format_args!("{} does not belong in [{}]", row.name, line.block.name());
                line.report(&MISPLACED_DIRECTIVE, message);
                keep_raw(reader, line);
            }
            None => keep_raw(reader, line),
        }
    }
    routed.sort_by_key(|(row, _)| row.phase());
    for &(row, line) in &routed {
        (row.read)(reader, line);
    }
}

impl<'a> Reader<'_, 'a> {
    /// Reads the settings of the section that the field at `index` must name.
    fn with_settings<T>(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        read: impl FnOnce(&mut Self, &mut Settings<'_, 'a>) -> T,
    ) -> T {
        line.required(index, "a section name");
        self.with_optional_settings(line, index, read)
    }

    /// A section that is missing reads as empty. What `read` does not take is kept raw.
    fn with_optional_settings<T>(
        &mut self,
        line: Line<'_, 'a>,
        index: usize,
        read: impl FnOnce(&mut Self, &mut Settings<'_, 'a>) -> T,
    ) -> T {
        let block = self.open(line, index);
        let mut settings = block.as_ref().map(Block::settings).unwrap_or_default();
        let item = read(self, &mut settings);
        keep_rest(self, settings);
        item
    }
}

/// Keeps the lines that are left in a section that holds no directives.
fn keep_rest<'a>(reader: &mut Reader<'_, 'a>, settings: Settings<'_, 'a>) {
    settings.rest().for_each(|(_, line)| keep_raw(reader, line));
}

fn keep_raw(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    let fields = (0..line.field_count()).map(|index| line.value(index).into_owned()).collect();
    reader.install.raw.push(RawEntry {
        key: line.key().map(Into::into),
        fields,
        origin: line.origin(),
    });
}

/// Fills in what depends on the whole install.
pub(crate) fn finish(install: &mut Install, caches: &mut Caches) {
    install.device_settings =
        DeviceSettings::from_registry(&install.registry, &mut caches.special_lines);
    files::link_binaries(install);
}
