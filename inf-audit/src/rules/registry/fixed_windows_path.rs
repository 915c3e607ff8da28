use inf_model::Severity;

use crate::facts::own_items::own_writes;
use crate::facts::package::PackageFacts;
use crate::facts::text::after;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct FixedWindowsPath;

impl Rule for FixedWindowsPath {
    const ABOUT: About = About::new("fixed-windows-path", Severity::Error)
        .reason("A path to a folder of Windows is fixed when the package is installed, which is wrong in an offline image or after an upgrade.")
        .fix("start the path with %%SystemRoot%% in a REG_EXPAND_SZ value, or use %13%")
        .infverif(&[1257, 1258])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in own_writes(package).map(|line| line.op) {
            let Some(value) = &op.value else { continue };
            // In the value, `%%12%%` looks like a dirid too.
            let has_dirids = op.expanded() != Some(value);
            for text in value.strings() {
                if let Some(dirid) = fixed_dirid(text).filter(|_| has_dirids) {
                    let message = format_args!("`{text}` fixes where dirid {dirid} is");
                    report.at(&op.origin, message).infverif(1258);
                } else if spells_out_windows(text) {
                    let message = format_args!("`{text}` spells out where the Windows folder is");
                    report.at(&op.origin, message).infverif(1257);
                }
            }
        }
    }
}

/// The first dirid that is not the package's own folder.
fn fixed_dirid(text: &str) -> Option<u32> {
    let tokens = text.rsplit_once('%')?.0.split('%').skip(1).step_by(2);
    tokens.filter_map(|it| it.parse().ok()).find(|dirid| !matches!(dirid, 0 | 1 | 13))
}

fn spells_out_windows(text: &str) -> bool {
    let mut paths = text.split(':').skip(1).filter_map(|it| after(it, r"\Windows"));
    paths.any(|rest| rest.is_empty() || rest.starts_with('\\'))
}
