//! Model checking: a search for a shortest word of a model that satisfies a sentence's negation.

use learn_core::{Dfa, Error, Output, Result, State, Symbol, Table};

use super::Sentence;
use super::atoms::Letters;
use super::engine::Limit;
use super::guided::{Guided, workspace};
use super::term::Scope;
use crate::language::lazy::{Edge, Lazy, Workspace};
use crate::language::useful::WellFormed;
use crate::{
    Class, DataWord, FreshRegisterAutomaton, Limits, SymbolicLetter, SymbolicWord, concretize,
};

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
        let cuts_words = limits.checked_bound()?.is_some_and(|bound| bound < model.registers());
        let as_it_is = model.class() == Class::Session && !cuts_words;
        let bounded = if as_it_is { None } else { Some(model.canonical(limits)?) };
        let model = bounded.as_deref().unwrap_or(model);
        let word = self.first_violation(model.letters(), || WellFormed::new(model), limits)?;
        Ok(word.and_then(|word| concretize(&word)))
    }

    /// Like [`violation`](Self::violation), for a DFA. Each symbol's text is a label with no
    /// parameters, so `~` is always false.
    pub fn dfa_violation<I: Symbol + ToString>(
        &self,
        model: &Dfa<I>,
        limits: Limits,
    ) -> Result<Option<Vec<I>>> {
        let letter = |symbol: &I| SymbolicLetter::new(symbol.to_string(), []);
        let symbols: indexmap::IndexMap<_, _> =
            model.inputs().iter().map(|s| (letter(s), s)).collect();
        if symbols.len() < model.inputs().len() {
            return Err(Error::Invalid("two symbols of the DFA have the same text".into()));
        }
        let letters: Vec<_> = symbols.keys().cloned().collect();
        self.check_labels(letters.iter().map(SymbolicLetter::label))?;
        let word = self.first_violation(&letters, || DfaWords(model.table()), limits)?;
        Ok(word.map(|word| word.iter().map(|letter| symbols[letter].clone()).collect()))
    }

    /// Properties joined by `and` are checked one by one, as their product can be huge.
    fn first_violation<G: Lazy>(
        &self,
        letters: &Letters,
        model: impl Fn() -> G,
        limits: Limits,
    ) -> Result<Option<SymbolicWord>> {
        let (mut words, limit) = (Vec::new(), Limit::new(limits.state_limit()));
        for fault in (!Scope::new().term(self.formula())).into_disjuncts() {
            let formula = fault.existential_body().automaton(letters, limit)?;
            if !formula.is_empty() {
                words.extend(
                    workspace(letters, limits)?.first_accepted(Guided::new(model(), formula))?,
                );
            }
        }
        Ok(words.into_iter().min_by(|a, b| (a.len(), a).cmp(&(b.len(), b))))
    }
}

struct DfaWords<'a>(&'a Table);

impl Lazy for DfaWords<'_> {
    fn is_accepting(&self, state: State) -> bool {
        self.0.state_output(state) == Output::ACCEPT
    }

    fn edges(&mut self, state: State, _: &mut Workspace) -> Result<Vec<Edge>> {
        Ok(self.0.transitions(state).collect())
    }
}
