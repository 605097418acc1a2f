//! From a Mealy machine or an acceptor to a labelled transition system.

use std::fmt::Write;

use super::lines::{ACCEPT, HIDDEN};
use super::read::read;
use crate::Output;
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::Label;
use crate::format::error::{FileError, Result};
use crate::format::nondeterminism::EMPTY_MOVE;
use crate::format::options::{ModelKind, ReadOptions};

/// The part of a diagram that a file holds, ordered, with what the user should know about it.
/// An acceptor loses its dead states: a trace that is rejected for good is simply absent.
pub(in crate::format) fn written_part(
    diagram: &Diagram,
    warnings: &mut Vec<String>,
) -> Result<Diagram> {
    match diagram.kind {
        ModelKind::Mealy => Ok(diagram.ordered()),
        ModelKind::Dfa | ModelKind::Nfa => {
            let live = diagram.without_dead_states();
            if live.states.contains(&Output::REJECT) {
                warnings.push(format!(
                    ".aut has no accepting states, so each has a loop on `{ACCEPT}`"
                ));
            }
            Ok(live)
        }
        kind @ (ModelKind::Moore | ModelKind::Session | ModelKind::FreshRegister) => {
            Err(FileError::new(format!(".aut cannot hold a {kind} model; use .dot or .json")))
        }
    }
}

/// The text of what [`written_part`] gives.
pub(in crate::format) fn write(diagram: &Diagram) -> String {
    const MEALY_MARKS: [char; 3] = ['/', '?', '!'];
    let plain = text(diagram, &[]);
    let passes_for_mealy = diagram.kind.is_acceptor()
        && diagram.inputs.iter().any(|input| input.contains(MEALY_MARKS))
        && read(&plain, &ReadOptions::new()).is_ok_and(|back| back.value.kind == ModelKind::Mealy);
    if passes_for_mealy { text(diagram, &MEALY_MARKS) } else { plain }
}

fn text(diagram: &Diagram, hidden_chars: &[char]) -> String {
    let label = |t: &Transition| {
        let input = diagram.inputs[t.input].as_str();
        let label = match (diagram.outputs.get(t.output.index()), input) {
            (Some(output), _) => Label::mealy(input, output),
            (None, EMPTY_MOVE) if diagram.kind == ModelKind::Nfa => Label::of(HIDDEN),
            (None, HIDDEN | ACCEPT) => Label::of(input).hiding(&['a']),
            (None, _) => Label::of(input).hiding(hidden_chars),
        };
        label.0.trim_end().replace(r"\\", r"\")
    };
    let (mut lines, mut count) = (String::new(), 0);
    let mut line = |from: usize, label: &str, to: usize| {
        count += 1;
        let _ = writeln!(lines, "({from}, \"{label}\", {to})");
    };
    diagram.transitions.iter().for_each(|t| line(t.from.index(), &label(t), t.to.index()));
    let (mut states, mut initial) = (diagram.states.len(), 0);
    if diagram.states.contains(&Output::REJECT) {
        let accepting = (0..states).filter(|&state| diagram.states[state] == Output::ACCEPT);
        accepting.for_each(|state| line(state, ACCEPT, state));
        // With no such loop every state would accept, so the empty language has one out of reach.
        if !diagram.states.contains(&Output::ACCEPT) {
            line(states, ACCEPT, states);
            states += 1;
        }
    }
    if !diagram.other_initials.is_empty() {
        (initial, states) = (states, states + 1);
        diagram.initials().for_each(|state| line(initial, HIDDEN, state.index()));
    }
    format!("des ({initial}, {count}, {states})\n{lines}")
}
