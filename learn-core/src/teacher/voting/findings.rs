//! What an [`Inquiry`] has found, and adding that to the [`Evidence`].

use super::ballot::{Standing, Verdict};
use super::{Aim, Evidence, Inquiry, slips};
use crate::teacher::run::Trace;
use crate::{Error, Monitor, Output, Result, Symbol};

impl Inquiry {
    pub(super) fn settled(&self) -> &[Verdict] {
        let open = self.verdicts.iter().position(|v| v.standing != Standing::Settled);
        &self.verdicts[..open.unwrap_or(self.verdicts.len())]
    }

    /// The leading replies to the first `depth` inputs.
    pub(in crate::teacher) fn trace_to(&self, depth: usize) -> Trace {
        let outputs = self.verdicts[..=depth].iter().map(|verdict| verdict.output).collect();
        Trace { word: self.word[..depth].to_vec(), outputs }
    }

    /// The word as far as it is settled.
    pub(in crate::teacher) fn answer(&self) -> Trace {
        self.trace_to(self.settled().len().saturating_sub(1))
    }

    /// Adds what is settled to the evidence, and to the store once for each run.
    pub(in crate::teacher) fn close<I: Symbol, O: Symbol>(
        &self,
        evidence: &mut Evidence<I, O>,
        monitor: &Monitor,
    ) -> Result<()> {
        if self.is_fresh && !evidence.standard.allows_votes() {
            return Ok(());
        }
        let is_firm = !matches!(self.aim, Aim::Test(_)) || evidence.standard.trusts_one_run();
        slips::count(self, evidence, monitor);
        let settled = self.settled();
        evidence.believe(&self.word[..settled.len().saturating_sub(1)], settled, is_firm);
        let lengths =
            self.runs.iter().filter_map(|run| run.len().min(settled.len()).checked_sub(1));
        for length in lengths.filter(|&length| settled[length].output != Output::NONE) {
            evidence.record(&self.trace_to(length))?;
        }
        Ok(())
    }

    /// The error for two answers to the first `depth` inputs.
    pub(in crate::teacher) fn conflict<I: Symbol, O: Symbol>(
        &self,
        depth: usize,
        evidence: &Evidence<I, O>,
    ) -> Error {
        let (mut before, mut now) = (self.trace_to(depth), self.trace_to(depth));
        let believed = evidence.tree.answer(&before.word);
        let heard = self.runs.iter().filter_map(|run| run.get(depth).copied());
        let mut replies = believed.into_iter().chain(heard);
        before.outputs[depth] = replies.next().unwrap_or(Output::NONE);
        now.outputs[depth] = replies.find(|&r| r != before.outputs[depth]).unwrap_or(Output::NONE);
        evidence.names.conflict(&before, &now, evidence.store_holding(&before.word))
    }
}
