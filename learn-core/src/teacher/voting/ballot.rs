//! Counting the votes on each reply of one word: those of earlier queries, and those of new runs.

use super::evidence::Support;
use super::{Aim, Evidence, Inquiry};
use crate::{Node, Output, Symbol};

/// One dissenting vote cancels so many, so that a reply which is random by design never settles.
const WEIGHT_OF_DISSENT: u32 = 2;
/// The lead at which an adaptive query may build on a reply. The later runs add the rest.
const STEERING_MARGIN: u32 = 2;
/// A reply that once had this lead was no slip. If it loses a vote, the system has changed.
const ESTABLISHED_LEAD: u8 = 10;
/// A word whose answer is overturned more often than this has no answer.
const MAX_OVERTURNS: u8 = 3;
/// From this depth on, lost inputs alone may split a vote, so its plurality is taken.
pub(in crate::teacher) const DEEP: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// All votes are taken, and no reply has won.
    Undecided,
    /// More votes are needed.
    Open,
    /// Good enough to choose the next input by.
    Likely,
    Settled,
}

/// The state of the vote on one reply.
#[derive(Clone, Copy, Debug)]
pub(super) struct Verdict {
    /// The leading reply, if any.
    pub(super) output: Output,
    pub(super) lead: u32,
    pub(super) standing: Standing,
    /// The new runs that had a vote.
    pub(super) voters: u32,
    /// Whether anything but a single run speaks for it.
    pub(super) is_checked: bool,
}

const NOT_SHOWN: Verdict = Verdict {
    output: Output::NONE,
    lead: 0,
    standing: Standing::Settled,
    voters: 0,
    is_checked: false,
};

/// The votes for each reply at one step, in the order in which the replies were first heard.
#[derive(Default)]
struct Poll(Vec<(Output, u32)>);

impl Poll {
    fn add(&mut self, output: Output, votes: u32) {
        match self.0.iter_mut().find(|(other, _)| *other == output) {
            Some((_, count)) => *count += votes,
            None if votes > 0 && output != Output::NONE => self.0.push((output, votes)),
            None => {}
        }
    }

    /// The leader with its votes, and all other votes. A tie goes to `favourite`, else to the first.
    fn result(&self, favourite: Option<Output>) -> (Output, u32, u32) {
        let rank = |&&(output, votes): &&(Output, u32)| (votes, Some(output) == favourite);
        let (leader, votes) =
            self.0.iter().rev().max_by_key(rank).map_or((Output::NONE, 0), |l| *l);
        (leader, votes, self.0.iter().map(|(_, count)| count).sum::<u32>() - votes)
    }

    fn is_tied(&self, top: u32) -> bool {
        self.0.iter().filter(|(_, votes)| *votes == top).count() > 1
    }
}

/// A verdict for each prefix of the word, from the empty one, up to where a test surely fails.
pub(super) fn count<I: Symbol, O: Symbol>(
    inquiry: &Inquiry,
    evidence: &Evidence<I, O>,
) -> Vec<Verdict> {
    let Inquiry { word, runs, .. } = inquiry;
    let (standard, slips_spread) = (&evidence.standard, evidence.standard.slips_spread());
    let mut verdicts = Vec::with_capacity(word.len() + 1);
    let mut last_slips: Vec<Option<usize>> = vec![None; runs.len()];
    let mut max_prior = if inquiry.is_fresh { 0 } else { standard.max_prior() };
    let (mut node, mut poll, mut is_rejected) = (Some(Node::ROOT), Poll::default(), false);
    for depth in 0..=word.len() {
        if let Some(previous) = depth.checked_sub(1) {
            node = node.and_then(|node| evidence.tree.child(node, word[previous]));
        }
        if !evidence.shows(depth, word.len()) {
            verdicts.push(NOT_SHOWN);
            continue;
        }
        let believed = node.map_or(Output::NONE, |node| evidence.tree.output(node));
        let support = node.map(|node| evidence.support(node)).unwrap_or_default();
        let (expected, prior) = (inquiry.expected(depth), u32::from(support.lead).min(max_prior));
        poll.0.clear();
        poll.add(believed, prior);
        let mut voters = 0;
        for (run, last_slip) in runs.iter().zip(&last_slips) {
            // A late reply may spill into the next one, and a lost input spoils all that follow.
            let is_spoilt = last_slip.is_some_and(|slip| slips_spread || slip + 1 == depth);
            if let Some(&reply) = run.get(depth).filter(|&&r| !is_spoilt || Some(r) == expected) {
                poll.add(reply, 1);
                voters += 1;
            }
        }
        let (output, votes, dissent) = poll.result(expected);
        let is_checked = votes > 1 || Some(output) == expected;
        let lead = votes.saturating_sub(WEIGHT_OF_DISSENT * dissent);
        let mut verdict = Verdict { output, lead, standing: Standing::Open, voters, is_checked };
        let step = Step { depth, output, expected, support, is_rejected };
        let is_heard = runs.iter().any(|run| run.get(depth) == Some(&output));
        let margin = step.margin(inquiry, evidence);
        if output == Output::NONE {
        } else if margin.map_or(votes + u32::from(is_heard) > dissent, |margin| lead >= margin) {
            verdict.standing = Standing::Settled;
        } else if voters + prior.min(1) >= standard.max_votes() {
            let takes_plurality = !poll.is_tied(votes) && (!standard.noisy || depth >= DEEP);
            verdict.standing =
                if takes_plurality { Standing::Settled } else { Standing::Undecided };
            verdict.lead = margin.unwrap_or(1);
        } else if lead >= STEERING_MARGIN {
            verdict.standing = Standing::Likely;
        }
        if prior > 0 && output != believed {
            max_prior = 1;
            let is_established = standard.noisy && support.peak >= ESTABLISHED_LEAD;
            let is_final =
                is_established || support.overturns >= MAX_OVERTURNS || standard.is_exhausted();
            if is_final && verdict.standing == Standing::Settled {
                verdict.standing = Standing::Undecided;
            }
        }
        verdicts.push(verdict);
        let fails = verdict.standing == Standing::Settled && expected.is_some_and(|e| e != output);
        if fails && (evidence.is_adaptive || standard.allows_votes()) {
            break;
        }
        is_rejected |= evidence.prefix_closed && output == Output::REJECT;
        for (run, last_slip) in runs.iter().zip(&mut last_slips) {
            if output != Output::NONE && run.get(depth).is_some_and(|&reply| reply != output) {
                *last_slip = Some(depth);
            }
        }
    }
    verdicts
}

/// A leading reply and its circumstances.
struct Step {
    depth: usize,
    output: Output,
    expected: Option<Output>,
    support: Support,
    /// Whether the promise of prefix closure applies, and a prefix is rejected.
    is_rejected: bool,
}

impl Step {
    /// The lead that the reply needs; none if it only must not be outvoted.
    fn margin<I, O>(&self, inquiry: &Inquiry, evidence: &Evidence<I, O>) -> Option<u32> {
        let standard = &evidence.standard;
        let rejects = evidence.prefix_closed && self.output == Output::REJECT;
        let is_surprise = self.expected.is_some_and(|expected| expected != self.output)
            || self.is_rejected && !rejects;
        let is_casual = self.expected.is_some() && (inquiry.is_fresh || !self.support.is_firm);
        if !standard.allows_votes() {
            Some(1)
        } else if is_surprise || matches!(inquiry.aim, Aim::Proof) {
            Some(standard.strong_margin(self.depth))
        } else if self.is_rejected {
            None
        } else if rejects && (!standard.noisy || is_casual && !standard.trusts_one_run()) {
            // No query passes a rejection again, so a slip here would hide states for good.
            Some(2)
        } else {
            (!is_casual).then(|| standard.margin(self.depth))
        }
    }
}
