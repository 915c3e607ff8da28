/// The long lists that a view does not show, and whose lines are therefore not read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Omitted {
    /// Registry sections are skipped, except where they may give a field of a service or an event log.
    pub(crate) registry: bool,
    pub(crate) files: bool,
    /// Only the first model is kept, to show that there are any. Every install is still read.
    pub(crate) models: bool,
}
