use inf_model::Severity;

use crate::facts::era::isolated_files;
use crate::facts::file::FileFacts;
use crate::facts::text::dirid;
use crate::profile::Profile;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const ABSOLUTE: i32 = -1;
const ALLOWED_FOR_SIGNING: [i32; 17] = [
    10, 11, 12, 23, 51, 52, 55, 16422, 16425, 16426, 16427, 16428, 66000, 66001, 66002, 66003,
    66004,
];
const RETIRED: [i32; 20] = [
    -1, 1, 17, 18, 20, 21, 24, 25, 30, 50, 53, 54, 16406, 16407, 16408, 16409, 16415, 16419, 16429,
    16430,
];

pub(super) struct FileOutsideStore;

impl Rule for FileOutsideStore {
    const ABOUT: About = About::new("file-outside-store", Severity::Error)
        .reason("An isolated driver runs from the driver store. Signing still allows some other folders, and has retired the rest.")
        .fix("copy the file to dirid 13")
        .infverif(&[1322, 1340, 1341])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for copied in isolated_files(file) {
            let Some(place) = copied.destination.as_deref() else { continue };
            let id = dirid(place).unwrap_or(ABSOLUTE);
            if id == 13 || (file.profile() == Profile::Signing && ALLOWED_FOR_SIGNING.contains(&id))
            {
                continue;
            }
            let finding =
                report.at(&copied.origin, format_args!("`{place}` is outside the driver store"));
            finding.subject(place).infverif(1322);
            if RETIRED.contains(&id) {
                // InfVerif's documentation gives these two codes the same text.
                finding.infverif(1340).infverif(1341);
            }
        }
    }
}
