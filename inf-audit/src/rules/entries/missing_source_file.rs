use foldhash::HashSet;
use inf_model::{Arch, Install, InstallKind, Package, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MissingSourceFile;

impl Rule for MissingSourceFile {
    const ABOUT: About = About::new("missing-source-file", Severity::Error)
        .reason("A copied file that `[SourceDisksFiles]` does not list is not staged in the driver store. In a package from before Vista it is a warning, and a right-click installer needs no list.")
        .fix("list the file in [SourceDisksFiles]")
        .infverif(&[1230]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // Windows' own packages list their files in a separate layout file.
        if !package.version.layout_files.is_empty() {
            return;
        }
        let mut seen = HashSet::default();
        for install in &package.installs {
            let files = install.files.parts().filter(|it| seen.insert((it.as_ptr(), install.kind)));
            for file in files.flatten().filter(|file| file.source.is_none()) {
                if file.origin.file() == package.path && !file.source_name.is_empty() {
                    let message =
                        format_args!("`{}` is not in [SourceDisksFiles]", file.source_name);
                    match severity(install, package) {
                        Some(severity) => report.at(&file.origin, message).severity(severity),
                        None => report.at(&file.origin, message).on_request(),
                    };
                }
            }
        }
    }
}

fn severity(install: &Install, package: &Package) -> Option<Severity> {
    let is_primitive = package.version.class_guid.is_some()
        && install
            .section
            .to_ascii_lowercase()
            .split_once(".nt")
            .is_some_and(|(_, arch)| !arch.is_empty());
    match install.kind {
        // A right click runs it from its own folder, so it never enters the driver store.
        InstallKind::Default if !is_primitive => None,
        InstallKind::Uninstall => None,
        _ if predates_driver_store(package) => Some(Severity::Warning),
        _ => Some(Severity::Error),
    }
}

/// Whether it was made for a Windows before Vista, which stages nothing.
fn predates_driver_store(package: &Package) -> bool {
    let date = package.version.driver_date.as_deref();
    let year = date.and_then(|it| it.get(..4)?.parse::<u16>().ok());
    package.target.os.major < 6 && year.map_or(package.target.arch == Arch::X86, |it| it < 2007)
}
