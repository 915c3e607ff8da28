//! Other shapes of a result: flat rows, states, the plain dump, and the ranking of drivers for a device.

pub(crate) mod cell;
mod columns;
pub(crate) mod dump;
pub(crate) mod matching;
pub(crate) mod rows;
mod states;
