//! A hypothesis as a DFA over symbolic letters, for the methods that were made for DFAs.
//!
//! The alphabet is that of all K registers, however few the hypothesis uses, and the DFA accepts
//! the normal forms of the hypothesis's K-bounded words.

use learn_core::{Input, Kind, Output, Result, State, Table};
use learn_session::{DataLetter, DataWord, Limits, Op, SessionAutomaton, SymbolicLetter};

use super::bound::testing_bound;

pub(super) struct SymbolicDfa {
    /// The automaton of all normal forms, whose letters are the inputs of both tables.
    alphabet: SessionAutomaton,
    normal_forms: Table,
    /// The states of the canonical automaton in its own order, and then a sink.
    pub(super) table: Table,
}

impl SymbolicDfa {
    /// Within the oracle's own bound, if it has one.
    pub(super) fn new(hypothesis: &SessionAutomaton, own_bound: Option<usize>) -> Result<Self> {
        let registers = testing_bound(own_bound, hypothesis);
        let limits = Limits::new().max_registers(registers);
        let alphabet = SessionAutomaton::normal_forms(hypothesis.signature(), registers, limits)?;
        let table = tabulate(&hypothesis.canonical(limits)?, alphabet.letters());
        Ok(Self { normal_forms: tabulate(&alphabet, alphabet.letters()), alphabet, table })
    }

    pub(super) fn is_normal_form(&self, word: &[Input]) -> bool {
        self.normal_forms.output(word) == Output::ACCEPT
    }

    /// The K-bounded data word of any word. A register that is read before it is written holds a
    /// fresh value.
    pub(super) fn data_word(&self, word: &[Input]) -> DataWord {
        let (mut held, mut issued) = (vec![None; self.alphabet.registers()], 0);
        let mut value = |&op: &Op| {
            let register = &mut held[op.register().index()];
            register.take_if(|_| matches!(op, Op::New(_)));
            *register.get_or_insert_with(|| {
                issued += 1;
                issued
            })
        };
        let letters = word.iter().map(|input| &self.alphabet.letters()[input.index()]);
        let concrete = |letter: &SymbolicLetter| {
            DataLetter::new(letter.label(), letter.ops().iter().map(&mut value))
        };
        letters.map(concrete).collect()
    }
}

/// A deterministic automaton as a complete table over sorted letters, which include all its own.
fn tabulate(automaton: &SessionAutomaton, letters: &[SymbolicLetter]) -> Table {
    let mut table = Table::new(Kind::Dfa, letters.len());
    let sink = automaton.states().fold(State::INITIAL, |_, _| table.add_state());
    for state in table.states() {
        table.inputs().for_each(|input| table.set_target(state, input, sink));
    }
    for state in automaton.states() {
        if automaton.is_accepting(state) {
            table.set_state_output(state, Output::ACCEPT);
        }
        for (letter, target) in automaton.transitions(state) {
            let input = Input::new(letters.partition_point(|other| other < letter));
            table.set_target(state, input, target);
        }
    }
    table
}
