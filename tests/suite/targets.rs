//! Choosing Models sections and install sections.

use inf_model::{Arch, InstallKind, ProductType, Target};

use crate::support::*;

fn on(arch: Arch, os: &str) -> Target {
    Target::new(arch).os(os.parse().unwrap())
}

/// The decoration that is chosen from `decorations`; `plain` is the undecorated section.
fn chosen(decorations: &str, target: Target) -> Option<String> {
    let sections: String =
        decorations.split(',').map(|it| format!("[M.{it}]\n{it}=Dev,ID\n")).collect();
    let package = resolve_for(
        target,
        &format!("[Manufacturer]\nAcme=M,{decorations}\n[M]\nplain=Dev,ID\n{sections}[Dev]"),
    );
    package.models.first().and_then(|model| model.description.clone())
}

#[test]
fn the_highest_version_that_is_not_above_the_target_wins() {
    let all = "NTamd64,NTamd64.6.1,NTamd64.10.0,NTamd64.10.0...19041,NTamd64.10.0...22000";
    for (os, expected) in [
        ("5.2", "NTamd64"),
        ("6.3", "NTamd64.6.1"),
        ("10.0.17763", "NTamd64.10.0"),
        ("10.0.19041", "NTamd64.10.0...19041"),
        ("10.0", "NTamd64.10.0...22000"),
        ("11.0.1", "NTamd64.10.0...22000"),
    ] {
        assert_eq!(chosen(all, on(Arch::Amd64, os)).as_deref(), Some(expected), "{os}");
    }
}

#[test]
fn only_x86_may_leave_its_architecture_out() {
    assert_eq!(
        chosen("NT,NT.5,NT.5.5,NT....0x80", on(Arch::X86, "5.1").suite_mask(0x80)).as_deref(),
        Some("NT.5")
    );
    assert_eq!(chosen("NT,NTx86", Target::new(Arch::X86)).as_deref(), Some("NTx86"));
    assert_eq!(chosen("NTamd64", Target::new(Arch::X86)).as_deref(), Some("plain"));
    assert_eq!(chosen("NT,NTx86,NTarm64", Target::new(Arch::Amd64)), None);
    assert_eq!(chosen("NTx86,NTamd64", Target::new(Arch::Amd64)).as_deref(), Some("NTamd64"));
}

#[test]
fn product_type_and_suite_must_match() {
    let (all, target) = ("NTamd64.10.0,NTamd64.10.0.3,NTamd64.10.0.3.0x82", Target::default());
    let server = target.product_type(ProductType::Server);
    assert_eq!(chosen(all, target).as_deref(), Some("NTamd64.10.0"));
    assert_eq!(chosen(all, server.suite_mask(0x80)).as_deref(), Some("NTamd64.10.0.3"));
    assert_eq!(chosen(all, server.suite_mask(0x83)).as_deref(), Some("NTamd64.10.0.3.0x82"));
}

#[test]
fn an_empty_section_excludes_its_version_and_the_file_says_what_it_has() {
    let package = resolve(
        "[Manufacturer]\nA=M,NTamd64.6.1,NTamd64.10.0,NTarm64\n[M.NTamd64.6.1]\nd=Dev,ID\n[M.NTamd64.10.0]\n[Dev]",
    );
    assert!(package.models.is_empty());
    assert_eq!(codes(&package), ["nothing-for-target"]);
    assert!(package.diagnostics[0].message.ends_with("NTamd64.10.0, NTamd64.6.1, NTarm64"));
}

#[test]
fn manufacturer_lines_add_up_and_each_install_is_listed_once() {
    let package = resolve(
        "[Manufacturer]\nA=MA,NTamd64\nB=MB,NTarm64\nC=MC,NTamd64\n[MA.NTamd64]\na=Dev,ID1,C1,C2\nnone=,ID2\n\
         [MB.NTarm64]\nb=Dev,ID3\n[MC.NTamd64]\nc=DEV.nt,ID4\nlost=Absent,ID5\n[Dev.NT]",
    );
    let models: Vec<_> = package
        .models
        .iter()
        .map(|it| (it.hardware_id.as_deref().unwrap(), it.install.as_str()))
        .collect();
    assert_eq!(models, [("ID1", "Dev.NT"), ("ID2", ""), ("ID4", "Dev.NT"), ("ID5", "Absent")]);
    assert_eq!(package.models[0].compatible_ids, ["C1", "C2"]);
    assert_eq!(package.installs.len(), 2);
    assert_eq!(package.install("absent").unwrap().unresolved[0].name, "Absent");
    assert_eq!(codes(&package), ["missing-section"]);
}

#[test]
fn every_architecture_prefers_its_own_section_then_nt_then_plain() {
    for arch in [Arch::X86, Arch::Amd64, Arch::Arm, Arch::Arm64, Arch::Ia64] {
        let other = if arch == Arch::X86 { "[Dev.NTamd64]" } else { "[Dev.NTx86]" };
        let install = |sections: &str| {
            let body = format!(
                "[Manufacturer]\nA=M,NT{arch}\n[M.NT{arch}]\nd=Dev,ID\n{other}\n{sections}"
            );
            resolve_for(Target::new(arch), &body).models[0].install.clone()
        };
        assert_eq!(install(&format!("[Dev]\n[Dev.nt]\n[Dev.nt{arch}]")), format!("Dev.nt{arch}"));
        assert_eq!(install("[Dev]\n[Dev.nt]"), "Dev.nt");
        assert_eq!(install("[Dev]"), "Dev");
        assert_eq!(install(""), "Dev");
    }
}

#[test]
fn companions_take_the_chosen_decoration_without_fallback() {
    let package =
        device(&format!("[Dev.NTamd64]\n[Dev.NT.Services]\nAddService=a,2,S\n[S]\n{DRIVER}"));
    assert_eq!(package.services().count(), 0);
    assert_eq!(codes(&package), ["stranded-section"]);
}

#[test]
fn arch_in_a_template_is_the_targets() {
    let body = "[Manufacturer]\nA=M,NT$ARCH$\n[M.NT$ARCH$]\nd=Dev,ID\n[Dev.NT$ARCH$]\n[Dev.NT$ARCH$.Services]\n\
                AddService=a,2,S\n[S]\nServiceBinary=%12%\\$ARCH$\\a.sys";
    let package = resolve_for(Target::new(Arch::Arm64), body);
    assert_eq!(package.models[0].install, "Dev.NTarm64");
    assert_eq!(package.services().next().unwrap().binary.as_deref(), Some(r"%12%\arm64\a.sys"));
    assert_eq!(named("a.inx", body).dump(None).unwrap().sections[2].name, "M.NT$ARCH$");
}

#[test]
fn a_misplaced_line_in_a_template_is_one_fault_for_all_architectures() {
    let body = "[DefaultInstall.NT$ARCH$]\nDelService=a";
    for arch in [Arch::X86, Arch::Arm64] {
        let message = &resolve_for(Target::new(arch), body).diagnostics[0].message;
        assert_eq!(message, "DelService does not belong in [DefaultInstall.NT$ARCH$]");
    }
}

#[test]
fn default_and_class_installs_have_their_services() {
    let package = resolve(&format!(
        "[DefaultInstall.NTamd64.10.0...25952.Services]\nAddService=new,,S\n[DefaultInstall.NTamd64.10.0...25952]\n\
         [DefaultInstall.NTamd64]\n[DefaultInstall.NTamd64.Services]\nAddService=plain,,S\n\
         [ClassInstall32.NT]\n[ClassInstall32.NT.Services]\nAddService=class,,S\n[S]\n{DRIVER}"
    ));
    assert_eq!(service_names(&package), ["new", "plain", "class"]);
    let kinds: Vec<_> = package.installs.iter().map(|install| install.kind).collect();
    assert_eq!(kinds, [InstallKind::Default, InstallKind::Default, InstallKind::Class]);
}

#[test]
fn a_rejected_file_still_gives_its_model() {
    let inf = inf_model::Inf::from_bytes("a.inf", format!("{DEVICE}[Dev]")).unwrap();
    let package = inf_model::Resolver::default().resolve(&inf).unwrap();
    assert_eq!((package.rejected.unwrap().code, package.models.len()), ("bad-signature", 1));
}

#[test]
fn a_decoration_is_read_as_that_windows_reads_it() {
    for (decoration, arch, os, models) in [
        ("NTamd64.6.1...7601", Arch::Amd64, "6.1.7601", 0),
        ("NTamd64.10.0...10240", Arch::Amd64, "10.0.10586", 0),
        ("NTamd64.6.1...7601", Arch::Amd64, "10.0", 1),
        ("NT.5.1", Arch::Ia64, "5.1", 1),
        ("NT.5.1", Arch::Ia64, "5.2", 0),
        ("", Arch::Ia64, "5.1", 1),
    ] {
        let section = format!("M.{decoration}");
        let body = format!(
            "[Manufacturer]\nA=M,{decoration}\n[{}]\nd=Dev,ID\n[Dev]",
            section.trim_end_matches('.')
        );
        let package = resolve_for(Target::new(arch).os(os.parse().unwrap()), &body);
        assert_eq!(package.models.len(), models, "{decoration} on {os}");
    }
}

#[test]
fn all_architectures_are_those_that_the_file_declares() {
    for (body, expected) in [
        ("[Manufacturer]\nA=M,NTarm64,NTx86.6.1,NTx86", &[Arch::X86, Arch::Arm64][..]),
        ("[Manufacturer]\nA=M\n[M]\n[DefaultInstall]", &[Arch::X86, Arch::Amd64]),
        ("[DefaultInstall.NTia64]", &[Arch::Ia64]),
        ("[DefaultInstall.NT$ARCH$]", &[Arch::X86, Arch::Amd64, Arch::Arm64]),
        ("", &[Arch::Amd64]),
    ] {
        let packages = inf_model::Resolver::default().resolve_all(&named("a.inf", body)).unwrap();
        assert_eq!(packages.iter().map(|it| it.target.arch).collect::<Vec<_>>(), expected);
    }
}
