//! What holds only for network or audio packages.

use foldhash::HashSet;
use inf_core::{Caseless, Entry, Field, Section};
use inf_model::{RegRoot, RegValue, Severity};

use crate::category::Category;
use crate::facts::era::isolated_registry;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, before, is, is_any};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Rules of one device class",
    category: Category::Install,
    rules: &[&BadNetDriver, &MisplacedApo, &NetFilterWithoutClass, &UnknownNdiService],
};

struct BadNetDriver;

impl Rule for BadNetDriver {
    const ABOUT: About = About::new("bad-net-driver", Severity::Error)
        .reason("A NetDriver package, and no other, declares its filters and protocols in a .NetDrivers section, under names of its own.")
        .fix("write AddNetFilter = id, section, with an id of lower-case letters, digits and underscores")
        .infverif(&[2400, 2403, 2405, 2412, 2414, 2415, 2420])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let class = document.section("Version").and_then(|it| file.setting(it, "Class"));
        let is_net_driver = is(class.as_deref(), "NetDriver");
        let (mut has_component, mut seen) = (false, HashSet::default());
        let sections = file.sections_like("DefaultInstall");
        for section in sections.filter(|it| before(it.name(), ".NetDrivers").is_some()) {
            if !is_net_driver {
                let message =
                    format_args!("only the class NetDriver may have [{}]", section.name());
                report.at_span(file.inf(), section.span(), message).infverif(2405);
            }
            for entry in section.entries().filter(|it| is_component(*it)) {
                has_component = true;
                check_component(file, entry, report);
                let settings = entry.field(1).and_then(|it| document.section(&file.name(it)?));
                if let Some(settings) = settings.filter(|it| seen.insert(it.line())) {
                    check_filter_class(file, settings, report);
                }
            }
        }
        if is_net_driver && !has_component {
            let message = "this NetDriver declares no filter or protocol";
            report.at_version(file.inf(), "Class", message).infverif(2420);
        }
    }
}

fn is_component(entry: Entry<'_>) -> bool {
    is_any(entry.key().map(Field::value).as_deref(), &["AddNetFilter", "AddNetProtocol"])
}

fn check_component<'a>(file: &FileFacts<'a>, entry: Entry<'a>, report: &mut FindingSink) {
    let id = entry.field(0).and_then(|it| file.name(it)).unwrap_or_default();
    let (number, message) = if entry.fields().len() != 2 || id.is_empty() {
        (2400, "this line must have an id and a section".into())
    } else if !is_identifier(&id) {
        (2412, format!("`{id}` is not a valid id"))
    } else if id.starts_with("ms_") || id.starts_with("vms_") {
        (2415, format!("`{id}` starts as only Windows' own ids may"))
    } else {
        return;
    };
    report.at_span(file.inf(), entry.span(), message).infverif(number);
}

fn check_filter_class<'a>(file: &FileFacts<'a>, settings: Section<'a>, report: &mut FindingSink) {
    let Some(entry) = settings.entry("FilterClass") else { return };
    let (number, message) = match entry.field(0).and_then(|it| file.name(it)) {
        _ if entry.fields().len() != 1 => (2403, "FilterClass takes one field".into()),
        Some(class) if !is_identifier(&class) => {
            (2414, format!("`{class}` is not a valid FilterClass"))
        }
        _ => return,
    };
    report.at_span(file.inf(), entry.span(), message).infverif(number);
}

fn is_identifier(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
}

struct MisplacedApo;

impl Rule for MisplacedApo {
    const ABOUT: About = About::new("misplaced-apo", Severity::Error)
        .reason("Only a package of the class AudioProcessingObject may register an audio processing object.")
        .fix("move it to a component INF of that class")
        .infverif(&[2661])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut classes = file.packages().iter().map(|it| it.version.class.as_deref());
        if classes.any(|class| is(class, "AudioProcessingObject")) {
            return;
        }
        for op in isolated_registry(file).map(|line| line.op).filter(|op| op.root == RegRoot::Hkr) {
            let subkey = op.subkey.as_deref().unwrap_or_default();
            if after(subkey, r"AudioEngine\AudioProcessingObjects").is_some() {
                let message =
                    "this line registers an audio processing object in a package of another class";
                report.at(&op.origin, message);
            }
        }
    }
}

const MODIFYING: RegValue = RegValue::Dword(2);

struct NetFilterWithoutClass;

impl Rule for NetFilterWithoutClass {
    const ABOUT: About = About::new("net-filter-without-class", Severity::Warning)
        .reason("A network filter that modifies traffic gets its place in the stack from its FilterClass.")
        .fix("write FilterClass under HKR, Ndi")
        .infverif(&[2418]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        if !is(package.version.class.as_deref(), "NetService") {
            return;
        }
        let values = |name| {
            package
                .own_writes()
                .filter(move |it| is(it.op.subkey.as_deref(), "Ndi") && it.is_named(&[name]))
        };
        if values("FilterClass").all(|line| line.written_text().is_none()) {
            for line in values("FilterType").filter(|it| it.op.value == Some(MODIFYING)) {
                report.at(&line.op.origin, "this modifying filter has no FilterClass");
            }
        }
    }
}

struct UnknownNdiService;

impl Rule for UnknownNdiService {
    const ABOUT: About = About::new("unknown-ndi-service", Severity::Error)
        .reason("A network component names its service under Ndi, and the package does not create a service of that name.")
        .fix("give Ndi\\Service the name that AddService has")
        .infverif(&[2501])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // What was not found may create the service.
        if package.installs.iter().any(|it| !it.unresolved.is_empty()) {
            return;
        }
        let services = package.installs.iter().flat_map(|it| it.all_services());
        let services: HashSet<_> = services.flat_map(|it| &it.name).map(Caseless).collect();
        let lines = package.own_writes().filter(|it| is(it.op.subkey.as_deref(), "Ndi"));
        for line in lines.filter(|it| it.is_named(&["Service", "CoServices"])) {
            let names = line.written_text().into_iter().flat_map(RegValue::strings);
            for name in names.filter(|name| !services.contains(&Caseless(name))) {
                report.at(&line.op.origin, format_args!("the package creates no service `{name}`"));
            }
        }
    }
}
