//! A model's test suite, with the replies that it expects.

use std::str::FromStr;

use learn_core::{Error, Result};

use crate::{Bounds, DynModel, Registry, Reply};

/// The letters that are held at once to find repeats among.
const BATCH_LETTERS: usize = 1 << 20;

/// How a complete suite is made. See [`Conformance`](oracles::testing::Conformance).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SuiteMethod {
    /// The W method.
    W,
    /// The Wp method.
    Wp,
    /// Harmonised state identifiers.
    Hsi,
}

impl FromStr for SuiteMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "w" => Ok(Self::W),
            "wp" => Ok(Self::Wp),
            "hsi" => Ok(Self::Hsi),
            _ => Err(Error::Invalid(format!("no suite is called `{name}`; there are w, wp, hsi"))),
        }
    }
}

/// Which suite to make.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SuitePlan {
    /// How it is made.
    pub method: SuiteMethod,
    /// No wrong system with at most this many more states than the minimal model passes it.
    pub extra_states: usize,
    /// For data words, the bound on overlapping sessions.
    pub bounds: Bounds,
}

impl SuitePlan {
    /// The suite for one extra state, within the model's own registers.
    pub fn new(method: SuiteMethod) -> Self {
        Self { method, extra_states: Registry::DEFAULT_EXTRA_STATES, bounds: Bounds::new() }
    }
}

/// One test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// What to send after a reset.
    pub inputs: Vec<String>,
    /// What the model says to that.
    pub expected: Reply,
}

impl Case {
    /// A test from its parts.
    pub fn new(inputs: Vec<String>, expected: Reply) -> Self {
        Self { inputs, expected }
    }
}

/// The tests of a suite, which are made as they are taken.
pub type Cases = Box<dyn Iterator<Item = Case>>;

impl DynModel {
    /// A complete test suite. Memory does not grow with its size.
    ///
    /// ```
    /// use autolearn::regression::{SuiteMethod, SuitePlan};
    /// use autolearn::{Reading, Registry};
    ///
    /// let text = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
    /// let switch = Registry::standard().parse(text, &Reading::new())?.value;
    /// let cases = Vec::from_iter(switch.suite(&SuitePlan::new(SuiteMethod::Hsi))?);
    /// assert_eq!((cases.len(), cases[0].inputs.len()), (1, 4));
    /// # Ok::<(), autolearn::Error>(())
    /// ```
    pub fn suite(&self, plan: &SuitePlan) -> Result<Cases> {
        self.kind().family().suite(self, plan)
    }
}

/// Leaves out repeated words, and prefixes of others if a test shows their outputs too. It does so
/// in large batches, each with its short words first, so a huge suite keeps some repeats.
pub(crate) fn without_repeats<L: Ord>(
    words: impl Iterator<Item = Vec<L>>,
    shows_prefixes: bool,
) -> impl Iterator<Item = Vec<L>> {
    let mut words = words.fuse();
    let next_batch = move || {
        let (mut batch, mut letters) = (Vec::new(), 0);
        while letters < BATCH_LETTERS
            && let Some(word) = words.next()
        {
            letters += word.len() + 1;
            batch.push(word);
        }
        batch.sort_unstable_by(|one, other| other.cmp(one));
        batch.dedup_by(|word, kept| word == kept || shows_prefixes && kept.starts_with(word));
        batch.reverse();
        batch.sort_by_key(Vec::len);
        (!batch.is_empty()).then_some(batch)
    };
    std::iter::from_fn(next_batch).flatten()
}
