//! Tests, and making sure of one that fails.

use super::Teacher;
use super::run::{Progress, Run, Trace, while_expected};
use super::target::Target;
use super::voting::Aim;
use crate::{Error, Input, Node, Output, Result, Symbol};

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Runs a test. `expected` has the output after each prefix of `word`, from the empty one, as
    /// [`Table::trace`](crate::Table::trace) gives them. Returns the length of the shortest prefix
    /// that the system was seen to answer otherwise; a reactive system is stopped there.
    ///
    /// With [`retries`](Self::retries) or on a [`noisy`](Self::noisy) system, only a reply that wins
    /// a vote fails the test. An expected reply needs no second run, so a test costs less than
    /// asking for the same outputs.
    pub fn test(
        &mut self,
        word: &[Input],
        expected: impl IntoIterator<Item = Output>,
    ) -> Result<Option<usize>> {
        self.compare_with_reference_if_due()?;
        let mut expected = expected.into_iter();
        if self.keeps_evidence {
            let padded = expected.chain(std::iter::repeat(Output::NONE));
            return self.test_by_evidence(word, &Vec::from_iter(padded.take(word.len() + 1)));
        }
        if !self.target.is_adaptive() {
            self.ask(word, &[], None)?;
            return Ok(self.trace.first_difference(&mut expected));
        }
        let mut last = Output::NONE;
        let expected = expected.inspect(|&output| last = output);
        self.ask(&[], &[], Some(&mut while_expected(word.iter().copied(), expected)))?;
        let length = self.trace.word.len();
        Ok((self.trace.outputs[length] != last).then_some(length))
    }

    fn test_by_evidence(&mut self, word: &[Input], expected: &[Output]) -> Result<Option<usize>> {
        loop {
            let seen = match self.cached_test(word, expected) {
                Some(cached) => self.meter.count_hit().map(|()| cached)?,
                None => {
                    self.allowance.check()?;
                    self.settle_test(word, expected, true)?;
                    self.cached_test(word, expected).unwrap_or_else(|| self.trace.clone())
                }
            };
            let Some(length) = seen.first_difference(expected.iter().copied()) else {
                return Ok(None);
            };
            if !self.evidence.standard.allows_votes() {
                return Ok(Some(length));
            }
            // The cache may have the failure from one run. If not, this costs no query.
            let corrections = self.corrections.count;
            self.settle_test(&word[..length], expected, false)?;
            if let Some(length) = self.trace.first_difference(expected.iter().copied()) {
                return Ok(Some(length));
            } else if self.corrections.count == corrections {
                return Ok(None);
            }
        }
    }

    /// What the cache says on a test, if it can tell how that ends.
    pub(super) fn cached_test(&self, word: &[Input], expected: &[Output]) -> Option<Trace> {
        let mut probe = while_expected(word.iter().copied(), expected.iter().copied());
        let mut run = match self.target.is_adaptive() {
            true => Run::new(self.names.kind, Trace::default(), Some(&mut probe)),
            false => Run::new(self.names.kind, Trace::asking(word.to_vec()), None),
        };
        run.follow(&self.cache, self.is_prefix_closed());
        (run.progress == Progress::Answered).then_some(run.trace)
    }

    /// Leaves the answer in `self.trace`.
    fn settle_test(&mut self, word: &[Input], expected: &[Output], is_new: bool) -> Result<()> {
        let inquiry = self.inquiry(word, Aim::Test(expected.to_vec()));
        let mut inquiry = if is_new { inquiry } else { inquiry.whole() };
        self.investigate(&mut inquiry, None)?;
        let mut answer = self.conclude(&inquiry, is_new)?;
        self.adopt(&mut answer, false)?;
        self.trace = answer;
        if self.evidence.standard.noisy { Ok(()) } else { self.report_correction() }
    }

    /// Asks the system a word again, whatever the cache holds. Where the answers differ, this fails
    /// or corrects the cache as any other contradiction does.
    pub fn verify(&mut self, word: &[Input]) -> Result<()> {
        let corrections = self.corrections.count;
        self.ask_afresh(word)?;
        // An oracle that goes on would take the old answer for confirmed.
        match self.corrections.is_driven && self.corrections.count > corrections {
            true => Err(Error::Corrected(self.names.word(word))),
            false => Ok(()),
        }
    }

    pub(crate) fn ask_afresh(&mut self, word: &[Input]) -> Result<()> {
        if !self.evidence.standard.noisy {
            self.ask(word, &[], None)?;
        }
        let mut inquiry = self.inquiry(word, Aim::Proof).fresh();
        self.investigate(&mut inquiry, None)?;
        let mut answer = self.conclude(&inquiry, false)?;
        self.adopt(&mut answer, true)?;
        if self.evidence.standard.noisy { Ok(()) } else { self.report_correction() }
    }

    /// Where no vote has done so, makes sure that a reactive system gave the answer to a
    /// counterexample twice. One slip would otherwise become a part of the model, which only that
    /// very word could refute.
    pub(crate) fn double_check(&mut self, word: &[Input]) -> Result<()> {
        let (Some(&last), Some(mut node)) = (word.last(), self.cache.descend(Node::ROOT, word))
        else {
            return Ok(());
        };
        // Several continuations in the cache took several runs.
        let is_checked =
            self.evidence.standard.allows_votes() || self.cache.children(node).nth(1).is_some();
        if is_checked || self.is_simulated() || !matches!(self.target, Target::Reactive(_)) {
            return Ok(());
        }
        // A longer word shows the answer too, and is kept, so a resumed run does not repeat it.
        let mut suffix = vec![last];
        while let Some(child) = self.cache.child(node, last) {
            node = child;
            suffix.push(last);
        }
        self.ask(word, &suffix, None)
    }
}
