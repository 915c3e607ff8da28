//! A verified package as text.

use std::io::{self, Write};

use inf_core::display::show_invisible;
use inf_verify::{Catalog, FileStatus, Verification, VerifiedFile};

/// Lines of a label and a value.
type Lines = Vec<(&'static str, String)>;

pub(super) fn write(out: &mut impl Write, verification: &Verification) -> io::Result<()> {
    let is_signer_checked = verification.files.iter().all(|file| file.trusted.is_some());
    let verdict = match (verification.is_ok(), is_signer_checked) {
        (true, true) => "ok".to_owned(),
        (true, false) => "ok, signer not checked".to_owned(),
        (false, _) => format!("FAILED ({})", verification.status()),
    };
    writeln!(out, "{}: {verdict}", show_invisible(&verification.path))?;
    for catalog in &verification.catalogs {
        let state = match (catalog.signature, &catalog.path) {
            (Some(signature), _) => format!("signature {signature}"),
            (None, Some(_)) => "unreadable".to_owned(),
            (None, None) => "missing".to_owned(),
        };
        write_item(out, &catalog.name, &state, catalog_lines(catalog))?;
    }
    for file in &verification.files {
        let listed = if file.blocked.is_empty() { "" } else { ", BLOCKED" };
        let state = match (file.status, file.flaw) {
            (status, None) => status.to_string(),
            (FileStatus::Ok | FileStatus::Missing, Some(flaw)) => flaw.to_string(),
            (status, Some(flaw)) => format!("{status}, {flaw}"),
        };
        write_item(out, &file.source, &format!("{state}{listed}"), file_lines(file))?;
    }
    for note in &verification.notes {
        writeln!(out, "  note: {}", show_invisible(note))?;
    }
    writeln!(out)
}

fn write_item(out: &mut impl Write, name: &str, state: &str, lines: Lines) -> io::Result<()> {
    writeln!(out, "  {}: {state}", show_invisible(name))?;
    for (label, value) in lines.iter().filter(|(_, value)| !value.is_empty()) {
        writeln!(out, "    {label:<16}{}", show_invisible(value))?;
    }
    Ok(())
}

fn text(value: &Option<String>) -> String {
    value.clone().unwrap_or_default()
}

fn catalog_lines(catalog: &Catalog) -> Lines {
    let signer = catalog.signer.as_ref().zip(catalog.signer_kind);
    let stamp = catalog.signed_at.as_ref().zip(catalog.timestamp_signer.as_ref());
    let chain = match (catalog.trusted, signer) {
        (_, None) => String::new(),
        (None, _) => "not checked".to_owned(),
        (Some(false), _) => "NOT trusted".to_owned(),
        (Some(true), _) => format!("trusted: {}", catalog.chain.join(" < ")),
    };
    let [signer_label, issuer_label, stamp_label] = match catalog.trusted {
        Some(true) => ["signer", "issuer", "timestamp"],
        _ => ["claimed signer", "claimed issuer", "claimed time"],
    };
    vec![
        (signer_label, signer.map(|(name, kind)| format!("{name} ({kind})")).unwrap_or_default()),
        (issuer_label, text(&catalog.issuer)),
        (stamp_label, stamp.map(|(at, by)| format!("{at} by {by}")).unwrap_or_default()),
        ("chain", chain),
        ("windows", catalog.windows_versions.join(", ")),
        ("detail", text(&catalog.detail)),
    ]
}

fn file_lines(file: &VerifiedFile) -> Lines {
    let binary = [&file.machine, &file.file_version, &file.original_name];
    let binary: Vec<_> = binary.into_iter().flatten().map(String::as_str).collect();
    let loads = file.loads.zip(file.loads_detail.as_ref());
    let mut lines = vec![
        ("detail", text(&file.detail)),
        ("binary", binary.join(", ")),
        ("services", file.services.join(", ")),
    ];
    lines.extend(file.embedded_signatures.iter().map(|it| ("own signature", it.to_string())));
    lines.extend(loads.map(|(loads, why)| ("loads", format!("{loads}: {why}"))));
    if file.machine.is_some() {
        lines.extend([
            ("sha256", text(&file.sha256)),
            ("authentihash", text(&file.authentihash_sha256)),
        ]);
    }
    if file.status == FileStatus::Loose {
        lines.push(("  with SHA-1", text(&file.authentihash_sha1)));
    }
    lines.extend(file.blocked.iter().map(|found| ("blocked", found.to_string())));
    lines
}
