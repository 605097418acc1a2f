//! The prefix tree of a log, in which traces that begin alike share their beginning.
//!
//! Invariant: nodes are numbered in the order of their words, shortest first and then by symbol.

use std::ops::Range;

use learn_core::{Alphabet, Error, Input, Kind, Output, Result, Trace, Traces};

use super::meaning::Meaning;
use super::surprise;
use crate::Contradiction;

pub(super) const NONE: u32 = u32::MAX;

/// A prefix, and also the edge that leads to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) input: Input,
    /// The edge's in a Mealy machine, and otherwise the state's.
    pub(super) output: Output,
    /// How unexpected that output is, in bits.
    pub(super) surprise: f32,
    /// How often the traces take the edge.
    pub(super) taken: u32,
    /// The red state that the edge leads to; none while it leads to this node.
    pub(super) red: u32,
    pub(super) child: u32,
    pub(super) sibling: u32,
}

impl Node {
    fn new(input: Input, taken: usize) -> Self {
        let (output, taken) = (Output::NONE, taken as u32);
        Self { input, output, surprise: 0.0, taken, red: NONE, child: NONE, sibling: NONE }
    }
}

/// What to do where two traces record different outputs for the same inputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contradictions {
    /// Fail with a [`Contradiction`].
    #[default]
    Refuse,
    /// Keep the commonest output, and cut the other traces short there. A tie cuts all of them.
    Majority,
}

/// A log as a tree, read for one kind of machine. A [`Merger`](crate::Merger) starts from it.
#[derive(Clone, Debug)]
pub struct PrefixTree {
    pub(super) kind: Kind,
    pub(super) inputs: Alphabet<String>,
    pub(super) outputs: Alphabet<String>,
    pub(super) nodes: Vec<Node>,
    pub(super) has_outputs: bool,
    outvoted: usize,
}

/// A trace at a node, with its output there and its next input.
#[derive(Clone, Copy)]
struct Visit {
    trace: u32,
    output: Output,
    next: Option<Input>,
}

impl PrefixTree {
    /// The tree of a log. For a DFA each output must be a [verdict](crate::verdict_at), or empty.
    pub fn new(log: &Traces, kind: Kind, contradictions: Contradictions) -> Result<Self> {
        Self::build(log, kind, contradictions, &Contradiction::between)
    }

    pub(crate) fn build(
        log: &Traces,
        kind: Kind,
        contradictions: Contradictions,
        report: &dyn Fn(Trace<'_>, Trace<'_>, usize) -> Contradiction,
    ) -> Result<Self> {
        let meaning = Meaning::new(log, kind);
        let (mut nodes, mut outvoted) = (vec![Node::new(Input::new(0), log.len())], 0);
        let start = |trace| Visit { trace, output: Output::NONE, next: None };
        let mut visits: Vec<_> = (0..log.len() as u32).map(start).collect();
        // The nodes of one depth, each with its stretch of `visits`.
        let mut level: Vec<(usize, Range<usize>)> = vec![(0, 0..log.len())];
        for step in 0.. {
            for (node, stretch) in std::mem::take(&mut level) {
                let here = &mut visits[stretch.clone()];
                for visit in here.iter_mut() {
                    let trace = log.trace(visit.trace as usize);
                    visit.output = meaning.output(trace, step)?;
                    visit.next = meaning.input_after(trace, step);
                }
                let mut known = here.iter().filter(|visit| visit.output != Output::NONE);
                let first = known.next().copied();
                nodes[node].output = first.map_or(Output::NONE, |visit| visit.output);
                if let Some((a, b)) = first.zip(known.find(|v| v.output != nodes[node].output)) {
                    if contradictions == Contradictions::Refuse {
                        let [a, b] = [a, *b].map(|visit| log.trace(visit.trace as usize));
                        return Err(Error::external(report(a, b, step)));
                    }
                    nodes[node].output = vote(here, &mut outvoted);
                }
                here.sort_unstable_by_key(|visit| (visit.next, visit.trace));
                let (mut from, mut link) = (stretch.start, None::<usize>);
                for group in here.chunk_by(|a, b| a.next == b.next) {
                    if let Some(input) = group[0].next {
                        let child = nodes.len();
                        nodes.push(Node::new(input, group.len()));
                        match link.replace(child) {
                            Some(elder) => nodes[elder].sibling = child as u32,
                            None => nodes[node].child = child as u32,
                        }
                        level.push((child, from..from + group.len()));
                    }
                    from += group.len();
                }
            }
            if level.is_empty() {
                break;
            }
        }
        surprise::measure(&mut nodes);
        let has_outputs = outvoted > 0 || nodes.iter().any(|node| node.output != Output::NONE);
        let Meaning { inputs, outputs, .. } = meaning;
        Ok(Self { kind, inputs, outputs, nodes, has_outputs, outvoted })
    }

    /// The number of distinct prefixes, the empty one included.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Whether the log gives any output or verdict.
    #[doc(hidden)]
    pub fn has_outputs(&self) -> bool {
        self.has_outputs
    }

    /// How many traces a [majority](Contradictions::Majority) cut short.
    pub fn outvoted(&self) -> usize {
        self.outvoted
    }
}

/// The commonest output, or none on a tie. The traces that recorded another end here.
fn vote(visits: &mut [Visit], outvoted: &mut usize) -> Output {
    visits.sort_unstable_by_key(|visit| visit.output);
    let parties =
        visits.chunk_by(|a, b| a.output == b.output).map(|all| (all.len(), all[0].output));
    let mut parties: Vec<_> = parties.filter(|&(_, output)| output != Output::NONE).collect();
    parties.sort_unstable();
    let winner = match parties[..] {
        [.., (second, _), (first, output)] if first > second => output,
        _ => Output::NONE,
    };
    for visit in visits.iter_mut().filter(|v| v.output != winner && v.output != Output::NONE) {
        visit.next = None;
        *outvoted += 1;
    }
    winner
}

/// The children of a node, in the order of its list.
pub(super) fn children(nodes: &[Node], parent: u32) -> impl Iterator<Item = u32> + Clone + '_ {
    let present = |node: u32| Some(node).filter(|&node| node != NONE);
    let first = present(nodes[parent as usize].child);
    std::iter::successors(first, move |&node| present(nodes[node as usize].sibling))
}
