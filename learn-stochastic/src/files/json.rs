//! JSON with the keys of the other kinds, and `probability` and `count` on transitions.

use learn_core::format::{FileError, cite};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Draft, Edge, Result};
use crate::{Branching, BranchingMachine};

const FORMAT_VERSION: u64 = 1;

/// What is read first, since a later version may have other fields.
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
    let explain = |e: serde_json::Error| {
        FileError::new(format!("this is no model in JSON: {e}")).caused_by(e)
    };
    let Header { format_version, kind } = serde_json::from_str(text).map_err(explain)?;
    if format_version != FORMAT_VERSION {
        return Err(FileError::new(format!(
            "the file has format_version {format_version}, and this version reads {FORMAT_VERSION}"
        )));
    }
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
    let body: Body = serde_json::from_str(text).map_err(explain)?;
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
    let chosen = initial.map(|name| {
        let unknown = format!("--initial names {}, which is no state's number", cite(name));
        name.strip_prefix('s').unwrap_or(name).parse().map_err(|_| FileError::new(unknown))
    });
    draft.finish(chosen.transpose()?.unwrap_or(body.initial))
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
        format!(
            "{{\n  \"format_version\": {FORMAT_VERSION},\n  \"kind\": \"{}\",\n  \"inputs\": {},\n  \
             \"initial\": {},\n  \"states\": [{}\n  ],\n  \"transitions\": [{}\n  ]\n}}\n",
            self.kind.name(),
            json!(Vec::from_iter(self.inputs.iter())),
            self.initial,
            lines(states),
            lines(transitions),
        )
    }
}

fn lines(entries: impl Iterator<Item = impl Serialize>) -> String {
    let compact =
        |entry| serde_json::to_string(&entry).expect("strings and numbers always serialise");
    Vec::from_iter(entries.map(|entry| format!("\n    {}", compact(entry)))).join(",")
}
