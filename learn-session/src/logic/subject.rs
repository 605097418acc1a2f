//! A model of any kind as a property sees it: a set of words over numbered letters.

use std::borrow::Cow;
use std::collections::BTreeSet;

use learn_core::{Input, Kind, Machine, Output, Result, State, Table};

use crate::language::lazy::{Edge, Lazy, Workspace};
use crate::language::useful::WellFormed;
use crate::{
    Class, DataWord, FreshRegisterAutomaton, Limits, SymbolicLetter, SymbolicWord, concretize,
};

/// The words of a DFA or of an automaton are those that it accepts. Those of a Mealy or Moore
/// machine are all its runs, and a letter is a step: an input with the output that it gives.
pub(super) struct Subject<'a> {
    /// An input is a label with no parameters.
    pub(super) letters: Vec<SymbolicLetter>,
    /// The output of each letter, or none at all.
    pub(super) outputs: Vec<&'a str>,
    model: Model<'a>,
}

enum Model<'a> {
    Automaton(Cow<'a, FreshRegisterAutomaton>),
    /// With the steps that it has, sorted; none for a DFA.
    Table(&'a Table, Vec<(Input, Output)>),
}

impl<'a> Subject<'a> {
    /// The words within the bound of `limits`.
    pub(super) fn automaton(model: &'a FreshRegisterAutomaton, limits: Limits) -> Result<Self> {
        let cuts_words = limits.checked_bound()?.is_some_and(|bound| bound < model.registers());
        let model = match model.class() == Class::Session && !cuts_words {
            true => Cow::Borrowed(model),
            false => Cow::Owned(model.canonical(limits)?.into()),
        };
        let letters = model.letters().to_vec();
        Ok(Self { letters, outputs: Vec::new(), model: Model::Automaton(model) })
    }

    pub(super) fn dfa<'n>(table: &'a Table, inputs: impl Iterator<Item = &'n String>) -> Self {
        let letters = inputs.map(|input| SymbolicLetter::new(input.as_str(), [])).collect();
        Self { letters, outputs: Vec::new(), model: Model::Table(table, Vec::new()) }
    }

    pub(super) fn machine(machine: &'a Machine<String, String>) -> Self {
        let table = machine.table();
        let steps_from =
            |state| table.transitions(state).map(move |(on, _)| (on, table.step_output(state, on)));
        let steps: BTreeSet<_> = table.states().flat_map(steps_from).collect();
        let letter = |&(input, _): &(Input, _)| SymbolicLetter::new(&*machine.inputs()[input], []);
        Self {
            letters: steps.iter().map(letter).collect(),
            outputs: steps.iter().map(|&(_, output)| machine.outputs()[output].as_str()).collect(),
            model: Model::Table(table, steps.into_iter().collect()),
        }
    }

    /// Its words, over letters that a new workspace then numbers as `letters` does.
    pub(super) fn words(&self, space: &mut Workspace) -> Result<Box<dyn Lazy + '_>> {
        // A machine's letters need no names, and two of its steps may have the same one.
        if self.outputs.is_empty() {
            space.number_letters(&self.letters)?;
        }
        Ok(match &self.model {
            Model::Automaton(automaton) => Box::new(WellFormed::new(automaton)),
            Model::Table(table, steps) => Box::new(TableWords { table, steps }),
        })
    }

    pub(super) fn symbolic_word(&self, word: &[Input]) -> SymbolicWord {
        word.iter().map(|letter| self.letters[letter.index()].clone()).collect()
    }

    pub(super) fn data_word(&self, word: &[Input]) -> Option<DataWord> {
        concretize(&self.symbolic_word(word))
    }
}

struct TableWords<'a> {
    table: &'a Table,
    steps: &'a [(Input, Output)],
}

impl Lazy for TableWords<'_> {
    fn is_accepting(&self, state: State) -> bool {
        self.table.kind() != Kind::Dfa || self.table.state_output(state) == Output::ACCEPT
    }

    fn edges(&mut self, state: State, _: &mut Workspace) -> Result<Vec<Edge>> {
        let letter = |input| match self.table.kind() {
            Kind::Dfa => input,
            _ => {
                let step = (input, self.table.step_output(state, input));
                Input::new(self.steps.partition_point(|&other| other < step))
            }
        };
        Ok(self.table.transitions(state).map(|(input, to)| (letter(input), to)).collect())
    }
}
