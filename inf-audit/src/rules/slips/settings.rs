//! Settings of a service, a framework or a class that contradict the rest of their install.

use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{
    Documented, Framework, Install, InstallKind, NetworkCharacteristics as Ncf, Origin, RegValue,
    Service, Severity,
};

use crate::facts::era::may_be_for_9x;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::spelling::Dictionary;
use crate::facts::text::{companion, file_name, is, is_any};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadWdfEntry;

impl Rule for BadWdfEntry {
    const ABOUT: About = About::new("bad-wdf-entry", Severity::Warning)
        .reason("A `.Wdf` section names a driver that is not installed, or a version of the framework that does not exist; or an install has only one of a UMDF driver and the reflector that loads it.")
        .fix("use the name that AddService or UmdfService has, and a version such as 1.15 or 2.15.0");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for statement in &file.settings().statements {
            let name = statement.syntax.name;
            if let Some(framework) = name.strip_suffix("LibraryVersion")
                && let Some(field) = statement.entry.field(0)
                && let Some(version) = file.value(field)
                && let Some(fault) = version_fault(&version, framework == "Umdf", file)
            {
                report.at_span(
                    file.inf(),
                    field.span(),
                    format_args!("{name} `{version}` {fault}"),
                );
            }
        }
    }

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        // The package that this one extends may have what seems to lack.
        if package.version.is_extension {
            return;
        }
        let drivers =
            |framework| install.wdf_services.iter().filter(move |it| it.framework == framework);
        // So may a section that a companion needs, and that was not found.
        let is_known = |ending| {
            install.unresolved.iter().all(|it| companion(it.origin.section()) != Some(ending))
        };
        let mut check = |name: &str, origin: &Origin, known: &Names<'_>, directive, ending| {
            let guess = known.dictionary.guess(name);
            if !known.all.contains(&Caseless(name))
                && package.is_own(origin)
                && (guess.is_some() || is_known(ending))
            {
                let finding = report.at(origin, format_args!("no {directive} installs `{name}`"));
                if let Some(guess) = guess {
                    finding.did_you_mean(guess.name);
                }
            }
        };
        let services = LazyCell::new(|| Names::new(install.services.iter().map(|it| &it.name)));
        for driver in drivers(Framework::Kmdf) {
            if let Some(name) = &driver.name {
                check(name, &driver.origin, &services, "AddService", ".Services");
            }
        }
        if let Some(settings) = &install.umdf
            && let Some(line) = install.directives.iter().rfind(|it| it.name == "UmdfServiceOrder")
        {
            let known = Names::new(drivers(Framework::Umdf).map(|it| &it.name));
            for name in &settings.service_order {
                check(name, &line.origin, &known, "UmdfService", ".Wdf");
            }
        }
        let section = &install.section;
        let (origin, message) = match (reflector(install), drivers(Framework::Umdf).next()) {
            (Some(origin), None) if is_known(".Wdf") && install.umdf.is_none() => (
                origin,
                format!("this installs the UMDF reflector, but [{section}.Wdf] has no UmdfService"),
            ),
            (None, Some(driver)) if install.unresolved.is_empty() => (
                &driver.origin,
                format!("[{section}.Services] lacks the reflector WUDFRd, which loads this driver"),
            ),
            _ => return,
        };
        if package.is_own(origin) {
            report.at(origin, message);
        }
    }
}

/// The line that installs the UMDF reflector, or that needs it from Windows' own file.
fn reflector(install: &Install) -> Option<&Origin> {
    let mut services = install.services.iter();
    let own = services.find(|it| is(it.binary.as_deref().map(file_name), "WUDFRd.sys"));
    let is_reflector = |it: &Documented| is(it.service.as_deref(), "WudfRd");
    let needed =
        || install.unresolved.iter().find(|it| it.documented.as_ref().is_some_and(is_reflector));
    own.map(|it| &it.origin).or_else(|| needed().map(|it| &it.origin))
}

struct Names<'i> {
    all: HashSet<Caseless<&'i str>>,
    dictionary: Dictionary,
}

impl<'i> Names<'i> {
    fn new(names: impl Iterator<Item = &'i Option<String>> + Clone) -> Self {
        let names = names.filter_map(Option::as_deref);
        Self { all: names.clone().map(Caseless).collect(), dictionary: Dictionary::new(names) }
    }
}

fn version_fault(version: &str, is_umdf: bool, file: &FileFacts<'_>) -> Option<&'static str> {
    if version.contains('$') {
        // The tool that fills in the version also writes DriverVer, so without one it has not run.
        let is_dated =
            |it: &PackageFacts<'_>| it.version.driver_version.is_some() && !it.version.has_bad_date;
        return file.packages().iter().any(is_dated).then_some("was never filled in");
    }
    let numbers: Option<Vec<u32>> = version.split('.').map(|it| it.parse().ok()).collect();
    match (is_umdf, numbers.as_deref()) {
        // Since 1.0 and 2.0, every release has had an odd number.
        (false, Some(&[1, minor] | &[1, minor, 0])) | (true, Some(&[1 | 2, minor, _]))
            if minor == 0 || minor % 2 == 1 =>
        {
            None
        }
        (true, Some([_, _])) => Some("needs three numbers, as in 2.15.0"),
        _ => Some("is no version of that framework"),
    }
}

const ADAPTER_KINDS: Ncf = Ncf::VIRTUAL.union(Ncf::SOFTWARE_ENUMERATED).union(Ncf::PHYSICAL);

pub(super) struct BadNetCharacteristics;

impl Rule for BadNetCharacteristics {
    const ABOUT: About = About::new("bad-net-characteristics", Severity::Warning)
        .reason("Each install of a network class needs Characteristics. An adapter is exactly one of virtual, software-enumerated and physical, and has a service.")
        .fix("write Characteristics = 0x84 for a physical adapter, or 0x81 for a virtual one");

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let class = package.version.class.as_deref();
        if install.kind != InstallKind::Device
            || !is_any(class, &["Net", "NetClient", "NetService", "NetTrans"])
            || (install.services.is_empty() && may_be_for_9x(install, package))
        {
            return;
        }
        let line = install.directives.iter().rfind(|it| it.name == "Characteristics");
        let flags = install.network.as_ref().and_then(|it| it.characteristics);
        let Some((line, flags)) = line.zip(flags) else {
            // The null driver makes no adapter.
            if install.unresolved.is_empty() && install.services.iter().any(|it| it.name.is_some())
            {
                report.at(
                    &install.origin,
                    format_args!("[{}] has no Characteristics", install.section),
                );
            }
            return;
        };
        let fault = match (flags & ADAPTER_KINDS).bits().count_ones() {
            0 if is(class, "Net") => {
                "make the adapter neither virtual, software-enumerated nor physical"
            }
            1 if flags.contains(Ncf::NO_SERVICE) => "say that the adapter has no service",
            2.. => "give more than one of virtual, software-enumerated and physical",
            _ => return,
        };
        report.at(&line.origin, format_args!("the Characteristics {:#x} {fault}", flags.bits()));
    }
}

pub(super) struct OverriddenServiceEntry;

impl Rule for OverriddenServiceEntry {
    const ABOUT: About = About::new("overridden-service-entry", Severity::Warning)
        .reason("A registry line changes a value that AddService has just written, so the service is not what its section says.")
        .fix("give the entry the value that is meant, and remove the registry line");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        let is_only_shown = |name: &str| matches!(name, "DisplayName" | "Description");
        for it in service.overrides.iter().filter(|it| !is_only_shown(&it.name)) {
            let (entry, Some(declared)) = (&it.entry, &it.declared) else { continue };
            let change = match &it.value {
                Some(value) if meaning(value) == meaning(declared) => continue,
                // Vendors give a program its arguments in this way.
                Some(value) if meaning(value).starts_with(&(meaning(declared) + " ")) => continue,
                Some(value) => {
                    format!("changes the service's {entry} from `{declared}` to `{value}`")
                }
                None => format!("takes away the service's {entry}, `{declared}`"),
            };
            report.at(&it.origin, format_args!("this line {change}"));
        }
    }
}

/// A value as text, which is the same for all spellings of a path in the Windows folder.
fn meaning(value: &RegValue) -> String {
    const WINDOWS: [&str; 4] = [r"\??\", r"c:\windows\", r"\systemroot\", r"%systemroot%\"];
    let text = value.to_string().to_lowercase();
    WINDOWS.iter().fold(text.trim_matches('"'), |path, start| path.trim_start_matches(start)).into()
}
