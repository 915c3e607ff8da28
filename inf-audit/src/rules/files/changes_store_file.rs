use foldhash::HashSet;
use inf_core::{Caseless, Field};
use inf_model::{InstallKind, Severity};

use crate::facts::lists::distinct;
use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ChangesStoreFile;

impl Rule for ChangesStoreFile {
    const ABOUT: About = About::new("changes-store-file", Severity::Warning)
        .reason("Windows owns the files in dirid 13: a package cannot delete or rename them, or set their permissions. In an uninstall section it is policy.")
        .fix("remove the directive or the .security section")
        .infverif(&[1101, 1102]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let in_store =
            |path: &Option<String>| path.as_deref().is_some_and(|it| it.starts_with("%13%"));
        for file in package.copied_files().iter().filter(|it| in_store(&it.destination)) {
            if let Some(security) = file.security.as_ref().filter(|it| is_own(it.origin(), package))
            {
                report
                    .at(security.origin(), "a file in dirid 13 cannot have a security descriptor")
                    .infverif(1101);
            }
        }
        let installs = || package.installs.iter().filter(|install| !install.legacy_uninstall);
        let deleted = distinct(installs().map(|it| &it.deleted_files))
            .map(|it| (&it.destination, &it.origin));
        let renamed = distinct(installs().map(|it| &it.renamed_files))
            .map(|it| (&it.destination, &it.origin));
        let lists: HashSet<_> = deleted
            .chain(renamed)
            .filter(|it| in_store(it.0))
            .map(|it| Caseless(it.1.section()))
            .collect();
        for install in installs().filter(|_| !lists.is_empty()) {
            for directive in
                install.directives.iter().filter(|it| matches!(it.name, "DelFiles" | "RenFiles"))
            {
                let fields = package
                    .entry_at(&directive.origin)
                    .into_iter()
                    .flat_map(|it| it.entry.fields());
                for list in fields.map(Field::value).filter(|it| lists.contains(&Caseless(&**it))) {
                    let message = format_args!(
                        "{} cannot act on [{list}], which is in dirid 13",
                        directive.name
                    );
                    let finding = report.at(&directive.origin, message).infverif(1102);
                    if install.kind == InstallKind::Uninstall {
                        finding.on_request();
                    }
                }
            }
        }
    }
}
