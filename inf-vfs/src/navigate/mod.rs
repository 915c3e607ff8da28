//! The methods that lead from a location into archives, and tell of the archive that it is in.

mod expansion;
mod open;
mod paths;
