//! One query in progress. The cache and the system answer it in the same way: by feeding it outputs
//! from the reset on, for as long as it hands back inputs.

use crate::{Cache, Input, Kind, Node, Output, Probe};

/// A word, and the output after each of its prefixes as far as they are known.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    pub(super) word: Vec<Input>,
    pub(super) outputs: Vec<Output>,
}

impl Trace {
    /// A word with no outputs yet.
    pub(super) fn asking(word: Vec<Input>) -> Self {
        Self { word, outputs: Vec::new() }
    }

    pub(super) fn prefix(&self, length: usize) -> Self {
        Self { word: self.word[..length].to_vec(), outputs: self.outputs[..=length].to_vec() }
    }

    /// The length of the shortest prefix whose output is known, and is not the expected one.
    pub(super) fn first_difference(
        &self,
        mut expected: impl Iterator<Item = Output>,
    ) -> Option<usize> {
        self.outputs.iter().position(|&seen| expected.next() != Some(seen) && seen != Output::NONE)
    }

    /// The trace with those of `outputs` that are known in place of its own.
    pub(super) fn overlaid_with(&self, outputs: &[Output]) -> Self {
        let mut overlaid = self.clone();
        let pairs = overlaid.outputs.iter_mut().zip(outputs);
        pairs.filter(|(_, new)| **new != Output::NONE).for_each(|(old, new)| *old = *new);
        overlaid
    }

    /// What prefix closure implies: all before an accepted word is accepted.
    pub(super) fn accept_prefixes(&mut self) {
        let accepted = self.outputs.iter().rposition(|&output| output == Output::ACCEPT);
        self.outputs[..accepted.unwrap_or(0)].fill(Output::ACCEPT);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Open,
    Answered,
    /// This output, at the cursor, differs from what an earlier source gave.
    Contradicted(Output),
}

pub(super) struct Run<'a, 'p> {
    pub(super) trace: Trace,
    pub(super) progress: Progress,
    /// The length of the prefix whose output comes next.
    pub(super) cursor: usize,
    probe: Option<&'a mut Probe<'p>>,
    kind: Kind,
}

impl<'a, 'p> Run<'a, 'p> {
    pub(super) fn new(kind: Kind, trace: Trace, probe: Option<&'a mut Probe<'p>>) -> Self {
        Self { trace, progress: Progress::Open, cursor: 0, probe, kind }
    }

    /// Goes back to the reset for the next source, which must agree with the outputs so far.
    pub(super) fn rewind(&mut self) {
        (self.cursor, self.progress) = (0, Progress::Open);
    }

    /// Takes the output at the cursor, and gives the next input unless the run ends here.
    #[inline(always)]
    pub(super) fn feed(&mut self, output: Output) -> Option<Input> {
        let Trace { word, outputs } = &mut self.trace;
        match outputs.get_mut(self.cursor) {
            None => outputs.push(output),
            Some(known) if *known == Output::NONE => *known = output,
            Some(known) if *known == output || output == Output::NONE => {}
            Some(_) => {
                self.progress = Progress::Contradicted(output);
                return None;
            }
        }
        if self.cursor == word.len() {
            let last = outputs[self.cursor];
            if last == Output::NONE && (self.cursor > 0 || self.kind.has_state_outputs()) {
                return None;
            }
            let Some(input) = self.probe.as_mut().and_then(|probe| probe(last)) else {
                (self.probe, self.progress) = (None, Progress::Answered);
                return None;
            };
            word.push(input);
        }
        self.cursor += 1;
        Some(word[self.cursor - 1])
    }

    /// Takes the output of the whole word, from a source that shows no other.
    pub(super) fn feed_last(&mut self, output: Output) -> Option<Input> {
        self.cursor = self.trace.word.len();
        self.trace.outputs.resize(self.cursor + 1, Output::NONE);
        self.feed(output)
    }

    pub(super) fn has_probe(&self) -> bool {
        self.probe.is_some()
    }

    /// Answers as much as the cache knows. Returns the deepest node reached, and its depth.
    #[inline]
    pub(super) fn follow(&mut self, cache: &Cache, prefix_closed: bool) -> (Node, usize) {
        let mut node = Node::ROOT;
        // A new run has no outputs to compare, so its fixed inputs need none of `feed`'s checks.
        if self.trace.outputs.is_empty() && !prefix_closed {
            let Trace { word, outputs } = &mut self.trace;
            outputs.extend(word.iter().map_while(|&input| {
                let output = cache.output(node);
                node = cache.child(node, input)?;
                Some(output)
            }));
            self.cursor = outputs.len();
        }
        self.follow_from(node, cache, prefix_closed, |_| true)
    }

    /// The same, as if the cache had only the answers that `is_usable` holds for.
    pub(super) fn follow_where(
        &mut self,
        cache: &Cache,
        prefix_closed: bool,
        is_usable: impl Fn(Node) -> bool,
    ) {
        self.follow_from(Node::ROOT, cache, prefix_closed, is_usable);
    }

    #[inline]
    fn follow_from(
        &mut self,
        mut node: Node,
        cache: &Cache,
        prefix_closed: bool,
        is_usable: impl Fn(Node) -> bool,
    ) -> (Node, usize) {
        let output = |node| if is_usable(node) { cache.output(node) } else { Output::NONE };
        let mut depth = self.cursor;
        while let Some(input) = self.feed(output(node)) {
            if prefix_closed && output(node) == Output::REJECT {
                while self.feed(Output::REJECT).is_some() {}
                break;
            }
            let Some(child) = cache.child(node, input) else { break };
            (node, depth) = (child, depth + 1);
        }
        (node, depth)
    }

    /// The inputs handed out since the reset.
    pub(super) fn sent(&self) -> &[Input] {
        &self.trace.word[..self.cursor]
    }

    /// The trace up to a contradiction, as it was known and as it was seen now.
    pub(super) fn both_sides(&self, now: Output) -> (Trace, Trace) {
        let before = self.trace.prefix(self.cursor);
        let mut after = before.clone();
        after.outputs[self.cursor] = now;
        (before, after)
    }
}

/// The probe of a test: it walks `word` for as long as the outputs are the expected ones.
pub(super) fn while_expected(
    word: impl IntoIterator<Item = Input>,
    expected: impl IntoIterator<Item = Output>,
) -> impl FnMut(Output) -> Option<Input> {
    let (mut inputs, mut expected) = (word.into_iter(), expected.into_iter());
    move |output| if expected.next() == Some(output) { inputs.next() } else { None }
}
