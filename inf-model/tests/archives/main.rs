//! Archives, from the fixtures that `scripts/archives/make_archive_fixtures.py` writes and from ones that
//! the tests put together.

mod faults;
mod formats;
mod installers;
mod paths;
mod shipped;
mod support;
