use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::{Caseless, Section};
use inf_model::{InstallKind, Package, Severity};

use crate::facts::era::is_for_9x;
use crate::facts::file::FileFacts;
use crate::facts::lists::distinct;
use crate::facts::text::number;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnknownSourceDisk;

impl Rule for UnknownSourceDisk {
    const ABOUT: About = About::new("unknown-source-disk", Severity::Error)
        .reason("A file is on a disk that `[SourceDisksNames]` does not list for the architecture, so Windows cannot find it.")
        .fix("list the disk in [SourceDisksNames]")
        .infverif(&[1008, 1016, 1273]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut arches = HashSet::default();
        let packages = file.packages().iter().filter(|it| {
            it.rejected.is_none()
                && it.version.layout_files.is_empty()
                && !it.copied_files().is_empty()
        });
        for package in packages.filter(|it| arches.insert(it.target.arch)) {
            let arch = package.target.arch.name();
            let entries = |name: &str| {
                let names = [format!("{name}.{arch}"), name.to_owned()];
                let sections = names.map(|name| file.references().sections_named(&name));
                sections.into_iter().flatten().flat_map(Section::entries)
            };
            let id = |field| Some(file.name(field)?).map(|it| number(&it).ok_or(Caseless(it)));
            let disks: HashSet<_> =
                entries("SourceDisksNames").filter_map(|it| id(it.name()?)).collect();
            // Windows 9x has no driver store.
            let staged = LazyCell::new(|| (!is_for_9x(package)).then(|| staged_files(package)));
            let mut seen = HashSet::default();
            for entry in entries("SourceDisksFiles") {
                let Some(disk) = entry.key().and(entry.field(0)).and_then(id) else { continue };
                if disks.contains(&disk) {
                    continue;
                }
                let Some(name) = entry.key().and_then(|it| file.name(it)) else { continue };
                if !seen.insert(Caseless(name.clone())) {
                    continue;
                }
                let (number, fault) = match disk {
                    Ok(disk) => (
                        1273,
                        format!("is on disk {disk}, which [SourceDisksNames] lacks for {arch}"),
                    ),
                    Err(_) => (1008, "has no number for its disk".into()),
                };
                let finding =
                    report.at_span(file.inf(), entry.span(), format_args!("`{name}` {fault}"));
                finding.infverif(number);
                if staged.as_ref().is_some_and(|it| it.contains(&Caseless(&*name))) {
                    finding.infverif(1016);
                } else {
                    finding.on_request();
                }
            }
        }
    }
}

/// The files that go into the driver store. A right click installs the others from where they are.
fn staged_files(package: &Package) -> HashSet<Caseless<&str>> {
    let installs = package.installs.iter().filter(|it| it.kind == InstallKind::Device);
    distinct(installs.map(|it| &it.files)).map(|it| Caseless(it.source_name.as_str())).collect()
}
