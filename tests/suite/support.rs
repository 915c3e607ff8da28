use std::path::{Path, PathBuf};

use inf_model::{Inf, Package, Resolver, Target};
use serde_json::Value;

/// Two lines, so a body's first line is line 3.
pub(crate) const HEADER: &str = "[Version]\nSignature=\"$Windows NT$\"\n";
/// One amd64 model whose install section is `Dev`. Four lines.
pub(crate) const DEVICE: &str = "[Manufacturer]\nAcme=M,NTamd64\n[M.NTamd64]\nWidget=Dev,ACME\\1\n";
pub(crate) const DRIVER: &str =
    "ServiceType=1\nStartType=3\nErrorControl=1\nServiceBinary=%12%\\a.sys\n";

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

pub(crate) fn named(name: &str, body: &str) -> Inf {
    Inf::from_bytes(name, format!("{HEADER}{body}")).unwrap()
}

pub(crate) fn resolve_for(target: Target, body: &str) -> Package {
    Resolver::new(target).resolve(&named("test.inf", body)).unwrap()
}

pub(crate) fn resolve(body: &str) -> Package {
    resolve_for(Target::default(), body)
}

pub(crate) fn device(body: &str) -> Package {
    resolve(&format!("{DEVICE}{body}"))
}

pub(crate) fn codes(package: &Package) -> Vec<&'static str> {
    package.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

pub(crate) fn service_names(package: &Package) -> Vec<&str> {
    package.services().filter_map(|service| service.name.as_deref()).collect()
}

pub(crate) fn write(root: &Path, path: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = root.join(path);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path
}

/// Checks the JSON of `actual`. Objects may have more keys than `expected` names.
#[track_caller]
pub(crate) fn check(actual: &impl serde::Serialize, expected: Value) {
    fn keep(actual: Value, like: &Value) -> Value {
        match (actual, like) {
            (Value::Object(fields), Value::Object(like)) => fields
                .into_iter()
                .filter_map(|(key, value)| Some((key.clone(), keep(value, like.get(&key)?))))
                .collect(),
            (Value::Array(items), Value::Array(like)) if items.len() == like.len() => {
                items.into_iter().zip(like).map(|(item, like)| keep(item, like)).collect()
            }
            (other, _) => other,
        }
    }
    assert_eq!(keep(serde_json::to_value(actual).unwrap(), &expected), expected);
}
