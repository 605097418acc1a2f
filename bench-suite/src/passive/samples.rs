//! Random logs of a model.

use autolearn::DynModel;
use learn_core::{Dfa, Error, Input, Machine, Result, State, Table, Traces};
use learn_session::files::AnyModel;
use learn_session::{DataLetter, Limits, SessionAutomaton, concretize, renumber};

use crate::generate::Dice;

/// The inputs of a walk through a Mealy or Moore machine.
const RUN_LENGTHS: (usize, usize) = (10, 30);

/// The letters of a walk through an acceptor. Short ones show the verdicts of the first states.
const WORD_LENGTHS: (usize, usize) = (1, 20);

/// Draws a log of a model. With one seed, a smaller log is the beginning of a larger one.
///
/// | model | traces |
/// |---|---|
/// | Mealy, Moore | walks of 10 to 30 inputs, each equally likely |
/// | DFA with no dead state | as in the Abbadingo competition: any word of up to 2 log₂ `n` + 3 letters, each equally likely |
/// | other DFAs, session automata | walks of up to 20 letters, of which half have one letter changed |
pub fn draw_sample(model: &DynModel, traces: usize, seed: u64) -> Result<Traces> {
    let unfit = || Error::Invalid(format!("no log can be drawn from {}", model.kind().noun()));
    let own = model.value::<AnyModel>().map_err(|_| unfit())?.clone().determinized()?;
    let (mut log, mut dice) = (Traces::new(), Dice::new(seed));
    match &own {
        AnyModel::Mealy(machine) | AnyModel::Moore(machine) => {
            (0..traces).try_for_each(|_| add_run(machine, &mut dice, &mut log))?;
        }
        AnyModel::Dfa(dfa) => {
            let live = dfa.table().minimized_without_sink();
            (0..traces).try_for_each(|_| add_word(dfa, &live, &mut dice, &mut log))?;
        }
        other => {
            let automaton = other.automaton().ok_or_else(unfit)?.canonical(Limits::new())?;
            (0..traces).try_for_each(|_| add_data_word(&automaton, &mut dice, &mut log))?;
        }
    }
    Ok(log)
}

fn add_run(machine: &Machine<String, String>, dice: &mut Dice, log: &mut Traces) -> Result<()> {
    let inputs = walk(dice, RUN_LENGTHS, |state| machine.table().transitions(state).collect());
    let word: Vec<_> = inputs.into_iter().map(|input| machine.inputs()[input].clone()).collect();
    log.add_run(&word, machine.run(&word)?)
}

/// `live` is the DFA without its dead states.
fn add_word(dfa: &Dfa<String>, live: &Table, dice: &mut Dice, log: &mut Traces) -> Result<()> {
    let letters = dfa.inputs().len();
    let mut inputs = Vec::new();
    if live.is_complete() && letters > 1 {
        // Of all words up to a length, this share is shorter than that.
        let longest = 2 * (live.state_count() as f64).log2().round() as usize + 3;
        let length = (1..=longest).rev().find(|_| dice.below(letters) > 0).unwrap_or(0);
        inputs.extend((0..length).map(|_| Input::new(dice.below(letters))));
    } else {
        inputs = walk(dice, WORD_LENGTHS, |state| live.transitions(state).collect());
        spoil_half(&mut inputs, dice, |dice, _| Input::new(dice.below(letters)));
    }
    let word: Vec<_> = inputs.into_iter().map(|input| dfa.inputs()[input].clone()).collect();
    log.add_word(&word, dfa.accepts(&word))
}

fn add_data_word(automaton: &SessionAutomaton, dice: &mut Dice, log: &mut Traces) -> Result<()> {
    let edges =
        |state| automaton.transitions(state).map(|(letter, to)| (letter.clone(), to)).collect();
    let mut word = Vec::from(concretize(&walk(dice, WORD_LENGTHS, edges)).unwrap_or_default());
    let labels = automaton.signature();
    spoil_half(&mut word, dice, |dice, before: &[DataLetter]| {
        // One of the latest values, or a new one.
        let newest = before.iter().flat_map(DataLetter::values).max().map_or(1, |value| value + 1);
        let reach = (automaton.registers() + 2).min(newest as usize);
        let label = dice.below(labels.len());
        let arity = labels.get(label).map_or(0, |(_, arity)| arity);
        labels.letter(label, (0..arity).map(|_| newest - dice.below(reach) as u32))
    });
    log.add_word(renumber(&word).iter().map(DataLetter::to_string), automaton.accepts(&word))
}

/// The labels on a random path, which ends early where no edge leaves.
fn walk<L>(
    dice: &mut Dice,
    (shortest, longest): (usize, usize),
    edges: impl Fn(State) -> Vec<(L, State)>,
) -> Vec<L> {
    let (length, mut state) = (shortest + dice.below(longest - shortest + 1), State::INITIAL);
    let step = |_| {
        let mut edges = Some(edges(state)).filter(|edges| !edges.is_empty())?;
        let (label, target) = edges.swap_remove(dice.below(edges.len()));
        state = target;
        Some(label)
    };
    (0..length).map_while(step).collect()
}

/// Changes one letter in half of the words, and ends half of those there, as a system that refuses
/// a request may.
fn spoil_half<L>(word: &mut Vec<L>, dice: &mut Dice, other: impl FnOnce(&mut Dice, &[L]) -> L) {
    if !word.is_empty() && dice.below(2) == 0 {
        let at = dice.below(word.len());
        word[at] = other(dice, &word[..at]);
        word.truncate(if dice.below(2) == 0 { at + 1 } else { usize::MAX });
    }
}
