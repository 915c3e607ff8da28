//! LOLDrivers' JSON: entries, each with samples. Any field may be absent, empty or of another type.

use std::fmt;
use std::sync::Arc;

use serde::Deserializer as _;
use serde::de::{SeqAccess, Visitor};
use serde_json::Value;

use super::rule::{Label, NameRule, Rules};
use crate::base::digest::{self, Digest};
use crate::formats::version_info::{FileVersion, ORIGINAL_FILENAME};

const SAMPLES: &str = "KnownVulnerableSamples";

pub(crate) fn read(text: &str) -> Result<Rules, String> {
    let mut rules = Rules::default();
    let outcome = if text.trim_start().starts_with('[') {
        // The feed has tens of megabytes, so one entry is held at a time.
        let mut json = serde_json::Deserializer::from_str(text);
        json.deserialize_seq(Entries(&mut rules)).and_then(|()| json.end())
    } else {
        let mut entries = serde_json::Deserializer::from_str(text).into_iter();
        entries.try_for_each(|entry| entry.map(|entry| add_entry(&mut rules, &entry)))
    };
    outcome.map(|()| rules).map_err(|cause| format!("its JSON is malformed: {cause}"))
}

struct Entries<'r>(&'r mut Rules);

impl<'de> Visitor<'de> for Entries<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of drivers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        while let Some(entry) = entries.next_element()? {
            add_entry(self.0, &entry);
        }
        Ok(())
    }
}

/// The strings in a list, or a string by itself.
fn strings(value: &Value) -> impl Iterator<Item = &str> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().filter_map(Value::as_str).map(str::trim).filter(|text| !text.is_empty())
}

fn add_entry(rules: &mut Rules, entry: &Value) {
    let Some(samples) = entry[SAMPLES].as_array().filter(|samples| !samples.is_empty()) else {
        return rules.count(Err("entries without samples"));
    };
    let words: Vec<_> =
        strings(&entry["Category"]).chain(strings(&entry["Tags"]).take(1)).collect();
    let label = Arc::new(Label {
        id: strings(&entry["Id"]).next().unwrap_or_default().to_owned(),
        description: (!words.is_empty()).then(|| words.join(" ")),
        cves: strings(&entry["CVE"]).chain(strings(&entry["CVEs"])).map(str::to_owned).collect(),
        spares_drivers: false,
    });
    for sample in samples {
        let outcome = add_sample(rules, sample, &label);
        rules.count(outcome);
    }
}

fn add_sample(rules: &mut Rules, sample: &Value, label: &Arc<Label>) -> Result<(), &'static str> {
    let whole = best_hashes(|name| &sample[name]);
    let nested = best_hashes(|name| &sample["Authentihash"][name]);
    let flat = best_hashes(|name| &sample[format!("Authentihash{name}")]);
    let hashes = [whole, nested, flat].concat();
    if !hashes.is_empty() {
        // Names are not used then: malware copies them from harmless drivers.
        rules.by_hash.extend(hashes.into_iter().map(|hash| (hash, label.clone())));
        return Ok(());
    }
    let name = strings(&sample["OriginalFilename"]).next();
    let version = strings(&sample["FileVersion"]).next().and_then(FileVersion::parse);
    let (name, version) =
        name.zip(version).ok_or("samples with neither a hash nor a name and version")?;
    let rule =
        NameRule { texts: vec![(ORIGINAL_FILENAME, name.to_owned())], versions: version..=version };
    rules.by_name.push((rule, label.clone()));
    Ok(())
}

/// MD5 is taken only where there is no other, so that files seldom need to be hashed with it.
fn best_hashes<'v>(field: impl Fn(&str) -> &'v Value) -> Vec<Digest> {
    let hash = |name: &str| digest::from_hex(field(name).as_str()?);
    let hashes: Vec<_> = ["SHA256", "SHA1"].into_iter().filter_map(hash).collect();
    if hashes.is_empty() { hash("MD5").into_iter().collect() } else { hashes }
}
