//! The options that `learn`, `test` and `run` share: how a live system is reached, what it is sent,
//! and how it is tested.

mod testing;

use std::path::{Path, PathBuf};
use std::time::Duration;

use autolearn::Inputs;
use autolearn::live::LiveSystem;
use clap::builder::RangedU64ValueParser;
use clap::{ArgGroup, Args};
use learn_core::Monitor;
use learn_core::format::read_inputs;
use learn_session::Signature;
use oracles::systems::{Greeting, LineProtocol};
pub(super) use testing::{Budgets, Names, Testing};

use crate::console::Result;
use crate::options::{disclosed, seconds};

/// Each copy has a thread, and a process or a connection.
const MAX_JOBS: u64 = 1024;

/// A file that a command reads or writes, with the option that names it.
pub(super) type NamedFile<'a> = (&'static str, &'a Path);

pub(super) fn named<'a>(option: &'static str, path: &'a Option<PathBuf>) -> Option<NamedFile<'a>> {
    Some((option, path.as_deref()?))
}

#[derive(Args)]
#[command(next_help_heading = "System")]
pub(super) struct Connection {
    /// A shell command that speaks the line protocol
    #[arg(long, value_name = "COMMAND", conflicts_with = "connect")]
    exec: Option<String>,
    /// A TCP server that speaks the line protocol; repeat it to spread the work over copies
    #[arg(long, value_name = "HOST:PORT")]
    connect: Vec<String>,
    /// The request that resets the system
    #[arg(long, value_name = "WORD", default_value = "reset")]
    reset_word: String,
    /// The system, a Mealy one, does not reply to the reset
    #[arg(long)]
    no_reset_reply: bool,
    /// Skip what the system says before its first request, as SMTP, FTP and POP3 servers do
    #[arg(long)]
    skip_greeting: bool,
    /// Skip a greeting of exactly N lines, however slowly they come
    #[arg(long, value_name = "N")]
    greeting_lines: Option<usize>,
    /// How long to wait for each reply [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    reply_timeout: Option<Duration>,
}

impl Connection {
    pub(super) fn is_given(&self) -> bool {
        self.exec.is_some() || !self.connect.is_empty()
    }

    pub(super) fn system(&self, monitor: &Monitor) -> LiveSystem {
        let usual = if self.skip_greeting { Greeting::Any } else { Greeting::None };
        let protocol = LineProtocol::new()
            .reset_word(&self.reset_word)
            .reset_reply(!self.no_reset_reply)
            .greeting(self.greeting_lines.map_or(usual, Greeting::Lines))
            .reply_timeout(self.reply_timeout.unwrap_or(LineProtocol::DEFAULT_REPLY_TIMEOUT))
            .monitored_by(monitor.clone());
        let system =
            self.exec.as_ref().map_or(LiveSystem::connect(&self.connect), LiveSystem::exec);
        system.protocol(protocol)
    }
}

/// What is sent, and to how many copies.
#[derive(Args)]
#[command(next_help_heading = "System")]
#[command(group(ArgGroup::new("alphabet").args(["inputs", "inputs_file", "labels"])))]
pub(super) struct Requests {
    /// The alphabet, apart by commas [default: that of the model, or of --reference or --from]
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    inputs: Option<String>,
    /// The alphabet, one symbol a line
    #[arg(long, value_name = "FILE")]
    pub(super) inputs_file: Option<PathBuf>,
    /// For data words: the labels and their arities (1 if left out), as in req/1,forw/2,commit/0
    #[arg(long)]
    labels: Option<Signature>,
    /// Run N copies of the command, or open N connections to each server
    #[arg(long, value_name = "N", default_value_t = 1,
          value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_JOBS))]
    pub(super) jobs: usize,
}

impl Requests {
    pub(super) fn inputs(&self) -> Result<Option<Inputs>> {
        Ok(match (&self.inputs, &self.inputs_file, &self.labels) {
            (Some(list), ..) => {
                let loaded =
                    Inputs::parse_list(list).map_err(|error| format!("--inputs: {error}"))?;
                Some(disclosed(Path::new("--inputs"), loaded))
            }
            (_, Some(path), _) => Some(Inputs::Symbols(disclosed(path, read_inputs(path)?))),
            (.., Some(labels)) if labels.iter().next().is_none() => {
                return Err("--labels: the list of labels is empty".into());
            }
            (.., labels) => labels.clone().map(Inputs::Labels),
        })
    }
}
