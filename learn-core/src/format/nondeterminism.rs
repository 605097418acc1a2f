//! Telling an NFA from a DFA, where a file does not say which it holds.

use rustc_hash::FxHashMap;

use super::diagram::{Diagram, Transition};
use super::error::{FileError, Result, cite};
use super::limits;
use super::loaded::Assumptions;
use super::options::{ModelKind, ReadOptions};

/// In an NFA this input is no symbol: it marks a move on the empty word.
pub(super) const EMPTY_MOVE: &str = "ε";

impl Diagram {
    /// Makes a DFA an NFA if the options ask for one, or if they leave it open and it branches.
    pub(super) fn settle_branching(
        &mut self,
        options: &ReadOptions,
        assumptions: &mut Assumptions,
    ) -> Result<()> {
        match (self.kind, options.kind) {
            (ModelKind::Dfa, None) => self.admit_branching(assumptions),
            (ModelKind::Dfa | ModelKind::Nfa, Some(ModelKind::Nfa)) => self.kind = ModelKind::Nfa,
            _ if self.other_initials.is_empty() => {}
            _ => {
                let cause = "several states are initial, as only an NFA's may be; choose with --initial STATE";
                return Err(FileError::new(cause));
            }
        }
        Ok(())
    }

    fn admit_branching(&mut self, assumptions: &mut Assumptions) {
        let reason = match self.first_branch() {
            _ if !self.other_initials.is_empty() => "several states are initial".to_owned(),
            Some(Transition { input, line, .. }) => {
                format!(
                    "line {line} has a second transition on {} from one state",
                    cite(&self.inputs[*input])
                )
            }
            None => return,
        };
        assumptions.push(format!("{reason}, so this was read as an NFA; --kind nfa confirms it"));
        self.kind = ModelKind::Nfa;
    }

    /// Fails if this is an NFA with an ordinary input that would be taken for the empty word.
    pub(super) fn refuse_epsilon_symbol(&self) -> Result<()> {
        match self.kind == ModelKind::Nfa && self.inputs.index_of(EMPTY_MOVE).is_some() {
            true => Err(FileError::new(
                "an NFA cannot have an input named `ε`, which is the empty word there",
            )),
            false => Ok(()),
        }
    }

    /// The first transition that leads elsewhere than an earlier one from its state on its input.
    fn first_branch(&self) -> Option<&Transition> {
        let cell = |t: &Transition| t.from.index() * self.inputs.len() + t.input.index();
        // One bit a cell clears most large files, which repeat no state and input.
        let cells = self.states.len().saturating_mul(self.inputs.len());
        if cells <= limits::TABLE_CELLS {
            let mut bits = vec![0_u64; cells.div_ceil(64)];
            let is_first = |cell: usize| {
                let old = bits[cell / 64];
                bits[cell / 64] |= 1 << (cell % 64);
                old != bits[cell / 64]
            };
            if self.transitions.iter().map(cell).all(is_first) {
                return None;
            }
        }
        let mut targets = FxHashMap::default();
        self.transitions.iter().find(|t| *targets.entry((t.from, t.input)).or_insert(t.to) != t.to)
    }
}
