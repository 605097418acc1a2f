//! Every kind of difference between two machines, by a breadth-first search of their product.
//!
//! The search follows only steps on which the machines agree. So each word that it reports differs
//! at its last step and at no earlier one, and the first word of each kind is a shortest one.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use rustc_hash::FxHashSet;

use super::reachable::Trail;
use crate::{Error, Input, Machine, Output, Result, State, Symbol, Table};

/// The most pairs of states to visit. Each takes up to about 70 bytes.
const MAX_PAIRS: usize = 25_000_000;

/// Up to this many possible pairs, each has a bit of its own, which is much faster than hashing.
const MAX_BITS: usize = 1 << 28;

/// A word on which two models agree up to its last step, and what each gives there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference<I, O> {
    /// The inputs. It is empty if the initial states differ in their outputs.
    pub word: Vec<I>,
    /// The first model's last output: none if it has no such transition.
    pub a: Option<O>,
    /// The second model's last output: none if it has no such transition.
    pub b: Option<O>,
}

impl<I, O> Difference<I, O> {
    /// A difference from its parts, for a family of models that has its own search.
    pub fn new(word: Vec<I>, a: Option<O>, b: Option<O>) -> Self {
        Self { word, a, b }
    }
}

impl<I: Symbol, O: Symbol> Machine<I, O> {
    /// One shortest word for each last input and pair of outputs with which the machines can first
    /// differ. Shorter words come first, and there is none if the machines are equivalent.
    ///
    /// An input that a machine lacks counts as a missing transition, which in a DFA rejects. It
    /// fails if the machines agree on words that reach over 25 million pairs of states.
    ///
    /// ```
    /// use learn_core::format::{Diagram, ReadOptions};
    ///
    /// let read = |text| Diagram::parse(text, &ReadOptions::new())?.value.to_machine();
    /// let old = read(r#"digraph { p -> p [label="get/200"] }"#)?;
    /// let new = read(r#"digraph { p -> q [label="get/200"]; q -> q [label="get/429"] }"#)?;
    /// let differences = old.differences(&new)?;
    /// assert_eq!(differences[0].word, ["get", "get"]);
    /// assert_eq!(differences[0].b.as_deref(), Some("429"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn differences(&self, other: &Self) -> Result<Vec<Difference<I, O>>> {
        let other = other.aligned_with(self);
        // Equivalent machines that are not minimal can have a huge product.
        if self.table.shortest_difference(&other.table).is_none() {
            return Ok(Vec::new());
        }
        let found = search(&self.table.minimized(), &other.table.minimized(), other.outputs.len())?;
        let named = |output: Output| other.outputs.get(output.index()).cloned();
        let spelled =
            |(word, a, b): Found| Difference::new(other.symbols(&word), named(a), named(b));
        Ok(found.into_iter().map(spelled).collect())
    }
}

type Found = (Vec<Input>, Output, Output);

/// Both tables have output ids below `outputs`.
fn search(a: &Table, b: &Table, outputs: usize) -> Result<Vec<Found>> {
    let at_start = (a.state_output(State::INITIAL), b.state_output(State::INITIAL));
    if at_start.0 != at_start.1 {
        return Ok(vec![(Vec::new(), at_start.0, at_start.1)]);
    }
    let inputs = a.input_count().max(b.input_count());
    let (a, b) = (Rows::of(a, inputs), Rows::of(b, inputs));
    // One set holds the pairs of states and, in the rows after them, the kinds of difference. So a
    // step takes one test, whose outcome is nearly always "seen".
    let place = |output: Output| if output == Output::NONE { outputs } else { output.index() };
    let kind_row = |input: usize, x: Output| a.count + input * (outputs + 1) + place(x);
    let mut seen = SeenPairs::new(kind_row(inputs, Output::NONE), b.count.max(outputs + 1));
    seen.insert(0, 0);
    let (mut pairs, mut trail) = (VecDeque::from([(0, 0)]), Trail::default());
    let (mut found, mut visit) = (Vec::new(), 0);
    while let Some((p, q)) = pairs.pop_front() {
        for (input, (&(p, x), &(q, y))) in a.row(p).iter().zip(b.row(q)).enumerate() {
            let row = select_unpredictable(x == y, p as usize, kind_row(input, x));
            if !seen.insert(row, select_unpredictable(x == y, q as usize, place(y))) {
                continue;
            }
            if x == y {
                trail.push(visit, Input::new(input));
                pairs.push_back((p, q));
            } else {
                found.push(([trail.word_to(visit), vec![Input::new(input)]].concat(), x, y));
            }
        }
        if visit + pairs.len() > MAX_PAIRS {
            return Err(Error::TooManyStates { limit: MAX_PAIRS });
        }
        visit += 1;
    }
    Ok(found)
}

/// The target and output of every step, with one more row for a run that has left the table.
struct Rows {
    steps: Vec<(u32, Output)>,
    inputs: usize,
    count: usize,
}

impl Rows {
    fn of(table: &Table, inputs: usize) -> Self {
        let step = |mut at: Option<State>, input| {
            let output = table.advance(&mut at, Input::new(input));
            (at.map_or(table.state_count(), State::index) as u32, output)
        };
        let rows = table.states().map(Some).chain([None]);
        let steps = rows.flat_map(|at| (0..inputs).map(move |input| step(at, input))).collect();
        Self { steps, inputs, count: table.state_count() + 1 }
    }

    fn row(&self, state: u32) -> &[(u32, Output)] {
        &self.steps[state as usize * self.inputs..][..self.inputs]
    }
}

enum SeenPairs {
    Bits { words: Vec<u64>, columns: usize },
    Hashed(FxHashSet<(usize, usize)>),
}

impl SeenPairs {
    fn new(rows: usize, columns: usize) -> Self {
        match rows.saturating_mul(columns) {
            bits if bits <= MAX_BITS => Self::Bits { words: vec![0; bits.div_ceil(64)], columns },
            _ => Self::Hashed(FxHashSet::default()),
        }
    }

    /// Whether the pair is new.
    #[inline]
    fn insert(&mut self, row: usize, column: usize) -> bool {
        match self {
            Self::Hashed(pairs) => pairs.insert((row, column)),
            Self::Bits { words, columns } => {
                let bit = row * *columns + column;
                let (word, mask) = (&mut words[bit / 64], 1 << (bit % 64));
                let is_new = *word & mask == 0;
                if is_new {
                    *word |= mask;
                }
                is_new
            }
        }
    }
}
