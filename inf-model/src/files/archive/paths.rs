//! Follows paths and a package's names for its files into archives.

use std::io;
use std::path::{Path, PathBuf};

use inf_core::Options;

use super::format::{Format, has_archive_name, has_inf_name, has_installer_name};
use super::mounted::{Archive, not_found};
use super::open::{failed, options_at, reopen};
use crate::base::fault::{ArchiveFault, Fault};
use crate::files::file_system::FileKind;
use crate::files::location::Location;

/// What a path such as `outer.zip!/inner.cab!/a.inf` leads to. A `!` is only a letter in the name
/// of something that exists.
pub(crate) fn enter(location: &Location, options: &Options) -> io::Result<Location> {
    if !location.path().as_os_str().as_encoded_bytes().contains(&b'!') || location.kind().is_some()
    {
        return Ok(location.clone());
    }
    let (mut here, mut is_inside) = (location.with_path(PathBuf::new()), false);
    for name in location.path() {
        let step = |name: &Path| match name.to_str().filter(|_| is_inside) {
            Some(name) => here.child(name),
            None => Some(here.join(name)).filter(|there| there.kind().is_some()),
        };
        let container = || step(name.to_str()?.strip_suffix('!')?.as_ref());
        here = match step(name.as_ref()).ok_or_else(container) {
            Ok(there) => there,
            Err(Some(file)) if file.kind() == Some(FileKind::File) => {
                is_inside = true;
                let message = "what comes before the `!` is not an archive";
                let no_archive = || io::Error::new(io::ErrorKind::NotADirectory, message);
                reopen(&file, true, options)?.ok_or_else(no_archive)?.root()
            }
            Err(_) if is_inside => return Err(not_found()),
            Err(_) => here.join(name),
        };
    }
    Ok(if is_inside { here } else { location.clone() })
}

/// `location` itself, or the one package in it if it is an archive or a folder in one. An MSI
/// package stands for itself, and with a `!` for what it carries.
pub(crate) fn only_package(location: &Location, options: &Options) -> io::Result<Location> {
    let location = enter(location, options)?;
    let root = match Format::of(&location, true) {
        Ok(Some(format)) if format != Format::Installer => {
            reopen(&location, true, options)?.map(|archive| archive.root())
        }
        _ => Some(location.clone()).filter(|it| it.kind() == Some(FileKind::Folder)),
    };
    let Some((root, archive)) = root.as_ref().and_then(|it| Some((it, Archive::around(it)?)))
    else {
        return Ok(location);
    };
    let (mut found, mut nested) = (Vec::new(), Vec::new());
    if let Some((_, fault)) = archive.problems(root).next() {
        return Err(fault.clone().into());
    }
    let mut folders = vec![root.clone()];
    while let Some(folder) = folders.pop() {
        for entry in folder.entries()? {
            match folder.join(&entry.name) {
                inner if entry.kind == FileKind::Folder => folders.push(inner),
                file if has_inf_name(file.path()) => found.push(file),
                file if has_archive_name(file.path()) || has_installer_name(file.path()) => {
                    nested.push(file)
                }
                _ => {}
            }
        }
    }
    let message = match &found[..] {
        [only] => return Ok(only.clone()),
        [] if nested.len() == 1 => return only_package(&nested[0], options),
        [] => "the archive holds no INF file of its own; scan it to see what it has".to_owned(),
        [first, ..] => {
            format!(
                "the archive holds {} INF files; scan it, or name one, as in {first}",
                found.len()
            )
        }
    };
    Err(Fault::archive(ArchiveFault::NotOnePackage, message).into())
}

/// The file at `relative` in `cabinet`, which may hold it with fewer of its folders or with none.
pub(crate) fn find_in_cabinet(cabinet: &Location, relative: &str) -> Option<Location> {
    let root = match reopen(cabinet, true, &options_at(cabinet)) {
        Ok(archive) => archive?.root(),
        Err(cause) => return failed(cabinet, relative, &cause),
    };
    let starts = [0].into_iter().chain(relative.match_indices(['\\', '/']).map(|(at, _)| at + 1));
    let found = starts.filter_map(|at| root.find_stored(&relative[at..]));
    found.into_iter().find(|file| file.kind() == Some(FileKind::File)).or_else(|| {
        let mut problems = Archive::around(&root)?.problems(&root).map(|(_, fault)| fault);
        let missing =
            problems.find(|it| matches!(it, Fault::Archive(ArchiveFault::MissingPart, _)));
        failed(cabinet, relative, &missing?.clone().into())
    })
}
