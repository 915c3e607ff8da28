//! Tests of the libraries together. Expected values come from Microsoft's documentation.

mod audit;
mod class_entries;
mod corpus;
mod directives;
mod file_systems;
mod includes;
mod limits;
mod matching;
mod msi_config;
mod msi_services;
mod paths;
mod references;
mod reg_file;
mod registry;
mod requirements;
mod respelling;
mod round_trip;
mod row_identity;
mod sddl;
mod service_keys;
mod services;
mod store;
mod strings;
mod support;
mod targets;
