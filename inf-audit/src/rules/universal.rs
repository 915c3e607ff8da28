//! What a Universal INF may not use.

use inf_model::{Diagnostic, Inf, InstallKind, Package, RegAction, RegRoot, WindowsPath};

use super::Findings;
use super::registry::KeyPath;
use crate::codes::NOT_UNIVERSAL;

const FORBIDDEN_COMPANIONS: [&str; 3] = [".CoInstallers", ".FactDef", ".LogConfigOverride"];
const OPEN_KEYS: [&str; 2] = [r"software\classes", r"software\microsoft\windows media foundation"];

pub(crate) fn check(inf: &Inf, package: &Package, findings: &mut Findings) {
    let is_own = |origin: &inf_model::Origin| origin.file() == package.path;
    let mut report = |origin: &inf_model::Origin, what: &dyn std::fmt::Display| {
        if is_own(origin) {
            findings.add(&NOT_UNIVERSAL, origin, format_args!("a Universal INF may not {what}"));
        }
    };
    for install in &package.installs {
        for directive in install.directives.iter().filter(|directive| !directive.universal) {
            report(&directive.origin, &format_args!("use {}", directive.name));
        }
        let is_undecorated = ["DefaultInstall", "DefaultInstall.NT"]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(&install.section));
        if install.kind == InstallKind::Class {
            report(&install.origin, &"have [ClassInstall32]");
        } else if is_undecorated {
            report(&install.origin, &"have [DefaultInstall] without an architecture");
        }
    }
    for op in package.registry().filter(|op| op.action == RegAction::Add && op.root != RegRoot::Hkr)
    {
        if !KeyPath::of(op)
            .is_some_and(|key| OPEN_KEYS.iter().any(|open| key.under(open).is_some()))
        {
            report(&op.origin, &format_args!("write to this key under {}", op.root));
        }
    }
    for (file, destination) in
        package.files().filter_map(|file| Some((file, file.destination.as_ref()?)))
    {
        let is_in_subfolder = destination.matches('\\').count() > 1;
        match WindowsPath::new(destination, inf, package.target.arch).dirid {
            Some(11..=13) => {}
            Some(10) if is_in_subfolder => {}
            _ => report(&file.origin, &format_args!("copy a file to `{destination}`")),
        }
    }
    check_sections(inf, findings);
}

fn check_sections(inf: &Inf, findings: &mut Findings) {
    let document = inf.document();
    let at = |span, what: &str| {
        Diagnostic::at_span(
            &NOT_UNIVERSAL,
            inf,
            span,
            format_args!("a Universal INF may not {what}"),
        )
    };
    for section in document.sections() {
        let ending = section.name().rfind('.').map_or("", |dot| &section.name()[dot..]);
        let forbidden =
            FORBIDDEN_COMPANIONS.iter().find(|suffix| suffix.eq_ignore_ascii_case(ending));
        findings.extend(
            forbidden.map(|suffix| at(section.span(), &format!("have a {suffix} section"))),
        );
    }
    let makers = document.section("Manufacturer").into_iter().flat_map(|section| section.entries());
    for decoration in makers.flat_map(|maker| maker.fields().skip(1)) {
        if decoration.value().split('.').skip(3).take(2).any(|part| !part.is_empty()) {
            findings.extend([at(decoration.span(), "ask for a product type or suite")]);
        }
    }
}
