//! Formatted text: whatever refers to a password's property, the password does not show.
#![no_main]

use inf_model::{Limit, Msi, Options, Resolver};

/// An export cannot hold a tab, so no input can spell this by itself.
const SECRET: &str = "open\u{a0}sesame\t";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cell = text.replace(['\t', '\n', '\x10'], " ");
    let idt = format!(
        "ServiceInstall\tName\tPassword\tArguments\tDependencies\ns72\nServiceInstall\nRow\t{cell}\t[PW]\t{cell}\t{cell}"
    );
    let msi = Msi::from_bytes_with(
        "a.idt",
        idt.as_bytes(),
        &Options::new().limit(Limit::ExpandedSize, 1 << 20),
    )
    .unwrap();
    let resolver =
        Resolver::default().property("PW", SECRET).property("A", "PW").property("B", "[PW]");
    if let Ok(package) = resolver.resolve_msi(&msi) {
        let service = package.services().next().unwrap();
        assert_eq!(service.password.as_ref().unwrap().reveal(), Some(SECRET));
        let texts = [&service.name, &service.arguments].into_iter().flatten();
        assert!(
            texts
                .chain(service.dependencies.iter().map(|it| &it.name))
                .all(|text| !text.contains(SECRET))
        );
    }
});
