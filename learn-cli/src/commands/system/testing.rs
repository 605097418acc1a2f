//! The options that say how a model is tested, and for how long.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use autolearn::{Plan, Registry, Role, Subject};
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Args, Command};
use oracles::testing::Effort;

use crate::console::Result;
use crate::options::{disclosed, register_count, seconds};

#[derive(Args)]
#[command(next_help_heading = "Method")]
pub(in crate::commands) struct Testing {
    /// The equivalence oracle [default: auto, or exact to learn a model file]
    #[arg(long, value_parser = Names(Role::Oracle))]
    oracle: Option<String>,
    /// How long auto tests a model before it passes [default: normal]
    #[arg(long, value_name = "quick|normal|thorough")]
    effort: Option<Effort>,
    /// Known scenarios, one word a line, which are tested before any others
    #[arg(long, value_name = "FILE")]
    pub(in crate::commands) words: Option<PathBuf>,
    /// No wrong system with at most N more states than the model passes w, wp or hsi [default: 1].
    /// With auto, ends with such a suite
    #[arg(long, value_name = "N")]
    extra_states: Option<usize>,
    /// Only the data words in which at most K sessions overlap [default: a session automaton's own
    /// registers, else 3]
    #[arg(long, value_name = "K", value_parser = register_count())]
    max_registers: Option<usize>,
    /// For register machines: the values that have a fixed meaning
    #[arg(long, value_name = "A,B", value_delimiter = ',', allow_hyphen_values = true)]
    constants: Vec<String>,
    /// Promise that what the system rejects stays rejected, which saves queries
    #[arg(long)]
    prefix_closed: bool,
    /// The seed of a testing oracle
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The system is deterministic, but replies are sometimes wrong and inputs sometimes lost
    #[arg(long)]
    noisy: bool,
    /// Ask again up to N times when the system fails or contradicts itself, and take the majority
    #[arg(long, value_name = "N", default_value_t = 0)]
    retries: u32,
}

impl Testing {
    pub(in crate::commands) fn plan(&self, budgets: &Budgets) -> Plan {
        Plan::new()
            .oracle(self.oracle.as_deref())
            .effort(self.effort)
            .extra_states(self.extra_states)
            .max_registers(self.max_registers)
            .constants(self.constants.iter().map(|constant| constant.trim()))
            .prefix_closed(self.prefix_closed)
            .seed(self.seed)
            .noisy(self.noisy)
            .retries(self.retries)
            .max_queries(budgets.max_queries)
            .max_time(budgets.max_time)
            .cache_limit(budgets.cache_limit)
    }

    pub(in crate::commands) fn with_scenarios(&self, subject: Subject) -> Result<Subject> {
        let Some(path) = &self.words else { return Ok(subject) };
        let words = disclosed(path, subject.inputs().read_words(path)?);
        Ok(subject.scenarios(words)?)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Budgets (a run that they stop ends with status 3)")]
pub(in crate::commands) struct Budgets {
    /// Stop once N queries have reached the system
    #[arg(long, value_name = "N")]
    max_queries: Option<u64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_time: Option<Duration>,
    /// Keep at most N symbols in the cache, at about 20 bytes each; beyond that, queries may be
    /// repeated [default: 150000000]
    #[arg(long, value_name = "N")]
    cache_limit: Option<usize>,
}

/// Offers the names of parts for help and completion, and takes any text: a name may have settings,
/// which the registry checks.
#[derive(Clone)]
pub(in crate::commands) struct Names(pub(in crate::commands) Role);

impl TypedValueParser for Names {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue>>> {
        let names =
            Vec::from_iter(Registry::standard().names(self.0).into_iter().map(String::from));
        Some(Box::new(names.into_iter().map(PossibleValue::new)))
    }
}
