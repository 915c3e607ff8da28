//! A generated INF gives the same model however it is spelled and saved.

use inf_model::{Inf, Resolver};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

/// A section's name and its lines. In a line, `|` separates fields, the first being the key, and
/// `~` marks a word whose letter case does not matter.
type Section = (String, Vec<String>);

fn sections() -> impl Strategy<Value = Vec<Section>> {
    let word = || "[a-zéß ,;\"=\\\\\\[]{0,8}[a-z]";
    let value = prop_oneof![
        word().prop_map(|text| format!("0|{text}")),
        (word(), word()).prop_map(|(a, b)| format!("0x10000|{a}|{b}")),
        any::<u32>().prop_map(|number| format!("0x10001|{number}")),
        Just("0|~%Name%".to_owned()),
    ];
    let service = (0..5u32, word(), prop::collection::vec((word(), value), 0..4));
    (word(), prop::collection::vec(service, 1..4)).prop_map(|(name, services)| {
        let section = |name: &str, lines: &[&str]| {
            (name.to_owned(), lines.iter().map(|&line| line.to_owned()).collect::<Vec<_>>())
        };
        let mut sections = vec![
            section("Version", &["~Signature|~$Chicago$", "~Provider|~%Name%"]),
            section("Manufacturer", &["Acme|~M|~NTx86|~NTamd64"]),
            section("M.NTamd64", &["~%Name%|~Dev|PCI\\VEN_1"]),
            section("Dev.NT", &["~Needs|~Base"]),
            section("Base", &["~AddReg|~Keys0"]),
            section("Strings", &[&format!("~Name|{name}")]),
            (
                "Dev.NT.Services".to_owned(),
                (0..services.len()).map(|n| format!("~AddService|s{n}|2|~Service{n}")).collect(),
            ),
        ];
        for (n, (start, display, values)) in services.into_iter().enumerate() {
            let entries = [
                &format!("~StartType|{start}"),
                &format!("~DisplayName|{display}"),
                &format!("~AddReg|~Keys{n}"),
                "~ServiceType|1",
                "~ErrorControl|1",
                "~ServiceBinary|%12%\\a.sys",
            ];
            sections.push(section(&format!("Service{n}"), &entries));
            sections.push((
                format!("Keys{n}"),
                values.iter().map(|(name, value)| format!("|~HKR|Sub|{name}|{value}")).collect(),
            ));
        }
        sections
    })
}

/// Picks among alternatives from a supply of random bytes. With none, it always picks the first.
struct Style(std::vec::IntoIter<u8>);

impl Style {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.0.next().unwrap_or(0)) % choices.len()]
    }

    fn recase(&mut self, text: &str) -> String {
        self.pick(&[str::to_owned, str::to_uppercase, str::to_lowercase])(text)
    }

    fn field(&mut self, text: &str) -> String {
        let text = text.strip_prefix('~').map_or(text.to_owned(), |word| self.recase(word));
        let quote = |part: &str| format!("\"{}\"", part.replace('"', "\"\""));
        let is_plain =
            text.chars().all(|letter| letter.is_alphanumeric() || "%$.".contains(letter));
        let (head, tail) = text.split_at(text.char_indices().nth(2).map_or(0, |(at, _)| at));
        let spelled = match self.pick(&[0, 1, 2]) {
            0 if is_plain => text.clone(),
            1 => format!(
                "{} \\{}\n  {}",
                quote(head),
                self.pick(&["", " ; joined", "\t"]),
                quote(tail)
            ),
            _ => quote(&text),
        };
        format!(
            "{}{spelled}{}",
            self.pick(&["", " ", "\t "]),
            self.pick(&["", "  ", "\t", " \\\n"])
        )
    }

    fn save(&mut self, sections: &[Section]) -> Vec<u8> {
        let mut text = String::new();
        for (name, lines) in sections {
            text += &format!(
                "{}[{}]{}\n",
                self.pick(&["", " ", "\n; about\n"]),
                self.recase(name),
                self.pick(&["", " ; note"])
            );
            for (key, fields) in lines.iter().filter_map(|line| line.split_once('|')) {
                let key = if key.is_empty() { String::new() } else { self.field(key) + "=" };
                let fields: Vec<_> = fields.split('|').map(|field| self.field(field)).collect();
                text += &format!(
                    "{key}{}{}\n",
                    fields.join(","),
                    self.pick(&["", ";\"x\", [y]", "\n"])
                );
            }
        }
        let text = text
            .trim_end_matches(self.pick(&['x', '\n']))
            .replace('\n', self.pick(&["\n", "\r\n"]))
            + self.pick(&["", "\0\0", "\x1a"]);
        let marked = self.pick(&["", "\u{feff}"]).to_owned() + &text;
        match self.pick(&[0, 1, 2, 3]) {
            0 => marked.into_bytes(),
            1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            // Latin-1, which agrees with code page 1252 on these letters. 0xA0 keeps it from being UTF-8.
            _ => {
                b";\xa0\n".iter().copied().chain(text.chars().map(|letter| letter as u8)).collect()
            }
        }
    }
}

/// The model without places, and with section names in one letter case.
fn model(bytes: Vec<u8>) -> Value {
    fn normalize(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(normalize),
            Value::Object(fields) => {
                fields.retain(|key, _| key != "origin" && key != "diagnostics");
                for (key, value) in fields {
                    match value.as_str() {
                        Some(name)
                            if ["section", "install", "signature"].contains(&key.as_str()) =>
                        {
                            *value = name.to_lowercase().into()
                        }
                        _ => normalize(value),
                    }
                }
            }
            _ => {}
        }
    }
    let western = inf_model::Options::new().codepage(inf_model::CodePage::new(1252).unwrap());
    let options = if bytes.starts_with(b";\xa0") { western } else { inf_model::Options::new() };
    let package = Resolver::default()
        .resolve(&Inf::from_bytes_with("a.inf", bytes, &options).unwrap())
        .unwrap();
    assert!(package.rejected.is_none() && package.services().count() > 0);
    let mut value = serde_json::to_value(package).unwrap();
    normalize(&mut value);
    value
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn spelling_does_not_change_the_model(
        (sections, shuffled) in sections().prop_flat_map(|sections| (Just(sections.clone()), Just(sections).prop_shuffle())),
        picks in prop::collection::vec(any::<u8>(), 1500),
    ) {
        let plain = Style(Vec::new().into_iter()).save(&sections);
        prop_assert_eq!(model(Style(picks.into_iter()).save(&shuffled)), model(plain));
    }
}
