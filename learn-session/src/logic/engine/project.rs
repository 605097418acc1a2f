//! Existential quantification: tracks are erased, and the subset construction restores determinism.
//!
//! The innermost variables have the highest tracks, so the erased tests are always the first ones.

use learn_core::Result;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::{Automaton, Diagram, Limit, Track};

impl Automaton {
    /// The words that are accepted with some bits on the tracks from `lowest` up.
    pub(crate) fn project(&self, lowest: Track, limit: Limit) -> Result<Self> {
        let mut choices = Choices::new(self, lowest);
        let mut subsets = Subsets {
            automaton: self,
            dead: self.sink(false).map(Diagram::leaf),
            full: self.sink(true).map(Diagram::leaf),
            stack: vec![Diagram::leaf(0)],
            states: Vec::new(),
            known: FxHashMap::default(),
            builder: Builder::new(limit),
        };
        subsets.unite(0)?;
        while let Some(state) = subsets.builder.unfinished() {
            let members = std::mem::take(&mut subsets.states[state]);
            subsets.stack.extend(choices.of(self, members.iter().map(|leaf| leaf.index())));
            let transitions = subsets.unite(0)?;
            subsets.builder.finish_state(transitions);
        }
        subsets.builder.minimized()
    }
}

/// Finds the transitions between which the erased tracks choose.
pub(crate) struct Choices {
    lowest: Track,
    /// For each node, the last search that passed it.
    visited: Vec<u64>,
    search: u64,
    pending: Vec<Diagram>,
    found: Vec<Diagram>,
}

impl Choices {
    pub(crate) fn new(automaton: &Automaton, lowest: Track) -> Self {
        let visited = vec![0; automaton.nodes.len()];
        Self { lowest, visited, search: 0, pending: Vec::new(), found: Vec::new() }
    }

    /// What the transitions of `states` come to under all bits on the erased tracks, with repeats.
    pub(crate) fn of(
        &mut self,
        automaton: &Automaton,
        states: impl IntoIterator<Item = usize>,
    ) -> &[Diagram] {
        self.search += 1;
        self.found.clear();
        self.pending.extend(states.into_iter().map(|state| automaton.roots[state]));
        while let Some(diagram) = self.pending.pop() {
            match automaton.node(diagram) {
                Some(node) if node.track >= self.lowest => {
                    let visited = &mut self.visited[diagram.index()];
                    if std::mem::replace(visited, self.search) != self.search {
                        self.pending.extend(node.children);
                    }
                }
                _ => self.found.push(diagram),
            }
        }
        &self.found
    }
}

struct Subsets<'a> {
    automaton: &'a Automaton,
    /// The state that adds nothing to a set, and the one beside which no other matters.
    dead: Option<Diagram>,
    full: Option<Diagram>,
    /// The sets being united, one above the other.
    stack: Vec<Diagram>,
    /// The members of each state, until it has its transitions.
    states: Vec<Box<[Diagram]>>,
    known: FxHashMap<Box<[Diagram]>, Diagram>,
    builder: Builder,
}

impl Subsets<'_> {
    /// Pops the diagrams from `base` up, and returns the one that leads to the set of their targets.
    fn unite(&mut self, base: usize) -> Result<Diagram> {
        self.normalize(base);
        let united = match self.known.get(&self.stack[base..]) {
            Some(&known) => known,
            None => self.unite_new(self.stack[base..].into())?,
        };
        self.stack.truncate(base);
        Ok(united)
    }

    fn unite_new(&mut self, set: Box<[Diagram]>) -> Result<Diagram> {
        let automaton = self.automaton;
        self.builder.spend(1 + set.len() / 16)?;
        let united = match set.iter().filter_map(|&diagram| automaton.top(diagram)).max() {
            Some(track) => {
                let mut after = |bit: usize| {
                    let base = self.stack.len();
                    self.stack
                        .extend(set.iter().map(|&diagram| automaton.split(diagram, track)[bit]));
                    self.unite(base)
                };
                let children = [after(0)?, after(1)?];
                self.builder.branch(track, children)
            }
            None => {
                self.states.push(set.clone());
                self.builder.add_state(set.iter().any(|leaf| automaton.accepting[leaf.index()]))?
            }
        };
        self.known.insert(set, united);
        Ok(united)
    }

    /// Sorts the set from `base` up, and drops the members that make no difference.
    fn normalize(&mut self, base: usize) {
        if let Some(full) = self.full.filter(|full| self.stack[base..].contains(full)) {
            self.stack.truncate(base);
            self.stack.push(full);
        }
        self.stack[base..].sort_unstable();
        let mut end = base;
        for index in base..self.stack.len() {
            let member = self.stack[index];
            if Some(member) != self.dead && (end == base || member != self.stack[end - 1]) {
                self.stack[end] = member;
                end += 1;
            }
        }
        self.stack.truncate(end);
    }
}
