use inf_model::{RegFlags, Severity};

use crate::facts::file::FileFacts;
use crate::facts::text::number;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const FLAGS: usize = 3;
const DATA: usize = 4;
const TYPE_BITS: u32 = 0xffff_0001;
const NO_DATA: RegFlags = RegFlags::DELVAL.union(RegFlags::KEYONLY).union(RegFlags::KEYONLY_COMMON);
const BINARY: u32 = 0x1;
const DWORD: u32 = 0x1_0001;
const QWORD: u32 = 0xb_0001;

pub(super) struct LooseRegistryData;

impl Rule for LooseRegistryData {
    const ABOUT: About = About::new("loose-registry-data", Severity::Error)
        .reason("Windows writes a negative number or binary data without bytes, but InfVerif refuses both.")
        .fix("write the number unsigned, as in 0xffffffff, or give at least one byte")
        .infverif(&[1267, 1268])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let bodies = file.lists().bodies.iter().filter(|body| body.directive == "AddReg");
        for entry in bodies.flat_map(|body| body.section.entries()) {
            let value = |index| file.value(entry.field(index)?);
            let flags = value(FLAGS).and_then(|it| number(&it));
            let Some(flags) = flags.filter(|it| it & NO_DATA.bits() == 0) else { continue };
            let (number, fault) = match flags & TYPE_BITS {
                BINARY if entry.field(DATA).is_none() => (1267, "the binary data has no bytes"),
                DWORD | QWORD if value(DATA).is_some_and(|it| it.starts_with('-')) => {
                    (1268, "the number is negative")
                }
                _ => continue,
            };
            report.at_span(file.inf(), entry.span(), fault).infverif(number);
        }
    }
}
