//! Resolve and audit over several files in memory: `0.inf`, `1.inf` and so on, with form feeds between.
#![no_main]

use inf_audit::Auditor;
use inf_model::{Device, Inf, Input, Limit, Options, Resolver, Table};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low limits keep each run short, and get the code that enforces them fuzzed too.
    let options = Options::new().limit(Limit::ExpandedSize, 1 << 20).limit(Limit::Items, 2000);
    let parse =
        |(index, bytes)| Inf::from_bytes_with(&format!("{index}.inf"), bytes, &options).unwrap();
    let files: Vec<_> = bytes.split(|&byte| byte == 0x0c).take(4).enumerate().map(parse).collect();
    let resolver = Resolver::default().include_source(files.clone());
    if let Ok(package) = resolver.resolve(&files[0]) {
        for table in [Table::Packages, Table::Services, Table::Registry, Table::Files] {
            assert!(table.rows(&package).all(|row| row.len() == table.columns().len()));
        }
        assert!(
            package
                .models
                .iter()
                .all(|model| model.install.is_empty() || package.install(&model.install).is_some())
        );
        assert!(Device::new(["ACME\\A"]).matches(&package).len() <= package.models.len());
        assert_eq!(resolver.resolve(&files[0]).unwrap(), package);
    }
    let findings = Auditor::new().universal(true).audit(&Input::Inf(files[0].clone()), &resolver);
    assert!(findings.is_sorted());
});
