use inf_model::{RelativeTo, Severity};

use crate::facts::era::isolated_registry;
use crate::facts::file::FileFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ServiceRootWrite;

impl Rule for ServiceRootWrite {
    const ABOUT: About = About::new("service-root-write", Severity::Error)
        .reason("An isolated driver keeps its service's settings under Parameters. The rest of the key is Windows' own.")
        .fix("move the value under HKR, Parameters")
        .infverif(&[1323])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for line in
            isolated_registry(file).filter(|line| line.op.relative_to == Some(RelativeTo::Service))
        {
            let mut names =
                line.op.subkey.iter().flat_map(|it| it.split('\\')).filter(|it| !it.is_empty());
            if !is(names.next(), "Parameters") {
                let message = line.message("outside Parameters");
                report.at(&line.op.origin, message);
            }
        }
    }
}
