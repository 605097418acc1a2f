//! The BA format of RABIT and AutomataLib: initial states, transitions as `input,from->to`, and
//! then accepting states, one a line. As in AutomataLib, the automaton reads finite words.

use crate::format::diagram::{Diagram, Transition};
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::{Assumptions, Loaded};
use crate::format::options::{ModelKind, ReadOptions};
use crate::{Alphabet, Input, Output, State};

/// Whether the first line that is more than a name is a transition, with no punctuation of other
/// formats up to there.
pub(super) fn recognises(text: &str) -> bool {
    let is_plain = |line: &str| !line.contains(['{', '"', '=', ':', ';']);
    let first = text.lines().find(|line| !is_name(line) || !is_plain(line));
    first.is_some_and(|line| is_plain(line) && parts(line).is_some())
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Loaded<Diagram>> {
    let mut diagram = Diagram::empty(options.kind_for(ModelKind::Dfa)?);
    let (mut names, mut initials, mut accepting) =
        (Alphabet::<&str>::new(), Vec::new(), Vec::new());
    let lines = text.lines().map(str::trim).zip(1..).filter(|(row, _)| !row.is_empty());
    for (row, line) in lines {
        let refusal = |cause: &str| {
            Err(FileError::new(format!("{} {cause}", cite(row))).on_line(line as usize))
        };
        match parts(row) {
            Some(_) if !accepting.is_empty() => {
                return refusal("is a transition after the accepting states");
            }
            Some([input, from, to]) => {
                let [from, to] = [from, to].map(|name| State::new(names.insert(name)));
                let input = Input::new(diagram.inputs.intern(input));
                diagram.transitions.push(Transition {
                    from,
                    input,
                    output: Output::NONE,
                    to,
                    line,
                });
            }
            None if !is_name(row) => {
                return refusal("is neither a state nor a transition `input,from->to`");
            }
            None if diagram.transitions.is_empty() => initials.push(names.insert(row)),
            None => accepting.push(names.insert(row)),
        }
    }
    if diagram.transitions.is_empty() {
        accepting = initials.split_off(1);
    }
    // With no initial state named, the first is meant; with no accepting one, all are.
    diagram.states = vec![accepting.is_empty().into(); names.len()];
    accepting.into_iter().for_each(|state| diagram.states[state] = Output::ACCEPT);
    match options.chosen_initial(|name| names.index_of(name))? {
        Some(chosen) => diagram.start_at(&[chosen]),
        None => diagram.start_at(if initials.is_empty() { &[0] } else { &initials }),
    }
    let mut assumptions = Assumptions::new();
    diagram.settle_branching(options, &mut assumptions)?;
    diagram.refuse_epsilon_symbol()?;
    Ok(Loaded { value: diagram, assumptions })
}

fn is_name(text: &str) -> bool {
    !text.contains(',') && !text.contains("->")
}

/// The input, the source and the target.
fn parts(line: &str) -> Option<[&str; 3]> {
    let (input, ends) = line.split_once(',')?;
    let (from, to) = ends.split_once("->")?;
    let parts = [input, from, to].map(str::trim);
    parts.iter().all(|part| is_name(part) && !part.is_empty()).then_some(parts)
}
