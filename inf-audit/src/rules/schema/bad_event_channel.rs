use foldhash::HashSet;
use inf_model::{ChannelType, Install, Severity};

use crate::facts::own_items::is_own;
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
        for provider in install.event_providers.iter().filter(|it| is_own(&it.origin, package)) {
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
