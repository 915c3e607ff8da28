//! The state of a whole install, held against a registry that takes its steps one by one.

use inf_model::{RegValue, StateOptions};
use proptest::prelude::*;

use super::outcome::{Action, Keys, Line, applied, line};
use crate::support::{DRIVER, device};

const SET: &str = r"hklm\SYSTEM\CurrentControlSet";
const DEVICE: &str = r"Enum\ROOT\ACME\0000";
const DRIVER_KEY: &str = r"Control\Class\{c}\0007";
const LINK: &str = r"Control\DeviceClasses\{i}\##?#ROOT#ACME#0000#{i}";
const SERVICE: &str = r"Services\a";

/// The sections that can name registry lines, in Windows' order, and what HKR is in each.
const PLACES: [(&str, &str); 7] = [
    ("Dev.CoInstallers", DRIVER_KEY),
    ("Interface", r"Control\DeviceClasses\{i}\##?#ROOT#ACME#0000#{i}\#\Device Parameters"),
    ("Needed", DRIVER_KEY),
    ("Dev", DRIVER_KEY),
    ("Dev.HW", r"Enum\ROOT\ACME\0000\Device Parameters"),
    ("Service", SERVICE),
    ("Log", r"Services\EventLog\System\a"),
];

/// A line, the index of its place, and the key that it reaches through HKLM if it does not use HKR.
type Placed = (Line, usize, Option<&'static str>);

fn placed() -> impl Strategy<Value = Placed> {
    let key = prop::option::of(prop::sample::select(&[SERVICE, DRIVER_KEY][..]));
    (line(&["", "", "A", r"a\B"], &["V", "Group", "DriverDesc"]), 0..PLACES.len(), key)
}

fn apply((line, place, key): &Placed, keys: &mut Keys) {
    line.apply(&format!(r"{SET}\{}", key.unwrap_or(PLACES[*place].1)), keys);
}

/// What Windows writes by itself just before it reaches the lines of a section.
fn write_implied(section: &str, keeps_group: bool, keys: &mut Keys) {
    let mut write = |key, name, action| Line { key, name, action }.apply(SET, keys);
    let text = |text: &str| Action::Write(0, RegValue::Sz(text.into()));
    match section {
        "Interface" => {
            write(LINK, "DeviceInstance", text(r"ROOT\ACME\0000"));
            write(PLACES[1].1.rsplit_once('\\').unwrap().0, "", Action::CreateKey);
        }
        "Needed" => {
            write(DEVICE, "Driver", text(r"{c}\0007"));
            write(DEVICE, "DeviceDesc", text("Widget"));
            write(DEVICE, "Mfg", text("Acme"));
            write(DRIVER_KEY, "InfSection", text("Dev"));
            write(DRIVER_KEY, "DriverDesc", text("Widget"));
            write(DRIVER_KEY, "MatchingDeviceId", text(r"ACME\1"));
        }
        "Service" => {
            write(DEVICE, "Service", text("a"));
            for (name, number) in [("Type", 1), ("Start", 3), ("ErrorControl", 1)] {
                write(SERVICE, name, Action::Write(0, RegValue::Dword(number)));
            }
            let path = RegValue::ExpandSz(r"\SystemRoot\System32\drivers\a.sys".into());
            write(SERVICE, "ImagePath", Action::Write(0, path));
            let no_clobber = if keeps_group { 0x2 } else { 0 };
            write(SERVICE, "Group", Action::Write(no_clobber, RegValue::Sz("Base".into())));
        }
        _ => {}
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(500))]

    #[test]
    fn the_state_does_what_the_install_does_step_by_step(
        earlier in prop::collection::vec(placed(), 0..16),
        lines in prop::collection::vec(placed(), 0..24),
        keeps_group: bool,
    ) {
        let flags = if keeps_group { 0x42 } else { 0x2 };
        let mut text = format!(
            "[Dev]\nNeeds=Needed\n[Needed]\n[Dev.Interfaces]\nAddInterface={{i}},,Interface\n\
            [Dev.Services]\nAddService=a,{flags},Service,Log\n[Service]\n{DRIVER}LoadOrderGroup=Base\n"
        );
        let mut steps = Vec::new();
        for (n, placed @ (line, place, key)) in lines.iter().enumerate() {
            let root = key.map_or("HKR,".into(), |key| format!(r"HKLM,{}\{key}\", &SET[5..]));
            let (directive, written) = line.directive_and_text(&root);
            text += &format!("[{}]\n{directive}=R{n}\n[R{n}]\n{written}\n", PLACES[*place].0);
            steps.push((["DelReg", "AddReg", "BitReg"].iter().position(|it| *it == directive), placed));
        }
        steps.sort_by_key(|step| step.0);

        let mut before = Keys::new();
        earlier.iter().for_each(|line| apply(line, &mut before));
        let mut expected = before.clone();
        for (place, (section, _)) in PLACES.iter().enumerate() {
            write_implied(section, keeps_group, &mut expected);
            steps.iter().filter(|it| it.1.1 == place).for_each(|it| apply(it.1, &mut expected));
        }

        let options = StateOptions::default().device_key(r"ROOT\ACME\0000")?.driver_key(r"{c}\0007")?;
        let state = device(&text).states(&options).next().unwrap();
        prop_assert_eq!(applied(|registry| state.apply(registry), &before), expected);
    }
}
