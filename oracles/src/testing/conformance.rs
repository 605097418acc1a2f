//! Complete test suites: the W method (Vasilevskii, 1973; Chow, 1978), the Wp method (Fujiwara et
//! al., 1991) and harmonised state identifiers (Luo, Petrenko and von Bochmann, 1995).
//!
//! Each test is a word to a state, then any word of at most N + 1 inputs, then a separating word.
//! The methods differ only in which separating words they use.

use std::sync::Arc;

use learn_core::{EquivalenceOracle, Input, Machine, Result, State, Symbol, Table, Teacher};

use super::StateWords;
use super::run::{completed, first_failure_of, testable};

/// A suite that no wrong system passes, if it has at most so many more states than the hypothesis.
///
/// It also catches every wrong system, however large, whose states all lie within that many inputs
/// of the states that the hypothesis's access words lead to (Vaandrager and Melse's
/// k-A-completeness).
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

    /// The suite for a table, one word at a time, as the oracle would run it. Words may repeat, or
    /// be prefixes of others. It fails for a Mealy or Moore table that lacks transitions.
    ///
    /// ```
    /// use learn_core::{Kind, State, Table};
    /// use oracles::testing::Conformance;
    ///
    /// let mut table = Table::new(Kind::Dfa, 2);
    /// table.inputs().for_each(|input| table.set_target(State::INITIAL, input, State::INITIAL));
    /// let longest = Conformance::hsi(2).tests(&table)?.map(|word| word.len());
    /// assert_eq!(longest.max(), Some(3));
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn tests(&self, table: &Table) -> Result<impl Iterator<Item = Vec<Input>> + use<>> {
        Ok(self.plan(completed(table)?.as_ref()).1)
    }

    /// About how many tests a complete table has, and those tests.
    fn plan(&self, table: &Table) -> (u64, impl Iterator<Item = Vec<Input>> + use<>) {
        let suite = Suite::new(table, self.method);
        let surplus = table.state_count() - suite.0.words.table.state_count();
        let first = self.extra_states.saturating_add(surplus);
        let last = if self.until_found && table.input_count() > 0 { usize::MAX } else { first };
        (suite.0.estimate(last), (first..=last).flat_map(move |extra| suite.tests(extra)))
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Conformance {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let hypothesis = testable(hypothesis, teacher)?;
        let (planned, tests) = self.plan(&hypothesis);
        first_failure_of(planned, &hypothesis, teacher, tests)
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

/// The tests of one method for a complete table. Each stream of tests holds a share of it.
pub(crate) struct Suite(Arc<Parts>);

struct Parts {
    words: StateWords,
    method: Method,
    characterising_set: Vec<Vec<Input>>,
    identifiers: Vec<Vec<Vec<Input>>>,
}

impl Suite {
    pub(crate) fn new(hypothesis: &Table, method: Method) -> Self {
        let words = StateWords::new(hypothesis);
        let identifiers = words.table.states().map(|state| words.identifier(state)).collect();
        let characterising_set = words.characterising_set();
        Self(Arc::new(Parts { words, method, characterising_set, identifiers }))
    }

    /// The suite that is complete for this many more states than the minimal table has.
    pub(crate) fn tests(&self, extra_states: usize) -> impl Iterator<Item = Vec<Input>> + use<> {
        let (parts, table) = (self.0.clone(), &self.0.words.table);
        let (states, inputs) = (table.states(), table.input_count());
        let deepest = if inputs == 0 { 0 } else { extra_states.saturating_add(1) };
        let middles = (0..=deepest).flat_map(move |depth| words_of_length(depth, inputs));
        let stems =
            middles.flat_map(move |middle| states.clone().map(move |s| (s, middle.clone())));
        stems.flat_map(move |(state, middle)| parts.tests(state, &middle, middle.len() == deepest))
    }
}

impl Parts {
    /// About how many tests there are for this many extra states.
    fn estimate(&self, extra_states: usize) -> u64 {
        let (states, inputs) =
            (self.identifiers.len() as f64, self.words.table.input_count() as f64);
        let local = self.identifiers.iter().map(Vec::len).sum::<usize>() as f64 / states;
        let global = self.characterising_set.len() as f64;
        let frontier = states * inputs - (states - 1.0);
        let deepest = frontier * inputs.powf(extra_states as f64);
        let between =
            if inputs > 1.0 { (deepest - frontier) / (inputs - 1.0) } else { extra_states as f64 };
        let (for_others, for_deepest) = match self.method {
            Method::W => (global, global),
            Method::Wp => (global, local),
            Method::Hsi => (local, local),
        };
        ((states + between) * for_others + deepest * for_deepest) as u64
    }

    /// The tests that go on by `middle` from a state, unless that starts as a longer access word.
    fn tests(&self, state: State, middle: &[Input], is_deepest: bool) -> Vec<Vec<Input>> {
        if middle.first().is_some_and(|&input| self.words.is_access(state, input)) {
            return Vec::new();
        }
        let suffixes = match self.method {
            Method::W => &self.characterising_set,
            Method::Wp if !is_deepest => &self.characterising_set,
            _ => &self.identifiers[self.words.table.reach(state, middle).index()],
        };
        let access = self.words.access(state);
        suffixes.iter().map(|suffix| [&access, middle, suffix].concat()).collect()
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
