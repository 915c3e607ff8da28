//! Lines that contradict each other.

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Field};
use inf_model::references::Statement;
use inf_model::syntax::Presence;
use inf_model::{ChannelType, Install, Severity};

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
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
