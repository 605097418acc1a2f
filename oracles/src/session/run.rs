//! Running a stream of data words as tests, on as many workers as there are.

use learn_core::{EquivalenceOracle, Error, Input, Output, Queries, Query, Result, Teacher};
use learn_session::{DataLetter, DataWord, SessionAutomaton, bound, renumber};

use crate::testing::Words;
use crate::testing::run::chunk_sizes;

/// Runs tests in order, and returns the first that fails, up to its first wrong verdict. Their
/// values must be numbered by first use.
///
/// It gives up once `max_queries` of them have got past the cache. A `None` stands for a word that
/// was drawn and dropped, so that a long run of those can be interrupted.
pub(super) fn first_failure(
    hypothesis: &SessionAutomaton,
    teacher: &mut Teacher<DataLetter, bool>,
    words: impl IntoIterator<Item = Option<DataWord>>,
    max_queries: u64,
) -> Result<Option<Vec<DataLetter>>> {
    let (first_query, monitor) = (teacher.asked().queries, teacher.monitor());
    let last_query = first_query.saturating_add(max_queries);
    let (mut words, mut chunk) = (words.into_iter().fuse(), Vec::new());
    for size in chunk_sizes(teacher.workers()) {
        let size =
            size.min(last_query.saturating_sub(teacher.asked().queries).try_into().unwrap_or(size));
        while chunk.len() < size
            && let Some(word) = words.next()
        {
            match word {
                Some(word) => chunk.push(Test::new(word.into(), hypothesis, teacher)),
                None => teacher.check_budget()?,
            }
        }
        if chunk.is_empty() {
            break;
        }
        teacher.prefetch(&mut chunk.iter().map(Test::query))?;
        for mut test in chunk.drain(..) {
            let wrong = teacher.test(&test.inputs, test.expected)?;
            if let Some(length) = wrong {
                test.word.truncate(length);
                return Ok(Some(test.word));
            }
            monitor.report_tests(teacher.asked().queries - first_query, max_queries);
        }
    }
    Ok(None)
}

struct Test {
    word: Vec<DataLetter>,
    inputs: Vec<Input>,
    /// The hypothesis's verdict on each prefix, from the empty one.
    expected: Vec<Output>,
}

impl Test {
    fn new(
        mut word: Vec<DataLetter>,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Self {
        let mut expected = verdicts(hypothesis, &word);
        if teacher.is_prefix_closed() && expected.last() == Some(&Output::REJECT) {
            // If the system accepts the word then it accepts this prefix, whose rejection in
            // turn answers many later tests for free.
            let length = expected.iter().take_while(|&&verdict| verdict == Output::ACCEPT).count();
            word.truncate(length);
            expected.truncate(length + 1);
        }
        let inputs = word.iter().map(|letter| teacher.add_input(letter)).collect();
        Self { word, inputs, expected }
    }

    fn query(&self) -> Query<'static> {
        Query::test(&self.inputs, self.expected.iter().copied())
    }
}

/// The verdict on each prefix. Following all runs at once takes one pass, but only while they are few.
fn verdicts(hypothesis: &SessionAutomaton, word: &[DataLetter]) -> Vec<Output> {
    const MAX_RUNS: usize = 32;
    let mut runs = hypothesis.start();
    let verdict = |end: usize| match word[..end].last() {
        None => runs.is_accepting(),
        Some(letter) if runs.configurations().len() <= MAX_RUNS => runs.step(letter),
        Some(_) => hypothesis.accepts(&word[..end]),
    };
    (0..=word.len()).map(verdict).map(Output::from).collect()
}

impl EquivalenceOracle<SessionAutomaton> for Words<DataWord> {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let labels = hypothesis.signature();
        for word in &self.words {
            let fits = |l: &&DataLetter| labels.arity(l.label()) == Some(l.values().len());
            if let Some(letter) = word.iter().find(|letter| !fits(letter)) {
                let cause = format!("`{letter}` in the test word `{word}` fits none of {labels}");
                return Err(Error::Invalid(cause));
            }
        }
        let words = self.words.iter().map(|word| Some(renumber(word)));
        let found = first_failure(hypothesis, teacher, words, u64::MAX)?;
        match (found, hypothesis.learned_bound()) {
            (Some(word), Some(most)) if bound(&word) > most => Err(Error::Invalid(format!(
                "the system accepts the test word `{}`, which has {} sessions open at once, but \
                 the bound on registers is {most}; raise the bound, or leave the word out",
                renumber(&word),
                bound(&word),
            ))),
            (found, _) => Ok(found),
        }
    }
}
