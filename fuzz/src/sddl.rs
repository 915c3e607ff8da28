//! SDDL: letter case never matters, and any descriptor can be audited.
#![no_main]

use inf_audit::Auditor;
use inf_audit::sddl::Descriptor;
use inf_model::{Inf, Input, Resolver};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = text.parse::<Descriptor>().ok();
    assert_eq!(text.to_ascii_lowercase().parse::<Descriptor>().ok(), parsed);
    if parsed.is_some() && !text.contains(['\n', '\0', '\x1a', '%', '$']) && text.len() < 4096 {
        let inf = format!(
            "[DefaultInstall]\nAddReg=R\n[R]\nHKLM,A\n[R.security]\n\"{}\"",
            text.replace('"', "\"\"")
        );
        let findings = Auditor::new()
            .audit(&Input::Inf(Inf::from_bytes("a.inf", inf).unwrap()), &Resolver::default());
        assert!(findings.iter().all(|finding| finding.code != "bad-sddl"));
    }
});
