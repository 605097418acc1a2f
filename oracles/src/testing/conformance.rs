//! Complete test suites: the W method (Vasilevskii, 1973; Chow, 1978), the Wp method (Fujiwara et
//! al., 1991) and harmonised state identifiers (Luo, Petrenko and von Bochmann, 1995).
//!
//! Each test is a word to a state, then any word of at most N + 1 inputs, then a separating word.
//! The methods differ only in which separating words they use.

use learn_core::{EquivalenceOracle, Input, Machine, Result, State, Symbol, Table, Teacher};

use super::atlas::Atlas;
use super::run::{first_failure, testable};

/// A suite that no wrong system passes, if it has at most so many more states than the hypothesis.
///
/// Tests are made one at a time, short ones first. Each extra state multiplies their number by the
/// number of inputs. A hypothesis that is not minimal has its surplus states counted as extra ones.
///
/// ```
/// use learn_core::{EquivalenceOracle, Kind, Table, Teacher};
/// use oracles::testing::Conformance;
///
/// // Four states: the hypothesis has one, which rejects, and a sink.
/// let mut system = Teacher::dfa(['a', 'b'], |word: &[char]| word.starts_with(&['a', 'a']));
/// let nothing = Table::new(Kind::Dfa, 2);
/// let found = Conformance::wp(2).find_counterexample(&nothing, &mut system)?;
/// assert_eq!(found.map(|word| word.len()), Some(2));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conformance {
    method: Method,
    extra_states: usize,
    until_found: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    W,
    Wp,
    Hsi,
}

impl Conformance {
    /// The W method: every test ends in every word of the characterising set.
    pub fn w(extra_states: usize) -> Self {
        Self { method: Method::W, extra_states, until_found: false }
    }

    /// The Wp method: the longest tests end only in the words that identify the state reached.
    pub fn wp(extra_states: usize) -> Self {
        Self { method: Method::Wp, ..Self::w(extra_states) }
    }

    /// The HSI method: all tests end only in the words that identify the state reached. Its suite
    /// is the smallest of the three.
    pub fn hsi(extra_states: usize) -> Self {
        Self { method: Method::Hsi, ..Self::w(extra_states) }
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Conformance {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let hypothesis = testable(hypothesis, teacher)?;
        let suite = Suite::new(&hypothesis, self.method);
        let surplus = hypothesis.state_count() - suite.atlas.table.state_count();
        let first = self.extra_states.saturating_add(surplus);
        let last =
            if self.until_found && hypothesis.input_count() > 0 { usize::MAX } else { first };
        first_failure(&hypothesis, teacher, (first..=last).flat_map(|extra| suite.tests(extra)))
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

/// The tests of one method for a complete table.
pub(crate) struct Suite {
    atlas: Atlas,
    method: Method,
    characterising_set: Vec<Vec<Input>>,
    identifiers: Vec<Vec<Vec<Input>>>,
}

impl Suite {
    pub(crate) fn new(hypothesis: &Table, method: Method) -> Self {
        let atlas = Atlas::new(hypothesis);
        let identifiers = atlas.table.states().map(|state| atlas.identifier(state)).collect();
        Self { characterising_set: atlas.characterising_set(), identifiers, atlas, method }
    }

    /// The suite that is complete for this many more states than the minimal table has.
    pub(crate) fn tests(&self, extra_states: usize) -> impl Iterator<Item = Vec<Input>> + '_ {
        let table = &self.atlas.table;
        let deepest = if table.input_count() == 0 { 0 } else { extra_states.saturating_add(1) };
        (0..=deepest).flat_map(move |depth| {
            self.stems(depth).flat_map(move |stem| {
                let suffixes = match self.method {
                    Method::W => &self.characterising_set,
                    Method::Wp if depth < deepest => &self.characterising_set,
                    _ => &self.identifiers[table.reach(State::INITIAL, &stem).index()],
                };
                suffixes.iter().map(move |suffix| [&stem[..], suffix].concat())
            })
        })
    }

    /// The words that go on for exactly `depth` inputs after their longest access word.
    fn stems(&self, depth: usize) -> impl Iterator<Item = Vec<Input>> + '_ {
        let atlas = &self.atlas;
        words_of_length(depth, atlas.table.input_count()).flat_map(move |middle| {
            atlas.table.states().filter_map(move |state| {
                let shallower = middle.first().is_some_and(|&input| atlas.is_access(state, input));
                (!shallower).then(|| [&atlas.access(state)[..], &middle].concat())
            })
        })
    }
}

fn words_of_length(length: usize, inputs: usize) -> impl Iterator<Item = Vec<Input>> {
    std::iter::successors(Some(vec![Input::new(0); length]), move |word| {
        let digit = word.iter().position(|input| input.index() + 1 < inputs)?;
        let mut next = word.clone();
        next[..digit].fill(Input::new(0));
        next[digit] = Input::new(word[digit].index() + 1);
        Some(next)
    })
}
