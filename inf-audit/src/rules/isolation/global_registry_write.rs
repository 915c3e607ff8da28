use inf_model::{RegRoot, Severity};

use crate::facts::era::isolated_registry;
use crate::facts::file::FileFacts;
use crate::facts::registry::RegistryLine;
use crate::profile::Profile;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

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

pub(super) struct GlobalRegistryWrite;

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
            let message = line.message("outside HKR");
            let finding = report.at(&line.op.origin, message);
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
