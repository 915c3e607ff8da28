//! The deny rules of an App Control policy (SiPolicy XML), such as Microsoft's driver block list.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::rule::{Label, NameRule, Rules, SignerRule};
use crate::base::digest;
use crate::base::oid::Oid;
use crate::formats::version_info::{FileVersion, KEYS, ORIGINAL_FILENAME};

/// Microsoft's list has some 6,000 elements, 7 deep.
const MOST_ELEMENTS: usize = 1_000_000;
const DEEPEST: usize = 32;
const MOST_ATTRIBUTES: usize = 32;
const KERNEL_SCENARIO: &str = "131";
const USER_SCENARIO: &str = "12";
const UNREADABLE: &str = "rules with a value that cannot be read";
const UNKNOWN_CONDITION: &str = "rules with conditions that only a running system can check";

#[derive(Default)]
struct Element {
    name: String,
    attributes: Vec<(String, String)>,
    children: Vec<Element>,
}

impl Element {
    fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(own, _)| own == name)?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    /// The elements of this name at any depth.
    fn all(&self, name: &str) -> Vec<&Self> {
        let inside = self.children.iter().flat_map(|child| child.all(name));
        (self.name == name).then_some(self).into_iter().chain(inside).collect()
    }

    fn by_id(&self, name: &str) -> HashMap<&str, &Self> {
        self.all(name).into_iter().filter_map(|it| Some((it.get("ID")?, it))).collect()
    }

    fn label(&self, spares_drivers: bool) -> Arc<Label> {
        let description = self.get("FriendlyName").or(self.get("Name")).map(str::to_owned);
        Arc::new(Label {
            id: self.get("ID").unwrap_or_default().to_owned(),
            description,
            cves: Vec::new(),
            spares_drivers,
        })
    }
}

pub(crate) fn read(text: &str) -> Result<Rules, String> {
    let mut reader = Reader::from_str(text);
    let policy = parse(&mut reader).map_err(|cause| {
        let before = text.bytes().take(reader.buffer_position() as usize);
        format!("line {}: {cause}", 1 + before.filter(|&byte| byte == b'\n').count())
    })?;
    if policy.name != "SiPolicy" {
        return Err("its root element is not SiPolicy".to_owned());
    }
    let mut rules = Rules::default();
    add_denied_files(&policy, &mut rules);
    add_denied_signers(&policy, &mut rules);
    Ok(rules)
}

fn parse(reader: &mut Reader<&[u8]>) -> Result<Element, Box<dyn std::error::Error>> {
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut count) = (Vec::<Element>::new(), 0);
    loop {
        match reader.read_event()? {
            Event::Start(_) if open.len() == DEEPEST || count == MOST_ELEMENTS => {
                return Err("the XML has too many elements, or nests them too deeply".into());
            }
            Event::Start(tag) => {
                open.push(element(&tag)?);
                count += 1;
            }
            Event::End(_) => match (open.pop(), open.last_mut()) {
                (Some(closed), Some(parent)) => parent.children.push(closed),
                (root, _) => return Ok(root.unwrap_or_default()),
            },
            Event::Eof => return Err("the XML ends early".into()),
            _ => {}
        }
    }
}

fn element(tag: &BytesStart<'_>) -> Result<Element, Box<dyn std::error::Error>> {
    let mut element = Element { name: tag.local_name().as_ref().to_owned(), ..Element::default() };
    for attribute in tag.attributes() {
        if element.attributes.len() == MOST_ATTRIBUTES {
            return Err("an element has too many attributes".into());
        }
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?.into_owned();
        element.attributes.push((attribute.key.local_name().as_ref().to_owned(), value));
    }
    Ok(element)
}

fn add_denied_files(policy: &Element, rules: &mut Rules) {
    // For each rule that is used, this tells whether it is used only in user mode.
    let mut used = HashMap::default();
    for scenario in policy.all("SigningScenario") {
        for reference in scenario.all("FileRuleRef") {
            *used.entry(reference.get("RuleID")).or_insert(true) &=
                scenario.get("Value") == Some(USER_SCENARIO);
        }
    }
    for deny in policy.all("Deny") {
        let label = deny.label(used.get(&deny.get("ID")) == Some(&true));
        let description = deny.get("FriendlyName").unwrap_or_default().to_lowercase();
        let outcome = match deny.get("Hash").map(digest::from_hex) {
            _ if !used.is_empty() && !used.contains_key(&deny.get("ID")) => {
                Err("rules that no signing scenario uses")
            }
            Some(_) if description.contains("page sha") => Err("page hashes"),
            Some(None) => Err(UNREADABLE),
            Some(Some(hash)) => {
                if !label.spares_drivers || !rules.by_hash.contains_key(&hash) {
                    rules.by_hash.insert(hash, label);
                }
                Ok(())
            }
            None => name_rule(deny).map(|rule| rules.by_name.push((rule, label))),
        };
        rules.count(outcome);
    }
}

fn name_rule(rule: &Element) -> Result<NameRule, &'static str> {
    let attribute = |key| rule.get(if key == ORIGINAL_FILENAME { "FileName" } else { key });
    let texts = KEYS.into_iter().filter_map(|key| Some((key, attribute(key)?.to_owned())));
    let texts = Vec::from_iter(texts);
    if texts.is_empty()
        || ["FilePath", "PackageFamilyName", "AppIDs"].iter().any(|it| rule.get(it).is_some())
    {
        return Err(UNKNOWN_CONDITION);
    }
    let version =
        |name| rule.get(name).map(|text| FileVersion::parse(text).ok_or(UNREADABLE)).transpose();
    // In a deny rule, a bound that stands alone is the least or the greatest version that is wanted
    // on the machine, so what is blocked lies on its other side.
    let versions = match (version("MinimumFileVersion")?, version("MaximumFileVersion")?) {
        (Some(least), Some(greatest)) => least..=greatest,
        (Some(least), None) => FileVersion::default()..=least,
        (None, Some(greatest)) => greatest..=FileVersion::HIGHEST,
        (None, None) => FileVersion::default()..=FileVersion::HIGHEST,
    };
    Ok(NameRule { texts, versions })
}

/// What signers refer to by ID. Each is read once, however often it is named.
struct Shared<'p> {
    files: HashMap<&'p str, Result<Arc<NameRule>, &'static str>>,
    usages: HashMap<&'p str, Option<Oid>>,
}

fn add_denied_signers(policy: &Element, rules: &mut Rules) {
    let signers = policy.by_id("Signer");
    let shared = Shared {
        files: policy
            .by_id("FileAttrib")
            .into_iter()
            .map(|(id, it)| (id, name_rule(it).map(Arc::new)))
            .collect(),
        usages: policy.by_id("EKU").into_iter().map(|(id, it)| (id, usage(it))).collect(),
    };
    let mut seen = HashSet::default();
    for scenario in policy.all("SigningScenario") {
        let is_for_drivers_only = scenario.get("Value") == Some(KERNEL_SCENARIO);
        let spares_drivers = scenario.get("Value") == Some(USER_SCENARIO);
        for denied in scenario.all("DeniedSigner") {
            let id = denied.get("SignerId").unwrap_or_default();
            if !seen.insert((id, is_for_drivers_only, spares_drivers)) {
                continue;
            }
            let outcome = match signers.get(id) {
                None => Err(UNREADABLE),
                Some(_) if !denied.children.is_empty() => Err("signer rules with exceptions"),
                Some(signer) => signer_rule(signer, &shared).map(|rule| {
                    rules.by_signer.push((
                        SignerRule { is_for_drivers_only, ..rule },
                        signer.label(spares_drivers),
                    ));
                }),
            };
            rules.count(outcome);
        }
    }
}

/// A policy writes an object identifier in DER, but with 1 for its tag.
fn usage(eku: &Element) -> Option<Oid> {
    let der = hex::decode(eku.get("Value")?).ok()?;
    Oid::from_bytes(der.get(2..)?).ok()
}

fn signer_rule(signer: &Element, shared: &Shared<'_>) -> Result<SignerRule, &'static str> {
    if signer.get("SignTimeAfter").is_some() {
        return Err("signer rules with a signing time");
    }
    let mut rule = SignerRule::default();
    for condition in &signer.children {
        let value = |name| condition.get(name).ok_or(UNREADABLE);
        match &*condition.name {
            "CertRoot" if condition.get("Type") == Some("Wellknown") => {
                return Err("signer rules for a root that only Windows knows");
            }
            "CertRoot" => rule.certificate = digest::from_hex(value("Value")?).ok_or(UNREADABLE)?,
            "CertPublisher" => rule.publisher = Some(value("Value")?.to_owned()),
            "CertIssuer" => rule.issuer = Some(value("Value")?.to_owned()),
            "CertOemID" => rule.program_name = Some(value("Value")?.to_owned()),
            "CertEKU" => rule
                .usages
                .push(shared.usages.get(value("ID")?).copied().flatten().ok_or(UNREADABLE)?),
            "FileAttribRef" => {
                rule.files.push(shared.files.get(value("RuleID")?).ok_or(UNREADABLE)?.clone()?)
            }
            _ => return Err(UNKNOWN_CONDITION),
        }
    }
    if rule.certificate.is_empty() { Err(UNREADABLE) } else { Ok(rule) }
}
