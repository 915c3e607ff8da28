//! `verify`.

use clap::Args;
use inf_model::{Cell, Severity};
use inf_verify::{Error, Verification, VerifiedFile};

use crate::commands::verify_text;
use crate::failure::Failure;
use crate::options::{Common, Paths, TrustArgs};
use crate::output::console::{Console, Format};
use crate::output::rows::RowWriter;

#[derive(Args)]
pub(super) struct VerifyArgs {
    #[command(flatten)]
    paths: Paths,
    #[command(flatten)]
    trust: TrustArgs,
}

pub(super) fn run(
    args: &VerifyArgs,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let (settings, paths) = common.settings_for(&args.paths)?;
    let settings = args.trust.apply(settings);
    let verifier = settings.verifier(|notice| console.notify(notice))?;
    let results = verifier.verify_store(&settings.store(&paths));
    let mut rows = RowWriter::new(COLUMNS.split(' ').collect(), &[], common.format);
    let (mut checked, mut failed) = (0, 0);
    for result in console.track(results.len(), results) {
        match result {
            Ok(verification) => {
                checked += 1;
                failed += usize::from(!verification.is_ok());
                if common.format == Format::Text {
                    console.write(|out| verify_text::write(out, &verification))?;
                } else {
                    console
                        .write(|out| rows.write_records(out, &verification.files, blocked_cell))?;
                    say_what_rows_lack(&verification, console);
                }
            }
            Err(skipped @ Error::NotInf { .. }) => console.remark(&format!("note: {skipped}")),
            Err(Error::Input(error)) => {
                console.has_failed = true;
                console.report([&error.to_diagnostic()], Severity::Error);
            }
            Err(error) => console.fail(error),
        }
    }
    console.write(|out| rows.finish(out))?;
    match checked {
        0 => console.fail("no package was verified"),
        1 => {}
        _ => console.conclude(&format!("{failed} of {checked} packages failed"))?,
    }
    console.has_failed |= failed > 0;
    Ok(())
}

fn say_what_rows_lack(
    Verification { path, catalogs, notes, .. }: &Verification,
    console: &Console,
) {
    for catalog in catalogs.iter().filter(|catalog| !catalog.is_ok()) {
        let detail = catalog.detail.as_deref().unwrap_or_default();
        console.say(&format!("{path}: error: {}: {detail}", catalog.name));
    }
    notes.iter().for_each(|note| console.remark(&format!("{path}: note: {note}")));
}

const COLUMNS: &str = "path name catalog status signature signer issuer signed_at signer_kind trusted \
    sha256 authentihash_sha1 authentihash_sha256 embedded_signer machine file_version original_name \
    embedded_signature windows_versions source line architectures wrong_architectures services cause \
    detail catalog_detail blocked";

fn blocked_cell(file: &VerifiedFile, column: &str) -> Option<Cell<'static>> {
    (column == "blocked")
        .then(|| Cell::List(file.blocked.iter().map(ToString::to_string).collect()))
}
