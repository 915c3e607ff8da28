//! Findings as a SARIF 2.1.0 log.

use std::collections::BTreeSet;

use inf_model::Diagnostic;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::catalog::{RuleInfo, catalog};
use crate::finding::Finding;

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The findings as a SARIF 2.1.0 log, with fingerprints and snippets. The same findings give the
/// same text. It needs the feature `sarif`.
pub fn findings_to_sarif(findings: &[Finding]) -> String {
    let detailed = |finding: &Finding| {
        let mut result = result(finding);
        result["partialFingerprints"] = json!({"infkit/v1": finding.fingerprint});
        result["properties"] = json!({"package": finding.package, "infverif": finding.infverif});
        if let (Some(line), Some(text)) = (finding.line, &finding.snippet) {
            let location = &mut result["locations"][0]["physicalLocation"];
            let (start, end) =
                (finding.column.unwrap_or(1), finding.end_column.unwrap_or(u32::MAX));
            let before_end = text.chars().take(end.saturating_sub(1) as usize);
            let marked: String = before_end.skip(start.saturating_sub(1) as usize).collect();
            location["region"]["snippet"] = json!({"text": marked});
            location["contextRegion"] = json!({"startLine": line, "snippet": {"text": text}});
        }
        result
    };
    log(findings.iter().map(detailed).collect())
}

/// Plain diagnostics as a SARIF 2.1.0 log. It needs the feature `sarif`.
///
/// ```
/// assert!(inf_audit::to_sarif(&[]).contains(r#""version": "2.1.0""#));
/// ```
pub fn to_sarif(findings: &[Diagnostic]) -> String {
    log(findings.iter().map(result).collect())
}

fn log(results: Vec<Value>) -> String {
    let used: BTreeSet<_> = results.iter().filter_map(|it| it["ruleId"].as_str()).collect();
    let rules: Vec<_> = catalog().filter(|it| used.contains(it.code.name)).map(rule).collect();
    let log = json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "infkit", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    });
    format!("{log:#}")
}

fn rule(RuleInfo { code, topic, infverif, .. }: RuleInfo) -> Value {
    let help = format!("{}\n\nTo fix it:\n\n```text\n{}\n```", code.reason, code.help);
    json!({
        "id": code.name,
        "shortDescription": {"text": code.reason},
        "fullDescription": {"text": code.reason},
        "help": {"text": code.help, "markdown": help},
        "defaultConfiguration": {"level": code.severity.name()},
        "properties": {"tags": [topic], "infverif": infverif},
    })
}

fn result(finding: &Diagnostic) -> Value {
    let mut location = json!({"artifactLocation": {"uri": uri(&finding.file)}});
    let region = [
        ("startLine", finding.line),
        ("startColumn", finding.column),
        ("endColumn", finding.end_column),
    ];
    for (key, number) in region {
        if let Some(number) = number {
            location["region"][key] = number.into();
        }
    }
    json!({
        "ruleId": finding.code,
        "level": finding.severity.name(),
        // A viewer would make a link of `[text](target)`, even in plain text.
        "message": {"text": finding.message.replace("](", r"\](")},
        "locations": [{"physicalLocation": location}],
    })
}

fn uri(file: &str) -> String {
    let mut path = file.replace(std::path::MAIN_SEPARATOR, "/");
    // `\\?\` and `\\.\` only say how Windows is to read a drive's or a share's path.
    if cfg!(windows) && (path.starts_with("//?/") || path.starts_with("//./")) {
        path = path[4..].strip_prefix("UNC/").map_or(path[4..].into(), |unc| format!("//{unc}"));
    }
    let (start, rest) = match path.split_once(":/") {
        Some((drive, rest)) if drive.len() == 1 => (format!("file:///{drive}:/"), rest),
        _ if cfg!(windows) && path.starts_with("//") => ("file:".to_owned(), &*path),
        _ if path.starts_with('/') => ("file://".to_owned(), &*path),
        _ => (String::new(), path.trim_start_matches("./")),
    };
    format!("{start}{}", utf8_percent_encode(rest, ESCAPED_IN_PATH))
}
