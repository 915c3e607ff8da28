//! Tests of the audit. `INFKIT_UPDATE=1 cargo test -p inf-audit --test audit` remakes the snapshots
//! and `docs/rules.md`.

mod baseline;
mod cases;
mod choosing;
mod config;
mod fixes;
mod folding;
mod infverif;
mod manual;
mod severities;
mod stores;
mod suggestions;
mod support;
