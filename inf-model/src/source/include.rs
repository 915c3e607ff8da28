//! Where included files come from.

use inf_core::{Caseless, Options};

use crate::base::error::Error;
use crate::base::target::Arch;
use crate::base::text::file_name;
use crate::source::inf::Inf;

/// A file that an `Include` entry asks for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct IncludeRequest<'a> {
    /// The file's name, without any folder. Letter case does not matter to Windows.
    pub name: &'a str,
    /// The architecture that is being resolved.
    pub arch: Arch,
    /// The options that the including file was read with.
    pub options: &'a Options,
}

/// A place to find included files. A `Vec<Inf>` is one, for files in memory.
///
/// ```
/// use inf_model::{Inf, Resolver, Target};
///
/// let base = Inf::from_bytes("BASE.INF", b"[Base]\nAddReg = R\n[R]\nHKLM,Software\\Acme")?;
/// let main = Inf::from_bytes("main.inf", b"[DefaultInstall]\nInclude = base.inf\nNeeds = Base")?;
/// let package = Resolver::new(Target::default()).include_source(vec![base]).resolve(&main)?;
/// assert_eq!(package.installs[0].registry[0].origin.to_string(), "BASE.INF:4");
/// # Ok::<(), inf_model::Error>(())
/// ```
pub trait IncludeSource: Send + Sync {
    /// The file, or `None` if this source does not have it.
    ///
    /// # Errors
    /// The source has the file but cannot read it. Resolving turns that into a diagnostic.
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error>;
}

impl IncludeSource for Vec<Inf> {
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        Ok(self
            .iter()
            .find(|inf| Caseless(file_name(inf.name())) == Caseless(request.name))
            .cloned())
    }
}
