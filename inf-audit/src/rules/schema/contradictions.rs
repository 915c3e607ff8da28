//! Lines that contradict each other, or the Windows that they install on.

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Field};
use inf_model::references::Statement;
use inf_model::syntax::{Presence, Syntax};
use inf_model::{ChannelType, Install, InstallKind, List, Severity};

use crate::facts::file::FileFacts;
use crate::facts::package::{FIRST_STORE_BUILD, PackageFacts};
use crate::facts::text::is_in_store;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const SEQUENTIAL: u32 = 2;

pub(super) struct BadEventChannel;

impl Rule for BadEventChannel {
    const ABOUT: About = About::new("bad-event-channel", Severity::Warning)
        .reason("The settings of an event channel contradict each other, its type or another channel.")
        .fix("give each channel its own Value, and back up only sequential Admin and Operational logs")
        .infverif(&[1180, 1181, 1182]);

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        for provider in install.event_providers.iter().filter(|it| package.is_own(&it.origin)) {
            let mut values = HashSet::default();
            for channel in &provider.channels {
                if let Some(value) = channel.value.filter(|value| !values.insert(*value)) {
                    let message =
                        format_args!("another channel of this provider has the Value {value}");
                    report.at(&channel.origin, message).infverif(1180);
                }
                let (number, message) = match channel.channel_type {
                    _ if channel.auto_backup != Some(true) => continue,
                    Some(ChannelType::Analytic | ChannelType::Debug) => {
                        (1181, "only an Admin or Operational channel can have LoggingAutoBackup")
                    }
                    _ if channel.retention != Some(SEQUENTIAL) => {
                        (1182, "LoggingAutoBackup needs LoggingRetention = 2")
                    }
                    _ => continue,
                };
                report.at(&channel.origin, message).infverif(number);
            }
        }
    }
}

pub(super) struct DeclaredTwice;

impl Rule for DeclaredTwice {
    const ABOUT: About = About::new("declared-twice", Severity::Warning)
        .reason("A section declares two things of one name, and Windows keeps only one. A line that is repeated whole is a note.")
        .fix("remove one, or give it another name")
        .infverif(&[1086, 1294])
.about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut seen = HashMap::default();
        for statement in file.settings().statements.iter().filter(|it| it.syntax.is_unique) {
            let Statement { syntax, section, entry, .. } = *statement;
            let Some(name) = entry.field(0).and_then(|it| file.value(it)) else { continue };
            let first = *seen
                .entry((section.span().start(), syntax.name, Caseless(name.clone())))
                .or_insert(entry);
            if first.line() != entry.line() {
                let message = format_args!("{} has declared `{name}` already", syntax.name);
                let finding = report.at_span(file.inf(), entry.span(), message);
                finding.infverif(if statement.is_nested() { 1294 } else { 1086 });
                if entry.fields().map(Field::value).eq(first.fields().map(Field::value)) {
                    finding.severity(Severity::Note);
                }
            }
        }
    }
}

pub(super) struct ExclusiveEntries;

impl Rule for ExclusiveEntries {
    const ABOUT: About = About::new("exclusive-entries", Severity::Warning)
        .reason("Of two entries that exclude each other, Windows uses only one.")
        .fix("remove one of the two")
        .infverif(&[1087]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for body in &file.settings().bodies {
            for syntax in body.contents.entries {
                if let Presence::InsteadOf(other) = syntax.presence
                    && let Some(entry) = body.section.entry(syntax.name)
                    && body.section.entry(other).is_some()
                {
                    let message = format_args!(
                        "[{}] has both {other} and {}",
                        body.section.name(),
                        syntax.name
                    );
                    report.at_span(file.inf(), entry.span(), message);
                }
            }
        }
    }
}

const FIRST_UMDF_STORE_BUILD: u32 = 17134;

pub(super) struct SyntaxTooNew;

impl Rule for SyntaxTooNew {
    const ABOUT: About = About::new("syntax-too-new", Severity::Warning)
        .reason("The models also install on a Windows that lacks something that their install uses. Where that Windows only passes over a setting, it is policy.")
        .fix("limit the models with a decoration such as NTamd64.10.0...16299")
        .infverif(&[1199]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let settings = file.settings();
        for statement in &settings.statements {
            let Syntax { name, since, .. } = *statement.syntax;
            if let Some((package, install)) = settings.readers.get(&statement.directive_line)
                && install.kind == InstallKind::Device
                && package.oldest_build() < since
            {
                let finding =
                    report.at_span(file.inf(), statement.entry.span(), too_new(name, since));
                if statement.is_nested() || package.oldest_possible_build() >= since {
                    finding.on_request();
                }
            }
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let is_reported = || package.diagnostics.iter().any(|it| it.code == "dirid-too-new");
        if package.oldest_build() >= FIRST_UMDF_STORE_BUILD || is_reported() {
            return;
        }
        let devices = || package.installs.iter().filter(|it| it.kind == InstallKind::Device);
        let in_store = |path, origin| is_in_store(path) && package.is_own(origin);
        let files = List::distinct(devices().map(|install| &install.files));
        let file = files
            .take_while(|_| package.oldest_build() < FIRST_STORE_BUILD)
            .find(|it| in_store(&it.destination, &it.origin));
        let umdf =
            devices().flat_map(|it| &it.wdf_services).find(|it| in_store(&it.binary, &it.origin));
        let (origin, what, since) = match (umdf, file) {
            (Some(umdf), _) => (&umdf.origin, "a UMDF driver in dirid 13", FIRST_UMDF_STORE_BUILD),
            (None, Some(file)) => (&file.origin, "copying to dirid 13", FIRST_STORE_BUILD),
            (None, None) => return,
        };
        let finding = report.at(origin, too_new(what, since));
        if package.oldest_possible_build() >= since {
            finding.on_request();
        }
    }
}

fn too_new(what: &str, since: u32) -> String {
    format!("{what} needs build {since}, but the models also install on older Windows")
}
