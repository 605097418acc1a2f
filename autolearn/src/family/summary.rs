//! A model's size and shape, for people and as JSON.

use std::fmt;

use serde_json::{Value, json};

use super::DynKind;
use crate::Inputs;
use crate::text::count;

/// What every model can say of its size. It prints as `a DFA with 3 states, …`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// What the model is.
    pub kind: DynKind,
    /// Its states or locations.
    pub states: usize,
    /// Its transitions.
    pub transitions: usize,
    /// Its registers; 0 over plain inputs.
    pub registers: usize,
    /// What it reads.
    pub inputs: Inputs,
}

impl Summary {
    /// The summary of a model with no registers.
    pub fn new(kind: DynKind, inputs: Inputs, states: usize, transitions: usize) -> Self {
        Self { kind, states, transitions, registers: 0, inputs }
    }

    /// The same with this many registers.
    pub fn with_registers(self, registers: usize) -> Self {
        Self { registers, ..self }
    }

    /// The fields as a JSON object, in which `inputs` is a list of names.
    pub fn to_json(&self) -> Value {
        json!({
            "kind": self.kind.name(),
            "states": self.states,
            "transitions": self.transitions,
            "inputs": self.inputs.names(),
            "registers": self.registers,
        })
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (states, transitions) =
            (count(self.states, "state"), count(self.transitions, "transition"));
        let last = match self.kind.takes_labels() {
            true => count(self.registers, "register"),
            false => count(self.inputs.names().len(), "input"),
        };
        write!(f, "{} with {states}, {transitions} and {last}", self.kind.noun())
    }
}

/// Something that only models of one family have, such as whether an automaton is deterministic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fact {
    /// Its name, in lower case with spaces. In JSON the spaces are underscores.
    pub name: &'static str,
    /// The value for people. If it is empty, only JSON has the fact.
    pub text: String,
    /// The value for programs.
    pub json: Value,
}

impl Fact {
    /// The name of the fact that a run's summary shows too.
    pub(crate) const LEAST_CERTAIN: &str = "least certain";

    /// A fact from its parts.
    pub fn new(name: &'static str, text: impl ToString, json: impl Into<Value>) -> Self {
        Self { name, text: text.to_string(), json: json.into() }
    }

    /// Its key in a JSON object.
    #[doc(hidden)]
    pub fn key(&self) -> String {
        self.name.replace(' ', "_")
    }
}

/// A sign that tests have missed a part of the system. It prints as what was seen, and what to try.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// A name for programs, such as `one-state`.
    pub name: &'static str,
    /// What was seen.
    pub sign: String,
    /// What to try.
    pub advice: String,
}

impl Doubt {
    /// A doubt from its parts.
    pub fn new(name: &'static str, sign: impl ToString, advice: impl ToString) -> Self {
        Self { name, sign: sign.to_string(), advice: advice.to_string() }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.sign, self.advice)
    }
}
