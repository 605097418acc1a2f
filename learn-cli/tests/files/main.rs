//! Other tools' files, and the comparison of two models, through the command.

mod diff;
mod formats;
#[path = "../support/mod.rs"]
#[expect(dead_code, reason = "other test binaries use the rest")]
mod support;
