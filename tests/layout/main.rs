//! Holds the source to the invariants in docs/architecture.md.

mod imports;

use std::path::Path;

use imports::{Sources, circle, imports, paths, read_sources};

/// Each crate's folders and loose files. One imports only from those before it.
const ORDER: [(&str, &str); 5] = [
    (
        "inf-vfs",
        "fault options lock memo file_system spelling disk memory database bytes formats archive location navigate hash",
    ),
    ("inf-model", "base source read directives references resolve msi state input store views"),
    (
        "inf-audit",
        "sddl category date profile infverif facts finding sink rule rules diagnostics catalog select explain \
        comments fingerprint targets fold collect config baseline engine fix store sarif statistics",
    ),
    ("inf-verify", "base results pki signed formats blocklist package"),
    ("inf-cli", "settings failure output wildcards options commands run"),
];

fn crates() -> Vec<(String, Sources)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let names =
        root.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let read = |name: String| {
        let mut sources = Sources::new();
        read_sources(&root.join(&name).join("src"), "", &mut sources);
        (name, sources)
    };
    let crates: Vec<_> = names.filter(|name| name.starts_with("inf-")).map(read).collect();
    assert!(crates.len() >= ORDER.len());
    crates
}

#[test]
fn no_import_goes_through_the_root_or_in_a_circle() {
    for (name, sources) in crates() {
        let imports = imports(&sources);
        for (module, named) in &imports {
            assert!(!named.contains(""), "{name}: {module} imports through lib.rs");
        }
        assert_eq!(circle(&imports), None, "in {name}");
    }
}

#[test]
fn folders_import_only_from_those_before_them() {
    for (name, sources) in crates() {
        let Some((_, order)) = ORDER.iter().find(|(own, _)| *own == name) else { continue };
        let place = |module: &str| {
            let place = order.split(' ').position(|top| Some(top) == module.split("::").next());
            place.unwrap_or_else(|| panic!("{name}: give {module} a place in ORDER"))
        };
        for (module, named) in imports(&sources).iter().filter(|(module, _)| !module.is_empty()) {
            for target in named {
                assert!(place(target) <= place(module), "{name}: {module} imports {target}");
            }
        }
    }
}

#[test]
fn one_module_of_the_libraries_touches_the_disk() {
    const PATH_METHODS: [&str; 7] =
        ["canonicalize", "exists", "is_dir", "is_file", "is_symlink", "metadata", "read_dir"];
    let mut touching = Vec::new();
    for (name, sources) in
        crates().iter().filter(|(name, _)| !["inf-cli", "inf-py"].contains(&&**name))
    {
        for (module, text) in sources {
            let code = text.split("#[cfg(test)]").next().unwrap();
            let names_fs = paths(text.parse().unwrap(), "")
                .iter()
                .any(|(scope, path)| scope != "tests" && path.iter().any(|name| name == "fs"));
            if names_fs
                || PATH_METHODS.iter().any(|method| {
                    code.contains(&format!("path.{method}()"))
                        || code.contains(&format!("path().{method}()"))
                })
            {
                touching.push(format!("{name} {module}"));
            }
        }
    }
    assert_eq!(touching, ["inf-vfs disk"]);
}

#[test]
fn one_function_writes_every_file() {
    const WAYS: [&str; 5] =
        ["fs::write", "File::create", "File::options", "OpenOptions", "generate_to"];
    let mut writing = Vec::new();
    for (name, sources) in crates() {
        for (module, text) in sources {
            let code = text.split("#[cfg(test)]").next().unwrap();
            let mut lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            if lines.any(|line| WAYS.iter().any(|way| line.contains(way))) {
                writing.push(format!("{name} {module}"));
            }
        }
    }
    assert_eq!(writing, ["inf-vfs disk"]);
}

#[test]
fn each_way_to_write_a_circle_is_found() {
    let circle_with = |last: &str| {
        let files = [
            ("", "mod a; mod c;"),
            ("a", "mod b; list! { b }"),
            ("a::b", "use crate::{c::C};"),
            ("c", last),
        ];
        let imports = imports(&files.map(|(module, text)| (module.into(), text.into())).into());
        circle(&imports).map(|chain| chain.join(" "))
    };
    assert_eq!(circle_with("/// [`crate::a::A`]\nstruct C; mod tests { use super::*; }"), None);
    assert_eq!(circle_with("use super::a::A;").unwrap(), "a a::b c");
    assert_eq!(circle_with("fn f() { m!(crate::a::b::g()) }").unwrap(), "a::b c");
}
