//! The entries that the installer of the Printer class reads.

use crate::base::origin::Origin;
use crate::base::text::non_empty;
use crate::directives::declaration::{Declaration, Phase, Schema, directive, settings};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

const fn class_entry(name: &'static str) -> Schema {
    directive(name, &[Part::Main]).of_class("Printer", "{4d36e979-e325-11ce-bfc1-08002be10318}")
}

/// It is read first, so that the install section's own entries override those that it brings.
const DATA_SECTION: Declaration<Option<PrinterSettings>> =
    class_entry("DataSection").applied(Phase::First).read_by(read_data_section);

settings! {
    /// What a printer driver is made of, from its install section and its data section.
    PrinterSettings from class_entry after DATA_SECTION, |_, line| {
        /// `DataSection`. The install section's own entries override those in it.
        data_section: Option<String>,
        /// `DriverFile`: the graphics DLL.
        driver_file: Option<String> = "DriverFile" => line.text(0),
        /// `ConfigFile`: the user interface DLL.
        config_file: Option<String> = "ConfigFile" => line.text(0),
        /// `DataFile`: a GPD or PPD file.
        data_file: Option<String> = "DataFile" => line.text(0),
        /// `HelpFile`.
        help_file: Option<String> = "HelpFile" => line.text(0),
        /// `DefaultDataType`.
        default_data_type: Option<String> = "DefaultDataType" => line.text(0),
        /// `DriverCategory`: a name such as `PrintFax.Printer`.
        driver_category: Option<String> = "DriverCategory" => line.text(0),
        /// `LanguageMonitor`: `name,dll`, which the spooler loads.
        language_monitor: Option<String> = "LanguageMonitor" => joined(line),
        /// `PrintProcessor`: `name,dll`, which the spooler loads.
        print_processor: Option<String> = "PrintProcessor" => joined(line),
        /// `VendorSetup`: `dll,function`, which is called during the install.
        vendor_setup: Option<String> = "VendorSetup" => joined(line),
        /// `InboxVersionRequired`.
        inbox_version_required: Option<String> = "InboxVersionRequired" => joined(line),
        /// `CoreDriverSections`: each is a core driver's GUID and its sections.
        core_driver_sections: Vec<String> = "CoreDriverSections" => line.texts_from(0),
        /// The first of these lines.
        origin: Option<Origin>,
    }
}

/// Joins the fields, so that the text is the same whether or not its commas are in quotes.
fn joined(line: Line<'_, '_>) -> Option<String> {
    non_empty(line.texts_from(0).join(","))
}

fn read_data_section<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    printer: &mut Option<PrinterSettings>,
) {
    let first = || PrinterSettings { origin: Some(line.origin()), ..Default::default() };
    printer.get_or_insert_with(first).data_section = line.text(0);
    reader.with_settings(line, 0, |reader, entries| {
        // The first is `DataSection` itself, which cannot be nested.
        for entry in &DIRECTIVES[1..] {
            if let Some(line) = entries.take(entry.schema.syntax.name) {
                (entry.read)(reader, line, printer);
            }
        }
    });
}
