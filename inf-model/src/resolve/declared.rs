//! The targets and languages that a file declares.

use std::collections::BTreeSet;

use crate::base::decoration::Decoration;
use crate::base::target::{Arch, Locale, Target};
use crate::base::text::{strip_prefix, strip_suffix};
use crate::read::file::File;
use crate::read::reporter::Reporter;
use crate::read::strings::localized;
use crate::source::inf::InfFile;
use crate::source::template::stamp;

impl InfFile<'_> {
    /// One target for each decoration of the file's models and default installs: the oldest
    /// machine that it fits. `$ARCH$` counts as x86, amd64 and arm64, and also as arm or ia64 if
    /// the file has a section for that.
    pub fn targets(&self) -> Vec<Target> {
        let (mut decorations, architectures) = (BTreeSet::new(), self.template_architectures());
        for text in declared(self) {
            let stamped = architectures.iter().map(|&arch| stamp(text.as_str().into(), arch));
            let forms = stamped.chain([text.as_str().into()]);
            decorations.extend(forms.filter_map(|text| Decoration::parse(&text).ok()));
        }
        let mut targets: Vec<_> = decorations.into_iter().map(Decoration::oldest_target).collect();
        targets.dedup();
        targets
    }

    /// The languages that the file has a `[Strings.xxxx]` section for.
    pub fn locales(&self) -> Vec<Locale> {
        localized(self.document()).map(|(locale, _)| locale).collect()
    }
}

/// Every decoration that the file's models and default installs have. Undecorated models count as `NTx86`.
pub(super) fn declared(inf: &InfFile<'_>) -> BTreeSet<String> {
    let report = Reporter::new(inf.document().options().limits());
    let file = File::new(inf, 0, &Target::default(), &report);
    let mut found = BTreeSet::new();
    for maker in file.open("Manufacturer").iter().flat_map(|block| block.lines()) {
        if file.find(&maker.value(0)).is_some() {
            found.insert("NTx86".to_owned());
        }
        found.extend(maker.entry.fields().skip(1).map(|field| file.substitute(field).into_owned()));
    }
    let defaults = section_decorations(inf, "DefaultInstall")
        .chain(section_decorations(inf, "ClassInstall32"));
    let names_platform =
        |text: &&str| !text.eq_ignore_ascii_case("NT") && strip_suffix(text, ".Services").is_none();
    found.extend(
        defaults.filter(names_platform).take_while(|_| report.charge_bytes(256)).map(str::to_owned),
    );
    found.retain(|text| Decoration::parse(&stamp(text.into(), Arch::X86)).is_ok());
    found
}

/// The decorations on sections such as `[DefaultInstall.NTamd64]`, as written.
pub(super) fn section_decorations<'a>(
    inf: &'a InfFile<'a>,
    name: &str,
) -> impl Iterator<Item = &'a str> {
    inf.document()
        .sections()
        .filter_map(move |section| strip_prefix(section.name(), name)?.strip_prefix('.'))
}
