//! Telling which replies of a settled query were slips, for the standard and for the report.

use std::ops::RangeInclusive;

use super::ballot::Verdict;
use super::{Evidence, Inquiry};
use crate::{Monitor, Output, Symbol};

/// The steps after a slip that show whether it spreads. A late reply may spill into the very next.
const WAKE: RangeInclusive<usize> = 2..=5;

pub(super) fn count<I: Symbol, O: Symbol>(
    inquiry: &Inquiry,
    evidence: &mut Evidence<I, O>,
    monitor: &Monitor,
) {
    if !evidence.standard.allows_votes() {
        return;
    }
    let (settled, slips_spread) = (inquiry.settled(), evidence.standard.slips_spread());
    let mut slips = monitor.slips_mut();
    let believed = evidence.tree.outputs_along(&inquiry.word).collect::<Vec<_>>();
    // An earlier answer that has lost was a slip too.
    let is_wrong = |(old, new): (&Output, &Verdict)| {
        ![*old, new.output].contains(&Output::NONE) && *old != new.output
    };
    let overturned = believed.iter().zip(settled).position(is_wrong);
    let mut wrong = Vec::from_iter(overturned.map(|depth| (depth, believed[depth])));
    if overturned.is_some() {
        evidence.standard.before_slips.add(true);
    }
    for run in &inquiry.runs {
        let (mut first, mut last) = (None, None);
        for (depth, (&reply, verdict)) in run.iter().zip(settled).enumerate() {
            let is_wrong = reply != verdict.output;
            match first {
                _ if !verdict.is_checked => continue,
                None => evidence.standard.before_slips.add(is_wrong),
                Some(first) if WAKE.contains(&(depth - first)) => {
                    evidence.standard.after_slips.add(is_wrong);
                }
                Some(_) => {}
            }
            if last.is_none_or(|last| !slips_spread && depth > last + 1) {
                slips.replies += 1;
                if is_wrong {
                    wrong.push((depth, reply));
                    evidence.hot_spots.add(&inquiry.word[..depth], reply, verdict.output);
                }
            }
            if is_wrong {
                (first, last) = (first.or(Some(depth)), Some(depth));
            }
        }
        evidence.hot_spots.note_run(&inquiry.word[..run.len().saturating_sub(1)]);
    }
    for (depth, reply) in wrong {
        let (names, majority) = (&evidence.names, settled[depth].output);
        slips.add(names.output(reply), names.output(majority));
        if !evidence.standard.noisy {
            let (conflict, majority) = (inquiry.conflict(depth, evidence), names.output(majority));
            evidence.notices.push(format!("{conflict}\n  the majority says {majority}"));
        }
    }
}
