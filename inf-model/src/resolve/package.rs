use foldhash::HashSet;
use inf_core::Caseless;

use crate::base::codes::NOTHING_FOR_TARGET;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::layout_version::SCHEMA;
use crate::base::list::List;
use crate::base::target::Target;
use crate::base::uncompared::Uncompared;
use crate::directives::Install;
use crate::directives::copy_files::CopiedFile;
use crate::directives::registry::op::RegOp;
use crate::directives::requirement::Requirement;
use crate::directives::service::definition::Service;
use crate::resolve::control_flags::ControlFlags;
use crate::resolve::models::Model;
use crate::resolve::version::Version;

/// Everything that one file installs on one [`Target`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Package {
    /// The version of the JSON layout.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::base::json::known_schema"))]
    pub(crate) schema: u32,
    /// The file, as it was given.
    pub path: String,
    /// What it was resolved for.
    pub target: Target,
    /// Why Windows would refuse the file, if it would. The rest is filled in as far as it goes.
    pub rejected: Option<Diagnostic>,
    /// Everything wrong or surprising, by place.
    pub diagnostics: Vec<Diagnostic>,
    /// The `[Version]` section.
    pub version: Version,
    /// The `[ControlFlags]` section.
    pub control_flags: ControlFlags,
    /// The devices that the file supports on the target.
    pub models: Vec<Model>,
    /// Each install section once: those of the models, then the others.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::resolve::stored::installs"))]
    pub installs: Vec<Install>,
    /// The name of the package's folder in a driver store, if it is in one.
    pub store_folder: Option<String>,
    /// Its copies in `Windows/INF`, such as `oem12.inf`. Only a store scan finds them.
    pub published_names: Vec<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) work: Uncompared<u64>,
}

impl Package {
    /// Roughly what resolving cost, in kibibytes of results. A caller that resolves an untrusted file
    /// for many targets can limit the sum. It is zero for a package that was deserialized.
    pub fn work(&self) -> u64 {
        self.work.0
    }

    /// Whether it installs nothing on its target, though the file was read.
    pub fn has_nothing_for_target(&self) -> bool {
        self.installs.is_empty()
            && self.diagnostics.iter().any(|it| it.code == NOTHING_FOR_TARGET.name)
    }

    pub(crate) fn empty(path: &str, target: &Target) -> Self {
        Self {
            schema: SCHEMA,
            path: path.to_owned(),
            target: *target,
            rejected: None,
            diagnostics: Vec::new(),
            version: Version::default(),
            control_flags: ControlFlags::default(),
            models: Vec::new(),
            installs: Vec::new(),
            store_folder: None,
            published_names: Vec::new(),
            work: Uncompared(0),
        }
    }

    /// A rejected package that stands for a file that gave an error.
    pub fn from_error(error: &Error, target: &Target) -> Self {
        Self::rejected_for(error.to_diagnostic(), target)
    }

    pub(crate) fn rejected_for(diagnostic: Diagnostic, target: &Target) -> Self {
        let empty = Self::empty(&diagnostic.file, target);
        Self { diagnostics: vec![diagnostic.clone()], rejected: Some(diagnostic), ..empty }
    }

    /// Each service once, however many installs add it, and whether by `AddService` or by registry
    /// lines. A name that installs define in different ways appears once for each definition.
    pub fn services(&self) -> impl Iterator<Item = &Service> {
        let mut seen = HashSet::default();
        let services = self.installs.iter().flat_map(Install::all_services);
        services.filter(move |service| seen.insert(service.identity()))
    }

    /// Each registry change once, those of services, event logs and interfaces included.
    pub fn registry(&self) -> impl Iterator<Item = &RegOp> {
        let mut seen = HashSet::default();
        let operations = List::distinct(self.installs.iter().flat_map(Install::registry_lists));
        operations.filter(move |op| {
            seen.insert((op.origin.file(), op.origin.line, op.action, op.meaning_of_hkr()))
        })
    }

    /// Each file that is copied, once for each place that it goes to and each way that it is copied.
    pub fn files(&self) -> impl Iterator<Item = &CopiedFile> {
        let mut seen = HashSet::default();
        List::distinct(self.installs.iter().map(|install| &install.files)).filter(move |file| {
            let places = [&file.source, &file.cabinet, &file.destination, &file.destination_path]
                .map(|place| place.as_deref().map(Caseless));
            let names = [&file.name, &file.source_name].map(Caseless);
            seen.insert((names, places, file.flags, &file.security))
        })
    }

    /// The newest need of any install, which gives the oldest Windows that all of them work on.
    pub fn oldest_windows(&self) -> Option<&Requirement> {
        let needs = self.installs.iter().filter_map(Install::oldest_windows);
        needs.min_by_key(|need| std::cmp::Reverse(need.os))
    }

    /// The install with this section name, such as a [`Model::install`].
    pub fn install(&self, section: &str) -> Option<&Install> {
        self.installs.iter().find(|install| Caseless(&install.section) == Caseless(section))
    }
}

impl Install {
    /// The oldest Windows that it works on, and why, whatever its models allow. It is `None` if
    /// nothing that it uses is known to be lacking anywhere.
    pub fn oldest_windows(&self) -> Option<&Requirement> {
        self.requirements.first()
    }
}
