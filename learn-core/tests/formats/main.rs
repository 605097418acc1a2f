//! Reading and writing DFAs, Mealy and Moore machines, and plain text.

mod aut;
mod automatalib;
mod comparison;
mod conventions;
mod damaged;
mod dialects;
mod grammar;
mod graph;
mod json;
mod limits;
mod nfa;
mod peers;
mod round_trip;
mod saving;
mod text;

use std::fmt::Display;

use learn_core::format::{Diagram, FileError, Loaded, ModelKind, ReadOptions};
use learn_core::{Machine, Symbol};

/// A machine in one line, with states numbered as read: its kind, each state's output unless it
/// is a rejection, and its transitions. `dfa 1=true 0>a>1` accepts just `a`.
fn sketch<O: Symbol + Display>(machine: &Machine<String, O>) -> String {
    let table = machine.table();
    let mut parts = vec![machine.kind().to_string()];
    for state in table.states() {
        let output = machine.outputs().get(table.state_output(state).index()).map(O::to_string);
        parts.extend(output.filter(|o| o != "false").map(|o| format!("{}={o}", state.index())));
    }
    for state in table.states() {
        for (input, to) in table.transitions(state) {
            let mut label = machine.inputs()[input].clone();
            if !table.kind().has_state_outputs() {
                label += &format!(">{}", machine.outputs()[table.step_output(state, input)]);
            }
            parts.push(format!("{}>{label}>{}", state.index(), to.index()));
        }
    }
    parts.join(" ")
}

fn read_with(text: &str, options: &ReadOptions) -> Result<Loaded<String>, FileError> {
    Diagram::parse(text, options)?.try_map(|diagram| match diagram.kind() {
        ModelKind::Dfa => diagram.to_dfa().map(|dfa| sketch(&dfa)),
        ModelKind::Nfa => {
            Ok(format!("nfa, as {}", sketch(&diagram.to_nfa()?.determinized(1000).unwrap())))
        }
        _ => diagram.to_machine().map(|machine| sketch(&machine)),
    })
}

/// Checks the [`sketch`] of a graph with these statements, and a phrase of each assumption.
#[track_caller]
fn check_with(options: &ReadOptions, statements: &str, expected: &str, assumed: &[&str]) {
    check_text(options, &format!("digraph {{ {statements} }}"), expected, assumed);
}

/// Like [`check_with`], for the whole text of a file.
#[track_caller]
fn check_text(options: &ReadOptions, text: &str, expected: &str, assumed: &[&str]) {
    let loaded = read_with(text, options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(loaded.value, expected, "{text}");
    let said = &loaded.assumptions;
    let agree = said.iter().zip(assumed).all(|(sentence, phrase)| sentence.contains(phrase));
    assert!(agree && said.len() == assumed.len(), "{text}: {said:?}");
}

#[track_caller]
fn check(statements: &str, expected: &str, assumed: &[&str]) {
    check_with(&ReadOptions::new(), statements, expected, assumed);
}

#[track_caller]
fn check_refused(text: &str, phrases: &[&str]) {
    let message = read_with(text, &ReadOptions::new()).unwrap_err().to_string();
    assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
}
