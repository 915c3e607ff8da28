//! The tables of findings, packages, services and rules.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use inf_model::Severity;
use maud::{Markup, html};

use super::charts::Groups;
use super::parts::Column::{Filter, Number, Text};
use super::parts::{Names, Section, message, path};
use crate::gather::Gathered;
use crate::text::{split_path, visible};

pub(super) fn findings(packages: &[Gathered], names: &Names<'_>) -> Markup {
    let numbered = packages.iter().enumerate();
    let mut all: Vec<_> =
        numbered.flat_map(|(index, it)| it.findings.iter().map(move |it| (index, it))).collect();
    all.sort_by_key(|(_, finding)| Reverse(finding.severity));
    let section = Section {
        id: "findings",
        title: "Findings",
        introduction: html! {
            p.hint { "Open a finding's package to see its source lines and how to fix it." }
        },
        columns: &[
            Filter("Severity"),
            Filter("Rule"),
            Text("Message"),
            Text("Package"),
            Number("Line"),
        ],
        when_empty: "The audit found nothing.",
    };
    section.render(all.into_iter().map(|(index, finding)| {
        let is_included = finding.file != packages[index].path;
        html! {
            (severity(finding.severity))
            td.tight { (finding.code) }
            td { (message(&finding.message)) }
            td.name { (names.link(index, finding.line)) }
            td.number {
                @if is_included { (visible(split_path(&finding.file).1)) ":" }
                @if let Some(line) = finding.line { (line) }
            }
        }
    }))
}

pub(super) fn packages(packages: &[Gathered], names: &Names<'_>, groups: &Groups) -> Markup {
    let section = Section {
        id: "packages",
        title: "Packages",
        introduction: html! {
            p.hint {
                "Open a package to see what it installs. Anyone can claim a signer's name: "
                code { "--trust" } " checks it."
            }
        },
        columns: &[
            Text("Package"),
            Text("Provider"),
            Filter("Class"),
            Text("Version"),
            Filter("Date"),
            Filter("Claimed signer"),
            Filter("Status"),
            Filter("Arch"),
            Number("Devices"),
            Number("Errors"),
            Number("Warnings"),
        ],
        when_empty: "There are no packages.",
    };
    let text = |text: &Option<String>| visible(text.as_deref().unwrap_or_default());
    let tone = |count: usize, tone: &'static str| if count > 0 { tone } else { "hint" };
    section.render(packages.iter().enumerate().map(|(index, package)| {
        let architectures: Vec<_> = package.architectures.iter().map(|it| it.name()).collect();
        html! {
            td.name {
                (names.link(index, None))
                @if !package.failures.is_empty() { " " mark.error { "failed" } }
                @else if package.is_partial { " " mark { "partly unknown" } }
                (names.folder(&package.path))
            }
            td { (text(&package.version.provider)) }
            td.word { (groups.classes[index]) }
            td.word { (text(&package.version.driver_version)) }
            td.date data-group=(groups.ages[index]) { (text(&package.version.driver_date)) }
            td { (visible(&package.signing.signer)) }
            td.word { mark class=(package.signing.tone()) { (package.signing.words()) } }
            td.word { (architectures.join(", ")) }
            td.number { (package.devices) }
            td class={ "number " (tone(package.errors, "error")) } { (package.errors) }
            td class={ "number " (tone(package.warnings, "warning")) } { (package.warnings) }
        }
    }))
}

pub(super) fn services(packages: &[Gathered], names: &Names<'_>) -> Markup {
    let section = Section {
        id: "services",
        title: "Services",
        introduction: html! {},
        columns: &[
            Text("Service"),
            Filter("Type"),
            Filter("Start"),
            Text("Binary"),
            Text("Runs as"),
            Filter("Via"),
            Text("Package"),
        ],
        when_empty: "No service was found.",
    };
    let numbered = packages.iter().enumerate();
    let all = numbered.flat_map(|(index, it)| it.services.iter().map(move |it| (index, it)));
    section.render(all.map(|(index, service)| {
        html! {
            td.name { (visible(&service.name)) }
            td.tight { (service.service_type) }
            td.word data-sort=(service.start_type.map_or(u32::MAX, u32::from)) {
                @if let Some(start) = service.start_type { (start) }
            }
            td.code { (path(&service.binary)) }
            td.word { (visible(&service.account)) }
            td.word { (service.via) }
            td.name { (names.link(index, None)) }
        }
    }))
}

/// Each rule that found something, worst first. A package's view takes its reasons from here.
pub(super) fn rules(packages: &[Gathered]) -> Markup {
    let mut totals = BTreeMap::new();
    for finding in packages.iter().flat_map(|package| &package.findings) {
        let (worst, count) = totals.entry(finding.code).or_insert((finding.severity, 0));
        (*worst, *count) = (finding.severity.max(*worst), *count + 1);
    }
    let mut totals: Vec<(_, (Severity, usize))> = totals.into_iter().collect();
    totals.sort_by_key(|(_, total)| Reverse(*total));
    let reasons: BTreeMap<_, _> = inf_audit::rules().map(|it| (it.name, it.reason)).collect();
    let section = Section {
        id: "rules",
        title: "Rules",
        introduction: html! {},
        columns: &[Text("Rule"), Filter("Worst"), Text("Why it matters"), Number("Findings")],
        when_empty: "No rule found anything.",
    };
    section.render(totals.into_iter().map(|(rule, (worst, count))| {
        html! {
            td.tight { a href="#findings" data-column="Rule" data-value=(rule) { (rule) } }
            (severity(worst))
            td { (message(reasons.get(rule).copied().unwrap_or_default())) }
            td.number { (count) }
        }
    }))
}

fn severity(severity: Severity) -> Markup {
    html! { td data-sort=(-(severity as i8)) { mark class=(severity) { (severity) } } }
}
