use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::number;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const BINARY: u32 = 0x1;
const DELETE_STRING: u32 = 0x1_8002;
const MULTI_SZ: u32 = 7;

pub(super) struct BadRegistryFlags;

impl Rule for BadRegistryFlags {
    const ABOUT: About = About::new("bad-registry-flags", Severity::Error)
        .reason("The flags of a registry line ask for something that the documentation rules out.")
        .fix("use a documented type, and name the string that DelReg is to remove")
        .infverif(&[1263, 1264, 1266])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for body in &file.lists().bodies {
            for entry in
                body.section.entries().take_while(|_| matches!(body.directive, "AddReg" | "DelReg"))
            {
                let Some(field) = entry.field(3) else { continue };
                let Some(flags) = file.value(field).and_then(|it| number(&it)) else { continue };
                let (number, fault) = match (flags >> 16, flags & BINARY) {
                    _ if body.directive == "DelReg" => {
                        let has_string = entry.fields().skip(4).any(|it| !it.value().is_empty());
                        if flags & DELETE_STRING != DELETE_STRING || has_string {
                            continue;
                        }
                        (1266, "remove a string from a list, but the line gives none")
                    }
                    (MULTI_SZ, BINARY) => (1263, "give REG_MULTI_SZ as a custom type"),
                    (3.., 0) => (1264, "give a custom type without the bit 0x1"),
                    _ => continue,
                };
                report
                    .at_span(file.inf(), field.span(), format_args!("the flags {flags:#x} {fault}"))
                    .infverif(number);
            }
        }
    }
}
