//! Recorded runs of a system, as text that knows no kind of model.
//!
//! Invariant: a trace of `n` inputs has `n + 1` outputs, one for each prefix from the empty one.
//! An output that was not recorded is [`Output::NONE`].

mod trace;

use std::path::PathBuf;

pub use trace::{Place, Trace};

use crate::{Alphabet, Error, Input, Output, Result};

/// A log: traces with their outputs or verdicts, and where each step was read.
///
/// ```
/// use learn_core::Traces;
///
/// let mut log = Traces::new();
/// log.add_run(["put", "get"], ["ok", "item"])?;
/// log.add_run(["get"], ["empty"])?;
/// assert_eq!((log.len(), log.event_count()), (2, 3));
/// assert_eq!(log.iter().next().unwrap().output(2), Some("item"));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Traces {
    inputs: Alphabet<String>,
    outputs: Alphabet<String>,
    /// The inputs of all traces, end to end.
    words: Vec<Input>,
    /// Their outputs, and the line of each.
    seen: Vec<Output>,
    lines: Vec<u32>,
    /// Where each trace ends in `words`.
    ends: Vec<u32>,
    /// Each file, after the number of its first trace.
    files: Vec<(usize, PathBuf)>,
    has_verdicts: bool,
}

/// An input with its output, and the line that records them: 0 if there is none.
#[doc(hidden)]
pub type Step = (Input, Output, u32);

impl Traces {
    /// The most inputs and traces that a log may hold together.
    const MAX_EVENTS: usize = 200_000_000;

    /// A log with no traces.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds inputs with an output each. One more output, in front, is that of the initial state.
    pub fn add_run(
        &mut self,
        inputs: impl IntoIterator<Item = impl AsRef<str>>,
        outputs: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<()> {
        let (word, mut seen) = (Vec::from_iter(inputs), Vec::from_iter(outputs));
        let initial = match seen.len().checked_sub(word.len()) {
            Some(0) => Output::NONE,
            Some(1) => self.output(seen.remove(0).as_ref()),
            _ => {
                let (number, inputs, outputs) = (self.len() + 1, word.len(), seen.len());
                let cause = format!("trace {number} has {inputs} inputs, but {outputs} outputs");
                return Err(Error::Invalid(cause));
            }
        };
        let pairs = word.iter().zip(&seen);
        let steps = pairs.map(|(i, o)| (self.input(i.as_ref()), self.output(o.as_ref()), 0));
        let steps: Vec<_> = steps.collect();
        self.push(initial, 0, &steps)
    }

    /// Adds a word that the system accepts or rejects.
    pub fn add_word(
        &mut self,
        inputs: impl IntoIterator<Item = impl AsRef<str>>,
        accepted: bool,
    ) -> Result<()> {
        self.add_inputs(inputs)?;
        let (verdict, last) = (self.verdict(accepted), self.seen.len() - 1);
        self.seen[last] = verdict;
        Ok(())
    }

    /// Adds a sequence of events of which nothing is known but that it happened.
    pub fn add_inputs(&mut self, inputs: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        let steps = inputs.into_iter().map(|input| (self.input(input.as_ref()), Output::NONE, 0));
        let steps: Vec<_> = steps.collect();
        self.push(Output::NONE, 0, &steps)
    }

    /// For readers: says that the next traces come from this file.
    #[doc(hidden)]
    pub fn begin_file(&mut self, path: impl Into<PathBuf>) {
        self.files.push((self.len(), path.into()));
    }

    /// For readers: the id of an input, which is added if it is new.
    #[doc(hidden)]
    pub fn input(&mut self, name: &str) -> Input {
        Input::new(self.inputs.intern(name))
    }

    /// For readers: the id of an output, which is added if it is new.
    #[doc(hidden)]
    pub fn output(&mut self, name: &str) -> Output {
        Output::new(self.outputs.intern(name))
    }

    /// For readers: the id of the output `accept` or `reject`, given as a verdict.
    #[doc(hidden)]
    pub fn verdict(&mut self, accepted: bool) -> Output {
        self.has_verdicts = true;
        self.output(if accepted { "accept" } else { "reject" })
    }

    /// For readers: adds a trace that starts on `line`, by ids that this log gave out.
    #[doc(hidden)]
    pub fn push(&mut self, initial: Output, line: u32, steps: &[Step]) -> Result<()> {
        if self.seen.len() + steps.len() >= Self::MAX_EVENTS {
            let limit = Self::MAX_EVENTS / 1_000_000;
            return Err(Error::Invalid(format!(
                "the log is over the limit of {limit} million events"
            )));
        }
        self.seen.push(initial);
        self.lines.push(line);
        for &(input, output, line) in steps {
            self.words.push(input);
            self.seen.push(output);
            self.lines.push(line);
        }
        self.ends.push(self.words.len() as u32);
        Ok(())
    }

    /// The number of traces.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no trace.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The number of inputs in all traces together.
    pub fn event_count(&self) -> usize {
        self.words.len()
    }

    /// The input symbols, in the order of first use.
    pub fn inputs(&self) -> &Alphabet<String> {
        &self.inputs
    }

    /// The output symbols, in the order of first use. Verdicts are `accept` and `reject`.
    pub fn outputs(&self) -> &Alphabet<String> {
        &self.outputs
    }

    /// Whether some output was given as a verdict.
    pub fn has_verdicts(&self) -> bool {
        self.has_verdicts
    }

    /// The trace with this number, counted from 0. Like a slice, it panics if there is none.
    #[inline]
    pub fn trace(&self, number: usize) -> Trace<'_> {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        Trace { log: self, number, start, end: self.ends[number] as usize }
    }

    /// The traces, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Trace<'_>> + Clone {
        (0..self.len()).map(|number| self.trace(number))
    }

    /// The traces that `keep` picks, over the same alphabets and with the same lines.
    pub fn filtered(&self, mut keep: impl FnMut(Trace<'_>) -> bool) -> Self {
        let (inputs, outputs) = (self.inputs.clone(), self.outputs.clone());
        let mut kept = Self { inputs, outputs, has_verdicts: self.has_verdicts, ..Self::new() };
        let mut files = self.files.iter().peekable();
        for trace in self.iter().filter(|&trace| keep(trace)) {
            while let Some((_, path)) = files.next_if(|(first, _)| *first <= trace.number()) {
                kept.begin_file(path);
            }
            kept.words.extend(trace.inputs());
            kept.seen.extend(trace.outputs());
            kept.lines.extend(trace.lines());
            kept.ends.push(kept.words.len() as u32);
        }
        kept
    }
}
