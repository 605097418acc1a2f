//! The age-order encoding: a value is new or has a rank among the open sessions, and is marked if
//! it comes again. No register is named, so the learner meets each behaviour only once.
//!
//! A word is valid when no rank exceeds the number of open sessions, and none is open at the end.

use std::collections::VecDeque;

use learn_core::{Alphabet, Input, Output, Result, State, Table};

use super::letters::{Letters, Mark};
use super::scheme::Scheme;
use crate::language::lazy::{States, Workspace};
use crate::words::Occurrence;
use crate::{Limits, Register, SessionAutomaton};

pub(super) struct Age;

impl Scheme for Age {
    fn marks_up_to(&self, bound: usize) -> Vec<Mark> {
        let values = std::iter::once((true, 0)).chain((0..bound).map(|rank| (false, rank)));
        let both = |(fresh, place)| [false, true].map(|again| Mark { fresh, place, again });
        values.flat_map(both).collect()
    }

    fn encode(&self, uses: &[Occurrence]) -> Vec<Mark> {
        // Sessions are numbered as they begin, so this stays sorted.
        let mut open = Vec::new();
        let mark = |&Occurrence { session, first, last }| {
            let rank = open.binary_search(&session).unwrap_or(0);
            let mark = Mark { fresh: first, place: rank, again: !last };
            advance(&mut open, mark, |_| session);
            mark
        };
        uses.iter().map(mark).collect()
    }

    fn decode(&self, marks: &mut dyn Iterator<Item = Mark>, bound: usize) -> Option<Vec<u32>> {
        let (mut open, mut values, mut issued) = (Vec::new(), Vec::new(), 0);
        for mark in marks {
            count_after(open.len(), mark, bound)?;
            issued += u32::from(mark.fresh);
            values.push(advance(&mut open, mark, |_| issued));
        }
        open.is_empty().then_some(values)
    }

    /// All valid words with a common ending have as many sessions open where it begins. So it is
    /// enough to give each useful state one count, and to look for an edge that disagrees.
    fn invalid_word(
        &self,
        table: &Table,
        letters: &Letters,
        bound: usize,
    ) -> Result<Option<Vec<Input>>> {
        let table = table.minimized_without_sink();
        let mut counts = vec![None; table.state_count()];
        let mut parents = vec![None; table.state_count()];
        counts[State::INITIAL.index()] = Some(0);
        let access = |parents: &[Option<(State, Input)>], state: State| {
            let steps = std::iter::successors(parents[state.index()], |s| parents[s.0.index()]);
            let mut word: Vec<_> = steps.map(|(_, input)| input).collect();
            word.reverse();
            word
        };
        // The table is numbered breadth-first, so each state has its count before its turn.
        for state in table.states() {
            let count = counts[state.index()];
            if count != Some(0) && table.state_output(state) == Output::ACCEPT {
                return Ok(Some(access(&parents, state)));
            }
            for (input, target) in table.transitions(state) {
                let step = |count: Option<usize>, &mark| count_after(count?, mark, bound);
                let after = letters.get(input).1.iter().fold(count, step);
                if after.is_some() && counts[target.index()].is_none() {
                    (counts[target.index()], parents[target.index()]) =
                        (after, Some((state, input)));
                } else if after.is_none() || after != counts[target.index()] {
                    let ending = shortest_ending(&table, target);
                    let by_edge = [access(&parents, state), vec![input], ending.clone()].concat();
                    let direct = [access(&parents, target), ending].concat();
                    let edge_is_valid = self.decode(&mut letters.marks(&by_edge), bound).is_some();
                    return Ok(Some(if edge_is_valid { direct } else { by_edge }));
                }
            }
        }
        Ok(None)
    }

    fn canonical(
        &self,
        table: &Table,
        letters: &Letters,
        bound: usize,
        limits: Limits,
    ) -> Result<SessionAutomaton> {
        placed(&table.minimized_without_sink(), letters, bound, limits)?.canonical(limits)
    }

    fn spell(&self, Mark { fresh, place, again }: Mark) -> String {
        let value = if fresh { "new".to_owned() } else { format!("#{}", place + 1) };
        value + if again { "+" } else { "" }
    }
}

/// How many sessions are open after a mark, if it is valid where `count` are.
fn count_after(count: usize, mark: Mark, bound: usize) -> Option<usize> {
    let (valid, during) =
        if mark.fresh { (count < bound, count + 1) } else { (mark.place < count, count) };
    valid.then(|| during - usize::from(!mark.again))
}

/// The session that a valid mark means, among the open ones from old to young, which it updates.
fn advance<T: Copy>(open: &mut Vec<T>, mark: Mark, begin: impl FnOnce(&[T]) -> T) -> T {
    if mark.fresh {
        open.push(begin(open));
    }
    let rank = if mark.fresh { open.len() - 1 } else { mark.place };
    if mark.again { open[rank] } else { open.remove(rank) }
}

/// A shortest word from a useful state to an accepting one.
fn shortest_ending(table: &Table, from: State) -> Vec<Input> {
    let mut seen = vec![false; table.state_count()];
    let mut pending = VecDeque::from([(from, Vec::new())]);
    while let Some((state, word)) = pending.pop_front() {
        if table.state_output(state) == Output::ACCEPT {
            return word;
        }
        for (input, target) in table.transitions(state) {
            if !std::mem::replace(&mut seen[target.index()], true) {
                pending.push_back((target, [&word[..], &[input]].concat()));
            }
        }
    }
    Vec::new()
}

/// The valid words of a table, with each session placed in the lowest free register, as a normal form has
/// it. The result is nondeterministic, since a normal form does not say whether a value comes
/// again. It is minimised while letters still say so, which spares the subset construction all
/// the orders of age that make no difference.
fn placed(
    table: &Table,
    encoded: &Letters,
    bound: usize,
    limits: Limits,
) -> Result<SessionAutomaton> {
    let lowest_free = |homes: &[Register]| {
        Register::at((0..).take_while(|&index| homes.contains(&Register::at(index))).count())
    };
    let (mut space, mut letters) = (Workspace::new(limits), Alphabet::new());
    let (mut states, mut rows) = (States::new((State::INITIAL, Vec::new())), Vec::new());
    while rows.len() < states.len() {
        let (from, homes) = states.meaning(State::new(rows.len())).clone();
        let mut edges = Vec::new();
        for (input, target) in table.transitions(from) {
            let ((label, marks), mut homes) = (encoded.get(input), homes.clone());
            let step = |count, &mark| count_after(count, mark, bound);
            if marks.iter().try_fold(homes.len(), step).is_none() {
                continue;
            }
            let place =
                |&mark| Mark { place: advance(&mut homes, mark, lowest_free).index(), ..mark };
            let letter = letters.insert((label, marks.iter().map(place).collect::<Vec<_>>()));
            space.budget.spend(homes.len())?;
            edges.push((Input::new(letter), states.number((target, homes), &mut space)?));
        }
        rows.push((table.state_output(from) == Output::ACCEPT && homes.is_empty(), edges));
    }
    let table = space.minimal_table(rows, letters.len())?;
    let symbolic = |(label, marks): &(usize, Vec<Mark>)| {
        encoded.signature.symbolic(*label, marks.iter().map(|mark| mark.op()))
    };
    let letters: Vec<_> = letters.iter().map(symbolic).collect();
    SessionAutomaton::from_table(encoded.signature.clone(), &letters, &table)
}
