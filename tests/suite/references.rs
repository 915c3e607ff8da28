//! What names refer to, and what the audit makes of that.

use inf_audit::Auditor;
use inf_model::references::{Outline, Role};
use inf_model::{Arch, Inf, Input, Locale, Resolver, Target};

const TEMPLATE: &str = r#"[Version]
Signature = "$Windows NT$"
CatalogFile.NTamd64 = acme.cat
[Manufacturer]
%Maker% = Models, NT$ARCH$
[Models.NT$ARCH$]
%Maker% widget = Dev, ACME\1
[Dev.NT$ARCH$]
Include = base.inf
Needs = Base
CopyFiles = Files, @one.dll
AddReg = %Keys%
[Dev.NTamd64.Services]
AddService = Spare, 2, Service
[Dev.NTarm]
AddReg = ArmKeys
[Service]
ServiceBinary = %12%\acme.sys
[Files]
acme.sys, acme64.sys
[Files.security]
[Keys]
[GermanKeys]
[ArmKeys]
HKLM,Software\Microsoft\Windows\CurrentVersion\Run,A,,a.exe
[Spare]
DelReg = Old
[Old]
[DestinationDirs]
Files = 12
Old = 12
[SourceDisksFiles]
acme64.sys = 1
[Strings]
Maker = Acme
Keys = Keys
[Strings.0407]
Keys = GermanKeys
"#;

fn inf(text: &str) -> Inf {
    Inf::from_bytes("acme.inx", text).unwrap()
}

/// Each use of a section, as its role and the line that names it.
fn uses(inf: &Inf, outline: &Outline<'_>, section: &str) -> Vec<String> {
    let uses = outline.uses_of(inf.document().section(section).unwrap()).map(|used| {
        let role = match used.role {
            Role::Named(syntax, _) => syntax.name.to_owned(),
            Role::Companion(ending) => ending.to_owned(),
            other => format!("{other:?}"),
        };
        let line = used.site.map_or(String::new(), |site| format!(" {}", site.entry.line()));
        format!("{role}{line}{}", if used.is_live { "" } else { " unused" })
    });
    let mut uses: Vec<_> = uses.collect();
    uses.dedup();
    uses
}

fn messages(code: &str, inf: Inf, target: Target) -> Vec<String> {
    let auditor = Auditor::new().select([code]).unwrap();
    let findings = auditor.audit(&Input::Inf(inf), &Resolver::new(target));
    findings.into_iter().map(|finding| finding.message).collect()
}

#[test]
fn sections_have_their_roles_on_every_target_and_in_every_language() {
    let inf = inf(TEMPLATE);
    let outline = inf.references(None).outline().unwrap();
    for (section, expected) in [
        ("Strings.0407", &["System"][..]),
        ("Models.NT$ARCH$", &["Models { has_architecture: true } 5"]),
        ("Dev.NT$ARCH$", &["Install 7"]),
        ("Dev.NTarm", &["Install 7"]),
        ("Dev.NTamd64.Services", &[".Services"]),
        ("Service", &["AddService 14"]),
        ("Files", &["CopyFiles 11", "Destination 30 unused"]),
        ("Files.security", &[".security"]),
        ("Keys", &["AddReg 12"]),
        ("GermanKeys", &["AddReg 12"]),
        ("Spare", &[]),
        ("Old", &["DelReg 27 unused", "Destination 31 unused"]),
    ] {
        assert_eq!(uses(&inf, &outline, section), expected, "[{section}]");
    }
    let missing = outline.sections.iter().filter(|used| used.section.is_none());
    assert_eq!(missing.map(|used| &*used.name).collect::<Vec<_>>(), ["Base"]);
}

#[test]
fn a_needed_section_is_found_in_the_included_file() {
    let base = Inf::from_bytes("BASE.INF", "\n[base]").unwrap();
    let resolver = Resolver::default().include_source(vec![base]);
    let included = resolver.find_included(&inf(TEMPLATE), "base.inf").unwrap().unwrap();
    assert_eq!(included.references(None).sections_named("Base")[0].line(), 2);
    assert!(resolver.find_included(&included, "other.inf").unwrap().is_none());
}

#[test]
fn files_are_named_by_their_directives() {
    let inf = inf(TEMPLATE);
    let references = inf.references(None);
    let files = references.files(&references.outline().unwrap());
    let mut files: Vec<_> =
        files.iter().map(|it| (it.site.entry.line(), it.named_by, &*it.name)).collect();
    files.sort();
    let expected = [
        (3, "CatalogFile", "acme.cat"),
        (9, "Include", "base.inf"),
        (11, "CopyFiles", "one.dll"),
        (18, "ServiceBinary", "acme.sys"),
        (20, "CopyFiles", "acme.sys"),
        (20, "CopyFiles", "acme64.sys"),
        (33, "SourceDisksFiles", "acme64.sys"),
    ];
    assert_eq!(files, expected);
}

#[test]
fn a_token_has_the_span_of_its_name() {
    let text = "[A]\n%Key% = \"é 100%% %One%\\%Two%\", 50% ; %No%\n[Strings]\nOne = %Two%";
    let inf = inf(text);
    let uses = inf.references(None).string_uses().map(|it| (it.index, &text[it.span().range()]));
    assert_eq!(uses.collect::<Vec<_>>(), [(None, "Key"), (Some(0), "One"), (Some(0), "Two")]);
}

#[test]
fn half_typed_text_keeps_the_references_that_it_has() {
    let whole_line = TEMPLATE.find("[Dev.NTarm]").unwrap();
    for end in 0..TEMPLATE.len() {
        let inf = inf(&TEMPLATE[..end]);
        let references = inf.references(None);
        let outline = references.outline().unwrap();
        let names_service = outline.sections.iter().any(|used| used.name == "Service");
        assert!(names_service || end < whole_line, "cut at {end}");
        for used in references.string_uses() {
            assert_eq!(TEMPLATE[used.span().range()], used.name);
        }
    }
}

#[test]
fn a_templates_section_for_arm_is_audited() {
    let architectures = |text| inf(text).targets().iter().map(|it| it.arch).collect::<Vec<_>>();
    assert_eq!(architectures(TEMPLATE), [Arch::X86, Arch::Amd64, Arch::Arm, Arch::Arm64]);
    let without = TEMPLATE.replace("Dev.NTarm]", "Other]");
    assert_eq!(architectures(&without), [Arch::X86, Arch::Amd64, Arch::Arm64]);
    assert_eq!(messages("run-once", inf(TEMPLATE), Target::default()).len(), 1);
}

#[test]
fn a_section_that_only_one_language_names_is_used() {
    let only_english = TEMPLATE.replace("[Strings]", "[Strings.0409]");
    for text in [TEMPLATE, &only_english] {
        for target in [Target::default(), Target::default().locale(Locale(0x0409))] {
            let unused = messages("unused-section", inf(text), target);
            assert_eq!(unused, ["nothing uses [Spare]", "nothing uses [Old]"]);
        }
    }
}
