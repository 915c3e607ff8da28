//! `verify`.

use std::collections::BTreeMap;

use clap::Args;
use inf_model::{Cell, Severity};
use inf_verify::{Error, PackageStatus, Verification, VerifiedFile};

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
    let verifier = settings.verifier(|notice| console.notify(notice))?.remember_files();
    let store = settings.store(&paths);
    let results = verifier.verify_store(&store);
    let loose = std::iter::once_with(|| verifier.blocked_loose_drivers(&store)).flatten();
    let mut rows = RowWriter::new(COLUMNS.split(' ').collect(), &[], common.format);
    let mut tally = Tally::default();
    for result in console.track(results.len(), results).chain(loose) {
        tally.add(&result);
        match result {
            Ok(verification) => {
                console.has_failed |= !verification.is_ok();
                if common.format == Format::Text {
                    console.write(|out| verify_text::write(out, &verification))?;
                } else {
                    console.write(|out| rows.write_records(out, &verification.files, list_cell))?;
                    say_what_rows_lack(&verification, console);
                }
            }
            Err(skipped @ Error::NotInf { .. }) => console.remark(&format!("note: {skipped}")),
            Err(Error::OtherFormat { .. }) => {}
            Err(Error::Input(error)) => {
                console.has_failed = true;
                console.report([&error.to_diagnostic()], Severity::Error);
            }
            Err(error) => console.fail(error),
        }
    }
    console.write(|out| rows.finish(out))?;
    if tally.failing_for_md5 > 0 {
        let count = tally.failing_for_md5;
        let advice = "--allow-md5 accepts it, as Windows does";
        console.conclude(&format!("note: signatures that fail only for MD5: {count}; {advice}"))?;
    }
    if !tally.has_verified {
        console.fail("no package was verified");
    } else if tally.counts.values().sum::<usize>() + tally.other_formats > 1 {
        console.conclude(&tally.summary())?;
    }
    Ok(())
}

#[derive(Default)]
struct Tally {
    counts: BTreeMap<PackageStatus, usize>,
    failing_for_md5: usize,
    other_formats: usize,
    has_verified: bool,
}

impl Tally {
    fn add(&mut self, result: &Result<Verification, Error>) {
        let status = match result {
            Ok(verification) => {
                self.has_verified = true;
                self.failing_for_md5 +=
                    usize::from(verification.catalogs.iter().any(|it| it.fails_only_for_md5));
                verification.status()
            }
            Err(Error::NotInf { .. }) => return,
            Err(Error::OtherFormat { .. }) => return self.other_formats += 1,
            Err(_) => PackageStatus::NotChecked,
        };
        *self.counts.entry(status).or_default() += 1;
    }

    fn summary(&self) -> String {
        let mut each =
            Vec::from_iter(self.counts.iter().map(|(status, count)| format!("{count} {status}")));
        each.extend(
            (self.other_formats > 0).then(|| format!("{} of another format", self.other_formats)),
        );
        let all: usize = self.counts.values().sum();
        let failed = all - self.counts.get(&PackageStatus::Ok).unwrap_or(&0);
        format!("{}; {failed} of {all} packages failed", each.join(", "))
    }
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
    detail catalog_detail blocked package_status flaw loads loads_detail embedded_signatures";

fn list_cell(file: &VerifiedFile, column: &str) -> Option<Cell<'static>> {
    Some(Cell::List(match column {
        "blocked" => file.blocked.iter().map(ToString::to_string).collect(),
        "embedded_signatures" => file.embedded_signatures.iter().map(ToString::to_string).collect(),
        _ => return None,
    }))
}
