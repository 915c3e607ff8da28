//! The view of one package. It is stored compressed, and the page's script unpacks it on request:
//! a driver store installs hundreds of thousands of things.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use foldhash::HashMap;
use inf_diff::{Change, Differ};
use inf_model::{Diagnostic, Inf, Package};
use serde_json::{Value, json};

use crate::signing::Signing;
use crate::text::{split_path, visible};

/// The kinds that have a table of their own, with its title and its first column.
const TABLES: [(&str, &str, &str); 5] = [
    ("unresolved", "Not found, so the package may do more", "Name"),
    ("service", "Services", "Name"),
    ("file", "Files", "Name"),
    ("model", "Devices", "Hardware ID"),
    ("registry", "Registry", "Key and value"),
];
const COMPRESSION_LEVEL: u8 = 6;
/// The lines shown before and after a finding's own.
const CONTEXT: usize = 2;

/// What a file's packages install.
#[derive(Default)]
pub(crate) struct Contents {
    tables: Vec<Value>,
    /// What stands in for the tables of an architecture that has none.
    remarks: Vec<String>,
}

impl Contents {
    /// A package with too much to list is added to `failures`.
    pub(crate) fn new(
        packages: &[Package],
        differ: &Differ,
        failures: &mut Vec<Diagnostic>,
    ) -> Self {
        let Self { mut tables, mut remarks } = Self::default();
        for package in packages {
            let arch = package.target.arch;
            match differ.inventory(package) {
                Err(error) => {
                    remarks.push(format!("What it installs on {arch} is too much to list."));
                    failures.push(error.to_diagnostic());
                }
                Ok(_) if package.rejected.is_some() && package.installs.is_empty() => {
                    remarks.push("What it installs is unknown.".to_owned());
                }
                Ok(all) if all.is_empty() => {
                    remarks.push(format!("It installs nothing on {arch}."))
                }
                Ok(all) => {
                    let suffix =
                        if packages.len() > 1 { format!(" ({arch})") } else { String::new() };
                    tables.extend(self::tables(&all, &suffix));
                }
            }
        }
        Self { tables, remarks }
    }
}

/// The view of a file's packages, as JSON in zlib's format in base 64. `assets/details.js` reads it.
pub(crate) fn pack(
    packages: &[Package],
    contents: Contents,
    signing: &Signing,
    findings: &[Diagnostic],
    inf: Option<&Inf>,
) -> String {
    let mut sources = Sources { own: inf, lines: HashMap::default() };
    let path = &packages[0].path;
    let mut findings: Vec<_> = findings.iter().collect();
    findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    let finding = |finding: &Diagnostic| {
        json!({
            "severity": finding.severity.name(),
            "code": finding.code,
            "message": visible(&finding.message),
            "help": finding.help,
            "place": place(&finding.file, finding.line, ""),
            "line": finding.line,
            "source": sources.around(finding),
        })
    };
    let details = json!({
        "name": visible(split_path(path).1),
        "path": visible(path),
        "facts": facts(packages, signing),
        "findings": Value::from_iter(findings.into_iter().map(finding)),
        "remarks": contents.remarks,
        "tables": contents.tables,
    });
    let json = details.to_string().into_bytes();
    BASE64_STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&json, COMPRESSION_LEVEL))
}

fn facts(packages: &[Package], signing: &Signing) -> Vec<(&'static str, String)> {
    let version = &packages[0].version;
    let architectures: Vec<_> = packages.iter().map(|it| it.target.arch.name()).collect();
    let facts = [
        ("Provider", version.provider.as_deref()),
        ("Class", version.class.as_deref().or(version.class_guid.as_deref())),
        ("Version", version.driver_version.as_deref()),
        ("Date", version.driver_date.as_deref()),
        ("Catalog", version.catalog_file.as_deref()),
        ("Claimed signer", Some(&signing.signer)),
        ("Status", Some(&signing.words())),
        ("Files in the catalog", signing.files.as_deref()),
        ("Shown for", Some(&architectures.join(", "))),
    ];
    facts.into_iter().filter_map(|(label, value)| Some((label, visible(value?)))).collect()
}

fn tables(inventory: &[Change], suffix: &str) -> Vec<Value> {
    let mut rows: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for item in inventory {
        let table = TABLES.iter().position(|table| table.0 == item.kind);
        let name = item.name.as_ref().or(item.field.as_ref()).map_or("", |name| name);
        let name = match table {
            Some(_) if name.is_empty() && item.kind == "service" => "(null driver)".to_owned(),
            Some(_) => name.to_owned(),
            None => format!("{} {name}", item.kind.replace('_', " ")),
        };
        let origin = item.new_origin.as_ref();
        let line = origin.map_or(String::new(), |it| place(it.file(), it.line(), &item.package));
        let row = [visible(&name), visible(&item.new_text()), visible(&item.scope_text()), line];
        rows.entry(table.unwrap_or(TABLES.len())).or_default().push(row);
    }
    let table = |(index, rows): (usize, _)| {
        let (_, title, first) =
            TABLES.get(index).copied().unwrap_or(("", "Other directives", "What"));
        let columns = [first, "Details", "Only for", "Line"];
        json!({"title": format!("{title}{suffix}"), "columns": columns, "rows": rows})
    };
    rows.into_iter().map(table).collect()
}

/// A line's number, after its file's name unless that is `own`.
fn place(file: &str, line: Option<u32>, own: &str) -> String {
    let name = (file != own).then(|| visible(split_path(file).1));
    name.into_iter().chain(line.map(|line| line.to_string())).collect::<Vec<_>>().join(":")
}

/// The INF files of one package, each split into lines once.
struct Sources<'i> {
    /// Only INF files are quoted: a row of an MSI table may hold a password.
    own: Option<&'i Inf>,
    lines: HashMap<String, Vec<String>>,
}

impl<'i> Sources<'i> {
    /// The lines around a finding, with their numbers.
    fn around(&mut self, finding: &Diagnostic) -> Vec<(usize, String)> {
        let (Some(own), Some(line)) = (self.own, finding.line) else { return Vec::new() };
        let split = |inf: &Inf| inf.document().text().lines().map(str::to_owned).collect();
        let lines = self.lines.entry(finding.file.clone()).or_insert_with(|| {
            if finding.file == own.name() {
                return split(own);
            }
            let included =
                finding.location().and_then(|it| Inf::read(it, own.document().options()).ok());
            included.as_ref().map_or(Vec::new(), split)
        });
        let numbers = (line as usize).saturating_sub(CONTEXT).max(1)..=line as usize + CONTEXT;
        let quote =
            |number: usize| Some((number, visible(&lines.get(number - 1)?.replace('\t', "    "))));
        numbers.filter_map(quote).collect()
    }
}
