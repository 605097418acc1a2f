//! A formula's automaton run beside a guide, which is a model or the automaton of normal forms.
//!
//! The guide takes only well-formed words, on which atoms mean what they should. Variables that
//! are still free are guessed, so an outermost `exists` needs no subset construction of its own.

use learn_core::{Result, State};

use super::engine::{Automaton, Choices, FIRST_VARIABLE};
use crate::language::lazy::{Edge, Lazy, States, Workspace};

const START: (State, usize) = (State::INITIAL, 0);

/// Accepts the guide's words that the formula accepts for some values of its free variables.
pub(super) struct Guided<G> {
    guide: G,
    formula: Automaton,
    choices: Choices,
    /// The formula's state from which nothing is accepted.
    dead: Option<usize>,
    /// A state of each side. None is a start that no word comes back to, and that does not accept.
    pairs: States<Option<(State, usize)>>,
}

impl<G> Guided<G> {
    pub(super) fn new(guide: G, formula: Automaton) -> Self {
        let (choices, dead) = (Choices::new(&formula, FIRST_VARIABLE), formula.sink(false));
        Self { guide, formula, choices, dead, pairs: States::new(Some(START)) }
    }

    pub(super) fn without_empty_word(self) -> Self {
        Self { pairs: States::new(None), ..self }
    }
}

impl<G: Lazy> Lazy for Guided<G> {
    fn is_accepting(&self, state: State) -> bool {
        let Some((guide, formula)) = *self.pairs.meaning(state) else { return false };
        self.guide.is_accepting(guide) && self.formula.is_accepting(formula)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let (guide, formula) = self.pairs.meaning(state).unwrap_or(START);
        let mut choices = self.choices.of(&self.formula, [formula]).to_vec();
        choices.sort_unstable();
        choices.dedup();
        let mut edges = Vec::new();
        for (letter, guide) in self.guide.edges(guide, space)? {
            for &choice in &choices {
                let formula = self.formula.target(choice, letter.index());
                if Some(formula) != self.dead {
                    edges.push((letter, self.pairs.number(Some((guide, formula)), space)?));
                }
            }
        }
        Ok(edges)
    }
}
