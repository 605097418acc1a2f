//! One query in progress. The cache, stored answers and the system all answer it in the same way:
//! by feeding it outputs from the reset on, for as long as it hands back inputs.

use crate::{Cache, Input, Kind, Node, Output, Probe};

/// A word, and the output after each of its prefixes as far as they are known.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    pub(super) word: Vec<Input>,
    pub(super) outputs: Vec<Output>,
}

impl Trace {
    /// The lengths of a rejected prefix and a longer accepted one, which prefix closure rules out.
    pub(super) fn recovery(&self) -> Option<(usize, usize)> {
        let accepted = self.last_accepted()?;
        Some((self.outputs[..accepted].iter().position(|&o| o == Output::REJECT)?, accepted))
    }

    pub(super) fn last_accepted(&self) -> Option<usize> {
        self.outputs.iter().rposition(|&output| output == Output::ACCEPT)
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
    pub(super) fn feed_last(&mut self, output: Output) {
        self.cursor = self.trace.word.len();
        self.trace.outputs.resize(self.cursor + 1, Output::NONE);
        self.feed(output);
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
        let mut depth = self.cursor;
        while let Some(input) = self.feed(cache.output(node)) {
            if prefix_closed && cache.output(node) == Output::REJECT {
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
        let before = Trace {
            word: self.trace.word[..self.cursor].to_vec(),
            outputs: self.trace.outputs[..=self.cursor].to_vec(),
        };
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
