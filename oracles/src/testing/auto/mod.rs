//! The default oracle for a black box.
//!
//! The [`Guide`] weighs the hypothesis's transitions by how unusual they are. A [`Draft`] is a
//! random word along those weights. Drafts are free and queries are not, so each test is the one of
//! several drafts that adds the most [`Coverage`] for its length.

mod coverage;
mod draft;
mod guide;
mod lottery;

use coverage::Coverage;
use draft::{Draft, Style};
use guide::Guide;
use learn_core::{EquivalenceOracle, Input, Machine, Queries, Result, Symbol, Table, Teacher};
use rand::Rng;

use super::atlas::Atlas;
use super::run::{Seeds, first_failure, testable};
use super::{Conformance, Effort};

/// How many drafts compete for one test.
const DRAFTS: usize = 20;
/// The stopping rule, as [`Auto`] states it.
const BASE_TESTS: usize = 3000;
const TESTS_PER_TRANSITION: usize = 30;
const PATIENCE: usize = 8;

/// Random tests that favour unusual transitions, in combinations that no query has had yet.
///
/// A hypothesis passes after 3,000 tests and 30 more for each of its transitions, and after at least
/// eight times as many as the hardest counterexample so far took to find. That proves nothing.
#[derive(Clone, Debug)]
pub struct Auto {
    seeds: Seeds,
    effort: Effort,
    finish: Option<Conformance>,
    until_found: bool,
    /// Those found so far, oldest first.
    counterexamples: Vec<Vec<Input>>,
    /// The most queries that one of them took.
    hardest: usize,
}

impl Auto {
    /// The oracle with its default stopping rule.
    pub fn new(seed: u64) -> Self {
        let (seeds, counterexamples) = (Seeds::new(seed), Vec::new());
        Self {
            seeds,
            effort: Effort::Normal,
            finish: None,
            until_found: false,
            counterexamples,
            hardest: 0,
        }
    }

    /// How long to test a hypothesis before it passes.
    pub fn effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    /// Ends with a suite that is complete for this many extra states: see [`Conformance::hsi`].
    pub fn extra_states(mut self, extra_states: usize) -> Self {
        self.finish = Some(Conformance::hsi(extra_states));
        self
    }

    fn tests_to_pass(&self, table: &Table) -> usize {
        match table.transition_count() {
            0 => 0,
            _ if self.until_found => usize::MAX,
            count => {
                let tests =
                    (BASE_TESTS + TESTS_PER_TRANSITION * count).max(PATIENCE * self.hardest);
                match self.effort {
                    Effort::Quick => tests / 4,
                    Effort::Normal => tests,
                    Effort::Thorough => tests * 4,
                }
            }
        }
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let table = testable(hypothesis, teacher)?;
        let (atlas, has_state_outputs) = (Atlas::new(&table), table.kind().has_state_outputs());
        let (coverage, visits) = Coverage::of(teacher.cache(), &atlas.table);
        let guide = Guide::new(atlas, &visits);
        self.counterexamples.retain(|word| word.iter().all(|a| a.index() < table.input_count()));

        let draft = Draft::new(&guide, has_state_outputs && !teacher.is_adaptive());
        let drawn = tests(&guide, coverage, draft, &self.counterexamples, self.seeds.generator());
        // No draft is empty, so the empty word needs a test of its own.
        let empty = has_state_outputs.then(Vec::new);
        let tests = empty.into_iter().chain(drawn.take(self.tests_to_pass(guide.table())));

        let before = teacher.asked().queries;
        match (first_failure(&table, teacher, tests)?, &mut self.finish) {
            (Some(word), _) => {
                self.hardest = self.hardest.max((teacher.asked().queries - before) as usize);
                self.counterexamples.push(word.clone());
                Ok(Some(word))
            }
            (None, Some(suite)) => suite.find_counterexample(hypothesis, teacher),
            (None, None) => Ok(None),
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

/// An endless stream of tests.
fn tests(
    guide: &Guide,
    mut coverage: Coverage,
    mut draft: Draft,
    counterexamples: &[Vec<Input>],
    mut rng: impl Rng,
) -> impl Iterator<Item = Vec<Input>> {
    std::iter::repeat_with(move || {
        let style = Style::draw(counterexamples, &mut rng);
        let (mut best, mut top) = (Vec::new(), f32::MIN);
        // A blind walk has no rivals, so that no word depends on the guide's opinion of it.
        for _ in 0..if matches!(style, Style::Blind(_)) { 1 } else { DRAFTS } {
            draft.redraw(style, &mut rng);
            let worth = coverage.worth(&draft.word, guide);
            if worth > top {
                top = worth;
                std::mem::swap(&mut best, &mut draft.word);
            }
        }
        coverage.record(&best, guide);
        best
    })
}
