//! The net outcome of registry lines, held against a registry that takes them one by one.

use std::collections::BTreeMap;

use inf_core::Caseless;
use inf_model::{RegChange, RegOutcome, RegValue, Registry};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::resolve;

/// Every key with its values, all in lower case.
pub(super) type Keys = BTreeMap<String, BTreeMap<String, RegValue>>;

/// A line, apart from its root.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) key: &'static str,
    pub(super) name: &'static str,
    pub(super) action: Action,
}

#[derive(Clone, Debug)]
pub(super) enum Action {
    /// The flags NOCLOBBER, APPEND and OVERWRITEONLY, and the data.
    Write(u32, RegValue),
    CreateKey,
    /// These two hold the directive that deletes.
    DeleteValue(&'static str),
    DeleteKey(&'static str),
    RemoveString(&'static str),
    Bits(bool, u8, usize),
    Skipped,
}

impl Line {
    /// `root` is the text before the key, such as `HKLM,`.
    pub(super) fn directive_and_text(&self, root: &str) -> (&'static str, String) {
        let Self { key, name, action } = self;
        let flags = |directive| if directive == "AddReg" { "4" } else { "" };
        let (directive, rest) = match action {
            Action::Write(flags, value) => {
                let (kind, data) = match value {
                    RegValue::MultiSz(items) => (0x1_0000, items.join(",")),
                    RegValue::Binary(bytes) => (1, format!("{:x},{:x}", bytes[0], bytes[1])),
                    text => (0, text.to_string()),
                };
                ("AddReg", format!("{name},{:#x},{data}", flags | kind))
            }
            Action::CreateKey => ("AddReg", format!("{name},0x10")),
            Action::DeleteValue(by) => (*by, format!("{name},{}", flags(*by))),
            Action::DeleteKey(by) => (*by, format!(",{}", flags(*by))),
            Action::RemoveString(text) => ("DelReg", format!("{name},0x18002,{text}")),
            Action::Bits(set, mask, at) => {
                ("BitReg", format!("{name},{},{mask:x},{at}", u8::from(*set)))
            }
            Action::Skipped => ("AddReg", ",0x8004".to_owned()),
        };
        (directive, format!("{root}{key},{rest}"))
    }

    /// Does what Microsoft's pages on AddReg, DelReg and BitReg say, in the plainest way.
    pub(super) fn apply(&self, root: &str, keys: &mut Keys) {
        let key = format!(r"{root}\{}", self.key).trim_end_matches('\\').to_lowercase();
        let name = self.name.to_lowercase();
        let old = keys.get(&key).and_then(|values| values.get(&name)).cloned();
        let new = match (&self.action, old) {
            (Action::Write(flags, _), Some(_)) if flags & 0x2 != 0 => return,
            (Action::Write(flags, _), None) if flags & 0x20 != 0 => return,
            (Action::Write(flags, RegValue::MultiSz(added)), old) if flags & 0xa == 0x8 => {
                let RegValue::MultiSz(mut items) = old.unwrap_or(RegValue::MultiSz(Vec::new()))
                else {
                    return;
                };
                for text in added {
                    if !items.iter().any(|item| item.eq_ignore_ascii_case(text)) {
                        items.push(text.clone());
                    }
                }
                RegValue::MultiSz(items)
            }
            (Action::Write(_, value), _) => value.clone(),
            (Action::CreateKey, _) => return create(keys, &key),
            (Action::DeleteValue(_), Some(_)) => {
                keys.get_mut(&key).unwrap().remove(&name);
                return;
            }
            (Action::DeleteKey(_), _) => {
                return keys.retain(|it, _| *it != key && !it.starts_with(&format!(r"{key}\")));
            }
            (Action::RemoveString(text), Some(RegValue::MultiSz(mut items))) => {
                items.retain(|item| !item.eq_ignore_ascii_case(text));
                RegValue::MultiSz(items)
            }
            (&Action::Bits(set, mask, at), Some(RegValue::Binary(mut bytes))) if at < 2 => {
                bytes[at] = if set { bytes[at] | mask } else { bytes[at] & !mask };
                RegValue::Binary(bytes)
            }
            _ => return,
        };
        create(keys, &key);
        keys.get_mut(&key).unwrap().insert(name, new);
    }
}

fn create(keys: &mut Keys, key: &str) {
    if let Some((parent, _)) = key.rsplit_once('\\') {
        keys.entry(key.to_owned()).or_default();
        create(keys, parent);
    }
}

/// Each line gets a needed section of its own, so that they apply in the order given.
fn changes(lines: impl Iterator<Item = (&'static str, String)>) -> Vec<RegChange> {
    let (mut needs, mut sections) = (String::new(), String::new());
    for (n, (directive, text)) in lines.enumerate() {
        needs += &format!("Needs=N{n}\n");
        sections += &format!("[N{n}]\n{directive}=R{n}\n[R{n}]\n{text}\n");
    }
    let package = resolve(&format!("[DefaultInstall]\n{needs}{sections}"));
    package.installs[0].registry.iter().filter_map(|op| RegChange::new(op, "HKR")).collect()
}

pub(super) fn applied(apply: impl Fn(&mut Registry), before: &Keys) -> Keys {
    let spelled = |(key, values): (&String, &BTreeMap<String, RegValue>)| {
        let values = values.iter().map(|(name, value)| (Caseless(name.clone()), value.clone()));
        (key.replace("hklm", "HKEY_LOCAL_MACHINE"), values.collect())
    };
    let mut registry: Registry = before.iter().map(spelled).collect();
    apply(&mut registry);
    let mut after = Keys::new();
    for (key, values) in registry {
        let key = inf_model::normalize_key(&key);
        create(&mut after, &key);
        let values = values.into_iter().map(|(name, value)| (name.0.to_lowercase(), value));
        after.get_mut(&key).unwrap().extend(values);
    }
    after
}

pub(super) fn line(keys: &'static [&str], names: &'static [&str]) -> impl Strategy<Value = Line> {
    let text = || select(&["x", "X", "y", "z"][..]);
    let list = prop::collection::vec(text().prop_map(String::from), 1..3);
    let value = prop_oneof![
        3 => list.prop_map(RegValue::MultiSz),
        1 => text().prop_map(|text| RegValue::Sz(text.into())),
        1 => any::<[u8; 2]>().prop_map(|bytes| RegValue::Binary(bytes.into())),
    ];
    let by = || select(&["AddReg", "DelReg"][..]);
    let flags = select(&[0, 0x2, 0x8, 0x8, 0xa, 0x20, 0x22, 0x28][..]);
    let action = prop_oneof![
        10 => (flags, value).prop_map(|(flags, value)| Action::Write(flags, value)),
        1 => Just(Action::CreateKey),
        1 => by().prop_map(Action::DeleteValue),
        1 => by().prop_map(Action::DeleteKey),
        3 => text().prop_map(Action::RemoveString),
        2 => (any::<bool>(), any::<u8>(), 0..3usize).prop_map(|(a, b, c)| Action::Bits(a, b, c)),
        1 => Just(Action::Skipped),
    ];
    (select(keys), select(names), action).prop_map(|(key, name, action)| Line { key, name, action })
}

const KEYS: &[&str] = &["A", r"A\B", r"a\b", r"A\B\C", "AB"];
const NAMES: &[&str] = &["V", "v", "W"];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn the_outcome_does_what_the_lines_do_one_by_one(
        earlier in prop::collection::vec(line(KEYS, NAMES), 0..12),
        lines in prop::collection::vec(line(KEYS, NAMES), 0..16),
    ) {
        let mut before = Keys::new();
        earlier.iter().for_each(|line| line.apply("hklm", &mut before));
        let mut expected = before.clone();
        lines.iter().for_each(|line| line.apply("hklm", &mut expected));
        let outcome = RegOutcome::new(&changes(lines.iter().map(|line| line.directive_and_text("HKLM,"))));
        prop_assert_eq!(applied(|registry| outcome.apply(registry), &before), expected);
    }
}

#[test]
fn a_value_has_one_change_unless_it_depends_on_what_is_there() {
    let add = |rest| ("AddReg", rest);
    let delete = |rest| ("DelReg", rest);
    // Each net change is its effect, its data, and the place of the line that decided it.
    for (lines, expected) in [
        (vec![add("V,,a"), add("V,,b"), add("V,2,c")], "set b 1"),
        (vec![delete("V"), add("V,2,a")], "set a 1"),
        (vec![add("V,2,a"), add("V,0x20,b")], "set b 1"),
        (vec![add("V,2,a"), add("V,2,b")], "set_if_absent a 0"),
        (vec![add("V,0x10008,a"), add("V,0x10008,A,b")], "append a | b 1"),
        (vec![delete("V,0x18002,a"), add("V,0x10008,a")], "remove_string a 0, append a 1"),
        (vec![add("V,,a"), delete(""), add("V,0x10008,b")], "delete_key  1, set b 2"),
        (vec![add("V,1,0f"), ("BitReg", "V,1,80,0")], "set 8f 1"),
        (vec![add("V,,%11%"), add(",0x8004")], r"set C:\Windows\System32 0"),
    ] {
        let all = changes(lines.iter().map(|(by, rest)| (*by, format!("HKLM,A,{rest}"))));
        let describe = |change: &RegChange| {
            let data = change.value.as_ref().map(RegValue::to_string).unwrap_or_default();
            format!("{} {data} {}", change.effect, &change.origin.section()[1..])
        };
        let net: Vec<_> = RegOutcome::new(&all).changes().iter().map(describe).collect();
        assert_eq!(net.join(", "), expected);
    }
}
