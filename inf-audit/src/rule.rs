//! What a rule is.

use std::fmt;
use std::panic::RefUnwindSafe;

use inf_core::Code;
use inf_model::{Install, Service, Severity};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::sink::FindingSink;

/// A check. It says what it is in [`ABOUT`](Self::ABOUT), and fills in the hooks that it needs.
///
/// ```
/// use inf_audit::{About, Auditor, PackageFacts, FindingSink, Rule};
/// use inf_model::{Inf, Input, Install, Resolver, Severity};
///
/// struct AsksForReboot;
///
/// impl Rule for AsksForReboot {
///     const ABOUT: About = About::new("asks-for-reboot", Severity::Warning)
///         .reason("Our kiosks must not restart during an update.")
///         .fix("remove the Reboot directive");
///
///     fn check_install(&self, install: &Install, _: &PackageFacts<'_>, report: &mut FindingSink) {
///         if install.reboot {
///             report.at(&install.origin, format_args!("[{}] restarts Windows", install.section));
///         }
///     }
/// }
///
/// let inf = Inf::from_bytes("a.inf", "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nReboot")?;
/// let auditor = Auditor::new().rule(AsksForReboot).select(["asks-for-reboot"])?;
/// let findings = auditor.audit(&Input::Inf(inf), &Resolver::default());
/// assert_eq!(findings[0].message, "[DefaultInstall] restarts Windows");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[allow(unused_variables, reason = "the names document the hooks")]
pub trait Rule: Send + Sync + RefUnwindSafe + 'static {
    /// Its code, severity, reason and fix.
    const ABOUT: About;

    /// Runs once for each INF, even one that Windows would reject.
    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {}

    /// Runs for each target of an INF, and once for an MSI package.
    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {}

    /// Runs for each install of each package.
    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
    }

    /// Runs for each service of each install, however it is created, but not for the null driver.
    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {}
}

/// What a [`Rule`] says about itself.
#[derive(Debug)]
pub struct About {
    pub(crate) code: Code,
    pub(crate) infverif: &'static [u16],
    pub(crate) is_on_request: bool,
    pub(crate) is_about_spelling: bool,
    category: Option<Category>,
}

impl About {
    /// A rule with this kebab-case name and usual severity.
    pub const fn new(name: &'static str, severity: Severity) -> Self {
        Self {
            code: Code::new(name, severity, "", ""),
            infverif: &[],
            is_on_request: false,
            is_about_spelling: false,
            category: None,
        }
    }

    /// Why it is reported, in whole sentences.
    #[must_use]
    pub const fn reason(mut self, reason: &'static str) -> Self {
        self.code.reason = reason;
        self
    }

    /// What to do about it, as a command that starts in lower case.
    #[must_use]
    pub const fn fix(mut self, fix: &'static str) -> Self {
        self.code.help = fix;
        self
    }

    /// The InfVerif codes that its findings can stand for.
    #[must_use]
    pub const fn infverif(mut self, numbers: &'static [u16]) -> Self {
        self.infverif = numbers;
        self
    }

    /// Makes it policy: it runs only if it is selected, or a profile requires one of its InfVerif codes.
    #[must_use]
    pub const fn on_request(mut self) -> Self {
        self.is_on_request = true;
        self
    }

    /// Says that it judges how a file is written, not what the file installs.
    #[must_use]
    pub const fn about_spelling(mut self) -> Self {
        self.is_about_spelling = true;
        self
    }

    /// Sets its category. Otherwise that is style for a rule about spelling, policy for one that
    /// runs on request, and install for the rest.
    #[must_use]
    pub const fn category(mut self, category: Category) -> Self {
        self.category = Some(category);
        self
    }

    pub(crate) fn category_or(&self, usual: Category) -> Category {
        self.category.unwrap_or(match self {
            Self { is_about_spelling: true, .. } if self.code.severity < Severity::Error => {
                Category::Style
            }
            Self { is_on_request: true, .. } => Category::Policy,
            _ => usual,
        })
    }
}

/// A [`Rule`] as a trait object, which its constant `ABOUT` keeps it from being itself.
pub(crate) trait AnyRule: Send + Sync + RefUnwindSafe {
    fn about(&self) -> &'static About;
    fn run_on_file(&self, file: &FileFacts<'_>, report: &mut FindingSink);
    fn run_on_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink);
}

impl<R: Rule> AnyRule for R {
    fn about(&self) -> &'static About {
        &R::ABOUT
    }

    fn run_on_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        self.check_file(file, report);
    }

    fn run_on_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        self.check_package(package, report);
        for install in &package.installs {
            self.check_install(install, package, report);
            for service in install.all_services().filter(|service| service.name.is_some()) {
                let before = report.drafts.len();
                self.check_service(service, install, report);
                // An MSI row has no line, so the binary stands in for what the line would say.
                let binary = service.binary.as_deref().filter(|_| service.origin.row().is_some());
                for draft in &mut report.drafts[before..] {
                    draft.service = service.name.as_deref().into_iter().chain(binary).collect();
                    draft.covered.insert(draft.service.to_lowercase());
                }
            }
        }
    }
}

impl fmt::Debug for dyn AnyRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.about().code.name)
    }
}

/// The rules of one folder.
pub(crate) struct Topic {
    pub(crate) title: &'static str,
    /// The category of those of its rules that are neither policy nor about spelling.
    pub(crate) category: Category,
    pub(crate) rules: &'static [&'static dyn AnyRule],
}
