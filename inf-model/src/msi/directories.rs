//! Where a package's directories and files are on a default installation.

use super::formatted::Formatter;
use crate::Arch;

/// No real path has more folders, so a longer chain is a cycle.
const DEEPEST: usize = 128;

/// A folder's path from its standard folder, such as `[ProgramFilesFolder]Acme\`, and expanded.
pub(super) struct Location {
    pub(super) written: String,
    pub(super) expanded: String,
}

/// The folder properties that Windows Installer sets.
pub(super) fn standard_folder(name: &str, arch: Arch) -> Option<&'static str> {
    let is_64_bit = !matches!(arch, Arch::X86 | Arch::Arm);
    Some(match name {
        "ProgramFilesFolder" if is_64_bit => r"C:\Program Files (x86)\",
        "ProgramFilesFolder" | "ProgramFiles64Folder" => r"C:\Program Files\",
        "CommonFilesFolder" if is_64_bit => r"C:\Program Files (x86)\Common Files\",
        "CommonFilesFolder" | "CommonFiles64Folder" => r"C:\Program Files\Common Files\",
        "SystemFolder" if is_64_bit => r"C:\Windows\SysWOW64\",
        "SystemFolder" | "System64Folder" => r"C:\Windows\System32\",
        "WindowsFolder" => r"C:\Windows\",
        "FontsFolder" => r"C:\Windows\Fonts\",
        "WindowsVolume" => r"C:\",
        "CommonAppDataFolder" => r"C:\ProgramData\",
        "AppDataFolder" => r"%APPDATA%\",
        "LocalAppDataFolder" => r"%LOCALAPPDATA%\",
        "PersonalFolder" => r"%USERPROFILE%\Documents\",
        "DesktopFolder" => r"%USERPROFILE%\Desktop\",
        "TempFolder" => r"%TEMP%\",
        _ => return None,
    })
}

/// The long name in `short|long`.
fn long_name(name: &str) -> &str {
    name.split_once('|').map_or(name, |(_, long)| long)
}

impl Formatter<'_> {
    pub(super) fn directory(&self, key: &str) -> Option<Location> {
        let (mut key, mut names) = (key, Vec::new());
        let root = loop {
            // A merge module appends its GUID to the names of standard folders.
            let standard = key.split('.').next().and_then(|name| standard_folder(name, self.arch));
            if let Some(path) = standard.or_else(|| self.public_property(key)) {
                break path;
            }
            let row = self.tables.row("Directory", key).filter(|_| names.len() < DEEPEST)?;
            let Some(parent) = row.get("Directory_Parent").filter(|parent| *parent != key) else {
                break self.public_property("ROOTDRIVE").unwrap_or(r"C:\");
            };
            let target = row.get("DefaultDir")?.split(':').next()?;
            self.report.charge_bytes(32 + target.len()).then_some(())?;
            names.push(long_name(target));
            key = parent;
        };
        let tail: String =
            names.iter().rev().filter(|name| **name != ".").flat_map(|name| [name, "\\"]).collect();
        self.report.charge_bytes(root.len() + key.len()).then_some(())?;
        Some(Location {
            written: format!("[{key}]{tail}"),
            expanded: format!(r"{}\{tail}", root.trim_end_matches('\\')),
        })
    }

    pub(super) fn component_directory(&self, component: &str) -> Option<Location> {
        self.directory(self.tables.row("Component", component)?.get("Directory_")?)
    }

    pub(super) fn file(&self, key: &str) -> Option<Location> {
        let row = self.tables.row("File", key)?;
        let (folder, name) =
            (self.component_directory(row.get("Component_")?)?, long_name(row.get("FileName")?));
        self.report.charge_bytes(2 * name.len()).then_some(())?;
        Some(Location { written: folder.written + name, expanded: folder.expanded + name })
    }
}
