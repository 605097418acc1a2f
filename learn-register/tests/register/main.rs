//! Register machines: semantics, comparison, files, learning and systems.

mod comparison;
mod corpus;
mod files;
mod generated;
mod learning;
mod support;
mod systems;
