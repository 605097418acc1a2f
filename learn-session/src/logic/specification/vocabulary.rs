//! The symbols that a specification can name in one model.

use indexmap::IndexSet;
use learn_core::Alphabet;

use crate::files::AnyModel;

pub(super) struct Vocabulary {
    /// The inputs, or the labels.
    pub(super) inputs: IndexSet<String>,
    /// None for a model that accepts and rejects.
    pub(super) outputs: Option<IndexSet<String>>,
}

impl Vocabulary {
    pub(super) fn of(model: &AnyModel) -> Self {
        let names =
            |symbols: &Alphabet<String>| -> IndexSet<_> { symbols.iter().cloned().collect() };
        match model {
            AnyModel::Dfa(dfa) => Self { inputs: names(dfa.inputs()), outputs: None },
            AnyModel::Nfa(nfa) => Self { inputs: names(&nfa.inputs()), outputs: None },
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => {
                Self { inputs: names(machine.inputs()), outputs: Some(names(machine.outputs())) }
            }
            _ => {
                let labels = model.automaton().into_iter().flat_map(|it| it.signature().iter());
                Self { inputs: labels.map(|(label, _)| label.to_owned()).collect(), outputs: None }
            }
        }
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = &str> {
        self.inputs.iter().chain(self.outputs.iter().flatten()).map(String::as_str)
    }

    pub(super) fn has(&self, symbol: &str) -> bool {
        self.inputs.contains(symbol) || self.has_output(symbol)
    }

    pub(super) fn has_output(&self, symbol: &str) -> bool {
        self.outputs.as_ref().is_some_and(|outputs| outputs.contains(symbol))
    }
}
