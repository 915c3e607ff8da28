//! Works out the oldest Windows that an install works on. The versions are from Microsoft's pages
//! on running from the driver store, on each included file, and on the history of KMDF and UMDF.

use std::cmp::Reverse;

use crate::base::origin::Origin;
use crate::base::target::OsVersion;
use crate::base::text::file_name;
use crate::directives::Install;
use crate::directives::requirement::{Requirement, RequirementKind};
use crate::directives::wdf::{Framework, WdfService};

const VISTA: OsVersion = OsVersion::new(6, 0, Some(6000));
const WINDOWS_8: OsVersion = OsVersion::new(6, 2, Some(9200));
const WINDOWS_8_1: OsVersion = OsVersion::new(6, 3, Some(9600));

/// A build of Windows 10 or 11.
const fn build(number: u32) -> OsVersion {
    OsVersion::new(10, 0, Some(number))
}

/// The first Windows that comes with each of these files.
const INCLUDED_FILES: [(&str, OsVersion); 10] = [
    ("hidi2c.inf", WINDOWS_8),
    ("usbxhci.inf", WINDOWS_8),
    ("usbser.inf", build(10240)),
    ("usbaudio2.inf", build(15063)),
    ("hidspi_km.inf", build(17763)),
    ("hidcfu.inf", build(19041)),
    ("storfwupdate.inf", build(19041)),
    ("mshidkmdf.inf", build(22000)),
    ("mshidumdf.inf", build(22000)),
    ("wudfrd.inf", build(22000)),
];

/// The first Windows that runs each minor version of KMDF 1, and from 15 on of UMDF 2. Up to 1.11,
/// a co-installer can bring the framework along.
const FRAMEWORKS: [(u32, OsVersion); 12] = [
    (11, VISTA),
    (13, WINDOWS_8_1),
    (15, build(10240)),
    (17, build(10586)),
    (19, build(14393)),
    (21, build(15063)),
    (23, build(16299)),
    (25, build(17134)),
    (27, build(17763)),
    (29, build(18362)),
    (31, build(19041)),
    (33, build(20348)),
];

/// The install's requirements, the newest first.
pub(super) fn find(install: &Install, is_firmware: bool) -> Vec<Requirement> {
    let mut found = Vec::new();
    let mut add = |os, kind, what: &str, origin: &Origin| {
        found.push(Requirement { os, kind, what: what.to_owned(), origin: origin.clone() });
    };
    let is_in_store =
        |path: &Option<String>| path.as_ref().is_some_and(|it| it.starts_with("%13%"));
    if let Some(driver) = install.wdf_services.iter().find(|it| is_in_store(&it.binary)) {
        add(build(17134), RequirementKind::Dirid, "a UMDF driver in dirid 13", &driver.origin);
    } else if let Some(file) = install.files.iter().find(|it| is_in_store(&it.destination)) {
        let (os, what) = match is_firmware {
            true => (build(17134), "firmware in dirid 13"),
            false => (build(16299), "copying to dirid 13"),
        };
        add(os, RequirementKind::Dirid, what, &file.origin);
    }
    for directive in &install.directives {
        if let Some(syntax) = directive.syntax().filter(|it| it.since > 0) {
            add(build(syntax.since), RequirementKind::Directive, syntax.name, &directive.origin);
        }
    }
    for include in &install.includes {
        let name = file_name(&include.name);
        if let Some((_, os)) = INCLUDED_FILES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            add(*os, RequirementKind::Include, &format!("including {name}"), &include.origin);
        }
    }
    for driver in &install.wdf_services {
        if let Some((os, version)) = first_with_framework(driver) {
            let what = format!("{} {version}", driver.framework.name().to_uppercase());
            add(os, RequirementKind::Framework, &what, &driver.origin);
        }
    }
    found.sort_by_key(|it| Reverse(it.os));
    found
}

/// The first Windows that runs the driver, and its framework's version as written.
fn first_with_framework(driver: &WdfService) -> Option<(OsVersion, &str)> {
    let version = driver.library_version.as_deref()?;
    let mut numbers = version.split('.').map(|it| it.parse::<u32>().ok());
    let minor = match (driver.framework, numbers.next()??, numbers.next()??) {
        // UMDF 2.0 came out together with KMDF 1.13.
        (Framework::Umdf, 2, minor) => minor.max(13),
        (Framework::Umdf, 1, minor) => minor.min(11),
        (Framework::Kmdf, 1, minor) => minor,
        _ => return None,
    };
    FRAMEWORKS.iter().rfind(|(first, _)| *first <= minor).map(|&(_, os)| (os, version))
}
