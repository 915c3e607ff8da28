//! The page. All of it but a package's own view is plain HTML, which the script then enhances.
//! This file has its frame: the policy, heading, summary and scripts.

mod changes;
mod charts;
mod parts;
mod tables;

use base64::prelude::{BASE64_STANDARD, Engine};
use inf_diff::{Architectures, Diff};
use inf_model::{Diagnostic, Severity, StartType, Target};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use sha2::{Digest, Sha256};

use crate::gather::Gathered;
use crate::text::{count, number, visible};
use charts::Groups;
use parts::Names;

const STYLE: &str =
    concat!(include_str!("../../assets/page.css"), include_str!("../../assets/print.css"));
const SCRIPT: &str = concat!(
    include_str!("../../assets/tables.js"),
    include_str!("../../assets/details.js"),
    include_str!("../../assets/page.js"),
);

pub(crate) struct Contents<'a> {
    pub(crate) title: &'a str,
    pub(crate) target: Option<Target>,
    pub(crate) architectures: Architectures,
    pub(crate) packages: &'a [Gathered],
    pub(crate) other_formats: usize,
    pub(crate) failures: &'a [Diagnostic],
    pub(crate) diff: Option<(&'a str, &'a Diff)>,
}

pub(crate) fn render(contents: &Contents<'_>) -> String {
    let Contents { title, packages, diff, .. } = *contents;
    let (names, groups) = (Names::new(packages), Groups::new(packages));
    // A browser hashes what it has parsed, and a checkout on Windows may have changed the line ends.
    let [style, script] = [STYLE, SCRIPT].map(|text| text.replace("\r\n", "\n"));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy(&style, &script));
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (visible(title)) }
                style { (PreEscaped(&style)) }
                script { (PreEscaped(&script)) }
            }
            body {
                (heading(contents, names.root))
                main {
                    section #summary aria-label="Summary" {
                        (tiles(contents))
                        (failures(contents.failures))
                        (charts::render(packages, &groups))
                    }
                    @if let Some((old, diff)) = diff { (changes::render(old, diff, &names)) }
                    (tables::findings(packages, &names))
                    (tables::packages(packages, &names, &groups))
                    (tables::services(packages, &names))
                    (tables::rules(packages))
                }
                footer { "Made by infkit " (env!("CARGO_PKG_VERSION")) ". Nothing in the packages was run." }
                script #details type="text/plain" { @for package in packages { (package.details) "\n" } }
            }
        }
    };
    page.into_string()
}

/// Only the page's own style and script apply. Nothing is loaded, and no text becomes markup.
fn policy(style: &str, script: &str) -> String {
    let [style, script] = [style, script].map(|text| BASE64_STANDARD.encode(Sha256::digest(text)));
    format!(
        "default-src 'none'; style-src 'sha256-{style}'; script-src 'sha256-{script}'; \
         base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; trusted-types 'none'"
    )
}

fn heading(contents: &Contents<'_>, root: &str) -> Markup {
    html! {
        header {
            h1 { (visible(contents.title)) }
            p {
                (count(contents.packages.len(), "package"))
                @if !root.is_empty() { " in " code { (visible(root)) } }
                @if let Some(Target { arch, os, .. }) = contents.target {
                    ", as installed on "
                    @if os == Target::default().os { "the newest Windows" } @else { "Windows " (os) }
                    @match contents.architectures {
                        Architectures::Target => { " (" (arch) ")" },
                        Architectures::All => " (each architecture)",
                        _ => { " (" (arch) ", where a package supports it)" },
                    }
                }
                "."
                @if contents.other_formats > 0 {
                    " Passed over: " (count(contents.other_formats, "file")) " of another format."
                }
            }
            noscript { p { "Searching, sorting and the view of each package need JavaScript." } }
        }
        nav aria-label="Sections" {
            a href="#summary" { "Summary" }
            @if contents.diff.is_some() { a href="#changes" { "Changes" } }
            a href="#findings" { "Findings" }
            a href="#packages" { "Packages" }
            a href="#services" { "Services" }
            a href="#rules" { "Rules" }
        }
    }
}

fn tiles(Contents { packages, diff, .. }: &Contents<'_>) -> Markup {
    let services = || packages.iter().flat_map(|package| &package.services);
    let at_boot = services().filter(|it| it.start_type == Some(StartType::Boot)).count();
    let partial = packages.iter().filter(|package| package.is_partial).count();
    let findings = |severity: Severity, title: &str| {
        let has_it = |finding: &&Diagnostic| finding.severity == severity;
        let counts = packages.iter().map(|it| it.findings.iter().filter(has_it).count());
        let (total, affected) = (counts.clone().sum(), counts.filter(|count| *count > 0).count());
        html! {
            li { a class=[(total > 0).then_some(severity)] href="#findings" data-column="Severity" data-value=(severity) {
                (tile(title, total, &format!("in {}", count(affected, "package"))))
            } }
        }
    };
    html! {
        ul.tiles {
            @if let Some((_, Diff { changes, .. })) = diff {
                @let risky = changes.iter().filter(|change| change.risk.is_some()).count();
                li { a.error[risky > 0] href="#changes" {
                    (tile("Risky changes", risky, &format!("of {}", count(changes.len(), "change"))))
                } }
            }
            (findings(Severity::Error, "Errors"))
            (findings(Severity::Warning, "Warnings"))
            li { a href="#packages" { (tile("Packages", packages.len(), &format!("{} partly unknown", number(partial)))) } }
            li { a href="#services" { (tile("Services", services().count(), &format!("{} loaded at boot", number(at_boot)))) } }
        }
    }
}

fn tile(title: &str, amount: usize, remark: &str) -> Markup {
    html! { span { (title) } " " b { (number(amount)) } " " small { (remark) } }
}

fn failures(failures: &[Diagnostic]) -> Markup {
    html! {
        @if !failures.is_empty() {
            details.failures open[failures.len() <= 5] {
                summary { (count(failures.len(), "file")) " could not be read, or would be refused by Windows" }
                ul { @for failure in failures {
                    li { code { (visible(&failure.file)) } ": " (visible(&failure.message)) }
                } }
            }
        }
    }
}
