//! Generates docs/schema.json from the types. `INFKIT_UPDATE=1` writes it; otherwise it is checked.

use std::path::Path;

use inf_model::{CellKind, Dump, Match, Package, Table};
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

const TABLES: [(&str, Table); 6] = [
    ("PackagesRow", Table::Packages),
    ("ServicesRow", Table::Services),
    ("RegistryRow", Table::Registry),
    ("FilesRow", Table::Files),
    ("ModelsRow", Table::Models),
    ("StateRow", Table::State),
];

fn row(table: Table) -> Value {
    let cell = |kind| match kind {
        CellKind::Bool => json!({"type": ["boolean", "null"]}),
        CellKind::Number => json!({"type": ["integer", "null"]}),
        CellKind::List => json!({"type": ["array", "null"], "items": {"type": "string"}}),
        _ => json!({"type": ["string", "null"]}),
    };
    let columns = table.columns().into_iter().map(str::to_owned);
    let mut properties: Map<_, _> =
        columns.zip(table.column_types().into_iter().map(cell)).collect();
    if table == Table::Files {
        // Only with `--hash`, so it is not required.
        properties.insert("sha256".to_owned(), cell(CellKind::Text));
    }
    if table == Table::State {
        // In JSON, the data has the type that it has in a `RegValue`.
        let kinds = ["string", "integer", "array", "null"];
        properties.insert("data".to_owned(), json!({"type": kinds, "items": {"type": "string"}}));
    }
    json!({
        "description": format!("A row of `infkit {table}`."),
        "type": "object",
        "properties": properties,
        "required": table.columns(),
    })
}

fn schema() -> Value {
    let mut generator = SchemaSettings::draft2020_12().for_serialize().into_generator();
    let mut records = vec![
        json!(generator.subschema_for::<Package>()),
        json!(generator.subschema_for::<Dump>()),
        json!(generator.subschema_for::<Match>()),
        json!(generator.subschema_for::<inf_audit::Finding>()),
        json!(generator.subschema_for::<inf_audit::RuleInfo>()),
        json!(generator.subschema_for::<inf_audit::Explanation>()),
        json!(generator.subschema_for::<inf_verify::VerifiedFile>()),
        json!(generator.subschema_for::<inf_diff::Change>()),
    ];
    // No command prints these, but the libraries and Python give them.
    generator.subschema_for::<inf_model::State>();
    generator.subschema_for::<inf_diff::Diff>();
    generator.subschema_for::<inf_audit::sddl::Descriptor>();
    generator.subschema_for::<inf_verify::Verification>();
    let mut definitions = generator.take_definitions(true);
    for (name, table) in TABLES {
        definitions.insert(name.to_owned(), row(table));
        records.push(json!({"$ref": format!("#/$defs/{name}")}));
    }
    definitions.sort_keys();
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "infkit",
        "description": "One record of infkit's JSON, schema 1, or an array of them. Later releases may add fields.",
        "anyOf": records.into_iter().chain([json!({"type": "array", "items": {"$ref": "#"}})]).collect::<Value>(),
        "$defs": definitions,
    })
}

#[test]
fn the_published_schema_is_that_of_the_types() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/schema.json");
    let current = format!("{:#}\n", schema());
    if std::env::var_os("INFKIT_UPDATE").is_some() {
        std::fs::write(&path, &current).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|published| published == current);
    assert!(is_current, "run INFKIT_UPDATE=1 cargo test -p infkit-tests --test schema");
}
