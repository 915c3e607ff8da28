use inf_model::Severity;

use super::weak::report_weak;
use crate::facts::package::PackageFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sddl::access::Object;
use crate::sink::FindingSink;

/// That of Microsoft's audio samples: any user may play and record.
const STOCK_AUDIO: &str = "D:P(A;;GA;;;SY)(A;;GRGWGX;;;BA)(A;;GRGWGX;;;WD)(A;;GRGWGX;;;RC)";

pub(super) struct WeakDeviceAcl;

impl Rule for WeakDeviceAcl {
    const ABOUT: About = About::new("weak-device-acl", Severity::Warning)
        .reason("An unprivileged account that may write to a device reaches its kernel driver. Changing its permissions is an error, and the usual descriptor of an audio device a note.")
        .fix("use D:P(A;;GA;;;SY)(A;;GA;;;BA), and give others GR at most");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let is_audio = is(package.version.class.as_deref(), "Media");
        report_weak(Object::Device, "device", package, report, |protection| {
            (is_audio && protection.text == STOCK_AUDIO).then_some(Severity::Note)
        });
    }
}
