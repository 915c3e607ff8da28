//! One spelling for each registry key.

/// Other names for a root, and the key that each stands for.
const ROOTS: [(&str, &str); 9] = [
    ("hkey_local_machine", "hklm"),
    (r"registry\machine", "hklm"),
    ("hkey_current_user", "hkcu"),
    ("hkey_users", "hku"),
    (r"registry\user", "hku"),
    ("hkey_classes_root", r"hklm\software\classes"),
    ("hkcr", r"hklm\software\classes"),
    ("hkey_current_config", CURRENT_CONFIG),
    ("hkcc", CURRENT_CONFIG),
];
const CURRENT_CONFIG: &str = r"hklm\system\currentcontrolset\hardware profiles\current";

/// One spelling for each registry key, so that keys from packages, hives and logs can be joined.
///
/// It is in lower case with single backslashes and a short root. `HKCR` is the machine's classes,
/// and any `ControlSet001` is the current one. `Wow6432Node` stays, since it is another key.
///
/// ```
/// let key = inf_model::normalize_key(r"HKEY_LOCAL_MACHINE\System\ControlSet001\\Services\");
/// assert_eq!(key, r"hklm\system\currentcontrolset\services");
/// ```
pub fn normalize_key(key: &str) -> String {
    let key = join_names(&key.to_lowercase(), "");
    let with_root = |&(alias, root): &(&str, &str)| {
        Some([root, whole_names(key.strip_prefix(alias)?)?].concat())
    };
    let key = ROOTS.iter().find_map(with_root).unwrap_or(key);
    let numbered =
        key.strip_prefix(r"hklm\system\controlset").and_then(|rest| rest.split_at_checked(3));
    match numbered
        .filter(|(number, _)| number.bytes().all(|byte| byte.is_ascii_digit()))
        .and_then(|(_, rest)| whole_names(rest))
    {
        Some(rest) => [r"hklm\system\currentcontrolset", rest].concat(),
        None => key,
    }
}

/// `rest`, if what came before it ended with a whole name.
fn whole_names(rest: &str) -> Option<&str> {
    (rest.is_empty() || rest.starts_with('\\')).then_some(rest)
}

/// The path of `subkey` under `parent`, without the empty names that spare backslashes make.
pub(super) fn join_names(parent: &str, subkey: &str) -> String {
    let path = if subkey.is_empty() { parent.to_owned() } else { [parent, "\\", subkey].concat() };
    if !path.starts_with('\\') && !path.ends_with('\\') && !path.contains(r"\\") {
        return path;
    }
    Vec::from_iter(path.split('\\').filter(|name| !name.is_empty())).join("\\")
}
