//! The options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use inf_audit::{Date, Profile};
use inf_model::{
    CodePage, FileKind, Limit, Locale, Location, Options, OsVersion, PathPattern, ProductType,
    System,
};

use crate::failure::Failure;
use crate::output::console::Format;
use crate::settings::{ArchChoice, Settings};
use crate::wildcards;

// Commands ask `Common::settings_for`, so that none sees a wildcard or has to know `--system`.
#[derive(Args)]
pub(crate) struct Paths {
    /// Files, archives, folders, driver stores or the roots of Windows images
    #[arg(value_name = "PATH", required_unless_present = "system")]
    paths: Vec<PathBuf>,
    /// Scan the running Windows, for its own architecture, version and edition
    #[arg(long)]
    system: bool,
}

/// The options that choose the rules, for every command that audits.
#[derive(Args)]
pub(crate) struct RuleArgs {
    /// What to hold packages to: default, or that and what InfVerif requires with /h (signing),
    /// /u (universal) or /w (isolated)
    #[arg(long, value_name = "NAME")]
    profile: Option<Profile>,
    /// The audit's settings. audit also finds infkit.toml in the working folder, unless that is being audited
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The day to hold dates against, so that an audit can be repeated [default: today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    today: Option<Date>,
}

impl RuleArgs {
    pub(crate) fn apply(&self, settings: Settings) -> Settings {
        Settings {
            profile: self.profile,
            config: self.config.clone(),
            today: self.today,
            ..settings
        }
    }
}

/// The options that say whom to trust, for every command that verifies.
#[derive(Args)]
pub(crate) struct TrustArgs {
    /// Certificates, in PEM, DER or .p7b, that a signer's chain must lead to; may be repeated
    #[arg(long, value_name = "FILE")]
    trust: Vec<PathBuf>,
    /// Vulnerable drivers, as LOLDrivers' JSON or Microsoft's SiPolicy XML; may be repeated
    #[arg(long, value_name = "FILE")]
    blocklist: Vec<PathBuf>,
    /// Accept MD5 in signatures, timestamps and chains, as Windows does. It can be forged
    #[arg(long)]
    allow_md5: bool,
}

impl TrustArgs {
    pub(crate) fn apply(&self, settings: Settings) -> Settings {
        Settings {
            trust: self.trust.clone(),
            blocklist: self.blocklist.clone(),
            allow_md5: self.allow_md5,
            ..settings
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// The target's architecture: x86, amd64, arm, arm64, ia64, or all that each file declares [default: amd64]
    #[arg(long, global = true)]
    arch: Option<ArchChoice>,
    /// The target's Windows version [default: the newest]
    #[arg(long, global = true, value_name = "MAJOR.MINOR[.BUILD]")]
    os: Option<OsVersion>,
    /// The target's edition: workstation, server or domain_controller [default: workstation]
    #[arg(long, global = true, value_name = "TYPE")]
    product_type: Option<ProductType>,
    /// The target's VER_SUITE_* bits, in decimal or as 0x80
    #[arg(long, global = true, value_name = "MASK", default_value = "0", value_parser = parse_mask)]
    suite_mask: u32,
    /// The language whose strings to use, such as 0407
    #[arg(long, global = true, value_name = "ID")]
    locale: Option<Locale>,
    /// A folder to look for included files in; may be repeated
    #[arg(long = "include-path", global = true, value_name = "DIR", value_parser = parse_folder)]
    #[arg(value_hint = ValueHint::DirPath)]
    include_paths: Vec<PathBuf>,
    /// The code page of 8-bit files without a byte-order mark [default: a guess]
    #[arg(long, global = true, value_name = "N", value_parser = parse_codepage)]
    codepage: Option<CodePage>,
    /// A property for MSI packages; may be repeated
    #[arg(long = "property", global = true, value_name = "NAME=VALUE")]
    properties: Vec<String>,
    /// Change a limit on untrusted input, such as file-size=200000000; may be repeated
    #[arg(long = "limit", global = true, value_name = "NAME=N", value_parser = parse_limit)]
    limits: Vec<(Limit, u64)>,
    /// Leave the archives in folders, and the cabinets of MSI packages, unopened
    #[arg(long, global = true)]
    no_archives: bool,
    /// Leave out the files and folders that match, as in .gitignore; may be repeated
    #[arg(long, global = true, value_name = "GLOB")]
    exclude: Vec<PathPattern>,
    /// The number of threads [default: one for each core]
    #[arg(
        long,
        short = 'j',
        global = true,
        value_name = "N",
        default_value = "0",
        hide_default_value = true
    )]
    threads: usize,
    /// The output format. csv is for rows and findings, sarif and github for findings, markdown for diff
    #[arg(long, global = true, default_value = "text")]
    pub(crate) format: Format,
    /// Print only errors on standard error
    #[arg(long, short, global = true)]
    pub(crate) quiet: bool,
    /// Print every diagnostic of a scan on standard error
    #[arg(long, short, global = true, conflicts_with = "quiet")]
    pub(crate) verbose: bool,
}

impl Common {
    /// Properties are checked here, not by clap, whose message would repeat a password.
    pub(crate) fn settings(&self) -> Result<Settings, Failure> {
        let property = |text: &String| match text.split_once('=') {
            Some((name, value)) => Ok((name.to_owned(), value.to_owned())),
            None => Err(Failure::Usage("--property takes NAME=VALUE".into())),
        };
        Ok(Settings {
            arch: self.arch,
            os: self.os,
            product_type: self.product_type,
            suite_mask: self.suite_mask,
            locale: self.locale,
            include_paths: self.include_paths.clone(),
            properties: self.properties.iter().map(property).collect::<Result<_, _>>()?,
            codepage: self.codepage,
            limits: self.limits.clone(),
            no_archives: self.no_archives,
            exclude: self.exclude.clone(),
            threads: self.threads,
            ..Settings::default()
        })
    }

    /// The settings, and the paths to scan. With `--system`, the target defaults to the running machine.
    pub(crate) fn settings_for(&self, given: &Paths) -> Result<(Settings, Vec<PathBuf>), Failure> {
        let (mut settings, mut paths) = (self.settings()?, wildcards::expand(&given.paths));
        if given.system {
            let system =
                System::running().map_err(|why| Failure::Usage(format!("--system: {why}")))?;
            settings.machine = system.target;
            paths.push(system.folder);
        }
        Ok((settings, paths))
    }
}

fn parse_mask(text: &str) -> Result<u32, std::num::ParseIntError> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16))
}

fn parse_folder(text: &str) -> Result<PathBuf, &'static str> {
    let info = Location::on_disk(text).enter(&Options::new()).and_then(|folder| folder.info());
    let is_folder = info.is_ok_and(|info| info.kind == FileKind::Folder);
    is_folder.then(|| text.into()).ok_or("there is no such folder")
}

type AnyError = Box<dyn std::error::Error + Send + Sync>;

fn parse_codepage(text: &str) -> Result<CodePage, AnyError> {
    Ok(CodePage::new(text.parse()?)?)
}

fn parse_limit(text: &str) -> Result<(Limit, u64), AnyError> {
    let (name, max) = text.split_once('=').ok_or("expected NAME=N")?;
    Ok((name.parse()?, max.parse()?))
}
