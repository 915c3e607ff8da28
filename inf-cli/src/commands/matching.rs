//! `match`.

use std::path::PathBuf;

use clap::Args;
use inf_model::{Device, Error, Inf, Package};

use crate::commands::scan::{scan, with_arch};
use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::Console;
use crate::output::rows::RowWriter;

#[derive(Args)]
pub(super) struct MatchArgs {
    #[command(flatten)]
    paths: Paths,
    /// A hardware ID of the device; repeat it, most specific first
    #[arg(long = "id", value_name = "ID", required_unless_present = "compatible_ids")]
    ids: Vec<String>,
    /// A compatible ID of the device; repeat it, most specific first
    #[arg(long = "compatible-id", value_name = "ID")]
    compatible_ids: Vec<String>,
    /// Verify the packages that fit, and rank by signature first, as Windows does
    #[arg(long)]
    signatures: bool,
    /// Count a signature only if its chain leads to a certificate in this file; may be repeated
    #[arg(long, value_name = "FILE", requires = "signatures")]
    trust: Vec<PathBuf>,
    /// Accept MD5 in signatures, timestamps and chains, as Windows does. It can be forged
    #[arg(long, requires = "signatures")]
    allow_md5: bool,
}

const MATCH_COLUMNS: [&str; 15] = [
    "path",
    "rank",
    "feature_score",
    "identifier_score",
    "driver_date",
    "driver_version",
    "is_extension",
    "matched_id",
    "description",
    "install",
    "line",
    "extension_id",
    "arch",
    "signature_score",
    "has_bad_date",
];

pub(super) fn run(args: &MatchArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let device = Device::new(&args.ids).compatible_ids(&args.compatible_ids);
    let (mut settings, paths) = common.settings_for(&args.paths)?;
    (settings.trust, settings.allow_md5) = (args.trust.clone(), args.allow_md5);
    let verifier = args.signatures.then(|| settings.verifier(|notice| console.notify(notice)));
    let (verifier, options) =
        (verifier.transpose()?.map(|it| it.remember_files()), settings.options());
    let matches = move |package: &Package, errors: &mut Vec<Error>| {
        let matches = device.matches(package);
        let file = package.version.origin.as_ref().and_then(|origin| origin.location());
        match (&verifier, file) {
            (Some(verifier), Some(file)) if !matches.is_empty() => Inf::read(file, &options)
                .map(|inf| verifier.matches(&device, &inf, package))
                .map_err(|error| errors.push(error))
                .unwrap_or_default(),
            _ => matches,
        }
    };
    let (store, mut found) = (settings.store(&paths), Vec::new());
    let summary = scan(&store, &settings, common.verbose, console, matches, |_, matches| {
        found.extend(matches);
        Ok(())
    })?;
    found.sort();
    let extension = if found.iter().any(|it| it.extension_id.is_some()) {
        "extension_id"
    } else {
        "is_extension"
    };
    let in_table =
        ["rank", "driver_date", "driver_version", "matched_id", "description", extension, "path"];
    let mut writer =
        RowWriter::new(MATCH_COLUMNS.to_vec(), &with_arch(&in_table, &settings), common.format);
    console.write(|out| {
        writer.write_records(out, &found, |_, _| None).and_then(|()| writer.finish(out))
    })?;
    if found.is_empty() {
        console.remark("note: no driver matches the device");
    } else if !args.signatures {
        console.remark(
            "note: signatures are not weighed without --signatures; Windows prefers a signed driver",
        );
    }
    Ok(console.conclude(&summary)?)
}
