//! Where Windows keeps the keys that 32-bit programs see on a 64-bit machine.
//!
//! The tables are those of Microsoft's "Registry Keys Affected by WOW64" for Windows 7 and later.

use crate::directives::registry::key::normalize_key;

/// The keys under `Software\Classes` that have a 32-bit copy. The rest are shared.
const REDIRECTED_CLASSES: &str = "clsid|directshow|interface|media type|mediafoundation";

/// The keys under `HKLM\Software` that are shared, after their parent. The rest have a 32-bit copy.
const SHARED: [(&str, &str); 4] = [
    ("", "clients|policies|registeredapplications"),
    (
        r"microsoft\",
        "com3|cryptography\\calais\\current|cryptography\\calais\\readers|cryptography\\services|\
         ctf\\systemshared|ctf\\tip|dfs|driver signing|enterprisecertificates|eventsystem|msmq|\
         non-driver signing|notepad\\defaultfonts|ole|ras|rpc|shared tools\\msinfo|\
         systemcertificates|termservlicensing|transactionserver",
    ),
    (
        r"microsoft\windows\currentversion\",
        "app paths|control panel\\cursors\\schemes|explorer\\autoplayhandlers|explorer\\driveicons|\
         explorer\\kindmap|group policy|policies|previewhandlers|setup|telephony\\locations",
    ),
    (
        r"microsoft\windows nt\currentversion\",
        "console|fontdpi|fontlink|fontmapper|fonts|fontsubstitutes|gre_initialize|\
         image file execution options|language pack|networkcards|perflib|ports|print|profilelist|\
         time zones",
    ),
];

/// The key that holds the 32-bit view of `key`, unless both views share it.
pub(super) fn in_32_bit_view(key: &str) -> Option<String> {
    let normalized = normalize_key(key) + "\\";
    let (root, path) = normalized.split_once('\\')?;
    let path = if root == "hku" { path.split_once('\\')?.1 } else { path };
    let path = path.strip_prefix(r"software\")?;
    let is_in = |path: &str, keys: &str| {
        keys.split('|').any(|key| path.strip_prefix(key).is_some_and(|it| it.starts_with('\\')))
    };
    let is_shared = |(parent, keys)| path.strip_prefix(parent).is_some_and(|it| is_in(it, keys));
    let moved = match path.strip_prefix(r"classes\") {
        Some(class) => is_in(class, REDIRECTED_CLASSES).then_some(class)?,
        None if root != "hklm" || is_in(path, "wow6432node") => return None,
        None => (!SHARED.into_iter().any(is_shared)).then_some(path)?,
    };
    let mut names: Vec<_> = key.split('\\').collect();
    names.insert(names.len() - moved.matches('\\').count(), "WOW6432Node");
    Some(names.join("\\"))
}
