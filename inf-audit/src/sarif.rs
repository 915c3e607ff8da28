//! Findings as a SARIF 2.1.0 log.

use std::collections::BTreeSet;

use inf_model::{Diagnostic, Severity};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::catalog::{RuleInfo, catalog};
use crate::category::Category;
use crate::finding::Finding;

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The findings as a SARIF 2.1.0 log, with fingerprints and snippets. The same findings give the
/// same text. It needs the feature `sarif`.
pub fn findings_to_sarif(findings: &[Finding]) -> String {
    let detailed = |finding: &Finding| {
        let mut result = result(finding, &finding.full_message());
        // GitHub follows an alert from run to run by the second of these alone.
        let line_hash = format!("{}:1", finding.fingerprint);
        result["partialFingerprints"] =
            json!({"infkit/v1": finding.fingerprint, "primaryLocationLineHash": line_hash});
        result["properties"] = json!({
            "package": finding.package,
            "infverif": finding.infverif,
            "category": finding.category.to_string(),
            "targets": finding.targets,
        });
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
    log(findings.iter().map(|it| result(it, &it.message)).collect())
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

/// What to tell the user about a log of this many results, if GitHub would refuse it. It needs the
/// feature `sarif`.
pub fn sarif_size_warning(results: usize) -> Option<String> {
    const MOST: usize = 25_000;
    (results > MOST).then(|| {
        format!("the log has {results} results, and GitHub refuses more than {MOST}; narrow the audit, or use a baseline")
    })
}

/// In a message, braces mark placeholders and `[text](target)` is a link, even in plain text.
fn literal(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}").replace("](", r"\](")
}

fn rule(RuleInfo { code, topic, infverif, category, .. }: RuleInfo) -> Value {
    let (reason, fix) = (literal(code.reason), literal(code.help));
    let help = format!("{reason}\n\nTo fix it:\n\n```text\n{fix}\n```");
    let mut properties = json!({"tags": [topic, category.to_string()], "infverif": infverif});
    if category == Category::Security {
        // GitHub shows these scores as high, medium and low.
        properties["security-severity"] = match code.severity {
            Severity::Error => "8.0",
            Severity::Warning => "5.0",
            _ => "2.0",
        }
        .into();
    }
    json!({
        "id": code.name,
        "shortDescription": {"text": reason},
        "fullDescription": {"text": reason},
        "help": {"text": fix, "markdown": help},
        "defaultConfiguration": {"level": code.severity.name()},
        "properties": properties,
    })
}

fn result(finding: &Diagnostic, message: &str) -> Value {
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
        "message": {"text": literal(message)},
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
