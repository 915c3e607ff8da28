//! Whether a package brings the files that its services run.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Section};
use inf_model::{Install, Origin, Package, Service, ServiceType, Severity};

use crate::facts::era::{isolated_installs, may_be_for_9x};
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{before, dirid, file_name, is, stem};
use crate::profile::Profile;
use crate::rule::{About, Rule};
use crate::sink::{Draft, FindingSink};

/// Drivers of Windows that packages declare a service for.
const WINDOWS_OWN: &str = "bthusb cdrom disk hidusb i8042prt kbdclass kbdhid mf modem mouclass \
    mouhid mshidkmdf mshidumdf parport pci pciide serenum serial umpass usbaudio usbccgp usbehci \
    usbhub usbohci usbscan usbser usbstor usbuhci usbvideo vhf vwifibus winusb wudfrd";

pub(super) struct BinaryNotCopied;

impl Rule for BinaryNotCopied {
    const ABOUT: About = About::new("binary-not-copied", Severity::Warning)
        .reason("A service runs a file that the package does not put there. Where Windows or another package may bring it, it is policy.")
        .fix("make ServiceBinary agree with CopyFiles, or take Windows' own service with Include and Needs")
        .infverif(&[2084, 2090, 2650]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let shipped = LazyCell::new(|| shipped_files(file));
        let current: LazyCell<HashSet<_>, _> =
            LazyCell::new(|| isolated_installs(file).map(std::ptr::from_ref).collect());
        // The rules for a signature on older Windows are not published.
        let is_exempt = |install: &Install| {
            file.profile() == Profile::Signing && !current.contains(&std::ptr::from_ref(install))
        };
        for package in file.packages().iter().filter(|it| it.rejected.is_none()) {
            let copies = LazyCell::new(|| Copies::of(package));
            let mut seen = HashSet::default();
            for install in &package.installs {
                for binary in unlinked_binaries(install) {
                    if package.is_own(binary.origin)
                        && seen.insert(binary.origin.line())
                        && !copies.places.contains(&Caseless(binary.path))
                    {
                        let name = Caseless(file_name(binary.path).to_owned().into());
                        let slip = binary.slip(&copies, shipped.contains(&name), install, package);
                        if slip.is_none() && is_exempt(install) {
                            continue;
                        }
                        let is_policy = slip.is_none() || may_be_for_9x(install, package);
                        let finding = binary.report(slip, package, report);
                        if is_policy {
                            finding.on_request();
                        }
                    }
                }
            }
        }
    }

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        // Windows may still find the program, and `unquoted-service-path` reports that risk.
        if let Some((start, _)) = service.binary.as_deref().and_then(|it| it.split_once(' '))
            && service.service_type.is_some_and(ServiceType::is_win32)
            && !start.starts_with('"')
            && dirid(start).is_some()
            && service.executable().is_some_and(|it| !is(Some(file_name(it)), file_name(start)))
        {
            let message = format_args!("without quotes, the service's path ends after `{start}`");
            report.at(service.origin_of("ServiceBinary"), message).infverif(2084).on_request();
        }
    }
}

/// The file of a service or a UMDF driver.
struct Binary<'p> {
    written: &'p str,
    /// The path with its dirid expanded, and without quotes and arguments.
    path: &'p str,
    origin: &'p Origin,
}

/// The binaries that their own install does not copy. `invalid-value` reports paths without a dirid.
fn unlinked_binaries(install: &Install) -> impl Iterator<Item = Binary<'_>> {
    let services = (install.all_services().filter(|it| it.binary_source.is_none()))
        .map(|it| (&it.binary, it.executable(), it.origin_of("ServiceBinary")));
    let umdf = (install.wdf_services.iter().filter(|it| it.binary_source.is_none())).map(|it| {
        (&it.binary, it.binary_path.as_deref().map(|it| it.trim_matches('"')), &it.origin)
    });
    services.chain(umdf).filter_map(|(written, path, origin)| {
        let written = written.as_deref().filter(|it| dirid(it).is_some())?;
        Some(Binary { written, path: path?, origin })
    })
}

impl Binary<'_> {
    /// Describes the author's mistake, if something shows that the package was meant to bring the file.
    fn slip(
        &self,
        copies: &Copies<'_>,
        is_shipped: bool,
        install: &Install,
        package: &Package,
    ) -> Option<String> {
        let name = file_name(self.path);
        let is_all_known = install.unresolved.is_empty() && package.version.layout_files.is_empty();
        if let Some(other) = copies.by_name.get(&Caseless(name)) {
            Some(format!("copies it to `{other}`"))
        } else if dirid(self.written) == Some(13) {
            Some("does not copy it to its folder in the driver store".into())
        } else if WINDOWS_OWN.split(' ').any(|own| is(Some(stem(name)), own)) {
            None
        } else if is_shipped {
            Some("only lists it in [SourceDisksFiles], and does not copy it".into())
        } else {
            let other = copies.unused.filter(|_| is_all_known && is_driver(name))?;
            Some(format!("copies `{other}` and not that"))
        }
    }

    fn report<'r>(
        &self,
        slip: Option<String>,
        package: &Package,
        report: &'r mut FindingSink,
    ) -> &'r mut Draft {
        let (written, fault) = (self.written, slip.as_deref().unwrap_or("does not copy it"));
        let is_named = |name| is(Some(file_name(self.path)), name);
        let is_camera = is(package.version.class.as_deref(), "Camera");
        report
            .at(self.origin, format_args!("the service runs `{written}`, but the package {fault}"))
            .infverif(2084)
            .infverif(is_named("umpass.sys").then_some(2090))
            .infverif((is_camera && is_named("usbvideo.sys")).then_some(2650))
    }
}

struct Copies<'p> {
    places: HashSet<Caseless<&'p str>>,
    /// Where each name is copied to, as written.
    by_name: HashMap<Caseless<&'p str>, &'p str>,
    /// A driver that is copied, but that no service runs.
    unused: Option<&'p str>,
}

impl<'p> Copies<'p> {
    fn of(package: &'p PackageFacts<'_>) -> Self {
        let files = || package.copied_files().iter();
        let programs = package.services().filter_map(Service::executable);
        let run: HashSet<_> = programs.map(|it| Caseless(file_name(it))).collect();
        let is_unused = |name: &&str| is_driver(name) && !run.contains(&Caseless(name));
        Self {
            places: files().filter_map(|it| it.destination_path.as_deref()).map(Caseless).collect(),
            by_name: files()
                .filter_map(|it| Some((Caseless(it.name.as_str()), it.destination.as_deref()?)))
                .collect(),
            unused: files().map(|it| it.name.as_str()).find(is_unused),
        }
    }
}

fn shipped_files<'a>(file: &FileFacts<'a>) -> HashSet<Caseless<Cow<'a, str>>> {
    let entries = file.sections_like("SourceDisksFiles").flat_map(Section::entries);
    entries.filter_map(|entry| file.name(entry.name()?)).map(Caseless).collect()
}

fn is_driver(name: &str) -> bool {
    before(name, ".sys").is_some()
}
