//! The `autolearn` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(learn_cli::run(std::env::args_os().collect()))
}
