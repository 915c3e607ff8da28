//! `FeatureScore`.

use crate::base::codes::BAD_NUMBER;
use crate::base::diagnostic::Problem;
use crate::base::number;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::syntax::TEXT;
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Option<u8>>] =
    &[directive("FeatureScore", &[Part::Main]).fields(TEXT).for_devices().read_by(read)];

fn read(reader: &mut Reader<'_, '_>, line: Line<'_, '_>, score: &mut Option<u8>) {
    const VISTA: u32 = 6;
    if line.is_direct()
        && reader.is_first("FeatureScore")
        && line.block.file().target.os.major >= VISTA
    {
        let text = line.value(0);
        *score = number::hex_byte(&text).filter(|_| !text.is_empty());
        if score.is_none() {
            let problem = Problem::new(&BAD_NUMBER, "not-a-byte", &text);
            line.report_at(0, problem, format_args!("`{text}` is not a hexadecimal byte"));
        }
    }
}
