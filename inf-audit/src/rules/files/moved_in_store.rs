use inf_core::Caseless;
use inf_model::Severity;

use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MovedInStore;

impl Rule for MovedInStore {
    const ABOUT: About = About::new("moved-in-store", Severity::Error)
        .reason("The driver store keeps the layout of the package, so a file in dirid 13 cannot get another name or folder.")
        .fix("give it the same name and subfolder in [SourceDisksFiles] and [DestinationDirs]")
        .infverif(&[1100]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for file in package.copied_files().iter().filter(|it| is_own(&it.origin, package)) {
            let Some(place) = file.destination.as_deref().and_then(|it| it.strip_prefix(r"%13%\"))
            else {
                continue;
            };
            if Caseless(&file.name) != Caseless(&file.source_name) {
                let message = format_args!(
                    "`{}` cannot be renamed `{}` in the driver store",
                    file.source_name, file.name
                );
                report.at(&file.origin, message);
            } else if let Some(source) =
                file.source.as_deref().filter(|it| !names(it).eq(names(place)))
            {
                let message = format_args!(
                    "`{source}` stays where it is in the driver store, and is not at `%13%\\{place}`"
                );
                report.at(&file.origin, message).subject(format_args!("{source}\0{place}"));
            }
        }
    }
}

fn names(path: &str) -> impl Iterator<Item = Caseless<&str>> {
    path.split(['\\', '/']).filter(|name| !matches!(*name, "" | ".")).map(Caseless)
}
