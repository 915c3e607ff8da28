//! What the registry holds after an install. Binary layouts are those found in real SYSTEM hives.

use inf_model::{Input, Options, Package, RegFile, Resolver, State, StateOptions, Table};

use crate::support::*;

const CLASS: &str =
    "[Version]\nClass=Acme\nClassGuid={AB}\nProvider=Maker\nDriverVer=06/21/2006,1.02\n";

fn only_state(package: &Package, options: &StateOptions) -> State {
    let [state] = Vec::from_iter(package.states(options)).try_into().unwrap();
    state
}

/// The changes under a key of the control set, as `rest of the key:name effect type data`.
fn under(state: &State, key: &str) -> Vec<String> {
    let key = format!(r"HKLM\SYSTEM\CurrentControlSet\{key}");
    let describe = |change: &inf_model::RegChange| {
        let (rest, name) = (change.key().strip_prefix(&key)?, change.name.as_deref().unwrap_or(""));
        let data = change.value.as_ref().map(|it| format!(" {} {it}", it.type_name()));
        Some(format!("{rest}:{name} {}{}", change.effect, data.unwrap_or_default()))
    };
    state.changes().iter().filter_map(describe).collect()
}

fn left_out(state: &State) -> Vec<String> {
    state.not_modelled.iter().map(|it| format!("{} {}", it.kind, it.name)).collect()
}

fn with_services(lines: &str) -> State {
    let package = resolve(&format!("[DefaultInstall]\n[DefaultInstall.Services]\n{lines}"));
    only_state(&package, &StateOptions::default())
}

#[test]
fn a_service_has_every_value_that_its_entries_give() {
    let state = with_services(
        "AddService=a,0x400,S,Log\n[S]\nServiceType=0x10\nStartType=2\nErrorControl=0\n\
        ServiceBinary=%11%\\a.exe\nDisplayName=A\nDescription=About\nLoadOrderGroup=G\n\
        Dependencies=b,+H,c\nRequiredPrivileges=SeTcbPrivilege\nServiceSidType=3\nDelayedAutoStart=1\n\
        Security=\"D:P(A;;GA;;;SY)\"\nFailureActions=F\nAddTrigger=T\n\
        [F]\nResetPeriod=86400\nNonCrashFailures=1\nAction=1,120000\nAction=1,300000\nAction=0,0\n\
        [T]\nTriggerType=1\nAction=1\nSubType={4d1e55b2-f16f-11cf-88cb-001111000030}\nDataItem=2,HID\n\
        [Log]\nAddReg=L\n[L]\nHKR,,TypesSupported,0x10001,7",
    );
    let expected = [
        r"\TriggerInfo: delete_key",
        ":Type set dword 16",
        ":Start set dword 2",
        ":ErrorControl set dword 0",
        r":ImagePath set expand_sz %SystemRoot%\System32\a.exe",
        ":DisplayName set sz A",
        ":Description set sz About",
        ":Group set sz G",
        ":DependOnService set multi_sz b | c",
        ":DependOnGroup set multi_sz H",
        ":ObjectName set sz LocalSystem",
        ":RequiredPrivileges set multi_sz SeTcbPrivilege",
        ":ServiceSidType set dword 3",
        ":DelayedAutoStart set dword 1",
        ":FailureActions set binary 805101000000000000000000030000001400000001000000\
        c0d4010001000000e09304000000000000000000",
        ":FailureActionsOnNonCrashFailures set dword 1",
        "\\Security:Security set binary 01000490000000000000000000000000140000000200\
        1c00010000000000140000000010010100000000000512000000",
        r"\TriggerInfo\0:Type set dword 1",
        r"\TriggerInfo\0:Action set dword 1",
        r"\TriggerInfo\0:GUID set binary b2551e4d6ff1cf1188cb001111000030",
        r"\TriggerInfo\0:DataType0 set dword 2",
        r"\TriggerInfo\0:Data0 set binary 4800490044000000",
    ];
    assert_eq!(under(&state, r"Services\a"), expected);
    assert_eq!(under(&state, r"Services\EventLog\System\a"), [":TypesSupported set dword 7"]);
    assert_eq!(state.not_modelled, []);
}

#[test]
fn flags_keep_what_a_service_has_and_its_own_lines_come_last() {
    let state = with_services(&format!(
        "AddService=a,0x30,S\n[S]\n{DRIVER}Security=D:\nAddReg=R\n[R]\nHKR,,Start,0x10001,0\n\
        HKR,,BootFlags,0x10003,4\nHKR,,Group,2,Core"
    ));
    let expected = [
        ":Type set dword 1",
        ":ErrorControl set_if_absent dword 1",
        r":ImagePath set expand_sz \SystemRoot\System32\drivers\a.sys",
        ":Start set dword 0",
        ":BootFlags set_if_absent dword 4",
        ":Group set_if_absent sz Core",
        r"\Security:Security set_if_absent binary 01000480000000000000000000000000140000000200080000000000",
    ];
    assert_eq!(under(&state, r"Services\a"), expected);
    let lines = state.changes().iter().filter_map(|change| change.origin.line());
    assert_eq!(Vec::from_iter(lines), [7, 9, 10, 14, 15, 16, 11]);
}

#[test]
fn services_are_added_and_deleted_in_the_order_written() {
    let state = with_services(&format!(
        "DelService=a\nAddService=a,0x10,S\nAddService=b,,S\nDelService=b,4\nDelService=c,,Application,d\n\
        DelService=\"\\\"\nAddService=broken,,Empty\n[S]\n{DRIVER}[Empty]"
    ));
    let deleted = ["a", "b", r"EventLog\System\b", "c", r"EventLog\Application\d"];
    let changes = under(&state, r"Services\");
    assert_eq!(changes[..5], deleted.map(|key| format!("{key}: delete_key")));
    assert_eq!((changes[6].as_str(), changes.len()), ("a:Start set dword 3", 9));
    assert_eq!(left_out(&state), [r"invalid \", "invalid broken"]);
}

#[test]
fn a_device_has_its_own_key_a_driver_key_and_interfaces() {
    let package = device(&format!(
        "{CLASS}[Dev]\nAddReg=Soft\n[Soft]\nHKR,,Security,,text\n[Dev.HW]\nAddReg=Hard\n[Hard]\n\
        HKR,,UpperFilters,0x10008,f\nHKR,,Security,,\"D:P\"\nHKR,,Other,,1\nHKR,Sub,DeviceType,,1\n\
        HKR,,Exclusive,0x10001,1\n[Dev.Services]\nAddService=,2\n\
        [Dev.Interfaces]\nAddInterface={{CD}},wave,I\n[I]\nAddReg=Soft"
    ));
    let state = only_state(&package, &StateOptions::default());
    let of_device = [
        ":ClassGUID set sz {ab}",
        r":Driver set sz {ab}\<driver>",
        ":DeviceDesc set sz Widget",
        ":Mfg set sz Acme",
        ":UpperFilters append multi_sz f",
        ":Security set binary 01000490000000000000000000000000140000000200080000000000",
        ":Service delete_value",
        r"\Device Parameters:Other set sz 1",
        r"\Device Parameters\Sub:DeviceType set sz 1",
    ];
    assert_eq!(under(&state, r"Enum\<device>"), of_device);
    let of_driver = [
        ":InfSection set sz Dev",
        ":ProviderName set sz Maker",
        ":DriverDate set sz 6-21-2006",
        ":DriverDateData set binary 00808ca3c594c601",
        ":DriverVersion set sz 1.2.0.0",
        ":DriverDesc set sz Widget",
        r":MatchingDeviceId set sz ACME\1",
        ":Security set sz text",
    ];
    assert_eq!(under(&state, r"Control\Class\{ab}\<driver>"), of_driver);
    assert_eq!(left_out(&state), ["unverified Exclusive"]);
    assert!(state.changes().iter().all(|change| change.has_placeholder));

    let key = r"HKEY_LOCAL_MACHINE\SYSTEM\ControlSet001\Enum\ROOT\ACME\0000";
    let options = StateOptions::default().device_key(key).unwrap();
    let state = only_state(&package, &options);
    let of_interface = [
        r":DeviceInstance set sz ROOT\ACME\0000",
        r"\#wave: create_key",
        r"\#wave\Device Parameters:Security set sz text",
    ];
    assert_eq!(under(&state, r"Control\DeviceClasses\{cd}\##?#ROOT#ACME#0000#{cd}"), of_interface);
    let mut file = RegFile::default();
    assert!(state.add_to(&mut file).iter().any(|note| note.ends_with("9 changes")));
    assert!(file.text().lines().all(|line| line.starts_with(';') || !line.contains('<')));

    let state = only_state(&package, &options.driver_key("0003").unwrap());
    assert_eq!(under(&state, r"Control\Class\{ab}\0003"), of_driver);
    assert!(state.changes().iter().all(|change| !change.has_placeholder));
}

#[test]
fn an_extension_leaves_the_standard_values_to_the_devices_own_driver() {
    let package = device("[Version]\nClass=Extension\n[Dev]\nAddReg=R\n[R]\nHKR,,V,,1");
    let state = only_state(&package, &StateOptions::default());
    assert_eq!(under(&state, ""), [r"Control\Class\<class>\<driver>:V set sz 1"]);
}

#[test]
fn a_class_keeps_its_name_and_its_properties_apart() {
    let package = resolve(&format!(
        "{CLASS}[ClassInstall32]\nAddReg=R\n[R]\nHKR,,,,Things\nHKR,,DeviceType,0x10001,7"
    ));
    let expected =
        [":Class set sz Acme", ":ClassDesc set sz Things", r"\Properties:DeviceType set dword 7"];
    assert_eq!(
        under(&only_state(&package, &StateOptions::default()), r"Control\Class\{ab}"),
        expected
    );
}

#[test]
fn an_id_or_a_section_chooses_the_install() {
    let package = device("Gadget=Two,ACME\\2,ACME\\1\nGizmo=Two,ACME\\3\n[Dev]\n[Two.NT]");
    let names = |options| Vec::from_iter(package.states(&options).map(|state| state.install));
    assert_eq!(names(StateOptions::default()), ["Dev", "Two.NT"]);
    assert_eq!(names(StateOptions::default().id(r"acme\1")), ["Dev"]);
    assert_eq!(names(StateOptions::default().id(r"acme\1").install("two.nt")), ["Two.NT"]);
    assert!(names(StateOptions::default().id(r"acme\4")).is_empty());

    let of_two = only_state(&package, &StateOptions::default().install("two"));
    let undecided = ["DeviceDesc", "DriverDesc", "MatchingDeviceId"];
    assert_eq!(left_out(&of_two), undecided.map(|name| format!("install_time {name}")));
    let of_gizmo = only_state(&package, &StateOptions::default().id(r"acme\3"));
    assert!(under(&of_gizmo, r"Enum\<device>").contains(&":DeviceDesc set sz Gizmo".to_owned()));
    assert_eq!(of_gizmo.not_modelled, []);
}

#[test]
fn the_given_folders_replace_dirids_but_not_literal_paths() {
    let package = resolve(
        "[DefaultInstall]\nAddReg=R\n[R]\n\
        HKLM,A,V,0x10000,%13%\\a.dll,\"C:\\Windows\\a;%11%\\b\",%16422%,%%10%%\n\
        [DefaultInstall.Services]\nAddService=a,,S\n\
        [S]\nServiceType=1\nStartType=3\nErrorControl=1\nServiceBinary=%13%\\a.sys",
    );
    assert_eq!(left_out(&only_state(&package, &StateOptions::default())), ["install_time %13%"]);
    let options = StateOptions::default().windows_folder(r"D:\WinNT\").unwrap();
    let state = only_state(&package, &options.store_folder("test.inf_amd64_01").unwrap());
    let store = r"System32\DriverStore\FileRepository\test.inf_amd64_01";
    let expected = [
        &format!(r"D:\WinNT\{store}\a.dll"),
        r"C:\Windows\a;D:\WinNT\System32\b",
        r"D:\Program Files",
        "%10%",
    ];
    assert_eq!(state.changes()[0].value.as_ref().unwrap().strings(), expected);
    assert_eq!(
        under(&state, r"Services\a")[3],
        format!(r":ImagePath set expand_sz \SystemRoot\{store}\a.sys")
    );
    assert_eq!(state.not_modelled, []);
}

#[test]
fn names_that_windows_would_not_choose_are_refused() {
    let options = StateOptions::default;
    assert!(["", "C:", "Windows", "é:\\W"].iter().all(|it| options().windows_folder(it).is_err()));
    assert!(["", r"a\b"].iter().all(|it| options().store_folder(it).is_err()));
    assert!(["", r"ROOT\ACME", "a\\b\\c\n"].iter().all(|it| options().device_key(it).is_err()));
    assert!(["", "3", r"a\0003"].iter().all(|it| options().driver_key(it).is_err()));
}

#[test]
fn what_is_not_known_is_listed() {
    let package = resolve(
        "[DefaultInstall]\nInclude=gone.inf\nNeeds=Gone\nAddReg=R\nRegisterDlls=D\n[D]\n\
        [R]\nHKR,,V,,1\nHKCU,A,Source,,%1%",
    );
    let state = only_state(&package, &StateOptions::default());
    let expected = [
        "unresolved gone.inf",
        "unresolved Gone",
        "unverified RegisterDlls",
        "invalid HKR",
        "install_time Source",
    ];
    assert_eq!(left_out(&state), expected);
    assert_eq!(Vec::from_iter(state.changes().iter().map(|it| it.key())), [r"HKCU\A"]);
}

#[test]
fn an_msi_service_has_its_key() {
    let table = "ServiceInstall,Name,ServiceType,StartType,ErrorControl,Description\ns72\n\
        ServiceInstall\nK,kite,16,2,32769,[~]";
    let input = Input::from_bytes("ServiceInstall.idt", table.replace(',', "\t"), &Options::new());
    let package = input.unwrap().resolve(&Resolver::default()).unwrap();
    let state = only_state(&package, &StateOptions::default());
    let expected = [
        ":Type set dword 16",
        ":Start set dword 2",
        ":ErrorControl set dword 1",
        ":Description delete_value",
        ":ObjectName set sz LocalSystem",
    ];
    assert_eq!(under(&state, r"Services\kite"), expected);
    assert!(left_out(&state).contains(&"install_time ImagePath".to_owned()));
}

#[test]
fn a_state_comes_back_from_json_and_is_a_table() {
    let inf = inf_model::Inf::open(root().join("tests/fixtures/everything.inf")).unwrap();
    let package = Resolver::default().resolve(&inf).unwrap();
    let states: Vec<_> = package.states(&StateOptions::default()).collect();
    let json = serde_json::to_string(&states).unwrap();
    assert_eq!(serde_json::from_str::<Vec<State>>(&json).unwrap(), states);
    let narrow = Table::State.narrow(Resolver::default()).resolve(&inf).unwrap();
    assert!(Table::State.rows(&narrow).eq(states.iter().flat_map(State::rows)));
    assert!(states.iter().any(|state| state.changes().len() > 30));
}
