//! Microsoft cabinets, as MS-CAB and MS-PATCH describe them.
//!
//! `docs/archives.md` says why the crates `cab` and `lzxd` cannot do this job.

mod folder;
mod header;
mod huffman;
mod lzx;
pub(super) mod set;
