//! Register machines through the command: model files, live systems and real servers.

mod commands;
mod servers;
#[path = "../support/mod.rs"]
mod support;
