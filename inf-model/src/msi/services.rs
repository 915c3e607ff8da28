//! Turns `ServiceInstall` rows, and the rows that refer to them, into services.

use foldhash::HashMap;
use inf_core::{Caseless, LimitError};

use crate::base::codes::MSI_MISSING_BINARY;
use crate::base::diagnostic::Diagnostic;
use crate::base::security::Security;
use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::directives::service::codes::{ServiceControlEvents, ServiceType};
use crate::directives::service::definition::{Dependency, DependencyKind, Service};
use crate::directives::service::msi::{ServiceControl, ServicePermission};
use crate::msi::formatted::Formatter;
use crate::msi::reader::MsiReader;
use crate::msi::rules::{self, LOCAL_SYSTEM};
use crate::msi::service_config::read_configuration;
use crate::msi::tables::{Row, SERVICE_INSTALL, Tables};
use crate::read::notes::{RawEntry, UnresolvedKind};
use crate::read::reporter::Reporter;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;

const VITAL: u32 = 0x8000;
/// Component attributes that make the key path a registry value or an ODBC source.
const KEY_PATH_IS_NO_FILE: u32 = 0x4 | 0x20;

pub(super) fn resolve(resolver: &Resolver, tables: &Tables) -> Result<Package, LimitError> {
    let report = Reporter::new(tables.options.limits());
    tables.diagnostics.iter().for_each(|diagnostic| report.add(diagnostic.clone()));
    let formatter = Formatter::new(tables, &report, resolver.target().arch, &resolver.properties);
    let install = Install::new(SERVICE_INSTALL.to_owned(), InstallKind::Msi, tables.origin());
    let mut reader = MsiReader { formatter, install };
    for row in reader.rows(SERVICE_INSTALL) {
        let service = reader.service(row);
        rules::check(&service, &report);
        reader.install.services.push(service);
    }
    reader.attach_other_rows();

    let mut package = Package::empty(&tables.file, resolver.target());
    let property = |name| reader.formatter.public_property(name).map(str::to_owned);
    (package.version.provider, package.version.driver_version) =
        (property("Manufacturer"), property("ProductVersion"));
    if !reader.install.services.is_empty() || !reader.install.raw.is_empty() {
        package.installs.push(reader.install);
    }
    package.diagnostics = report.finish(&tables.file)?;
    Ok(package)
}

impl MsiReader<'_> {
    fn service(&mut self, row: Row<'_>) -> Service {
        let mut service = Service::new(self.text(row, "Name"), row.origin());
        service.display_name = self.free_text(row, "DisplayName");
        service.description =
            self.free_text(row, "Description").map(|text| text.trim_end_matches('\0').to_owned());
        service.service_type = row.number("ServiceType").map(ServiceType::from_bits_retain);
        service.start_type = row.number("StartType").map(Into::into);
        service.error_control = row.number("ErrorControl").map(|code| (code & !VITAL).into());
        service.vital = row.number("ErrorControl").is_some_and(|code| code & VITAL != 0);
        service.load_order_group = self.text(row, "LoadOrderGroup");
        let dependencies = self.text(row, "Dependencies");
        service.dependencies =
            self.items(dependencies).iter().map(|name| Dependency::parse(name)).collect();
        service.start_name = self.text(row, "StartName").or_else(|| Some(LOCAL_SYSTEM.to_owned()));
        service.arguments = self.free_text(row, "Arguments");
        service.component = row.get("Component_").map(str::to_owned);
        if let Some((password, unresolved)) =
            row.get("Password").map(|text| self.formatter.password(text))
        {
            service.password = Some(password);
            self.list_unresolved(UnresolvedKind::Property, unresolved, row);
        }
        self.find_binary(row, &mut service);
        service
    }

    fn find_binary(&mut self, row: Row<'_>, service: &mut Service) {
        let (tables, name) = (self.formatter.tables, row.get("Component_").unwrap_or_default());
        let is_file = |component: &Row<'_>| {
            component.number("Attributes").unwrap_or(0) & KEY_PATH_IS_NO_FILE == 0
        };
        let component = tables.row("Component", name);
        let key_path = component.filter(is_file).and_then(|component| component.get("KeyPath"));
        if let Some(location) = key_path.and_then(|key| self.formatter.file(key)) {
            let arguments = service.arguments.as_ref().map(|text| format!(" {text}"));
            service.image_path =
                Some(format!("\"{}\"{}", location.expanded, arguments.unwrap_or_default()));
            (service.binary, service.binary_path) =
                (Some(location.written), Some(location.expanded));
            return;
        }
        self.list_unresolved(UnresolvedKind::Row, [key_path.unwrap_or(name)], row);
        if tables.is_export
            && !["Component", "File", "Directory"].iter().all(|table| tables.has(table))
        {
            return;
        }
        let message = match (component, key_path) {
            (None, _) => format!("the component `{name}` does not exist"),
            (_, None) => format!("the component `{name}` has no file as its key path"),
            (_, Some(key)) => {
                format!("the key path `{key}` of `{name}` is no file in a known directory")
            }
        };
        self.formatter.report.add(Diagnostic::at_origin(
            &MSI_MISSING_BINARY,
            &service.origin,
            message,
        ));
    }

    fn attach_other_rows(&mut self) {
        let (mut by_name, mut by_key) = (HashMap::<_, Vec<_>>::default(), HashMap::default());
        for (index, service) in self.install.services.iter().enumerate() {
            by_name
                .entry(Caseless(service.name.clone().unwrap_or_default()))
                .or_default()
                .push(index);
            by_key.insert(
                service.origin.row().unwrap_or_default().to_owned(),
                (index, service.name.clone()),
            );
        }
        // A dependency may be written as another row's primary key.
        for dependency in
            self.install.services.iter_mut().flat_map(|service| &mut service.dependencies)
        {
            if let (DependencyKind::Service, Some((_, Some(name)))) =
                (dependency.kind, by_key.get(&dependency.name))
                && !by_name.contains_key(&Caseless(dependency.name.clone()))
                && self.formatter.report.charge_bytes(name.len())
            {
                dependency.name.clone_from(name);
            }
        }
        for row in self.rows("ServiceControl") {
            let name = Caseless(self.text(row, "Name").unwrap_or_default());
            self.attach_control(row, by_name.get(&name).map_or(&[], Vec::as_slice), name.0);
        }
        read_configuration(self, &by_name);
        for row in self
            .rows("MsiLockPermissionsEx")
            .filter(|row| row.get("Table") == Some(SERVICE_INSTALL))
        {
            let Some((index, _)) = row.get("LockObject").and_then(|key| by_key.get(key)) else {
                continue;
            };
            let Some(text) = self.text(row, "SDDLText") else { continue };
            let (security, service) =
                (Security::new(text, row.origin()), &mut self.install.services[*index]);
            service.security.get_or_insert_with(|| security.clone());
            let condition = row.get("Condition").map(str::to_owned);
            service.permissions.push(ServicePermission {
                security,
                condition,
                origin: row.origin(),
            });
        }
    }

    /// A row for a service that the package does not install is kept raw.
    fn attach_control(&mut self, row: Row<'_>, services: &[usize], name: String) {
        let arguments = self.free_text(row, "Arguments");
        let size = 256 + 32 * arguments.as_ref().map_or(0, String::len);
        let control = ServiceControl {
            events: ServiceControlEvents::from_bits_retain(row.number("Event").unwrap_or(0)),
            arguments: self.items(arguments),
            wait: row.number("Wait") != Some(0),
            component: row.get("Component_").map(str::to_owned),
            origin: row.origin(),
        };
        for &index in services.iter().take_while(|_| self.formatter.report.charge_bytes(size)) {
            self.install.services[index].controls.push(control.clone());
        }
        if services.is_empty() {
            let fields =
                [name, control.events.to_string()].into_iter().chain(control.arguments).collect();
            self.install.raw.push(RawEntry {
                key: Some("ServiceControl".to_owned()),
                fields,
                origin: control.origin,
            });
        }
    }
}
