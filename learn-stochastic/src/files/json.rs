//! JSON with the keys of the other kinds, and `probability` and `count` on transitions.

use learn_core::format::json_text::{Writer, check_version, named_state, parse};
use learn_core::format::{FileError, cite};
use serde::{Deserialize, Serialize};

use super::{Draft, Edge, Result};
use crate::{Branching, BranchingMachine};

/// What is read first, since another kind has other fields.
#[derive(Deserialize)]
#[serde(expecting = "a model")]
struct Header {
    format_version: u64,
    kind: String,
}

#[derive(Deserialize)]
struct Body {
    inputs: Vec<String>,
    initial: usize,
    states: Vec<StateEntry>,
    transitions: Vec<TransitionEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state")]
struct StateEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a transition")]
struct TransitionEntry {
    from: usize,
    input: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<String>,
    to: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u64>,
}

pub(super) fn read(text: &str, initial: Option<&str>) -> Result<BranchingMachine> {
    let Header { format_version, kind } = parse(text)?;
    check_version(text, format_version)?;
    let (kind, usual_probability) = match (kind.as_str(), Branching::named(&kind)) {
        (_, Some(kind)) => (kind, (!kind.has_probabilities()).then_some(1.0)),
        ("mealy", _) => (Branching::Nondeterministic, Some(1.0)),
        ("moore", _) => (Branching::Mdp, Some(1.0)),
        _ => {
            return Err(FileError::new(format!(
                "a model of kind {} cannot be read as one that branches",
                cite(&kind)
            )));
        }
    };
    let body: Body = parse(text)?;
    let mut draft = Draft::new(kind, (0..body.states.len()).map(|s| s.to_string()).collect());
    draft.machine.inputs = body.inputs.into_iter().collect();
    for (number, state) in body.states.iter().enumerate().filter(|_| kind == Branching::Mdp) {
        let missing = || FileError::new(format!("state {number} has no output"));
        draft.add_state_output(state.output.as_ref().ok_or_else(missing)?);
    }
    for (number, entry) in (1..).zip(&body.transitions) {
        let fail = |cause: &str| FileError::new(format!("transition {number} {cause}"));
        let TransitionEntry { from, ref input, ref output, to, probability, count } = *entry;
        if draft.machine.inputs.index_of(input).is_none() {
            return Err(fail(&format!("has the input {}, which is not listed", cite(input))));
        }
        let probability =
            probability.or(usual_probability).ok_or_else(|| fail("has no probability"))?;
        let (output, count) = (output.as_deref(), count.unwrap_or(0));
        draft.add(Edge { from, input, output, to, probability, count, line: 0 })?;
    }
    draft.finish(initial.map_or(Ok(body.initial), |name| named_state(name, body.states.len()))?)
}

impl BranchingMachine {
    /// JSON with one state or transition a line.
    pub fn to_json(&self) -> String {
        let states =
            (0..self.states).map(|s| StateEntry { output: self.state_output(s).map(String::from) });
        let transitions = self.in_file_order().into_iter().map(|t| TransitionEntry {
            from: t.from,
            input: self.inputs[t.input].clone(),
            output: (self.kind != Branching::Mdp).then(|| self.outputs[t.output].clone()),
            to: t.to,
            probability: self.kind.has_probabilities().then_some(t.probability),
            count: (t.count > 0).then_some(t.count),
        });
        Writer::new(self.kind.name())
            .field("inputs", &Vec::from_iter(self.inputs.iter()))
            .field("initial", &self.initial)
            .list("states", states)
            .list("transitions", transitions)
            .finish()
    }
}
