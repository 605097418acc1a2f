//! Automata over a few tracks, given by a transition function. All atoms are made this way.

use std::hash::Hash;

use indexmap::IndexSet;
use learn_core::Result;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::builder::Builder;
use super::{Automaton, Diagram, Limit, Node, Track};

impl Automaton {
    /// The automaton in which `step(state, bits, letter)` is the next state.
    ///
    /// `bits` has one entry for each of `tracks`, which may repeat. `letters` is the size of the
    /// alphabet, or 1 if `step` ignores the letter. A code past the last letter acts as some letter
    /// does, the same in every automaton, and so tells no states apart.
    pub(crate) fn tabulate<S: Copy + Eq + Hash>(
        (tracks, letters): (&[Track], usize),
        start: S,
        step: impl Fn(S, &[bool], usize) -> S,
        accepts: impl Fn(S) -> bool,
        limit: Limit,
    ) -> Result<Self> {
        let mut table = Tabulation {
            tracks,
            letters,
            step,
            accepts,
            bits: vec![false; tracks.len()],
            states: IndexSet::default(),
            nodes: FxHashMap::default(),
            builder: Builder::new(limit),
        };
        table.leaf(start)?;
        while let Some(state) = table.builder.unfinished() {
            let transitions = table.over_variables(table.states[state], Track::MAX)?;
            table.builder.finish_state(transitions);
        }
        table.builder.minimized()
    }
}

struct Tabulation<'a, S, Step, Accepts> {
    tracks: &'a [Track],
    letters: usize,
    step: Step,
    accepts: Accepts,
    bits: Vec<bool>,
    states: IndexSet<S, FxBuildHasher>,
    nodes: FxHashMap<Node, Diagram>,
    builder: Builder,
}

impl<S, Step, Accepts> Tabulation<'_, S, Step, Accepts>
where
    S: Copy + Eq + Hash,
    Step: Fn(S, &[bool], usize) -> S,
    Accepts: Fn(S) -> bool,
{
    /// The transitions of `state`, given the bits on the tracks from `decided` up.
    fn over_variables(&mut self, state: S, decided: Track) -> Result<Diagram> {
        let Some(&track) = self.tracks.iter().filter(|&&track| track < decided).max() else {
            return self.over_letters(state, 0, self.letters.next_power_of_two().ilog2());
        };
        let mut after = |value| {
            let copies = self.bits.iter_mut().zip(self.tracks).filter(|&(_, &t)| t == track);
            copies.for_each(|(bit, _)| *bit = value);
            self.over_variables(state, track)
        };
        let children = [after(false)?, after(true)?];
        self.branch(track, children)
    }

    /// The transitions of `state` on the letters that differ from `first` in `width` low bits.
    fn over_letters(&mut self, state: S, first: usize, width: Track) -> Result<Diagram> {
        let Some(track) = width.checked_sub(1) else {
            return self.leaf((self.step)(state, &self.bits, first));
        };
        let (low, middle) = (self.over_letters(state, first, track)?, first + (1 << track));
        let high =
            if middle < self.letters { self.over_letters(state, middle, track)? } else { low };
        self.branch(track, [low, high])
    }

    fn branch(&mut self, track: Track, children: [Diagram; 2]) -> Result<Diagram> {
        self.builder.spend(1)?;
        let known = self.nodes.entry(Node { track, children });
        Ok(*known.or_insert_with(|| self.builder.branch(track, children)))
    }

    fn leaf(&mut self, state: S) -> Result<Diagram> {
        match self.states.insert_full(state) {
            (_, true) => self.builder.add_state((self.accepts)(state)),
            (known, false) => Ok(Diagram::leaf(known)),
        }
    }
}
