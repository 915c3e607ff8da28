//! Services from MSI databases and IDT exports.

use std::io::{Cursor, Read, Write};

use inf_model::{Error, Msi, Package, Resolver, Table};
use serde_json::json;

use crate::support::*;

const COLUMNS: &str = "ServiceInstall Name DisplayName #ServiceType #StartType #ErrorControl LoadOrderGroup Dependencies \
                       StartName Password Arguments Component_ Description";
const SECRET: &str = "hunter2-secret";

/// A table's name, its columns (`#` marks numbers), and its rows with `|` between cells.
type Rows<'a> = (&'a str, &'a str, &'a [&'a str]);

const LAYOUT: [Rows; 3] = [
    (
        "Component",
        "Component Directory_ #Attributes KeyPath",
        &["Main|APP|0|Exe", "InRegistry|APP|4|Exe", "Bare|APP|0|"],
    ),
    ("File", "File Component_ FileName", &["Exe|Main|AGENT~1.EXE¦Acme Agent.exe"]),
    (
        "Directory",
        "Directory Directory_Parent DefaultDir",
        &[
            "TARGETDIR||SourceDir",
            "ProgramFiles64Folder|TARGETDIR|PFiles",
            "VENDOR|ProgramFiles64Folder|ACME¦Acme:Source",
            "APP|VENDOR|.",
        ],
    ),
];

pub(crate) fn database(services: &[&str], others: &[Rows]) -> Vec<u8> {
    let mut package =
        msi::Package::create(msi::PackageType::Installer, Cursor::new(Vec::new())).unwrap();
    package.set_database_codepage(msi::CodePage::Windows1251);
    for (name, columns, rows) in
        [("ServiceInstall", COLUMNS, services)].iter().chain(&LAYOUT).chain(others)
    {
        let column = |(index, name): (usize, &str)| match (index, name.strip_prefix('#')) {
            (0, _) => msi::Column::build(name).primary_key().string(72),
            (_, Some(number)) => msi::Column::build(number).nullable().int32(),
            _ => msi::Column::build(name).nullable().string(0),
        };
        package.create_table(*name, columns.split(' ').enumerate().map(column).collect()).unwrap();
        for row in *rows {
            let value = |(column, cell): (&str, &str)| match cell {
                "" => msi::Value::Null,
                _ if column.starts_with('#') => msi::Value::Int(cell.parse().unwrap()),
                _ => msi::Value::Str(cell.replace('¦', "|")),
            };
            package
                .insert_rows(
                    msi::Insert::into(*name)
                        .row(columns.split(' ').zip(row.split('|')).map(value).collect()),
                )
                .unwrap();
        }
    }
    package.into_inner().unwrap().into_inner()
}

fn read(services: &[&str], others: &[Rows], resolver: Resolver) -> Package {
    resolver.resolve_msi(&Msi::from_bytes("a.msi", &database(services, others)).unwrap()).unwrap()
}

fn idt(title: &str, row: &[u8]) -> Vec<u8> {
    [
        format!("{}\r\ns72\r\n{title}\r\n", COLUMNS.replace('#', "").replace(' ', "\t")).as_bytes(),
        row,
    ]
    .concat()
}

#[test]
fn every_column_is_read() {
    let package = read(
        &[
            "A|agent|Агент|16|2|32771|Net|B[~]+Group[~]Tcpip[~][~]|.\\user||-v|Main|[~]",
            "B|helper||32|3|0||||||Main|",
        ],
        &[
            (
                "ServiceControl",
                "ServiceControl Name #Event Arguments #Wait Component_",
                &["C|AGENT|163|a[~]b||Main", "D|other|2||0|Main"],
            ),
            (
                "MsiLockPermissionsEx",
                "MsiLockPermissionsEx LockObject Table SDDLText Condition",
                &["L|A|ServiceInstall|D:(A;;GA;;;SY)|", "M|B|File|D:|"],
            ),
        ],
        Resolver::default(),
    );
    check(
        &package.installs[0],
        json!({
            "kind": "msi", "unresolved": [], "raw": [{"fields": ["other", "stop"]}],
            "services": [
                {
                    "name": "agent", "display_name": "Агент", "service_type": ["win32_own_process"], "start_type": "auto",
                    "error_control": "critical", "vital": true, "load_order_group": "Net", "start_name": r".\user", "arguments": "-v",
                    "description": "", "password": null, "security": "D:(A;;GA;;;SY)",
                    "dependencies": [{"kind": "service", "name": "helper"}, {"kind": "group", "name": "Group"}, {"kind": "service", "name": "Tcpip"}],
                    "binary": r"[ProgramFiles64Folder]Acme\Acme Agent.exe", "binary_path": r"C:\Program Files\Acme\Acme Agent.exe",
                    "controls": [{"events": ["start", "stop", "uninstall_stop", "uninstall_delete"], "arguments": ["a", "b"], "wait": true}],
                    "origin": {"file": "a.msi", "line": null, "section": "ServiceInstall", "row": "A"},
                },
                {"vital": false, "error_control": "ignore", "start_name": "LocalSystem", "description": null, "security": null, "controls": []},
            ],
        }),
    );
    assert!(package.diagnostics.is_empty());
}

#[test]
fn formatted_text_takes_known_values_and_lists_the_rest() {
    let properties: Rows =
        ("Property", "Property Value", &["A|table", "B|table", "WHICH|A", "RAW|[A]"]);
    for (written, value, unresolved) in [
        ("[A] [B]", "table caller", vec![]),
        ("[[WHICH]] [RAW]", "table [A]", vec![]),
        (r"[\[]x[\]] [open {plain}", "[x] [open {plain}", vec![]),
        ("{-a [A]}{-l [LATER]} [%TEMP]", "-a table{-l [LATER]} [%TEMP]", vec!["LATER", "%TEMP"]),
        (
            "[#Exe] [$Main] [VENDOR]",
            r"C:\Program Files\Acme\Acme Agent.exe C:\Program Files\Acme\ C:\Program Files\Acme\",
            vec![],
        ),
    ] {
        let package = read(
            &[&format!("S|s||16|3|1|||||{written}|Main|")],
            &[properties],
            Resolver::default().property("B", "caller"),
        );
        assert_eq!(package.installs[0].services[0].arguments.as_deref(), Some(value));
        assert_eq!(
            package.installs[0].unresolved.iter().map(|it| &it.name).collect::<Vec<_>>(),
            unresolved
        );
    }
}

#[test]
fn a_password_shows_only_when_asked_for() {
    let in_table = format!("PW|{SECRET}");
    let stored: &[Rows] = &[("Property", "Property Value", &[&in_table, "WHICH|PW"])];
    for (column, tables, given, is_stored, revealed) in [
        (SECRET, &[][..], None, true, Some(SECRET)),
        ("[PW]", stored, None, true, Some(SECRET)),
        ("[[WHICH]]", stored, Some("other"), true, Some("other")),
        ("[PW]", &[], Some(SECRET), false, Some(SECRET)),
        ("[PW]", &[], None, false, None),
    ] {
        let resolver = given
            .iter()
            .fold(Resolver::default(), |resolver, value| resolver.property("PW", value));
        let msi = Msi::from_bytes(
            "a.msi",
            &database(
                &[&format!("S|s|{column}|16|3|1|||u|{column}|-p {column} [PW]|Main|")],
                tables,
            ),
        )
        .unwrap();
        let package = resolver.resolve_msi(&msi).unwrap();
        let password = package.installs[0].services[0].password.as_ref().unwrap();
        assert_eq!((password.stored, password.reveal()), (is_stored, revealed), "{column}");
        let rows: Vec<_> = Table::Services.rows(&package).collect();
        let shown = format!(
            "{package:?} {msi:?} {resolver:?} {rows:?} {}",
            serde_json::to_string(&package).unwrap()
        );
        assert!(!shown.contains(SECRET), "{column}");
    }
}

#[test]
fn what_the_table_forbids_is_diagnosed() {
    let long_name = format!("{}||16|3|1||||||Main", "n".repeat(257));
    let longest_name = format!("{}||16|3|1||||||Main", "n".repeat(256));
    for (row, expected) in [
        ("s||1|3|1||||||Main", &["msi-service-type"][..]),
        ("s||256|3|1||||||Main", &["msi-service-type"]),
        ("s||16|0|1||||||Main", &["msi-start-type"]),
        ("s||16|1|1||||||Main", &["msi-start-type"]),
        ("s||16|3|2||||||Main", &["msi-error-control"]),
        ("s||272|3|1|||user|||Main", &["msi-service-account"]),
        ("s||32|3|1|||user|||Main", &["msi-service-account"]),
        ("a/b||16|3|1||||||Main", &["msi-service-name"]),
        (&long_name, &["msi-service-name"]),
        ("s||16|3|1||||||Absent", &["msi-missing-binary"]),
        ("s||16|3|1||||||Bare", &["msi-missing-binary"]),
        ("s||16|3|1||||||InRegistry", &["msi-missing-binary"]),
        ("s||272|4|32771|||localsystem|||Main", &[]),
        (&longest_name, &[]),
    ] {
        assert_eq!(
            codes(&read(&[&format!("S|{row}|")], &[], Resolver::default())),
            expected,
            "{row}"
        );
    }
}

#[test]
fn a_package_without_services_gives_an_empty_list() {
    assert_eq!(read(&[], &[], Resolver::default()).services().count(), 0);
}

#[test]
fn an_export_honours_its_code_page_and_its_neighbours() {
    let folder = tempfile::tempdir().unwrap();
    let row = b"S\ts\t\xc4\xe0\t16\t2\t1\t\t\t\t\ta\x10b\t[NAME]\t[NAME]\r\n";
    let path = write(
        folder.path(),
        "ServiceInstall.idt",
        idt("1251\tServiceInstall\tServiceInstall", row),
    );
    write(
        folder.path(),
        "Property.idt",
        "Property\tValue\r\ns72\tl0\r\nProperty\tProperty\r\nNAME\tAcme\r\n",
    );
    let package = Resolver::default().resolve_msi(&Msi::open(path).unwrap()).unwrap();
    check(
        &package.installs[0],
        json!({
            "services": [{"display_name": "Да", "arguments": "a\tb", "description": "Acme", "binary": null, "origin": {"line": 4, "row": "S"}}],
            "unresolved": [{"kind": "row"}],
        }),
    );
    assert!(package.diagnostics.is_empty());
}

#[test]
fn a_bad_export_names_its_line_but_no_cell() {
    let error = |bytes: &[u8]| Msi::from_bytes("a.idt", bytes).unwrap_err().to_string();
    let too_wide = error(&idt(
        "ServiceInstall\tServiceInstall",
        format!("S{}", format!("\t{SECRET}").repeat(13)).as_bytes(),
    ));
    assert!(too_wide.starts_with("a.idt: line 4:") && !too_wide.contains(SECRET));
    assert!(error(&idt("File\tFile", b"")).contains("not an export of the ServiceInstall table"));
    assert!(error(b"ServiceInstall\tNmae\ns72\nServiceInstall").contains("line 1: column 2"));
    assert!(error(b"").contains("three header lines"));
}

#[test]
fn a_package_cut_short_after_its_tables_is_read_with_a_warning() {
    let mut compound =
        cfb::CompoundFile::open(Cursor::new(database(&["S|s||16|3|1||||||Main|"], &[]))).unwrap();
    compound.create_stream("cabinet").unwrap().write_all(&[7; 50_000]).unwrap();
    let whole = compound.into_inner().into_inner();
    for (bytes, expected) in
        [(&whole[..], &[][..]), (&whole[..whole.len() - 20_000], &["truncated-msi"])]
    {
        let package =
            Resolver::default().resolve_msi(&Msi::from_bytes("a.msi", bytes).unwrap()).unwrap();
        assert_eq!((service_names(&package), codes(&package)), (vec!["s"], expected.to_vec()));
    }
}

#[test]
fn a_damaged_database_is_an_error_and_never_a_panic() {
    let whole = database(&["S|s||16|3|1||||||Main|"], &[]);
    for bytes in [&b"plain text"[..], &whole[..100], &whole[..whole.len() / 2]] {
        assert!(matches!(Msi::from_bytes("a.msi", bytes), Err(Error::Msi { .. })));
    }
    // Zeros make names null, which the `msi` crate unwraps; ones make lengths of gigabytes.
    let mut errors = 0;
    let names: Vec<_> = cfb::CompoundFile::open(Cursor::new(&whole))
        .unwrap()
        .read_root_storage()
        .map(|it| it.name().to_owned())
        .collect();
    for (name, filler) in names.iter().flat_map(|name| [(name, 0x00), (name, 0xff)]) {
        let mut compound = cfb::CompoundFile::open(Cursor::new(whole.clone())).unwrap();
        let length = compound.open_stream(name).unwrap().read_to_end(&mut Vec::new()).unwrap();
        compound.open_stream(name).unwrap().write_all(&vec![filler; length]).unwrap();
        errors += usize::from(Msi::from_bytes("a.msi", compound.into_inner().get_ref()).is_err());
    }
    assert!(errors >= 4, "{errors}");
}
