//! Makes a [`Document`]: decodes the bytes, runs the grammar and works out the diagnostics.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::decode::Source;
use crate::diagnose::diagnose;
use crate::document::Document;
use crate::grammar::fast;
use crate::limits::{Limit, LimitError};
use crate::options::Options;
use crate::scan::{self, CTRL_Z};

impl<'a> Document<'a> {
    /// Decodes and parses a file's bytes, with the default [`Options`].
    ///
    /// # Errors
    ///
    /// Fails only if the input goes past a [`Limit`].
    pub fn parse(bytes: &'a [u8]) -> Result<Self, LimitError> {
        Self::parse_with(bytes, &Options::new())
    }

    /// Decodes and parses a `&[u8]`, or a `Vec<u8>` that the document then owns.
    ///
    /// # Errors
    ///
    /// Fails only if the input goes past a [`Limit`].
    pub fn parse_with(
        bytes: impl Into<Cow<'a, [u8]>>,
        options: &Options,
    ) -> Result<Self, LimitError> {
        let bytes = bytes.into();
        options.limits().check(Limit::FileSize, bytes.len() as u64)?;
        Self::from_source(Source::detect(bytes, options.codepage), options)
    }

    /// Parses text that is already decoded, without copying it. The document's encoding is UTF-8.
    ///
    /// # Errors
    ///
    /// Fails only if the input goes past a [`Limit`].
    pub fn parse_text(text: &'a str, options: &Options) -> Result<Self, LimitError> {
        options.limits().check(Limit::FileSize, text.len() as u64)?;
        Self::from_source(Source::from_text(text), options)
    }

    pub(crate) fn from_source(source: Source<'a>, options: &Options) -> Result<Self, LimitError> {
        let most = options.limits().get(Limit::Diagnostics).saturating_add(1);
        let bytes = source.text.as_bytes();
        let (is_ascii, has_control) = scan::survey(bytes);
        let find = |control| has_control.then(|| memchr::memchr(control, bytes)).flatten();
        let live_end = find(CTRL_Z).unwrap_or(bytes.len());
        let first_nul = find(0).filter(|&at| at < live_end);
        let (tree, oddities) =
            fast::parse(&source.text[..live_end], most.try_into().unwrap_or(usize::MAX));
        let mut document = Self {
            source,
            options: *options,
            tree,
            live_end,
            diagnostics: Vec::new(),
            index: OnceLock::new(),
            checkpoints: OnceLock::new(),
        };
        document.diagnostics = diagnose(&document, &oddities, first_nul, is_ascii)?;
        Ok(document)
    }
}
