//! `autolearn learn`: its options, and the run from start to end.

mod progress;
mod report;
mod system;

use std::path::PathBuf;
use std::time::Duration;

use autolearn::{Bounds, DynModel, Plan, Registry, Reply, Subject};
use clap::Args;
use clap::builder::PossibleValuesParser;
use learn_core::{Error, Monitor};
use progress::Progress;
use report::Report;
use serde_json::json;
use system::SystemOptions;

use crate::console::{Console, Result, Status, on_interrupt, print, warn};
use crate::options::{Destination, load_sentence, positive, register_count, seconds};

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn learn models/tickets.dot --trace
  autolearn learn --exec examples/adapter.py --inputs put,get --store answers.db -o learned.dot
  autolearn learn --connect localhost:7001 --labels draw,serve,leave --max-registers 2 -o desk.dot
  autolearn learn model.dot --oracle auto --reference model.dot --json";

#[derive(Args)]
pub(crate) struct Learn {
    #[command(flatten)]
    destination: Destination,
    /// Show each round: the hypothesis, the counterexample, and the table or tree while it is small
    #[arg(long)]
    trace: bool,
    /// Check each hypothesis against a sentence, and stop with status 1 if the system violates it
    #[arg(long, value_name = "FORMULA_FILE")]
    check: Option<PathBuf>,
    #[command(flatten)]
    system: SystemOptions,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    budgets: Budgets,
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
struct Method {
    /// The learner [default: ttt for data words, else lsharp, or adt with the exact oracle]
    #[arg(long, value_parser = names(Registry::learners))]
    learner: Option<String>,
    /// The equivalence oracle [default: exact for a model file, else auto]
    #[arg(long, value_parser = names(Registry::oracles))]
    oracle: Option<String>,
    /// No wrong system with at most N more states than the model passes w, wp or hsi [default: 1].
    /// With auto, ends with such a suite
    #[arg(long, value_name = "N")]
    extra_states: Option<usize>,
    /// How the learner sees data words [default: age]
    #[arg(long, value_parser = names(Registry::encodings))]
    encoding: Option<String>,
    /// Learn the data words in which at most K sessions overlap [default: a session automaton's own
    /// registers, else 3]
    #[arg(long, value_name = "K", value_parser = register_count())]
    max_registers: Option<usize>,
    /// Promise that what the system rejects stays rejected, which saves queries
    #[arg(long)]
    prefix_closed: bool,
    /// The seed of a testing oracle
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Ask again up to N times when the system fails or contradicts itself, and take the majority
    #[arg(long, value_name = "N", default_value_t = 0)]
    retries: u32,
}

#[derive(Args)]
#[command(
    next_help_heading = "Budgets (a run that they stop writes its last hypothesis, with status 3)"
)]
struct Budgets {
    /// Stop once N queries have reached the system
    #[arg(long, value_name = "N")]
    max_queries: Option<u64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_time: Option<Duration>,
    /// Stop once the hypothesis has over N states [default for a system with no known model:
    /// 1000, or fewer if it is 200 inputs deep and still growing]
    #[arg(long, value_name = "N", value_parser = positive())]
    max_states: Option<usize>,
    /// Keep at most N symbols in the cache, at about 20 bytes each; beyond that, queries may be
    /// repeated [default: 150000000]
    #[arg(long, value_name = "N")]
    cache_limit: Option<usize>,
}

fn names(of: fn(&Registry) -> Vec<&str>) -> PossibleValuesParser {
    PossibleValuesParser::new(of(&Registry::standard()).into_iter().map(String::from))
}

fn rejects_the_empty_word(model: &DynModel) -> bool {
    model.run("", Bounds::new()).is_ok_and(|answer| answer.reply == Reply::Verdict(false))
}

impl Learn {
    pub(super) fn run(&self, console: &Console) -> Result {
        let (registry, monitor) = (Registry::standard(), Monitor::default());
        let plan = self.plan().monitored_by(monitor.clone());
        let (mut subject, identity) = self.system.subject(&monitor)?;
        self.destination.check(subject.kind())?;
        if let Some(path) = &self.check {
            let sentence = load_sentence(path, subject.inputs().names())?;
            subject = subject.property(sentence)?;
        }
        let choices = registry.choices(&plan, &subject)?;
        self.warn_of_idle_options(&plan, &subject, &choices.oracle);
        let subject = self.system.with_store(subject, &identity)?;

        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        let progress = Progress::start(monitor, self.trace, *console);
        let learned =
            registry.learn(&plan, subject.on_event(progress.listener()).traced(self.trace));
        drop(progress);
        if let Err(Error::Stopped(stop)) = &learned {
            let text = format!("Stopped before there was any hypothesis to write: {stop}.\n");
            console.result(text, json!({ "outcome": "stopped", "reason": stop.to_string() }))?;
            return Ok(Status::Stopped);
        }
        let learned = learned?;
        if self.method.prefix_closed && rejects_the_empty_word(&learned.model) {
            warn("the empty word is rejected, so by --prefix-closed every word is");
        }

        let saved = self.destination.save(&learned.model).inspect_err(|_| {
            // Hours of work may be in this model, so it goes wherever it still can.
            if !console.wants_json() {
                let _ = learned.model.to_text().map(print);
            }
        })?;
        Report { arguments: self, choices, learned, saved }.print(console)
    }

    fn plan(&self) -> Plan {
        let Self { method, budgets, .. } = self;
        Plan::new()
            .learner(method.learner.as_deref())
            .oracle(method.oracle.as_deref())
            .encoding(method.encoding.as_deref())
            .extra_states(method.extra_states)
            .max_registers(method.max_registers)
            .prefix_closed(method.prefix_closed)
            .seed(method.seed)
            .retries(method.retries)
            .max_queries(budgets.max_queries)
            .max_time(budgets.max_time)
            .max_states(budgets.max_states)
            .cache_limit(budgets.cache_limit)
    }

    fn warn_of_idle_options(&self, plan: &Plan, subject: &Subject, oracle: &str) {
        let method = &self.method;
        for option in plan.idle_options(subject) {
            let (option, kind) = (option.replace('_', "-"), subject.kind());
            warn(format_args!("--{option} has no effect on a {kind} system"));
        }
        if method.extra_states.is_some() && self.complete_for(oracle).is_none() {
            warn(format_args!("--extra-states has no effect with the oracle {oracle}"));
        }
        if self.system.is_real() && self.destination.output.is_none() && self.system.store.is_none()
        {
            warn("nothing is saved: -o FILE keeps the model, and --store FILE the answers");
        }
    }

    /// The extra states for which the oracle ends with a complete suite, if it does.
    fn complete_for(&self, oracle: &str) -> Option<usize> {
        match oracle {
            "w" | "wp" | "hsi" => self.method.extra_states.or(Some(Registry::DEFAULT_EXTRA_STATES)),
            "auto" => self.method.extra_states,
            _ => None,
        }
    }
}
