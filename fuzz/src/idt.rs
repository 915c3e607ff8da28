//! IDT exports: an error, or a service for each row.
#![no_main]

use inf_audit::Auditor;
use inf_model::{Input, Options, Resolver};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(input) = Input::from_bytes("a.idt", bytes, &Options::new()) else { return };
    if let Ok(package) = input.resolve(&Resolver::default()) {
        assert!(
            package
                .services()
                .all(|service| service.origin.line() > Some(3) && service.start_name.is_some())
        );
    }
    assert!(Auditor::new().audit(&input, &Resolver::default()).is_sorted());
});
