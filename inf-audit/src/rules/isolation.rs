//! What a driver may not touch outside its own keys and folder.

use inf_model::{Framework, List, PropertyAction, RegRoot, RelativeTo, Severity};

use crate::category::Category;
use crate::facts::era::{FIRST_ISOLATED_BUILD, isolated_installs, isolated_registry};
use crate::facts::file::FileFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::text::{after, dirid, is, is_any, stem};
use crate::profile::Profile;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Driver isolation",
    category: Category::Policy,
    rules: &[
        &FileOutsideStore,
        &FilterByRegistry,
        &GlobalRegistryWrite,
        &OldUmdf,
        &ServiceRootWrite,
        &UnisolatedRegistration,
    ],
};

const ABSOLUTE: i32 = -1;
const ALLOWED_FOR_SIGNING: [i32; 17] = [
    10, 11, 12, 23, 51, 52, 55, 16422, 16425, 16426, 16427, 16428, 66000, 66001, 66002, 66003,
    66004,
];
const RETIRED: [i32; 20] = [
    -1, 1, 17, 18, 20, 21, 24, 25, 30, 50, 53, 54, 16406, 16407, 16408, 16409, 16415, 16419, 16429,
    16430,
];

struct FileOutsideStore;

impl Rule for FileOutsideStore {
    const ABOUT: About = About::new("file-outside-store", Severity::Error)
        .reason("An isolated driver runs from the driver store. Signing still allows some other folders, and has retired the rest.")
        .fix("copy the file to dirid 13")
        .infverif(&[1322, 1340, 1341])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let files = List::distinct(isolated_installs(file).map(|install| &install.files));
        for copied in files.filter(|it| it.origin.file() == file.inf().name()) {
            let Some(place) = copied.destination.as_deref() else { continue };
            let id = dirid(place).unwrap_or(ABSOLUTE);
            if id == 13 || (file.profile() == Profile::Signing && ALLOWED_FOR_SIGNING.contains(&id))
            {
                continue;
            }
            let finding =
                report.at(&copied.origin, format_args!("`{place}` is outside the driver store"));
            finding.subject(place).infverif(1322);
            if RETIRED.contains(&id) {
                // InfVerif's documentation gives these two codes the same text.
                finding.infverif(1340).infverif(1341);
            }
        }
    }
}

const DEVICE_PROPERTIES: &str = "{a45c254e-df1c-4efd-8020-67d146a850e0}";
const UPPER_FILTERS: u32 = 19;
const LOWER_FILTERS: u32 = 20;

struct FilterByRegistry;

impl Rule for FilterByRegistry {
    const ABOUT: About = About::new("filter-by-registry", Severity::Warning)
        .reason("A filter that is set as a value or property overwrites, or is overwritten by, those of the device's other packages.")
        .fix("declare it with AddFilter in a .Filters section")
        .infverif(&[1329, 1384])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let is_filter = |line: &RegistryLine<'_>| {
            line.is_directly_under(RelativeTo::Hardware) && line.writes_filters()
        };
        let values = isolated_registry(file).filter(is_filter).map(|line| &line.op.origin);
        let properties =
            List::distinct(isolated_installs(file).map(|it| &it.properties)).filter(|it| {
                it.action == PropertyAction::Add
                    && is(it.category.as_deref(), DEVICE_PROPERTIES)
                    && matches!(it.id, Some(UPPER_FILTERS | LOWER_FILTERS))
            });
        let is_extension = file.packages().iter().any(|package| package.version.is_extension);
        // InfVerif lets it pass in a package that also serves older Windows, which has no AddFilter.
        let mut served = file.packages().iter().filter(|package| !package.models.is_empty());
        let number = served.all(|it| it.oldest_build() >= FIRST_ISOLATED_BUILD).then_some(1329);
        for origin in values.chain(properties.map(|it| &it.origin)) {
            let finding =
                report.at(origin, "this line adds a filter without AddFilter").infverif(number);
            if is_extension {
                finding.infverif(1384);
            }
        }
    }
}

/// The keys of HKLM that signing allows, with their subkeys.
const ALLOWED: [&str; 29] = [
    r"system\currentcontrolset",
    r"software\classes",
    r"software\khronos",
    r"software\microsoft\analog\providers",
    r"software\microsoft\cellular\mvsettings\devicespecific\cellux",
    r"software\microsoft\cryptography\calais\readers",
    r"software\microsoft\cryptography\calais\smartcards",
    r"software\microsoft\cryptography\drm_rng",
    r"software\microsoft\eapol",
    r"software\microsoft\palm\delaymanipulationduration",
    r"software\microsoft\shell\oem\quickactions\colorprofilequickaction",
    r"software\microsoft\speech_onecore\audioinput",
    r"software\microsoft\windows media foundation",
    r"software\microsoft\windows nt\currentversion\adaptivedisplaybrightness",
    r"software\microsoft\windows nt\currentversion\drivers.desc",
    r"software\microsoft\windows nt\currentversion\drivers32",
    r"software\microsoft\windows nt\currentversion\icm",
    r"software\microsoft\windows nt\currentversion\opengldrivers",
    r"software\microsoft\windows nt\currentversion\winlogon\notify\sccertprop",
    r"software\microsoft\windows\currentversion\app paths",
    r"software\microsoft\windows\currentversion\audio",
    r"software\microsoft\windows\currentversion\authentication",
    r"software\microsoft\windows\currentversion\control panel",
    r"software\microsoft\windows\currentversion\controls folder",
    r"software\microsoft\windows\currentversion\explorer",
    r"software\microsoft\windows\currentversion\reliability\userdefined",
    r"software\microsoft\windows\currentversion\run",
    r"software\microsoft\windows\currentversion\runonce",
    r"software\microsoft\windows\currentversion\uninstall",
];
/// Signing allows these keys in the view of 32-bit programs too.
const ALLOWED_FOR_WOW: [&str; 3] =
    [r"software\classes", r"software\khronos", r"software\microsoft\windows media foundation"];

struct GlobalRegistryWrite;

impl Rule for GlobalRegistryWrite {
    const ABOUT: About = About::new("global-registry-write", Severity::Error)
        .reason("An isolated driver writes to the registry only under HKR. Signing still allows some other keys.")
        .fix("write under HKR, or use the directive that is made for the purpose")
        .infverif(&[1320, 1321, 2660])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for line in isolated_registry(file)
            .filter(|line| !matches!(line.op.root, RegRoot::Hkr | RegRoot::Other(_)))
        {
            if file.profile() == Profile::Signing && is_allowed_for_signing(&line) {
                continue;
            }
            let finding = report.at_registry_line(&line, "outside HKR");
            let (name, value) = (&line.op.name, &line.op.value);
            finding.infverif(name.is_none().then_some(1320));
            finding.infverif((name.is_some() || value.is_some()).then_some(1321));
            if line.under_machine(r"software\classes\audioengine\audioprocessingobjects").is_some()
            {
                finding.infverif(2660);
            }
        }
    }
}

fn is_allowed_for_signing(line: &RegistryLine<'_>) -> bool {
    let is_wow = line.key().is_some_and(|key| key.is_32_bit);
    let keys = if is_wow { &ALLOWED_FOR_WOW[..] } else { &ALLOWED };
    keys.iter().any(|key| line.under_machine(key).is_some())
}

struct OldUmdf;

impl Rule for OldUmdf {
    const ABOUT: About = About::new("old-umdf", Severity::Error)
        .reason("UMDF 1 is retired.")
        .fix("port the driver to UMDF 2")
        .infverif(&[1402])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let drivers = isolated_installs(file).flat_map(|it| &it.wdf_services);
        for service in drivers.filter(|it| it.framework == Framework::Umdf) {
            if let Some(version) = service.library_version.as_deref().filter(|it| stem(it) == "1") {
                report.at(&service.origin, format_args!("this driver uses UMDF {version}"));
            }
        }
    }
}

struct ServiceRootWrite;

impl Rule for ServiceRootWrite {
    const ABOUT: About = About::new("service-root-write", Severity::Error)
        .reason("An isolated driver keeps its service's settings under Parameters. The rest of the key is Windows' own.")
        .fix("move the value under HKR, Parameters")
        .infverif(&[1323])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for line in
            isolated_registry(file).filter(|line| line.op.relative_to == Some(RelativeTo::Service))
        {
            let mut names =
                line.op.subkey.iter().flat_map(|it| it.split('\\')).filter(|it| !it.is_empty());
            if !is(names.next(), "Parameters") {
                report.at_registry_line(&line, "outside Parameters");
            }
        }
    }
}

const OTHER_SERVERS: [&str; 4] =
    ["LocalServer32", "LocalServer", "InprocServer", "InprocHandler32"];

struct UnisolatedRegistration;

impl Rule for UnisolatedRegistration {
    const ABOUT: About = About::new("unisolated-registration", Severity::Warning)
        .reason("A device's own COM class must run in its caller's process, and a trace session must log under DriverData.")
        .fix("register an InprocServer32, and start FileName with %%DriverData%%")
        .infverif(&[1325, 1326])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for line in isolated_registry(file) {
            let (op, subkey) = (line.op, line.op.subkey.as_deref().unwrap_or_default());
            let class = after(subkey, r"Classes\CLSID\").filter(|_| op.root == RegRoot::Hkr);
            let kind = class.and_then(|it| it.split('\\').nth(1));
            if let Some(kind) = kind.filter(|it| is_any(Some(it), &OTHER_SERVERS)) {
                let message = format_args!("a device's COM class cannot be registered as {kind}");
                report.at(&op.origin, message).infverif(1325);
            }
            if line.is_named(&["FileName"])
                && line.under_machine(r"system\currentcontrolset\control\wmi\autologger").is_some()
                && let Some(path) = line.written_text()
                && after(&path.to_string(), "%DriverData%").is_none()
            {
                let message = format_args!("the log `{path}` is not under %DriverData%");
                report.at(&op.origin, message).infverif(1326);
            }
        }
    }
}
