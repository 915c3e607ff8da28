//! Whether a package is what its publisher signed. These rules report only if the audit verifies.

use std::fmt::Display;

use inf_model::Severity;
use inf_verify::SignatureStatus::{Invalid, Unsupported};
use inf_verify::{Catalog, FileStatus, Flaw, Loads, MismatchCause, SignatureStatus, VerifiedFile};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule, Topic};
use crate::sink::{Draft, FindingSink};

pub(super) const TOPIC: Topic = Topic {
    title: "Signatures (with `--verify`)",
    category: Category::Security,
    rules: &[
        &ChangedFile,
        &UnlistedFile,
        &MissingFile,
        &UnsignedPackage,
        &InvalidSignature,
        &UntrustedSigner,
        &WrongArchitecture,
        &VulnerableDriver,
        &WillNotLoad,
    ],
};

struct ChangedFile;

impl Rule for ChangedFile {
    const ABOUT: About = About::new("changed-file", Severity::Error)
        .reason(
            "The file is not the one that its catalog lists, so Windows refuses the package. If \
             only its line ends or encoding differ, git or an editor converted it. Or \
             another file has the same name on Windows, and may replace it.",
        )
        .fix("restore the file as it was signed, or sign the package again");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file) {
            if row.cause.is_some_and(|cause| cause != MismatchCause::Unlisted)
                || row.flaw == Some(Flaw::NameCollision)
            {
                let detail = row.detail.as_deref().unwrap_or_default();
                at_row(
                    report,
                    file,
                    row,
                    format_args!("`{}` was changed after signing: {detail}", row.source),
                );
            }
        }
    }
}

struct UnlistedFile;

impl Rule for UnlistedFile {
    const ABOUT: About = About::new("unlisted-file", Severity::Error)
        .reason(
            "The package ships a file that its catalog does not vouch for. It was added or \
             replaced after signing, and Windows refuses the package.",
        )
        .fix("make the catalog again with every file in it, and sign it");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| row.status == FileStatus::NotInCatalog) {
            if matches!(row.cause, None | Some(MismatchCause::Unlisted)) {
                let detail = row.detail.as_deref().unwrap_or_default();
                at_row(
                    report,
                    file,
                    row,
                    format_args!("`{}` is not vouched for: {detail}", row.source),
                );
            }
        }
    }
}

struct MissingFile;

impl Rule for MissingFile {
    const ABOUT: About = About::new("missing-file", Severity::Error)
        .reason(
            "The INF lists a file that the package lacks or that cannot be read, so installing \
             fails and the file was not checked.",
        )
        .fix("add the file, or take it out of the INF");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| row.status == FileStatus::Missing) {
            let detail = row.detail.as_deref().unwrap_or_default();
            let needed = match &row.architectures[..] {
                [] => String::new(),
                architectures => format!(" for {}", architectures.join(", ")),
            };
            at_row(report, file, row, format_args!("`{}`{needed}: {detail}", row.source));
        }
    }
}

struct UnsignedPackage;

impl Rule for UnsignedPackage {
    const ABOUT: About = About::new("unsigned-package", Severity::Error)
        .reason(
            "Without a signed catalog, nothing tells who made the package or whether it was \
             changed, and 64-bit Windows refuses it.",
        )
        .fix("name a catalog in CatalogFile, sign it, and ship it beside the INF");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file) {
            if catalog.path.is_none() || catalog.signature == Some(SignatureStatus::Unsigned) {
                at_catalog(report, file, catalog);
            }
        }
        let lacks_catalog = files(file).iter().any(|row| row.status == FileStatus::NoCatalog);
        if lacks_catalog && catalogs(file).iter().all(|catalog| catalog.path.is_some()) {
            report.at_version(file.inf(), "CatalogFile", "the INF names no catalog");
        }
    }
}

struct InvalidSignature;

impl Rule for InvalidSignature {
    const ABOUT: About = About::new("invalid-signature", Severity::Error)
        .reason(
            "A catalog that cannot be read, or whose signature does not hold or is too weak, \
             vouches for nothing. A binary's own signature matters less, and is a warning: \
             Windows goes by the catalog for all but boot drivers.",
        )
        .fix("get the package again from its publisher, or sign it again; --allow-md5 accepts MD5");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file).iter().filter(|catalog| catalog.path.is_some()) {
            if matches!(catalog.signature, None | Some(Invalid | Unsupported)) {
                at_catalog(report, file, catalog);
            }
        }
        for row in files(file).iter().filter(|row| row.embedded_signature == Some(Invalid)) {
            let message = format!("the signature that is embedded in `{}` is invalid", row.source);
            at_row(report, file, row, message).severity(Severity::Warning);
        }
    }
}

struct UntrustedSigner;

impl Rule for UntrustedSigner {
    const ABOUT: About = About::new("untrusted-signer", Severity::Error)
        .reason(
            "The catalog's signature holds, but no valid chain leads from its signer to a \
             certificate given with --trust. Anyone can sign under any name.",
        )
        .fix("check where the package came from, or add its root to --trust");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file) {
            if catalog.signature == Some(SignatureStatus::Valid) && catalog.trusted == Some(false) {
                at_catalog(report, file, catalog);
            }
        }
    }
}

struct WrongArchitecture;

impl Rule for WrongArchitecture {
    const ABOUT: About = About::new("wrong-architecture", Severity::Error)
        .reason(
            "The kernel loads only drivers that are built for its own architecture, so the device \
             does not start. It is a warning if the driver fits another architecture that the INF \
             declares.",
        )
        .fix("ship a driver for each architecture, or declare only those that have one");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| !row.wrong_architectures.is_empty()) {
            let (own, wanted) =
                (row.machine.as_deref().unwrap_or_default(), row.wrong_architectures.join(", "));
            let message =
                format!("`{}` is built for {own}, but is installed on {wanted}", row.source);
            let severity =
                if row.fits_no_architecture() { Severity::Error } else { Severity::Warning };
            at_row(report, file, row, message).severity(severity);
        }
    }
}

struct VulnerableDriver;

impl Rule for VulnerableDriver {
    const ABOUT: About = About::new("vulnerable-driver", Severity::Error)
        .reason(
            "A list given with --blocklist names the file as vulnerable or malicious. A signed \
             driver with a known hole gives an attacker a way into the kernel.",
        )
        .fix("replace the driver with a corrected version, or remove the package");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| !row.blocked.is_empty()) {
            let loaded = match &row.services[..] {
                [] => String::new(),
                services => format!(", which service `{}` loads,", services.join("`, `")),
            };
            let matches: Vec<_> = row.blocked.iter().map(ToString::to_string).collect();
            at_row(
                report,
                file,
                row,
                format_args!("`{}`{loaded} is blocked: {}", row.source, matches.join("; ")),
            );
        }
    }
}

struct WillNotLoad;

impl Rule for WillNotLoad {
    const ABOUT: About = About::new("will-not-load", Severity::Warning)
        .category(Category::Install)
        .reason(
            "The target's kernel does not load a driver with these signatures, however well they \
             hold, so the device does not start. It is an error if the driver is no PE file.",
        )
        .fix("have Microsoft sign the driver, by attestation or after the hardware tests");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        // A driver for another architecture has a rule of its own.
        let refused =
            |row: &&VerifiedFile| row.loads == Some(Loads::No) && !row.fits_no_architecture();
        for row in files(file).iter().filter(refused) {
            let why = row.loads_detail.as_deref().unwrap_or_default();
            let draft =
                at_row(report, file, row, format_args!("`{}` will not load: {why}", row.source));
            if row.flaw == Some(Flaw::NotABinary) {
                draft.severity(Severity::Error);
            }
        }
    }
}

fn files<'f>(file: &'f FileFacts<'_>) -> &'f [VerifiedFile] {
    file.verification().map_or(&[], |verification| &verification.files)
}

fn catalogs<'f>(file: &'f FileFacts<'_>) -> &'f [Catalog] {
    file.verification().map_or(&[], |verification| &verification.catalogs)
}

/// Reports the line that copies a file, or `CatalogFile` for the INF itself.
fn at_row<'r>(
    report: &'r mut FindingSink,
    file: &FileFacts<'_>,
    row: &VerifiedFile,
    message: impl Display,
) -> &'r mut Draft {
    let inf = file.inf();
    let draft = match row.line {
        Some(line) => report.at_line(inf, line, message),
        None => report.at_version(inf, "CatalogFile", message),
    };
    // A file that is changed again is news, although the message stays the same.
    draft.covers(&row.sha256);
    draft.subject(format_args!("{}\0{}", row.source, row.cause.map_or("", |cause| cause.name())))
}

fn at_catalog(report: &mut FindingSink, file: &FileFacts<'_>, catalog: &Catalog) {
    let detail = catalog.detail.as_deref().unwrap_or_default();
    // Anyone can sign under a name, and a signature that does not hold protects no file.
    let is_broken =
        catalog.path.is_some() && matches!(catalog.signature, None | Some(Invalid | Unsupported));
    let hashes = files(file).iter().filter(|_| is_broken).flat_map(|row| &row.sha256);
    report
        .at_version(file.inf(), "CatalogFile", format_args!("`{}`: {detail}", catalog.name))
        .covers(catalog.signer_key.iter().chain(hashes))
        .subject(format_args!(
            "{}\0{}",
            catalog.name,
            catalog.signer.as_deref().unwrap_or_default()
        ));
}
