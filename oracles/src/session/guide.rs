//! Random words that the hypothesis accepts, spread evenly over its states.

use std::collections::VecDeque;

use learn_core::State;
use learn_session::{DataLetter, DataWord, SessionAutomaton, SymbolicLetter, concretize, snf};
use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom};

use crate::session::geometric;

/// A hypothesis this deep may be counting, and is then wrong only at its far end. So this share of
/// the words goes there.
const COUNTER_DEPTH: usize = 16;
const DEEPEST_SHARE: f64 = 0.5;

pub(super) struct Guide<'a> {
    backward: Paths<'a>,
    forward: Paths<'a>,
    /// The states farthest from the start, if that is as far as a counter's are.
    deepest: Vec<State>,
}

impl<'a> Guide<'a> {
    /// For a canonical automaton, in which each state lies on an accepting run if there is any.
    pub(super) fn new(canonical: &'a SessionAutomaton) -> Self {
        let outgoing: Edges =
            canonical.states().map(|state| canonical.transitions(state).collect()).collect();
        let mut incoming = vec![Vec::new(); outgoing.len()];
        for state in canonical.states() {
            for (letter, target) in canonical.transitions(state) {
                incoming[target.index()].push((letter, state));
            }
        }
        let to_start = distances(&outgoing, [State::INITIAL]);
        let to_end =
            distances(&incoming, canonical.states().filter(|&s| canonical.is_accepting(s)));
        let depth = to_start.iter().copied().max().filter(|&depth| depth >= COUNTER_DEPTH);
        Self {
            deepest: canonical.states().filter(|s| Some(to_start[s.index()]) == depth).collect(),
            backward: Paths { edges: incoming, distances: to_start },
            forward: Paths { edges: outgoing, distances: to_end },
        }
    }

    /// An accepted word through a random state, and the position at which it is there. Before and
    /// after that it takes about so many random steps, and then a shortest way. If no word is
    /// accepted, the empty one stands in.
    pub(super) fn word(&self, detours: [usize; 2], rng: &mut impl Rng) -> (Vec<DataLetter>, usize) {
        let state = self.any_state(rng);
        let (word, position) = self.join(state, state, detours, rng);
        (concretize(&word).expect("a canonical automaton reads no empty register").into(), position)
    }

    /// A word that reaches one state and ends as it could from another, as if an edge were missing
    /// between them. None unless that is a normal form, since only then does it take this way.
    pub(super) fn jump(&self, rng: &mut impl Rng) -> Option<DataWord> {
        let (word, _) = self.join(self.any_state(rng), self.any_state(rng), [1, 1], rng);
        concretize(&word).filter(|data| *snf(data) == word)
    }

    fn any_state(&self, rng: &mut impl Rng) -> State {
        let deep = self.deepest.choose(rng).filter(|_| rng.random_bool(DEEPEST_SHARE));
        deep.copied().unwrap_or_else(|| State::new(rng.random_range(0..self.forward.edges.len())))
    }

    /// A word that leads to one state, followed by one that the other accepts, and where they meet.
    fn join(
        &self,
        reached: State,
        left: State,
        [before, after]: [usize; 2],
        rng: &mut impl Rng,
    ) -> (Vec<SymbolicLetter>, usize) {
        let mut word = self.backward.walk(reached, geometric(before, rng), rng);
        word.reverse();
        let position = word.len();
        word.extend(self.forward.walk(left, geometric(after, rng), rng));
        (word, position)
    }
}

type Edges<'a> = Vec<Vec<(&'a SymbolicLetter, State)>>;

/// The edges in one direction, and how far each state is from where a walk along them may end.
struct Paths<'a> {
    edges: Edges<'a>,
    distances: Vec<usize>,
}

impl Paths<'_> {
    fn walk(&self, mut state: State, detour: usize, rng: &mut impl Rng) -> Vec<SymbolicLetter> {
        let mut word = Vec::new();
        loop {
            let (free, distance) = (word.len() < detour, self.distances[state.index()]);
            let edges = self.edges[state.index()].iter();
            let allowed = edges.filter(|(_, next)| free || self.distances[next.index()] < distance);
            let Some(&(letter, next)) = allowed.choose(rng) else { return word };
            word.push(letter.clone());
            state = next;
        }
    }
}

fn distances(edges: &Edges, sources: impl IntoIterator<Item = State>) -> Vec<usize> {
    let mut distances = vec![usize::MAX; edges.len()];
    let mut pending: VecDeque<_> = sources.into_iter().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = pending.pop_front() {
        if distance < distances[state.index()] {
            distances[state.index()] = distance;
            pending.extend(edges[state.index()].iter().map(|&(_, next)| (next, distance + 1)));
        }
    }
    distances
}
