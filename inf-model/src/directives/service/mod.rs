//! `AddService` and `DelService`.

pub(crate) mod codes;
pub(crate) mod definition;
pub(crate) mod event_log;
pub(crate) mod key_values;
pub(crate) mod msi;
pub(crate) mod recovery;
mod schema;

use crate::base::codes::{MISSING_ENTRY, MISSING_SERVICE_ENTRY};
use crate::base::diagnostic::Problem;
use crate::base::origin::Origin;
use crate::base::text::strip_prefix;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::nesting::{Dispatch, Nesting};
use crate::directives::service::codes::{BootFlags, ServiceFlags, ServiceType, StartType};
use crate::directives::service::definition::{Dependency, Service};
use crate::directives::service::event_log::{LogType, log_type, read_event_log};
use crate::directives::service::recovery::{read_failure_actions, read_triggers};
use crate::read::block::{Block, Line};
use crate::read::hkr::{Hkr, RelativeTo, SERVICES_KEY};
use crate::read::part::Part;
use crate::read::reader::Reader;
use crate::source::dirids::WINDOWS;

pub(super) const ADD_SERVICE: &[Nesting<Service>] =
    &[directive("AddService", &[Part::SERVICES]).fields(schema::ADD_SERVICE).unique().nesting(add)];

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, install: &mut dyn Dispatch) -> Service {
    let mut service = Service::new(line.text(0), line.origin());
    service.flags = line.flags(1);
    match service.name.clone() {
        Some(name) => {
            if let Some(block) = reader.open_required(line, 2) {
                read_definition(reader, &block, &name, &mut service, install);
            }
            service.event_log = read_event_log(reader, line, &name, install);
        }
        None if service.flags.contains(ServiceFlags::ASSOCSERVICE) => {}
        None => line.report(
            Problem::new(&MISSING_ENTRY, "service-name", "a name"),
            "AddService needs a name, unless it is the null driver `,2`",
        ),
    }
    service
}

fn read_definition<'a>(
    reader: &mut Reader<'_, 'a>,
    block: &Block<'a>,
    name: &str,
    service: &mut Service,
    install: &mut dyn Dispatch,
) {
    let mut entries = block.settings();
    let mut take = |entry: &'static str, is_required: bool| {
        let line = entries.take(entry);
        service.entry_origins.0.extend(line.map(|line| (entry, line.origin())));
        match line {
            None if is_required => block.report(
                Problem::new(&MISSING_SERVICE_ENTRY, "entry", entry),
                format_args!("the service section [{}] has no {entry}", block.name()),
            ),
            Some(line) if is_required && line.value(0).is_empty() => {
                let problem = Problem::new(&MISSING_SERVICE_ENTRY, "empty", entry);
                line.report(problem, format_args!("{entry} is empty"));
            }
            _ => {}
        }
        line
    };
    let mut required_number = |entry| take(entry, true)?.number(0);
    service.service_type = required_number("ServiceType").map(ServiceType::from_bits_retain);
    service.start_type = required_number("StartType").map(Into::into);
    service.error_control = required_number("ErrorControl").map(Into::into);
    (service.binary, service.binary_path) =
        take("ServiceBinary", true).map(|line| line.path(0)).unwrap_or_default();

    let mut optional = |entry| take(entry, false);
    service.display_name = optional("DisplayName").and_then(|line| line.text(0));
    service.description = optional("Description").and_then(|line| line.text(0));
    service.start_name = optional("StartName").and_then(|line| line.text(0));
    service.load_order_group = optional("LoadOrderGroup").and_then(|line| line.text(0));
    service.dependencies = optional("Dependencies")
        .into_iter()
        .flat_map(Line::values)
        .map(|(_, text)| Dependency::parse(&text))
        .collect();
    service.security = optional("Security").and_then(Line::security);
    service.required_privileges =
        optional("RequiredPrivileges").map(|line| line.texts_from(0)).unwrap_or_default();
    service.sid_type = optional("ServiceSidType").and_then(|line| line.number(0)).map(Into::into);
    service.delayed_auto_start = optional("DelayedAutoStart").and_then(|line| line.is_true(0));
    service.failure_actions =
        optional("FailureActions").and_then(|line| read_failure_actions(reader, line));
    service.boot_flags =
        optional("BootFlags").and_then(|line| line.number(0)).map(BootFlags::from_bits_retain);
    for line in entries.take_all("AddTrigger") {
        service.triggers.extend(read_triggers(reader, line));
    }

    service.image_path = image_path(service);

    let hkr = Hkr::new(RelativeTo::Service, Some([SERVICES_KEY, "\\", name].concat()));
    service.registry = install.read_nested(reader, entries, Part::ServiceInstall, hkr).registry;
}

/// The `ImagePath` of a service from `AddService`. It does not name the Windows folder's drive: the
/// boot loader knows only paths under that folder, the kernel `\SystemRoot`, and Win32 a variable.
fn image_path(service: &Service) -> Option<String> {
    let path = service.binary_path.as_deref()?;
    let (quote, unquoted) = path.split_at(usize::from(path.starts_with('"')));
    let in_windows = strip_prefix(unquoted, WINDOWS).and_then(|rest| rest.strip_prefix('\\'));
    let is_win32 = service.service_type.is_some_and(ServiceType::is_win32);
    Some(match in_windows {
        Some(rest) if is_win32 => format!(r"{quote}%SystemRoot%\{rest}"),
        Some(rest) if service.start_type == Some(StartType::Boot) => [quote, rest].concat(),
        Some(rest) => [quote, r"\SystemRoot\", rest].concat(),
        None if !is_win32 && path.get(1..2) == Some(":") => [r"\??\", path].concat(),
        None => path.to_owned(),
    })
}

pub(super) const DEL_SERVICE: &[Declaration<Vec<DeletedService>>] =
    &[directive("DelService", &[Part::SERVICES])
        .fields(schema::DEL_SERVICE)
        .desktop_only()
        .read_by(delete)];

/// A service that `DelService` removes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DeletedService {
    /// Its name.
    pub name: Option<String>,
    /// The flags.
    pub flags: ServiceFlags,
    /// The log of its event source.
    pub log_type: String,
    /// The name of its event source.
    pub event_name: Option<String>,
    /// Its line.
    pub origin: Origin,
    /// [`log_type`](Self::log_type), unless it is a log of the package's own.
    pub log_kind: Option<LogType>,
}

fn delete(_: &mut Reader<'_, '_>, line: Line<'_, '_>, services: &mut Vec<DeletedService>) {
    let name = line.required(0, "a service name");
    let log_type = log_type(line, 2);
    services.push(DeletedService {
        flags: line.flags(1),
        log_kind: log_type.parse().ok(),
        log_type,
        event_name: line.text(3).or_else(|| name.clone()),
        name,
        origin: line.origin(),
    });
}
