//! A result as an indented outline, made from its JSON form so that no field can be left out.

use std::io::{self, Write};

use inf_core::display::show_invisible;
use inf_model::Package;
use serde::Serialize;
use serde_json::{Map, Value};

/// `directives` repeats what the other fields say, and an origin is shown beside its item.
const HIDDEN: [&str; 2] = ["directives", "origin"];

pub(crate) fn write_package(out: &mut impl Write, package: &Package) -> io::Result<()> {
    writeln!(out, "{} ({})", show_invisible(&package.path), package.target)?;
    let mut outline = Outline { out, file: &package.path };
    outline.field(1, "store_folder", &to_value(&package.store_folder))?;
    outline.field(1, "version", &to_value(&package.version))?;
    outline.field(1, "control_flags", &to_value(&package.control_flags))?;
    if !package.models.is_empty() {
        outline.line(1, "models:", &Value::Null)?;
    }
    package.models.iter().try_for_each(|model| outline.item(2, &to_value(model)))?;
    for install in &package.installs {
        let Value::Object(mut fields) = to_value(install) else { continue };
        fields.retain(|key, _| key != "section" && key != "kind");
        outline.line(
            1,
            &format!("[{}] ({} install)", install.section, install.kind),
            &fields["origin"],
        )?;
        outline.fields(2, &fields)?;
    }
    Ok(())
}

fn to_value(item: &impl Serialize) -> Value {
    serde_json::to_value(item).expect("the model has only text keys")
}

fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::Array(items) => items.is_empty(),
        Value::Object(fields) => visible(fields).next().is_none(),
        _ => false,
    }
}

fn visible(fields: &Map<String, Value>) -> impl Iterator<Item = (&String, &Value)> {
    fields.iter().filter(|(key, value)| {
        !HIDDEN.contains(&key.as_str())
            && (!is_blank(value) || *key == "password" && !value.is_null())
    })
}

/// The value on one line, unless it has parts with origins of their own.
fn inline(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(if text.is_empty() { "\"\"".to_owned() } else { text.clone() }),
        Value::Array(items) => {
            Some(items.iter().map(inline).collect::<Option<Vec<_>>>()?.join(", "))
        }
        Value::Object(fields) if fields.contains_key("origin") => None,
        Value::Object(fields) if fields.contains_key("data") && fields.contains_key("type") => {
            Some(format!("{} {}", inline(&fields["type"])?, inline(&fields["data"])?))
        }
        Value::Object(fields) => {
            let set = fields.iter().filter(|(_, value)| {
                !value.is_null() && value.as_array().is_none_or(|items| !items.is_empty())
            });
            let pairs = set.map(|(key, value)| Some(format!("{key}: {}", inline(value)?)));
            Some(format!("({})", pairs.collect::<Option<Vec<_>>>()?.join(", ")))
        }
        other => Some(other.to_string()),
    }
}

/// The items that come by the hundred, on one line each.
fn summary(fields: &Map<String, Value>) -> Option<String> {
    let part = |before: &str, key: &str, after: &str| {
        let text = fields.get(key).filter(|value| !is_blank(value)).and_then(inline);
        text.map(|text| format!("{before}{text}{after}")).unwrap_or_default()
    };
    let extras = || part(" [", "flags", "]") + &part(" security ", "security", "");
    let has = |key| fields.contains_key(key);
    Some(if has("relative_to") {
        let key = part("", "root", "") + &part("(", "relative_to", ")") + &part("\\", "subkey", "");
        format!(
            "{} {key}{}{}{}{}",
            fields["effect"].as_str().unwrap_or("skipped"),
            part(", ", "name", ""),
            part(" = ", "value", ""),
            part(" ", "bits", ""),
            extras()
        )
    } else if has("source_name") {
        let source = if is_blank(&fields["source"]) {
            part("", "source_name", " (no source)")
        } else {
            part("", "source", "")
        };
        source + &part(" in ", "cabinet", "") + &part(" -> ", "destination", "") + &extras()
    } else if has("hardware_id") {
        part("", "hardware_id", "")
            + &part(", ", "compatible_ids", "")
            + &part(" \"", "description", "\"")
            + &part(" -> [", "install", "]")
    } else if has("fields") {
        part("", "key", " = ") + &part("", "fields", "")
    } else if has("kind") && has("name") {
        let documented = fields.get("documented").and_then(|it| it["brings"].as_str());
        let known = match documented {
            Some(brings) => format!(" (documented, not read: {brings})"),
            None if fields.get("is_inbox") == Some(&Value::Bool(true)) => {
                " (one of Windows' own)".to_owned()
            }
            None => String::new(),
        };
        part("", "kind", " ") + &part("", "name", "") + &known
    } else {
        return None;
    })
}

struct Outline<'a, W> {
    out: &'a mut W,
    file: &'a str,
}

impl<W: Write> Outline<'_, W> {
    fn line(&mut self, depth: usize, text: &str, origin: &Value) -> io::Result<()> {
        let place = match (origin["file"].as_str(), origin["line"].as_u64(), origin["row"].as_str())
        {
            (Some(file), Some(line), _) if file == self.file => format!("  ; line {line}"),
            (Some(file), Some(line), _) => format!("  ; {file}:{line}"),
            (_, None, Some(row)) => format!("  ; row {row}"),
            _ => String::new(),
        };
        writeln!(
            self.out,
            "{:indent$}{}{}",
            "",
            show_invisible(text),
            show_invisible(&place),
            indent = 2 * depth
        )
    }

    fn fields(&mut self, depth: usize, fields: &Map<String, Value>) -> io::Result<()> {
        visible(fields).try_for_each(|(key, value)| self.nonblank_field(depth, key, value))
    }

    fn field(&mut self, depth: usize, key: &str, value: &Value) -> io::Result<()> {
        if is_blank(value) { Ok(()) } else { self.nonblank_field(depth, key, value) }
    }

    fn nonblank_field(&mut self, depth: usize, key: &str, value: &Value) -> io::Result<()> {
        let title = key.replace('_', " ");
        match (value, inline(value)) {
            (Value::Object(fields), _) if key != "value" && key != "password" => {
                self.line(depth, &format!("{title}:"), &value["origin"])?;
                self.fields(depth + 1, fields)
            }
            (Value::Array(items), None) => {
                self.line(depth, &format!("{title}:"), &Value::Null)?;
                items.iter().try_for_each(|item| self.item(depth + 1, item))
            }
            (_, text) => {
                self.line(depth, &format!("{title}: {}", text.unwrap_or_default()), &Value::Null)
            }
        }
    }

    fn item(&mut self, depth: usize, item: &Value) -> io::Result<()> {
        let Value::Object(fields) = item else { return Ok(()) };
        if let Some(text) = summary(fields) {
            return self.line(depth, &text, &item["origin"]);
        }
        let mut rest = visible(fields).peekable();
        let is_null_driver = fields.contains_key("start_type") && item["name"].is_null();
        let first = rest.next_if(|(_, value)| !is_null_driver && inline(value).is_some());
        let heading = match first {
            Some((key, value)) => {
                format!("- {}: {}", key.replace('_', " "), inline(value).unwrap_or_default())
            }
            None => if is_null_driver { "- (null driver)" } else { "-" }.to_owned(),
        };
        self.line(depth, &heading, &item["origin"])?;
        rest.try_for_each(|(key, value)| self.nonblank_field(depth + 1, key, value))
    }
}
