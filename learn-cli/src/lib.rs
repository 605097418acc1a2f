//! The `autolearn` command: arguments, progress and printing. The work is done by the libraries.

mod commands;
mod console;
mod options;

use std::ffi::OsString;

use clap::Parser;
use commands::Command;
use console::{Console, Status};

const EXAMPLES: &str = "\
Examples:
  autolearn learn models/tickets.dot -o learned.dot
  autolearn learn --exec examples/adapter.py --inputs put,get --store answers.db -o learned.dot
  autolearn equiv models/tickets.dot learned.dot
  autolearn bench

Exit status: 0 done or yes; 1 no; 2 bad input or a failed system; 3 stopped by a budget or Ctrl-C.";

/// Learns the state machine of a black box by asking it questions.
#[derive(Parser)]
#[command(name = "autolearn", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object on standard output
    #[arg(long, global = true, display_order = 900)]
    json: bool,
}

/// Runs the command, whose name is the first argument, and returns its exit status. It takes over the
/// signals of the process and may exit it, so it is for a `main`, such as that of the Python package.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = console::parse_arguments::<Cli>(arguments);
    let console = Console::new(cli.json);
    let status = cli.command.run(&console).unwrap_or_else(|failure| {
        console.report_failure(&failure);
        Status::Failed
    });
    let status = match status {
        Status::Done if console::has_cut_a_picture_short() => Status::Stopped,
        status => status,
    };
    status as u8
}
