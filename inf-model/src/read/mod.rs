//! The machinery of resolving: files, sections and lines, the Needs walker, and the limits.

mod block;
mod companion;
mod file;
mod report;
mod share;
mod strings;
mod walk;

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, LimitError};
use typed_arena::Arena;

pub(crate) use block::{Block, Line, Settings};
pub(crate) use companion::Parts;
pub(crate) use file::{File, Found, SectionId, arch_tokens, stamp};
pub(crate) use report::Report;
pub(crate) use share::Shared;
pub(crate) use strings::{Strings, localized};

use crate::directives::{Caches, Hkr};
use crate::{ControlFlags, Inf, Install, Package, Resolver, Version, entry_points, models};

/// The state of resolving one package.
pub(crate) struct Session<'a> {
    resolver: &'a Resolver,
    pub(crate) report: &'a Report,
    infs: &'a Arena<Inf>,
    /// The main file, then the included ones.
    files: Vec<Rc<File<'a>>>,
    includes: HashMap<Caseless<String>, Option<Rc<File<'a>>>>,
    /// The kinds of companion section that the main file has at all.
    companions: Parts,
    pub(crate) caches: Caches,
}

/// The state of reading one install.
pub(crate) struct Reader<'s, 'a> {
    pub(crate) session: &'s mut Session<'a>,
    pub(crate) install: Install,
    /// What HKR means in the section being read.
    pub(crate) hkr: Hkr,
    /// The main file, then the files that the install has included so far.
    scope: Vec<Rc<File<'a>>>,
    /// Whether an included file is missing or borrowed, so that a section may be in the real one.
    lacks_include: bool,
    /// The sections of included files that have been walked.
    visited: HashSet<SectionId>,
}

impl<'a> Session<'a> {
    pub(crate) fn main(&self) -> Rc<File<'a>> {
        self.files[0].clone()
    }
}

pub(crate) fn resolve(resolver: &Resolver, inf: &Inf) -> Result<Package, LimitError> {
    let (report, infs) = (Report::new(inf.document().options().limits()), Arena::with_capacity(0));
    inf.diagnostics().for_each(|diagnostic| report.add(diagnostic));
    let main = File::new(inf, 0, resolver.target(), &report);
    // Mistakes in the table are reported even if no token is used.
    main.strings();
    let mut session = Session {
        resolver,
        report: &report,
        infs: &infs,
        files: vec![main.clone()],
        includes: HashMap::default(),
        companions: Parts::present_in(inf),
        caches: Caches::default(),
    };

    let mut package = Package::empty(inf.name(), resolver.target());
    package.rejected = inf.rejected();
    package.store_folder = inf.store_folder().map(str::to_owned);
    package.version = Version::read(&main);
    package.control_flags = ControlFlags::read(&main);
    models::read(&mut session, &mut package);
    entry_points::read(&mut session, &mut package);
    package.work.0 = (report.bytes_charged() + inf.document().text().len() as u64) / 1024
        + report.items_charged() / 64;
    package.diagnostics = report.finish(inf.name())?;
    Ok(package)
}
