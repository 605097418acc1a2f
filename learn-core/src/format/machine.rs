//! Between diagrams and machines, and so between machines and every format.

use std::any::TypeId;
use std::fmt::Display;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::diagram::{Diagram, Transition};
use super::error::{FileError, Result, cite};
use super::json::JsonModel;
use super::limits;
use super::options::ModelKind;
use crate::{Alphabet, Dfa, Input, Kind, Machine, Output, Symbol, Table};

impl Diagram {
    /// The DFA that this diagram stands for. It fails on other kinds, and on nondeterminism.
    pub fn to_dfa(&self) -> Result<Dfa<String>> {
        self.to_typed()
    }

    /// The Mealy or Moore machine that this diagram stands for. It fails on other kinds, and on
    /// nondeterminism.
    pub fn to_machine(&self) -> Result<Machine<String, String>> {
        self.to_typed()
    }

    fn to_typed<I: Symbol + FromStr, O: Symbol + FromStr>(&self) -> Result<Machine<I, O>> {
        let gives_verdicts = TypeId::of::<O>() == TypeId::of::<bool>();
        let (kind, outputs) = match self.kind {
            ModelKind::Mealy => (Kind::Mealy, parsed(self.outputs.iter())?),
            ModelKind::Moore => (Kind::Moore, parsed(self.outputs.iter())?),
            ModelKind::Dfa if gives_verdicts => (Kind::Dfa, parsed(["false", "true"].iter())?),
            other => return Err(FileError::new(format!("a {other} model does not fit here"))),
        };
        let (inputs, table) = (parsed(self.inputs.iter())?, self.table(kind)?);
        Machine::checked(inputs, outputs, table).map_err(FileError::new)
    }

    fn table(&self, kind: Kind) -> Result<Table> {
        let (states, inputs, limit) = (self.states.len(), self.inputs.len(), limits::TABLE_CELLS);
        if states.saturating_mul(inputs) > limit {
            return Err(FileError::new(format!(
                "{states} states times {inputs} inputs is over the limit of {limit} table cells"
            )));
        }
        let mut table = Table::new(kind, inputs);
        for _ in 1..states {
            table.add_state();
        }
        for (state, &output) in table.states().zip(&self.states) {
            table.set_state_output(state, output);
        }
        for t in &self.transitions {
            let same_output = |table: &Table| {
                kind.has_state_outputs() || table.step_output(t.from, t.input) == t.output
            };
            if table.target(t.from, t.input).is_some_and(|to| to != t.to || !same_output(&table)) {
                return Err(self.nondeterministic(t));
            }
            table.set_target(t.from, t.input, t.to);
            table.set_transition_output(t.from, t.input, t.output);
        }
        Ok(table)
    }

    fn nondeterministic(&self, second: &Transition) -> FileError {
        let rival = |t: &&Transition| (t.from, t.input) == (second.from, second.input);
        let first = self.transitions.iter().find(rival).filter(|first| first.line > 0);
        let place = first.map(|t| format!(" (the first is on line {})", t.line));
        let (input, place) = (cite(&self.inputs[second.input]), place.unwrap_or_default());
        let kind = match self.kind {
            ModelKind::Mealy => "a nondeterministic Mealy machine",
            ModelKind::Moore => "a nondeterministic Moore machine",
            _ => "a nondeterministic automaton, which --kind nfa reads",
        };
        FileError::new(format!(
            "a second transition on {input} from the same state{place}: this is {kind}"
        ))
        .on_line(second.line as usize)
    }
}

fn parsed<T: Symbol + FromStr>(
    texts: impl Iterator<Item = impl AsRef<str>>,
) -> Result<Alphabet<T>> {
    let mut alphabet = Alphabet::new();
    for (index, text) in texts.enumerate() {
        if text.as_ref().parse().ok().map(|symbol| alphabet.insert(symbol)) != Some(index) {
            let (text, name) = (cite(text.as_ref()), std::any::type_name::<T>());
            return Err(FileError::new(format!("{text} is not a distinct value of {name}")));
        }
    }
    Ok(alphabet)
}

impl<I: Symbol + Display, O: Symbol + Display> From<&Machine<I, O>> for Diagram {
    fn from(machine: &Machine<I, O>) -> Self {
        fn texts<T: Display>(symbols: &Alphabet<T>, texts: &mut Alphabet<String>) -> Vec<usize> {
            symbols.iter().map(|symbol| texts.insert(symbol.to_string())).collect()
        }
        let (table, mut diagram) = (machine.table(), Self::empty(machine.kind().into()));
        let inputs = texts(machine.inputs(), &mut diagram.inputs);
        let outputs = texts(machine.outputs(), &mut diagram.outputs);
        let text = |id: Output| outputs.get(id.index()).map_or(Output::NONE, |&o| Output::new(o));
        let on_edges = !table.kind().has_state_outputs();
        for from in table.states() {
            diagram.states.push(text(table.state_output(from)));
            diagram.transitions.extend(table.transitions(from).map(|(input, to)| {
                let output =
                    if on_edges { text(table.step_output(from, input)) } else { Output::NONE };
                Transition { from, input: Input::new(inputs[input.index()]), output, to, line: 0 }
            }));
        }
        diagram
    }
}

/// The structure of [`Machine::to_json`], for any self-describing format.
impl<I: Symbol + Display, O: Symbol + Display> Serialize for Machine<I, O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        JsonModel::of(&Diagram::from(self).ordered()).serialize(serializer)
    }
}

impl<'de, I: Symbol + FromStr, O: Symbol + FromStr> Deserialize<'de> for Machine<I, O> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let diagram = JsonModel::deserialize(deserializer)?.into_diagram("");
        diagram.and_then(|diagram| diagram.to_typed()).map_err(de::Error::custom)
    }
}
