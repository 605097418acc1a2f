//! A formula's automaton run beside a guide, which is a model or the automaton of normal forms.
//!
//! The guide takes only well-formed words, on which atoms mean what they should. Variables that
//! are still free are guessed, so an outermost `exists` needs no subset construction of its own.

use learn_core::{Result, State};

use super::atoms::Letters;
use super::engine::{Automaton, Choices, FIRST_VARIABLE};
use crate::Limits;
use crate::language::lazy::{Edge, Lazy, States, Workspace};

/// Accepts the guide's words that the formula accepts for some values of its free variables.
pub(super) struct Guided<G> {
    guide: G,
    formula: Automaton,
    choices: Choices,
    /// The formula's state from which nothing is accepted.
    dead: Option<usize>,
    pairs: States<(State, usize)>,
}

/// A workspace that numbers the letters as a formula's automaton does.
pub(super) fn workspace(letters: &Letters, limits: Limits) -> Result<Workspace> {
    let mut space = Workspace::new(limits);
    letters.iter().try_for_each(|letter| space.letter(letter).map(drop))?;
    Ok(space)
}

impl<G> Guided<G> {
    pub(super) fn new(guide: G, formula: Automaton) -> Self {
        let (choices, dead) = (Choices::new(&formula, FIRST_VARIABLE), formula.sink(false));
        Self { guide, formula, choices, dead, pairs: States::new((State::INITIAL, 0)) }
    }
}

impl<G: Lazy> Lazy for Guided<G> {
    fn is_accepting(&self, state: State) -> bool {
        let &(guide, formula) = self.pairs.meaning(state);
        self.guide.is_accepting(guide) && self.formula.is_accepting(formula)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let &(guide, formula) = self.pairs.meaning(state);
        let mut choices = self.choices.of(&self.formula, [formula]).to_vec();
        choices.sort_unstable();
        choices.dedup();
        let mut edges = Vec::new();
        for (letter, guide) in self.guide.edges(guide, space)? {
            for &choice in &choices {
                let formula = self.formula.target(choice, letter.index());
                if Some(formula) != self.dead {
                    edges.push((letter, self.pairs.number((guide, formula), space)?));
                }
            }
        }
        Ok(edges)
    }
}
