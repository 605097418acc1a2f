//! One query, put to the system for as long as a reply is in doubt.
//!
//! An inquiry does not call the system. Its owner, the teacher or a worker, asks [`Inquiry::plan`]
//! what to do, and hands it the replies of each attempt.

use super::ballot::{self, Standing, Verdict};
use super::{Evidence, Standard};
use crate::teacher::names::Names;
use crate::{Input, Output, Probe, Result, Symbol, SystemError};

/// An attempt with so many wrong replies within [`RECENT_STEPS`] has lost an input, and is ended.
const WRONG_WHEN_DERAILED: usize = 3;
/// The same where slips have been seen to stand alone.
const WRONG_WHEN_GARBLED: usize = 5;
const RECENT_STEPS: usize = 8;
/// The attempts in a row that may slip before they reach the first open reply: for a test, which is
/// then cut short, and for any other query, which then fails.
const MAX_MISSES_OF_TEST: u32 = 5;
const MAX_MISSES: u32 = 300;

/// What the answer is for, which decides how sure it must be.
#[derive(Clone, Debug)]
pub(in crate::teacher) enum Aim {
    /// A learner will build on it.
    Answer,
    /// It is compared with these outputs, one for each prefix.
    Test(Vec<Output>),
    /// An error or a report will rest on it.
    Proof,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::teacher) enum Next {
    Attempt,
    Close,
    /// The reply after so many inputs cannot be settled.
    GiveUp(usize),
}

/// An adaptive query's probe, with the names in whose ids it thinks.
pub(in crate::teacher) struct Steering<'a, 'p, I, O> {
    pub(in crate::teacher) probe: Option<&'a mut Probe<'p>>,
    pub(in crate::teacher) names: &'a mut Names<I, O>,
}

/// All ids are those of the [`Evidence`].
pub(in crate::teacher) struct Inquiry {
    pub(in crate::teacher) word: Vec<Input>,
    pub(super) aim: Aim,
    /// Whether earlier queries have no vote.
    pub(super) is_fresh: bool,
    /// The replies of each attempt, from that to the reset on.
    pub(super) runs: Vec<Vec<Output>>,
    pub(super) verdicts: Vec<Verdict>,
    /// Whether a probe waits for the word's last output.
    is_steered: bool,
    may_be_cut: bool,
    /// The deepest first open reply so far with its voters, and the attempts that added nothing.
    progress: (usize, u32),
    misses: u32,
    /// The step at which the system failed last, and how often in a row.
    failures: (usize, u32),
    /// Whether the attempt under way has had all its replies.
    is_heard_out: bool,
}

impl Inquiry {
    pub(in crate::teacher) fn new(word: Vec<Input>, aim: Aim) -> Self {
        Self {
            word,
            may_be_cut: matches!(aim, Aim::Test(_)),
            aim,
            is_fresh: false,
            runs: Vec::new(),
            verdicts: Vec::new(),
            is_steered: false,
            progress: (0, 0),
            misses: 0,
            failures: (0, 0),
            is_heard_out: false,
        }
    }

    /// Lets a probe extend the word.
    pub(in crate::teacher) fn steered(self, is_steered: bool) -> Self {
        Self { is_steered, ..self }
    }

    /// Lets only new runs vote.
    pub(in crate::teacher) fn fresh(self) -> Self {
        Self { is_fresh: true, ..self }
    }

    /// Does not cut the test short where it is too long for the link.
    pub(in crate::teacher) fn whole(self) -> Self {
        Self { may_be_cut: false, ..self }
    }

    pub(super) fn expected(&self, depth: usize) -> Option<Output> {
        match &self.aim {
            Aim::Test(expected) => Some(expected.get(depth).copied().unwrap_or(Output::NONE)),
            _ => None,
        }
    }

    pub(in crate::teacher) fn is_plain(&self) -> bool {
        matches!(self.aim, Aim::Answer) && !self.is_steered
    }

    pub(in crate::teacher) fn has_run(&self) -> bool {
        !self.runs.is_empty()
    }

    /// Whether it is a test, and a settled reply is not the expected one.
    pub(in crate::teacher) fn has_failed(&self) -> bool {
        let differs = |(depth, verdict): (usize, &Verdict)| {
            self.expected(depth).is_some_and(|e| ![e, Output::NONE].contains(&verdict.output))
        };
        self.settled().iter().enumerate().any(differs)
    }

    /// Counts the votes so far, and says what is still to do.
    pub(in crate::teacher) fn plan<I: Symbol, O: Symbol>(
        &mut self,
        evidence: &mut Evidence<I, O>,
        steering: &mut Steering<I, O>,
    ) -> Next {
        self.recount(evidence, steering);
        let depth = self.settled().len();
        let Some(open) = self.verdicts.get(depth) else { return Next::Close };
        let is_progress = (depth, open.voters) > self.progress || !self.has_run();
        self.progress = self.progress.max((depth, open.voters));
        self.misses = if is_progress { 0 } else { self.misses + 1 };
        let is_too_long = self.has_run() && depth > evidence.standard.reach()
            || self.misses >= MAX_MISSES_OF_TEST && open.voters == 0;
        if self.may_be_cut && evidence.standard.noisy && evidence.is_adaptive && is_too_long {
            Next::Close
        } else if open.standing == Standing::Undecided || self.misses >= MAX_MISSES {
            Next::GiveUp(depth)
        } else {
            Next::Attempt
        }
    }

    fn recount<I: Symbol, O: Symbol>(
        &mut self,
        evidence: &mut Evidence<I, O>,
        steering: &mut Steering<I, O>,
    ) {
        loop {
            self.verdicts = ballot::count(self, evidence);
            if !self.is_steered || self.verdicts.iter().any(|v| v.standing < Standing::Likely) {
                return;
            }
            let last = self.verdicts[self.word.len()].output;
            let last = steering.names.output_from(&evidence.names, last);
            match steering.probe.as_mut().and_then(|probe| probe(last)) {
                Some(input) => self.word.push(evidence.names.input_from(steering.names, input)),
                None => self.is_steered = false,
            }
        }
    }

    /// The number of inputs that an attempt must send.
    pub(in crate::teacher) fn length_to_ask(&self) -> usize {
        let last_open = self.verdicts.iter().rposition(|v| v.standing != Standing::Settled);
        if self.is_steered { self.word.len() } else { last_open.unwrap_or(0) }
    }

    /// Starts an attempt whose replies come one by one.
    pub(in crate::teacher) fn begin(&mut self) {
        self.runs.push(Vec::new());
        self.is_heard_out = false;
    }

    /// Takes the next reply of an attempt, and gives the next input unless the attempt ends here.
    pub(in crate::teacher) fn hear<I: Symbol, O: Symbol>(
        &mut self,
        reply: Option<O>,
        evidence: &mut Evidence<I, O>,
        steering: &mut Steering<I, O>,
    ) -> Option<I> {
        let run = self.runs.last_mut()?;
        let depth = run.len();
        run.push(evidence.names.id(reply));
        let is_off_course = self.is_off_course(&evidence.standard);
        if !is_off_course && self.is_steered && depth == self.word.len() {
            self.recount(evidence, steering);
        }
        self.is_heard_out = is_off_course || depth >= self.length_to_ask();
        (!self.is_heard_out).then(|| evidence.names.inputs[self.word[depth]].clone())
    }

    /// Takes all the replies of an attempt.
    pub(in crate::teacher) fn hear_all<I: Symbol, O: Symbol>(
        &mut self,
        replies: Vec<Option<O>>,
        evidence: &mut Evidence<I, O>,
    ) {
        self.runs.push(replies.into_iter().map(|reply| evidence.names.id(reply)).collect());
    }

    /// Whether the rest of the attempt under way would be of no use.
    fn is_off_course(&self, standard: &Standard) -> bool {
        let Some(run) = self.runs.last() else { return false };
        let is_wrong = |depth: usize| {
            let settled = self.verdicts.get(depth).filter(|v| v.standing == Standing::Settled);
            let contradicts = settled.is_some_and(|verdict| verdict.output != run[depth]);
            contradicts || self.expected(depth).is_some_and(|expected| expected != run[depth])
        };
        let depth = run.len() - 1;
        let is_repeated = self.verdicts.get(depth).is_some_and(|v| v.output == run[depth]);
        let limit = if standard.slips_spread() { WRONG_WHEN_DERAILED } else { WRONG_WHEN_GARBLED };
        let recent = depth.saturating_sub(RECENT_STEPS - 1)..=depth;
        is_wrong(depth)
            && (!standard.allows_votes()
                || is_repeated
                || recent.filter(|&depth| is_wrong(depth)).count() >= limit)
    }

    /// Ends an attempt. A failure of the system is an error once no retry is left.
    pub(in crate::teacher) fn end<I: Symbol, O: Symbol>(
        &mut self,
        outcome: Result<(), SystemError>,
        evidence: &mut Evidence<I, O>,
    ) -> Result<()> {
        let Err(cause) = outcome else {
            self.failures.1 = 0;
            return Ok(());
        };
        let heard = self.runs.last().filter(|_| evidence.is_adaptive).map(Vec::len);
        let sent = heard.unwrap_or(usize::MAX).min(self.length_to_ask());
        let error = evidence.names.failure(&self.word[..sent], cause);
        // A failure at the tear-down, such as a line too many, voids the replies before it.
        if std::mem::take(&mut self.is_heard_out) {
            self.runs.pop();
        }
        // Lost inputs strike anywhere, and a fault in the same place each time.
        let is_same = !evidence.standard.noisy || sent == self.failures.0;
        self.failures = (sent, if is_same { self.failures.1 + 1 } else { 1 });
        if self.failures.1 > evidence.standard.max_failures() {
            return Err(error);
        }
        evidence.notices.push(error.to_string());
        Ok(())
    }
}
