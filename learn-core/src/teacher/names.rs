//! The alphabets of a run, and words and traces as a person reads them.

use std::fmt::Debug;

use super::run::Trace;
use crate::{Alphabet, Error, Input, Kind, Output, Symbol, SystemError};

#[derive(Clone)]
pub(super) struct Names<I, O> {
    pub(super) kind: Kind,
    pub(super) inputs: Alphabet<I>,
    pub(super) outputs: Alphabet<O>,
}

impl<I: Symbol, O: Symbol> Names<I, O> {
    pub(super) fn id(&mut self, output: Option<O>) -> Output {
        output.map_or(Output::NONE, |symbol| Output::new(self.outputs.insert(symbol)))
    }

    pub(super) fn input_id(&mut self, symbol: &I) -> Input {
        Input::new(self.inputs.intern(symbol))
    }

    /// The id here of an input that has this id in `other`. The next three do likewise.
    pub(super) fn input_from(&mut self, other: &Self, input: Input) -> Input {
        self.input_id(&other.inputs[input])
    }

    pub(super) fn output_from(&mut self, other: &Self, output: Output) -> Output {
        let symbol = other.outputs.get(output.index());
        symbol.map_or(Output::NONE, |symbol| Output::new(self.outputs.intern(symbol)))
    }

    pub(super) fn word_from(&mut self, other: &Self, word: &[Input]) -> Vec<Input> {
        word.iter().map(|&input| self.input_from(other, input)).collect()
    }

    pub(super) fn trace_from(&mut self, other: &Self, trace: &Trace) -> Trace {
        let outputs = trace.outputs.iter().map(|&output| self.output_from(other, output)).collect();
        Trace { word: self.word_from(other, &trace.word), outputs }
    }

    pub(super) fn symbols(&self, word: &[Input]) -> Vec<I> {
        word.iter().map(|&input| self.inputs[input].clone()).collect()
    }

    pub(super) fn word(&self, word: &[Input]) -> String {
        word.iter().map(|&input| plain(&self.inputs[input])).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn output(&self, output: Output) -> String {
        match (self.kind, self.outputs.get(output.index())) {
            (_, None) => "?".into(),
            (Kind::Dfa, _) => if output == Output::ACCEPT { "accept" } else { "reject" }.into(),
            (_, Some(symbol)) => plain(symbol),
        }
    }

    /// Each input with the output that it gave, where that is known.
    pub(super) fn trace(&self, trace: &Trace) -> String {
        let inputs = trace.word.iter().map(|&input| plain(&self.inputs[input]));
        let steps = std::iter::once("(reset)".to_owned()).chain(inputs).zip(&trace.outputs);
        let shown = steps.map(|(input, &output)| match output {
            Output::NONE => input,
            _ => format!("{input}/{}", self.output(output)),
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    pub(super) fn failure(&self, sent: &[Input], cause: SystemError) -> Error {
        let query = if sent.is_empty() { "(reset)".into() } else { self.word(sent) };
        Error::System { query, cause }
    }

    pub(super) fn conflict(&self, before: &Trace, now: &Trace, store: Option<String>) -> Error {
        Error::Conflict { before: self.trace(before), now: self.trace(now), store }
    }
}

/// A symbol's `Debug` form, without the quotes that text does not need.
pub(crate) fn plain(symbol: &impl Debug) -> String {
    let text = format!("{symbol:?}");
    let unquoted = ['"', '\''].iter().find_map(|&q| text.strip_prefix(q)?.strip_suffix(q));
    match unquoted {
        Some(bare) if !bare.is_empty() && !bare.contains([' ', '\\']) => bare.to_owned(),
        _ => text,
    }
}
