//! A model's size and shape, for people and as JSON.

use std::fmt;

use bench_suite::registry::Inputs;
use learn_core::Table;
use learn_session::files::{AnyModel, ModelKind};
use serde_json::{Value, json};

use crate::console::count;

pub(crate) struct Summary {
    pub(crate) kind: ModelKind,
    pub(crate) states: usize,
    pub(crate) transitions: usize,
    pub(crate) registers: usize,
    pub(crate) inputs: Inputs,
}

impl Summary {
    pub(crate) fn of(model: &AnyModel) -> Self {
        let of_table = |table: &Table| (table.state_count(), table.transition_count(), 0);
        let (states, transitions, registers) = match model {
            AnyModel::Dfa(dfa) => of_table(dfa.table()),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => of_table(machine.table()),
            other => other.automaton().map_or((0, 0, 0), |automaton| {
                (automaton.state_count(), automaton.transition_count(), automaton.registers())
            }),
        };
        Self { kind: model.kind(), states, transitions, registers, inputs: Inputs::of(model) }
    }

    pub(crate) fn json(&self) -> Value {
        json!({
            "kind": self.kind.to_string(),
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
        let last = match self.kind.has_data() {
            true => count(self.registers, "register"),
            false => count(self.inputs.names().len(), "input"),
        };
        write!(f, "{} with {states}, {transitions} and {last}", noun(self.kind))
    }
}

pub(crate) fn noun(kind: ModelKind) -> String {
    match kind {
        ModelKind::Dfa => "a DFA".into(),
        ModelKind::Mealy => "a Mealy machine".into(),
        ModelKind::Moore => "a Moore machine".into(),
        other => format!("a {other} automaton"),
    }
}
