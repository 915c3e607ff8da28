use inf_model::{Framework, Severity};

use crate::facts::era::isolated_installs;
use crate::facts::file::FileFacts;
use crate::facts::text::stem;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct OldUmdf;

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
