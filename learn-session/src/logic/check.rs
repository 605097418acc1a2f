//! Model checking: a search for a shortest word of a model that shows a fault.

use learn_core::{Dfa, Error, Input, Result, Symbol};

use super::Sentence;
use super::atoms::Letters;
use super::engine::{Automaton, Limit};
use super::guided::Guided;
use super::subject::Subject;
use super::term::{Scope, Term};
use crate::language::lazy::Workspace;
use crate::{DataWord, FreshRegisterAutomaton, Limits};

impl Sentence {
    /// A shortest word of the model that violates the sentence: none if all satisfy it.
    ///
    /// Only the words within the bound of `limits` count, and a model with a `local` edge needs
    /// such a bound. Naming a label that the model lacks is an error.
    pub fn violation(
        &self,
        model: &FreshRegisterAutomaton,
        limits: Limits,
    ) -> Result<Option<DataWord>> {
        self.check_labels(model.signature().iter().map(|(label, _)| label))?;
        let subject = Subject::automaton(model, limits)?;
        let word = subject.first_violation(self.term(), Runs::All, limits)?;
        Ok(word.and_then(|word| subject.data_word(&word)))
    }

    /// Like [`violation`](Self::violation), for a DFA. Each symbol's text is a label with no
    /// parameters, so `~` is always false.
    pub fn dfa_violation<I: Symbol + ToString>(
        &self,
        model: &Dfa<I>,
        limits: Limits,
    ) -> Result<Option<Vec<I>>> {
        let names: indexmap::IndexSet<_> = model.inputs().iter().map(I::to_string).collect();
        if names.len() < model.inputs().len() {
            return Err(Error::Invalid("two symbols of the DFA have the same text".into()));
        }
        self.check_labels(names.iter().map(String::as_str))?;
        let subject = Subject::dfa(model.table(), names.iter());
        let word = subject.first_violation(self.term(), Runs::All, limits)?;
        Ok(word.map(|word| word.iter().map(|&input| model.inputs()[input].clone()).collect()))
    }

    pub(super) fn term(&self) -> Term<'_> {
        Scope::new().term(self.formula())
    }
}

/// Which of a model's words a property is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Runs {
    All,
    NotEmpty,
}

impl Subject<'_> {
    /// The shortest word that violates a property, and of those the first in the order of letters.
    ///
    /// Properties joined by `and` are checked one by one, as their product can be huge.
    pub(super) fn first_violation(
        &self,
        property: Term,
        runs: Runs,
        limits: Limits,
    ) -> Result<Option<Vec<Input>>> {
        let (mut words, limit) = (Vec::new(), Limit::new(limits.state_limit()));
        let letters = Letters::with_outputs(&self.letters, &self.outputs);
        for fault in (!property).into_disjuncts() {
            let fault = fault.existential_body().automaton(letters, limit)?;
            words.extend(self.first_word_in(fault, runs, limits)?);
        }
        Ok(words.into_iter().min_by_key(|word| (word.len(), self.symbolic_word(word))))
    }

    /// The first word that an automaton accepts for some values of its free variables.
    pub(super) fn first_word_in(
        &self,
        fault: Automaton,
        runs: Runs,
        limits: Limits,
    ) -> Result<Option<Vec<Input>>> {
        if fault.is_empty() {
            return Ok(None);
        }
        let mut space = Workspace::new(limits);
        let words = Guided::new(self.words(&mut space)?, fault);
        space.first_path(if runs == Runs::All { words } else { words.without_empty_word() })
    }
}
