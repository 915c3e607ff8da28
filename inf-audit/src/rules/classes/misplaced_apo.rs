use inf_model::{RegRoot, Severity};

use crate::facts::era::isolated_registry;
use crate::facts::file::FileFacts;
use crate::facts::text::{after, is};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MisplacedApo;

impl Rule for MisplacedApo {
    const ABOUT: About = About::new("misplaced-apo", Severity::Error)
        .reason("Only a package of the class AudioProcessingObject may register an audio processing object.")
        .fix("move it to a component INF of that class")
        .infverif(&[2661])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut classes = file.packages().iter().map(|it| it.version.class.as_deref());
        if classes.any(|class| is(class, "AudioProcessingObject")) {
            return;
        }
        for op in isolated_registry(file).map(|line| line.op).filter(|op| op.root == RegRoot::Hkr) {
            let subkey = op.subkey.as_deref().unwrap_or_default();
            if after(subkey, r"AudioEngine\AudioProcessingObjects").is_some() {
                let message =
                    "this line registers an audio processing object in a package of another class";
                report.at(&op.origin, message);
            }
        }
    }
}
