//! What a user is told about a run: its progress, its summary, and what to try when it fails.
//!
//! Options are named as on the command line. Symbols and words are escaped to stay on their line.

mod advice;
mod junit;
mod learned;
mod progress;
mod slips;
mod tested;

pub use advice::explain;
pub use junit::junit;
use learn_core::{Error, Monitor, Result, Tally};
use learn_session::logic::{Specification, UnknownSymbol};
pub use progress::{Notice, Notices, Status};
use serde_json::{Value, json};

use crate::text::{count, one_line};
use crate::{Choices, DynKind, Options, Plan, Registry, Subject};

/// How a run ended, for people and for programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// A headline and a few indented lines.
    pub text: String,
    /// The same facts as an object, which has the warnings too.
    pub json: Value,
    /// One sentence for each reason to doubt the result, with what to try.
    pub warnings: Vec<String>,
}

/// Describes one run. Make it before the run, which takes the subject.
///
/// ```
/// use autolearn::report::Reporter;
/// use autolearn::{Plan, Reading, Registry, Subject};
///
/// let (registry, plan) = (Registry::standard(), Plan::new().oracle("wp"));
/// let echo = registry.parse(r#"digraph { a -> a [label="ping/pong"] }"#, &Reading::new())?.value;
/// let subject = Subject::model(&echo, None)?;
/// let reporter = Reporter::new(&registry, &plan, &subject)?;
/// let report = reporter.learned(&registry.learn(&plan, subject)?)?;
/// assert_eq!(report.json["outcome"], "passed-tests");
/// assert!(report.warnings[0].contains("only one state"));
/// # Ok::<(), autolearn::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reporter {
    kind: DynKind,
    /// With the settings that follow the oracle's name.
    options: Options,
    choices: Choices,
    /// The oracle's name without its settings.
    oracle: String,
    idle_options: Vec<&'static str>,
    property: Option<Specification>,
    unknown_inputs: Vec<UnknownSymbol>,
    has_scenarios: bool,
}

impl Reporter {
    /// Fails as [`Registry::choices`] does.
    pub fn new(registry: &Registry, plan: &Plan, subject: &Subject) -> Result<Self> {
        let choices = registry.choices(plan, subject)?;
        let (oracle, settings) = registry.split_settings(&choices.oracle);
        Ok(Self {
            kind: subject.kind(),
            options: plan.options().for_oracle(&settings)?,
            oracle: oracle.to_owned(),
            idle_options: plan.idle_options(subject),
            property: subject.property.clone(),
            unknown_inputs: subject.unknown_inputs()?,
            has_scenarios: !subject.given_scenarios().is_empty(),
            choices,
        })
    }

    /// The parts that the run uses.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// What to say before the run: options that have no effect, and inputs that the property names
    /// and the system lacks.
    pub fn early_warnings(&self) -> Vec<String> {
        let Self { kind, options, oracle, .. } = self;
        let on_kind =
            |name: &&str| format!("--{} has no effect on a {kind} system", name.replace('_', "-"));
        let with_oracle = [
            ("extra-states", options.extra_states.is_some() && self.complete_for().is_none()),
            ("effort", options.effort.is_some() && oracle != "auto"),
            ("words", self.has_scenarios && oracle == crate::EXACT),
        ];
        let with_oracle = with_oracle.into_iter().filter(|&(_, is_idle)| is_idle);
        let with_oracle =
            with_oracle.map(|(name, _)| format!("--{name} has no effect with the oracle {oracle}"));
        let unknown = self.unknown_inputs.iter().map(UnknownSymbol::to_string);
        self.idle_options.iter().map(on_kind).chain(with_oracle).chain(unknown).collect()
    }

    /// Why the run failed, what to try, and the slips that its monitor had counted until then.
    pub fn failed(&self, error: &Error, monitor: &Monitor) -> Report {
        let (mut text, slips) = (explain(error, &self.options), monitor.slips());
        let mut json = json!({ "error": text });
        if slips.count > 0 {
            text += &format!("\n{}", table(slips::rows(&slips)).trim_end());
            json["slips"] = slips::json(&slips);
        }
        Report { text, json, warnings: Vec::new() }
    }

    /// The extra states for which the oracle ends with a complete suite, if it does.
    fn complete_for(&self) -> Option<usize> {
        match self.oracle.as_str() {
            "w" | "wp" | "hsi" => {
                self.options.extra_states.or(Some(Registry::DEFAULT_EXTRA_STATES))
            }
            "auto" => self.options.extra_states,
            _ => None,
        }
    }

    /// What passing the oracle's tests does and does not show.
    fn guarantee(&self) -> String {
        match self.complete_for() {
            Some(extra) => {
                format!("right unless the system has over {}", count(extra, "extra state"))
            }
            None => "further tests might still find a difference".into(),
        }
    }

    fn coverage(&self) -> Option<Row> {
        let bound = self.choices.max_registers?;
        if self.kind.replies() != crate::Replies::Verdicts {
            let values = count(bound, "value");
            return Some(("covers", format!("runs until the system remembers over {values}")));
        }
        let sessions = count(bound, "session");
        Some(("covers", format!("{bound}-bounded words: at most {sessions} open at once")))
    }
}

/// A line of a summary: its name, which may be empty, and its text.
type Row = (&'static str, String);

fn table(rows: impl IntoIterator<Item = Row>) -> String {
    rows.into_iter().map(|(name, text)| format!("  {name:<9} {text}\n")).collect()
}

fn spelled(tally: Tally) -> String {
    format!("{}, {}", count(tally.queries, "query"), count(tally.symbols, "symbol"))
}

fn tally_json(tally: Tally) -> Value {
    json!({ "queries": tally.queries, "symbols": tally.symbols })
}

/// A word as the end of a line shows it.
#[doc(hidden)]
pub fn witness(word: &str) -> String {
    if word.is_empty() { "(the empty word)".into() } else { one_line(word) }
}

/// A run as an indented line for each step, `input  ->  output`.
#[doc(hidden)]
pub fn steps(inputs: &[String], outputs: &[String]) -> String {
    let inputs = Vec::from_iter(inputs.iter().map(one_line));
    let width = inputs.iter().map(|input| input.chars().count()).max().unwrap_or(0);
    let line = |(input, output)| format!("  {input:width$}  ->  {}\n", one_line(output));
    inputs.iter().zip(outputs).map(line).collect()
}
