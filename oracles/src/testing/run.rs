//! Running a stream of tests, on as many workers as there are.
//!
//! Workers make it draw tests ahead, and drop those that follow a failure. So that this changes
//! nothing later, a stream must not share state with the next one: see [`Seeds`].

use std::borrow::Cow;

use learn_core::{Error, Input, Kind, Queries, Query, Result, Symbol, Table, Tally, Teacher};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// One independent random generator after another, all from one seed.
#[derive(Clone, Debug)]
pub(crate) struct Seeds {
    seed: u64,
    used: u64,
}

impl Seeds {
    pub(crate) fn new(seed: u64) -> Self {
        Self { seed, used: 0 }
    }

    pub(crate) fn generator(&mut self) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(self.used);
        self.used += 1;
        rng
    }
}

/// The sizes of successive chunks of tests. Workers wait for each other after a chunk, so chunks
/// grow; they start small, since most hypotheses fail early.
pub(crate) fn chunk_sizes(workers: usize) -> impl Iterator<Item = usize> {
    let each = [4, 8, 16, 32].into_iter().chain(std::iter::repeat(64));
    each.map(move |tests| if workers > 1 { workers * tests } else { 1 })
}

/// Runs tests in order, and returns the first that fails, up to its first wrong output.
///
/// With several workers it draws tests ahead and runs them at once, and the result is the same.
/// It fails if the hypothesis or a test does not fit the system.
///
/// ```
/// use learn_core::{Input, Kind, Table, Teacher};
/// use oracles::testing::run_tests;
///
/// let mut system = Teacher::dfa(['a'], |word: &[char]| word.len() == 7);
/// let ever_longer = (0..).map(|length| vec![Input::new(0); length]);
/// let found = run_tests(&Table::new(Kind::Dfa, 1), &mut system, ever_longer)?;
/// assert_eq!(found.map(|word| word.len()), Some(7));
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn run_tests<I: Symbol, O: Symbol>(
    hypothesis: &Table,
    teacher: &mut Teacher<I, O>,
    tests: impl IntoIterator<Item = Vec<Input>>,
) -> Result<Option<Vec<Input>>> {
    let hypothesis = testable(hypothesis, teacher)?;
    let (inputs, mut stray) = (teacher.input_count(), None);
    let tests = tests.into_iter().take_while(|word| {
        stray = word.iter().copied().find(|input| input.index() >= inputs);
        stray.is_none()
    });
    match (first_failure(&hypothesis, teacher, tests)?, stray) {
        (None, Some(input)) => {
            Err(Error::Invalid(format!("a test has {input:?}, which is not in the alphabet")))
        }
        (found, _) => Ok(found),
    }
}

/// [`run_tests`] for a hypothesis and tests that are known to fit.
pub(crate) fn first_failure<I: Symbol, O: Symbol>(
    hypothesis: &Table,
    teacher: &mut Teacher<I, O>,
    tests: impl IntoIterator<Item = Vec<Input>>,
) -> Result<Option<Vec<Input>>> {
    let tests = tests.into_iter();
    let planned = tests.size_hint().1.map_or(u64::MAX, |count| count as u64);
    first_failure_of(planned, hypothesis, teacher, tests)
}

/// [`first_failure`] for about `planned` tests, which the monitor shows.
pub(super) fn first_failure_of<I: Symbol, O: Symbol>(
    planned: u64,
    hypothesis: &Table,
    teacher: &mut Teacher<I, O>,
    tests: impl Iterator<Item = Vec<Input>>,
) -> Result<Option<Vec<Input>>> {
    let (monitor, mut done) = (teacher.monitor(), 0);
    run_while_wanted(hypothesis, teacher, tests.map(|word| ((), word)), |(), _| {
        done += 1;
        monitor.report_tests(done, planned.max(done));
        u64::MAX
    })
}

/// Runs labelled tests in order, until one fails or no more are wanted. After each, `wanted` gets
/// its label and what it asked, and says about how many more it wants, so that workers do not run
/// far beyond the last.
pub(super) fn run_while_wanted<I: Symbol, O: Symbol, Label>(
    hypothesis: &Table,
    teacher: &mut Teacher<I, O>,
    tests: impl Iterator<Item = (Label, Vec<Input>)>,
    mut wanted: impl FnMut(Label, Tally) -> u64,
) -> Result<Option<Vec<Input>>> {
    let (mut tests, mut chunk, mut left) = (tests.fuse(), Vec::new(), u64::MAX);
    for size in chunk_sizes(teacher.workers()) {
        chunk.extend(tests.by_ref().take(left.min(size as u64) as usize));
        if chunk.is_empty() {
            break;
        }
        let mut batch = chunk.iter().map(|(_, word)| Query::test(word, hypothesis.trace(word)));
        teacher.prefetch(&mut batch)?;
        for (label, mut word) in chunk.drain(..) {
            let before = teacher.asked();
            let failure = teacher.test(&word, hypothesis.trace(&word))?;
            left = wanted(label, teacher.asked() - before);
            if let Some(length) = failure {
                word.truncate(length);
                return Ok(Some(word));
            } else if left == 0 {
                return Ok(None);
            }
        }
    }
    Ok(None)
}

/// The hypothesis with all its transitions, or why the system cannot be tested against it.
pub(super) fn testable<'a>(hypothesis: &'a Table, system: &impl Queries) -> Result<Cow<'a, Table>> {
    let (kind, inputs) = (hypothesis.kind(), hypothesis.input_count());
    let cause = if kind != system.kind() {
        format!("is of kind {kind}, and the system of kind {}", system.kind())
    } else if inputs > system.input_count() {
        format!("has {inputs} inputs, and the system only {}", system.input_count())
    } else {
        return completed(hypothesis);
    };
    Err(untestable(&cause))
}

/// The hypothesis with all its transitions. Only a DFA may leave some out.
pub(super) fn completed(hypothesis: &Table) -> Result<Cow<'_, Table>> {
    match hypothesis.kind() {
        _ if hypothesis.is_complete() => Ok(Cow::Borrowed(hypothesis)),
        Kind::Dfa => Ok(Cow::Owned(with_sink(hypothesis.clone()))),
        _ => Err(untestable("lacks transitions")),
    }
}

fn untestable(cause: &str) -> Error {
    Error::Invalid(format!("the hypothesis cannot be tested: it {cause}"))
}

fn with_sink(mut dfa: Table) -> Table {
    let sink = dfa.add_state();
    for state in dfa.states() {
        for input in dfa.inputs() {
            dfa.set_target(state, input, dfa.target(state, input).unwrap_or(sink));
        }
    }
    dfa
}
