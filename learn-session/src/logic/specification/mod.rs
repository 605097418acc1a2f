//! A property of any sort, checked on a model of any kind.

mod bug;
mod file;
mod findings;
mod vocabulary;

use std::path::PathBuf;

use bug::Pattern;
pub use findings::{UnknownSymbol, Violation};
use learn_core::{Dfa, Error, Input, Result};
use vocabulary::Vocabulary;

use super::check::Runs;
use super::engine::Limit;
use super::subject::Subject;
use super::syntax::{Mentions, Role};
use super::{Ltl, Sentence, mentions};
use crate::files::{AnyModel, FileError};
use crate::{FreshRegisterAutomaton, Limits};

/// What a model should satisfy: a [`Sentence`], an [`Ltl`] formula, or the absence of a
/// [`bug`](Self::bug). It is about the words that a DFA or a session automaton accepts, and about
/// all runs of a Mealy or Moore machine.
///
/// ```
/// use learn_session::Limits;
/// use learn_session::files::{AnyModel, ReadOptions};
/// use learn_session::logic::{Ltl, Specification};
///
/// let turnstile = r#"digraph {
///     __start0 -> locked
///     locked -> open [label="coin/ok"]; locked -> locked [label="push/blocked"]
///     open -> open [label="coin/ok"]; open -> locked [label="push/passed"]
/// }"#;
/// let model = AnyModel::parse(turnstile, &ReadOptions::new())?.value;
/// let paid = Specification::from("G (output = passed -> Y input = coin)".parse::<Ltl>()?);
/// assert_eq!(paid.violation(&model, Limits::new())?, None);
///
/// let fair = Specification::from("G (output = blocked -> H input != coin)".parse::<Ltl>()?);
/// let run = fair.violation(&model, Limits::new())?.expect("a coin pays for one push");
/// assert_eq!(run.word(), "coin push push");
/// assert_eq!(run.outputs(), ["ok", "passed", "blocked"]);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Specification {
    sort: Sort,
    /// Where it was read from, for errors.
    file: Option<PathBuf>,
}

#[derive(Clone, Debug)]
enum Sort {
    Sentence(Sentence),
    Ltl(Ltl),
    Bug(Dfa<String>),
    /// A bug that depends on values.
    DataBug(FreshRegisterAutomaton),
}

impl Specification {
    /// That the model has no word which this DFA accepts.
    ///
    /// Against a DFA or a session automaton, its letters are inputs or labels. Against a Mealy or
    /// Moore machine they are either steps, written `input/output`, or else input and output symbols
    /// in turn, an input first. A missing edge rejects. An edge `*` or `Other` takes whatever has no
    /// edge of its own at that state, and in a step either side may be `*`.
    pub fn bug(dfa: Dfa<String>) -> Self {
        Self { sort: Sort::Bug(dfa), file: None }
    }

    /// A shortest word of the model that violates it: none if it holds.
    ///
    /// Of data words, only those within the bound of `limits` count. On a DFA or a session automaton
    /// it is an error to name an output, or in a sentence a label that the model lacks. Other unknown
    /// symbols are false at every step: show the user [`unknown_symbols`](Self::unknown_symbols).
    pub fn violation(&self, model: &AnyModel, limits: Limits) -> Result<Option<Violation>> {
        self.check_fit(model)?;
        if let AnyModel::Nfa(_) = model {
            return self.violation(&model.clone().determinized()?, limits);
        }
        let subject = match (model, model.automaton()) {
            (AnyModel::Dfa(dfa), _) => Subject::dfa(dfa.table(), dfa.inputs().iter()),
            (AnyModel::Mealy(machine) | AnyModel::Moore(machine), _) => Subject::machine(machine),
            (_, Some(automaton)) => Subject::automaton(automaton, limits)?,
            _ => return Err(Error::Invalid(format!("a {} model cannot be checked", model.kind()))),
        };
        let word = match &self.sort {
            Sort::Sentence(sentence) => subject.first_violation(sentence.term(), Runs::All, limits),
            Sort::Ltl(ltl) => {
                subject.first_violation(ltl.formula.at_start(), Runs::NotEmpty, limits)
            }
            Sort::Bug(dfa) => {
                let limit = Limit::new(limits.state_limit());
                let fault = Pattern::new(dfa, &Vocabulary::of(model)).automaton(&subject, limit)?;
                subject.first_word_in(fault, Runs::All, limits)
            }
            Sort::DataBug(bug) => return shared_word(model, bug, limits),
        }?;
        Ok(word.and_then(|word| match model.automaton() {
            Some(_) => subject.data_word(&word).map(Violation::of_data_word),
            None => Some(run_of(&subject, &word)),
        }))
    }

    /// The symbols that it names and the model lacks. A misspelt symbol makes most properties hold.
    pub fn unknown_symbols(&self, model: &AnyModel) -> Vec<UnknownSymbol> {
        let known = Vocabulary::of(model);
        let unknown = |symbol: &str, role| UnknownSymbol::new(symbol, role, &known);
        let input = if model.automaton().is_some() { "label" } else { "input" };
        let of_formula = |mentions: &Mentions| {
            let lacking = |(role, symbol): &(Role, String)| match role {
                Role::Output => (!known.has_output(symbol)).then(|| unknown(symbol, "output")),
                _ => (!known.inputs.contains(symbol.as_str())).then(|| unknown(symbol, input)),
            };
            mentions.keys().filter_map(lacking).collect()
        };
        match &self.sort {
            Sort::Sentence(sentence) => of_formula(&sentence.mentions),
            Sort::Ltl(ltl) => of_formula(&ltl.mentions),
            Sort::Bug(dfa) => {
                let role = if known.outputs.is_some() { "input, output or step" } else { input };
                let pattern = Pattern::new(dfa, &known);
                pattern.unknown_letters().map(|letter| unknown(letter, role)).collect()
            }
            Sort::DataBug(bug) => {
                let labels = bug.signature().iter().map(|(label, _)| label);
                labels
                    .filter(|label| !known.has(label))
                    .map(|label| unknown(label, input))
                    .collect()
            }
        }
    }

    /// Fails where it has no meaning for a model of this kind and with these inputs, as
    /// [`violation`](Self::violation) does before it searches.
    #[doc(hidden)]
    pub fn check_fit(&self, model: &AnyModel) -> Result<()> {
        let vocabulary = Vocabulary::of(model);
        let labels = vocabulary.inputs.iter().map(String::as_str);
        let cause = match &self.sort {
            Sort::DataBug(_) if model.automaton().is_none() => {
                Some("this bug is about data words, and the model reads none".to_owned())
            }
            _ if vocabulary.outputs.is_some() => None,
            Sort::Sentence(sentence) => {
                mentions::check(&sentence.source, &sentence.mentions, labels, &[Role::Label])
                    .err()
                    .map(|error| error.to_string())
            }
            Sort::Ltl(ltl) => mentions::check(&ltl.source, &ltl.mentions, labels, &[])
                .err()
                .map(|error| error.to_string()),
            Sort::Bug(_) | Sort::DataBug(_) => None,
        };
        match (cause, &self.file) {
            (None, _) => Ok(()),
            (Some(cause), None) => Err(Error::Invalid(cause)),
            (Some(cause), Some(file)) => Err(FileError::new(cause).in_file(file).into()),
        }
    }
}

impl From<Sentence> for Specification {
    fn from(sentence: Sentence) -> Self {
        Self { sort: Sort::Sentence(sentence), file: None }
    }
}

impl From<Ltl> for Specification {
    fn from(formula: Ltl) -> Self {
        Self { sort: Sort::Ltl(formula), file: None }
    }
}

fn run_of(subject: &Subject, word: &[Input]) -> Violation {
    let inputs = word.iter().map(|letter| subject.letters[letter.index()].label().to_owned());
    let outputs = word.iter().filter_map(|letter| subject.outputs.get(letter.index()));
    Violation::of_run(inputs.collect(), outputs.map(ToString::to_string).collect())
}

/// A shortest data word of both the model and the bug.
fn shared_word(
    model: &AnyModel,
    bug: &FreshRegisterAutomaton,
    limits: Limits,
) -> Result<Option<Violation>> {
    let Some(model) = model.automaton() else { return Ok(None) };
    // A bug with a `local` edge needs a bound, and a session automaton has no word past its own.
    let own = (model.class() == crate::Class::Session).then(|| model.registers().max(1));
    let limits = limits.register_bound().or(own).into_iter().fold(limits, Limits::max_registers);
    Ok(model.intersection(bug, limits)?.shortest_accepted(limits)?.map(Violation::of_data_word))
}
