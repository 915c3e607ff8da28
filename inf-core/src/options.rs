use crate::encoding::CodePage;
use crate::limits::{Limit, Limits};

/// How to read a file.
///
/// ```
/// use inf_core::{CodePage, Document, Limit, Options};
///
/// let options = Options::new().codepage(CodePage::new(1251)?).limit(Limit::FileSize, 4096);
/// let document = Document::parse_with(&b"[\xc4\xe0]"[..], &options)?;
/// assert!(document.section("Да").is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) codepage: Option<CodePage>,
    limits: Limits,
}

impl Options {
    /// Detects the code page and applies the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the code page of 8-bit files that have no byte-order mark.
    #[must_use]
    pub fn codepage(mut self, codepage: CodePage) -> Self {
        self.codepage = Some(codepage);
        self
    }

    /// Changes one limit. [`Limit::FileSize`] stops at 1 GiB, and [`Limit::NeedsDepth`] at 256.
    #[must_use]
    pub fn limit(mut self, limit: Limit, max: u64) -> Self {
        self.limits.set(limit, max);
        self
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}
