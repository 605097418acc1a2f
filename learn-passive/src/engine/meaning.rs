//! What the symbols of a log mean for one kind of machine.
//!
//! Invariant: symbols are numbered in the order of their text, so the order of a log's traces
//! decides no tie.

use learn_core::format::cite;
use learn_core::{Alphabet, Input, Kind, Output, Result, Trace, Traces};

pub(crate) fn verdict_of(text: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let accepts = is_among(&["accept", "accepted", "true", "yes", "1"]);
    (accepts || is_among(&["reject", "rejected", "false", "no", "0"])).then_some(accepts)
}

/// The verdict that a trace records at a step, if any: `accept` or `reject`, `true` or `false`,
/// `yes` or `no`, `1` or `0`, in any letter case. Another output is an error, unless it is empty.
#[doc(hidden)]
pub fn verdict_at(trace: Trace<'_>, step: usize) -> Result<Option<bool>> {
    let Some(text) = trace.output(step).filter(|text| !text.is_empty()) else { return Ok(None) };
    let misfit = || format!("the output {} is no verdict such as `accept` or `reject`", cite(text));
    Ok(Some(verdict_of(text).ok_or_else(|| trace.place(step).error(misfit()))?))
}

pub(super) struct Meaning {
    kind: Kind,
    pub(super) inputs: Alphabet<String>,
    pub(super) outputs: Alphabet<String>,
    /// By the log's ids.
    input_ids: Vec<Input>,
    output_ids: Vec<Option<Output>>,
}

impl Meaning {
    pub(super) fn new(log: &Traces, kind: Kind) -> Self {
        let inputs = sorted(log.inputs());
        let input_ids = log.inputs().iter().filter_map(|i| inputs.index_of(i)).map(Input::new);
        let outputs = match kind {
            Kind::Dfa => ["reject", "accept"].into_iter().map(String::from).collect(),
            _ => sorted(log.outputs()),
        };
        let output_id = |text: &String| match kind {
            Kind::Dfa if text.is_empty() => Some(Output::NONE),
            Kind::Dfa => verdict_of(text).map(Output::from),
            _ => outputs.index_of(text).map(Output::new),
        };
        let (input_ids, output_ids) =
            (input_ids.collect(), log.outputs().iter().map(output_id).collect());
        Self { kind, inputs, outputs, input_ids, output_ids }
    }

    /// The input that follows a step, if the trace goes on.
    pub(super) fn input_after(&self, trace: Trace<'_>, step: usize) -> Option<Input> {
        trace.inputs().get(step).map(|input| self.input_ids[input.index()])
    }

    pub(super) fn output(&self, trace: Trace<'_>, step: usize) -> Result<Output> {
        let recorded = trace.outputs()[step];
        match (self.output_ids.get(recorded.index()), self.kind.has_state_outputs()) {
            (Some(_), false) if step == 0 => {
                let cause = "a Mealy machine gives no output before its first input";
                Err(trace.place(step).error(cause).into())
            }
            (Some(Some(output)), _) => Ok(*output),
            (Some(None), _) => verdict_at(trace, step).map(|_| Output::NONE),
            (None, _) => Ok(Output::NONE),
        }
    }
}

fn sorted(symbols: &Alphabet<String>) -> Alphabet<String> {
    let mut symbols: Vec<_> = symbols.iter().cloned().collect();
    symbols.sort_unstable();
    symbols.into_iter().collect()
}
