use inf_verify::{Blocklist, MatchedBy, Verifier};

use crate::support::catalog::acme_list;
use crate::support::der::*;
use crate::support::package::*;
use crate::support::pki::{Hash, authority, root, vendor};
use crate::support::signing::{Signer, catalog};

fn list(text: &str) -> Blocklist {
    Blocklist::from_bytes("list", text.as_bytes()).unwrap()
}

/// How the driver is matched. Its catalog's signer is `Acme`, under `CA`, for the program `Vendor`.
fn matched(text: &str) -> Vec<MatchedBy> {
    let issuer = authority("CA").by(&root());
    let (acme_signer, files) = (vendor().by(&issuer), acme_list());
    let mut signer = Signer::of_list(&acme_signer, &files);
    signer
        .signed
        .push(attribute(&microsoft("2.1.12"), &seq(&[&tlv(0xa0, &[&tlv(0x81, &[b"Vendor"])])])));
    let files = acme().file("p/acme.cat", catalog(&files, &[&acme_signer, &issuer], &[&signer]));
    let verification = verify_with(&Verifier::new().blocklist(&list(text)), files);
    assert_eq!(verification.files[0].blocked, []);
    assert_eq!(verification.is_ok(), verification.files[1].blocked.is_empty());
    verification.files[1].blocked.iter().map(|found| found.matched_by).collect()
}

fn policy(rules: &str, signers: &str, scenario: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><si:SiPolicy xmlns:si="urn:schemas-microsoft-com:sipolicy">
        <si:EKUs><si:EKU ID="CODE" Value="01082B06010505070303"/><si:EKU ID="WEB" Value="01082B06010505070301"/></si:EKUs>
        <si:FileRules><si:Allow ID="ALL" FileName="*"/><si:Deny ID="OTHER" FileName="other.sys"/>{rules}</si:FileRules>
        <si:Signers>{signers}</si:Signers>
        <si:SigningScenarios><si:SigningScenario Value="131">{scenario}</si:SigningScenario></si:SigningScenarios>
        </si:SiPolicy>"#
    )
}

#[test]
fn loldrivers_matches_any_hash_and_names_only_without_one() {
    let [md5, sha1] = [Hash::Md5, Hash::Sha1].map(|hash| hex::encode_upper(hash.of(DRIVER)));
    let (other, names) = ("0".repeat(64), r#""OriginalFilename": "WIDGET.sys", "FileVersion""#);
    let cases = [
        (format!(r#""SHA256": "{DRIVER_SHA256}""#), Some(MatchedBy::Hash)),
        (format!(r#""SHA256": "", "SHA1": "{sha1}""#), Some(MatchedBy::Hash)),
        (format!(r#""SHA1": null, "MD5": "{md5}", "Authentihash": """#), Some(MatchedBy::Hash)),
        (
            format!(r#""SHA256": "{other}", "Authentihash": {{"SHA1": "{AUTHENTIHASH_SHA1}"}}"#),
            Some(MatchedBy::Hash),
        ),
        (format!(r#""AuthentihashSHA256": "{AUTHENTIHASH_SHA256}""#), Some(MatchedBy::Hash)),
        (format!(r#"{names}: "1, 2, 3, 4 built by: WinDDK""#), Some(MatchedBy::Name)),
        (format!(r#"{names}: "1.2.3.5""#), None),
        (format!(r#"{names}: "1.2.3.4", "Filename": "acme.sys", "SHA256": "{other}""#), None),
    ];
    for (sample, expected) in cases {
        let entry = format!(r#"{{"KnownVulnerableSamples": [{{{sample}}}]}}"#);
        assert_eq!(matched(&format!("[{entry}]")), Vec::from_iter(expected), "{sample}");
        assert_eq!(matched(&format!("\u{feff}{entry}")), Vec::from_iter(expected), "{sample}");
    }
}

#[test]
fn a_match_tells_what_the_list_says_even_without_a_catalog() {
    let json = format!(
        r#"[{{"Id": "id-1", "Tags": ["widget.sys"], "Category": "vulnerable driver", "CVE": ["CVE-2020-0001"],
        "KnownVulnerableSamples": [{{"SHA256": "{DRIVER_SHA256}"}}]}}]"#
    );
    let files = inf_model::MemoryFiles::new().file("p/acme.inf", INF).file("p/acme.sys", DRIVER);
    let verification = verify_with(&Verifier::new().blocklist(&list(&json)), files);
    let expected = "list lists it by hash as id-1 (vulnerable driver widget.sys, CVE-2020-0001)";
    assert_eq!(verification.files[1].blocked[0].to_string(), expected);
}

#[test]
fn a_policy_denies_by_hash_and_by_name_and_version() {
    let by_hash = format!(r#"<Deny ID="D" Hash="{}"/>"#, AUTHENTIHASH_SHA256.to_uppercase());
    assert_eq!(matched(&policy(&by_hash, "", "")), [MatchedBy::Hash]);
    assert_eq!(matched(&policy(&by_hash, "", r#"<FileRuleRef RuleID="D"/>"#)), [MatchedBy::Hash]);
    assert_eq!(matched(&policy(&by_hash, "", r#"<FileRuleRef RuleID="OTHER"/>"#)), []);
    let cases = [
        (r#"FileName="Widget.SYS""#, true),
        (r#"FileName="acme.sys""#, false),
        (r#"InternalName="widget" ProductName="Widget""#, true),
        (r#"InternalName="widget" ProductName="Gadget""#, false),
        (
            r#"FileName="widget.sys" MinimumFileVersion="1.2.3.4" MaximumFileVersion="1.2.3.4""#,
            true,
        ),
        (
            r#"FileName="widget.sys" MinimumFileVersion="0.0.0.0" MaximumFileVersion="1.2.3.3""#,
            false,
        ),
        (
            r#"FileName="widget.sys" MinimumFileVersion="1.2.3.5" MaximumFileVersion="1.10.0.0""#,
            false,
        ),
        (r#"FileName="widget.sys" MinimumFileVersion="65535.65535.65535.65535""#, true),
        (r#"FileName="widget.sys" MinimumFileVersion="1.2.3.3""#, false),
        (r#"FileName="widget.sys" MaximumFileVersion="1.2.3.3""#, true),
    ];
    for (rule, is_denied) in cases {
        let found = matched(&policy(&format!("<Deny {rule}/>"), "", ""));
        assert_eq!(found, Vec::from_iter(is_denied.then_some(MatchedBy::Name)), "{rule}");
    }
}

#[test]
fn a_policy_denies_by_signer_when_every_condition_holds() {
    let issuer = authority("CA").by(&root());
    let of = |part: &[u8], hash: Hash| {
        format!(r#"<CertRoot Type="TBS" Value="{}"/>"#, hex::encode(hash.of(part)))
    };
    let ca = of(&issuer.signed_part, Hash::Sha256);
    let files =
        r#"<FileAttrib ID="THIS" FileName="widget.sys"/><FileAttrib ID="THAT" FileName="a.sys"/>"#;
    let cases = [
        (of(&vendor().by(&issuer).signed_part, Hash::Sha1), true),
        (of(b"another", Hash::Sha1) + r#"<CertPublisher Value="Acme"/>"#, false),
        (
            format!(
                r#"{ca}<CertPublisher Value="Acme"/><CertOemID Value="Vendor"/><CertEKU ID="CODE"/>"#
            ),
            true,
        ),
        (format!(r#"{ca}<CertPublisher Value="Other"/>"#), false),
        (format!(r#"{ca}<CertOemID Value="Other"/>"#), false),
        (format!(r#"{ca}<CertEKU ID="WEB"/>"#), false),
        (format!(r#"{ca}<FileAttribRef RuleID="THAT"/><FileAttribRef RuleID="THIS"/>"#), true),
        (format!(r#"{ca}<FileAttribRef RuleID="THAT"/>"#), false),
    ];
    for (conditions, is_denied) in cases {
        let signer = format!(r#"<Signer ID="S">{conditions}</Signer>"#);
        let found = matched(&policy(files, &signer, r#"<DeniedSigner SignerId="S"/>"#));
        assert_eq!(found, Vec::from_iter(is_denied.then_some(MatchedBy::Signer)), "{conditions}");
        assert_eq!(matched(&policy(files, &signer, r#"<AllowedSigner SignerId="S"/>"#)), []);
    }
}

#[test]
fn a_policy_denies_by_an_embedded_signer() {
    let root = pem::parse(ROOT).unwrap().into_contents();
    let signed_part = &root[4..][..4 + usize::from(u16::from_be_bytes([root[6], root[7]]))];
    let root = hex::encode(Hash::Sha256.of(signed_part));
    let signer = format!(
        r#"<Signer ID="S"><CertRoot Type="TBS" Value="{root}"/><CertOemID Value="Acme Inc."/></Signer>"#
    );
    let verifier = trusting_fixture().blocklist(&list(&policy(
        "",
        &signer,
        r#"<DeniedSigner SignerId="S"/>"#,
    )));
    let verification = verify_with(&verifier, acme().file("p/acme.cat", ""));
    assert_eq!(verification.files[1].blocked[0].matched_by, MatchedBy::Signer);
}

#[test]
fn rules_that_cannot_be_evaluated_are_counted() {
    let rules = format!(
        r#"<Deny FriendlyName="a Hash Page Sha1" Hash="{AUTHENTIHASH_SHA1}"/><Deny Hash="xyz"/>
        <Deny FilePath="C:\*"/><Deny FileName="a" MinimumFileVersion="one"/>"#
    );
    let signer = r#"<Signer ID="S"><CertRoot Type="Wellknown" Value="06"/></Signer>"#;
    let list = list(&policy(
        &rules,
        signer,
        r#"<DeniedSigner SignerId="S"/><DeniedSigner SignerId="NONE"/>"#,
    ));
    assert_eq!(list.skipped().map(|(_, count)| count).collect::<Vec<_>>(), [1, 3, 1, 1]);
    assert_says(&list.skipped_summary(), "6 of 7 rules cannot be evaluated (page hashes: 1, ");
}

#[test]
fn what_is_no_list_is_an_error_and_never_a_clean_result() {
    let cases = [
        (String::new(), "neither LOLDrivers' JSON nor"),
        ("[]".to_owned(), "no rule that blocks a file"),
        (r#"{"name": "a package"}"#.to_owned(), "entries without samples: 1"),
        ("[\n{\"Id\": ".to_owned(), "line 2"),
        ("[".repeat(100_000), "recursion limit"),
        ("<html></html>".to_owned(), "not SiPolicy"),
        ("<SiPolicy>\n<Deny FileName='a'/>".to_owned(), "line 2: the XML ends early"),
        ("<a>".repeat(100_000), "too deeply"),
        (
            r#"<!DOCTYPE a [<!ENTITY e "x">]><SiPolicy><Deny FileName="&e;"/></SiPolicy>"#
                .to_owned(),
            "entity",
        ),
    ];
    for (text, why) in cases {
        let error = Blocklist::from_bytes("list", text.as_bytes()).unwrap_err();
        assert_says(&Some(error.to_string()), why);
    }
}

#[test]
fn what_is_denied_only_in_user_mode_does_not_block_a_driver() {
    let hash = hex::encode(Hash::Sha256.of(&authority("CA").by(&root()).signed_part));
    let signer = format!(r#"<Signer ID="S"><CertRoot Type="TBS" Value="{hash}"/></Signer>"#);
    let by_hash = format!(r#"<Deny ID="D" Hash="{AUTHENTIHASH_SHA256}"/>"#);
    for denial in [r#"<DeniedSigner SignerId="S"/>"#, r#"<FileRuleRef RuleID="D"/>"#] {
        let denial = format!(r#"{denial}<FileRuleRef RuleID="OTHER"/>"#);
        let kernel = policy(&by_hash, &signer, &denial);
        let user = kernel.replace(r#"Value="131""#, r#"Value="12""#);
        let again = format!(
            r#"<SigningScenario Value="131">{denial}</SigningScenario></si:SigningScenarios>"#
        );
        let both = user.replace("</si:SigningScenarios>", &again);
        assert_eq!([kernel, user, both].map(|it| matched(&it).len()), [1, 0, 1]);
    }
}
