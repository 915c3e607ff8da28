//! `fixtures/acme` was signed by osslsigncode. Everything else is signed here, with keys that are
//! made up on the spot, so that each binding can be broken by itself.

mod binaries;
mod blocklists;
mod catalogs;
mod chains;
mod loading;
mod packages;
mod signatures;
mod support;
mod tampering;
mod timestamps;
mod verdicts;
