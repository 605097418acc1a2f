//! A DFA that describes a bug, run over a model's words: the bug patterns of Fiterău-Broștean,
//! Jonsson, Sagonas and Tåquist, *Automata-Based Automated Detection of State Machine Bugs in
//! Protocol Implementations*, 2023.

use learn_core::{Dfa, Input, Output, Result, State};

use super::vocabulary::Vocabulary;
use crate::logic::engine::{Automaton, Limit};
use crate::logic::subject::Subject;

/// Stands for any input, or any output, in a step.
const ANY: &str = "*";
/// Each stands for every letter that has no edge of its own, unless the model has such a symbol.
const WILDCARDS: [&str; 4] = [ANY, "Other", "other", "OTHER"];

/// A bug's DFA, read against the symbols of one model.
pub(super) struct Pattern<'a> {
    dfa: &'a Dfa<String>,
    vocabulary: &'a Vocabulary,
    /// Whether a letter is a step `input/output`, and not one symbol.
    reads_steps: bool,
}

impl<'a> Pattern<'a> {
    pub(super) fn new(dfa: &'a Dfa<String>, vocabulary: &'a Vocabulary) -> Self {
        let letters = || dfa.inputs().iter();
        let reads_steps = vocabulary.outputs.is_some()
            && letters().any(|letter| letter.contains('/'))
            && !letters().any(|letter| vocabulary.has(letter));
        Self { dfa, vocabulary, reads_steps }
    }

    /// The letters that name something that the model lacks.
    pub(super) fn unknown_letters(&self) -> impl Iterator<Item = &'a String> {
        let is_known = |letter: &str| match self.reads_steps {
            true => readings(letter).any(|(input, output)| {
                (input == ANY || self.vocabulary.inputs.contains(input))
                    && (output == ANY || self.vocabulary.has_output(output))
            }),
            false => self.vocabulary.has(letter),
        };
        let letters = self.dfa.inputs().iter();
        letters.filter(move |letter| !WILDCARDS.contains(&letter.as_str()) && !is_known(letter))
    }

    /// The automaton of the subject's words that show the bug.
    pub(super) fn automaton(&self, subject: &Subject, limit: Limit) -> Result<Automaton> {
        let table = self.dfa.table();
        let accepts =
            |state: Option<State>| state.is_some_and(|at| table.state_output(at) == Output::ACCEPT);
        let moves: Vec<_> = (0..subject.letters.len()).map(|at| self.moves(subject, at)).collect();
        // The state, and whether it accepted at some point of the last step.
        let step = |(mut state, _): (Option<State>, bool), _: &[bool], letter: usize| {
            let mut accepted = false;
            for choices in moves.get(letter).into_iter().flatten() {
                state = state.and_then(|at| choices.iter().find_map(|&on| table.target(at, on)));
                accepted |= accepts(state);
            }
            (state, accepted)
        };
        let start = (Some(State::INITIAL), accepts(Some(State::INITIAL)));
        Automaton::tabulate((&[], moves.len().max(1)), start, step, |(_, found)| found, limit)
    }

    /// The moves that the DFA makes on a letter of the subject. For each, it takes the first of
    /// some letters of its own that has an edge.
    fn moves(&self, subject: &Subject, letter: usize) -> Vec<Vec<Input>> {
        let input = subject.letters[letter].label();
        let choices = |own: Vec<usize>| {
            let wildcards = WILDCARDS.iter().filter(|name| !self.vocabulary.has(name));
            own.into_iter()
                .chain(wildcards.filter_map(|name| self.find(name)))
                .map(Input::new)
                .collect()
        };
        let one_symbol = |symbol| choices(Vec::from_iter(self.find(symbol)));
        match subject.outputs.get(letter) {
            None => vec![one_symbol(input)],
            Some(output) if !self.reads_steps => vec![one_symbol(input), one_symbol(output)],
            Some(&output) => {
                let steps = [(input, output), (input, ANY), (ANY, output), (ANY, ANY)];
                vec![choices(steps.into_iter().filter_map(|step| self.find_step(step)).collect())]
            }
        }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.dfa.inputs().index_of(&name.to_owned())
    }

    fn find_step(&self, (input, output): (&str, &str)) -> Option<usize> {
        let (input, output) = (input.trim(), output.trim());
        let mut letters = self.dfa.inputs().iter();
        letters.position(|letter| readings(letter).any(|step| step == (input, output)))
    }
}

/// Each way to read a letter as `input/output`. Either may hold a slash itself.
fn readings(letter: &str) -> impl Iterator<Item = (&str, &str)> {
    letter.match_indices('/').map(|(at, _)| (letter[..at].trim(), letter[at + 1..].trim()))
}
