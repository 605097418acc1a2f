//! Tests for a silent flight: a run of particular inputs that shows nothing until its last.
//!
//! Users list an input because it matters somewhere. So inputs that never move, and above all
//! twins, point to states not yet found. This lists the words of such inputs from each place where
//! a flight may start, the likeliest first.

use learn_core::{Input, State};

use super::guide::Guide;

/// The weight of an input in a flight, against a twin that never moves: if it has no twin, if it
/// moves somewhere, and if both.
const NO_TWIN: f64 = 0.4;
const MOVES: f64 = 0.3;
const MOVES_AND_NO_TWIN: f64 = 0.06;
/// The factor on an input whose output changes when it is repeated, so that it is not silent.
const LOUD: f64 = 0.1;
/// The factor on an input that the flight has had already.
const REPEATED: f64 = 0.2;
/// The factor on each input beyond this length.
const USUAL_LENGTH: usize = 5;
const BEYOND_USUAL_LENGTH: f64 = 0.5;
/// The chance of a start from which a way on is known, against a dead end.
const LEADS_ON: f64 = 0.2;
/// A transition is a start of its own if at most so many inputs of its state have its output.
const MAX_SAME_OUTPUT: usize = 2;
/// How many of the newest states give starts, and how many starts are kept.
const MAX_STARTS: usize = 64;
/// The list ends at this chance, which only an alphabet of one input gets to.
const LEAST_CHANCE: f64 = 1e-30;

/// Where a flight may start.
struct Start {
    word: Vec<Input>,
    chance: f64,
    /// The inputs with their chances, the likeliest first.
    inputs: Vec<(Input, f64)>,
}

/// The words in passes of falling chance, each pass by a depth-first search.
pub(super) struct Flights {
    starts: Vec<Start>,
    /// This pass lists the words that have at least this chance, and less than twice as much.
    floor: f64,
    start: usize,
    /// The flight so far: the rank of each input, and the chance of the word up to there.
    path: Vec<(usize, f64)>,
    /// The rank to try next after the path.
    next_rank: usize,
}

impl Flights {
    pub(super) fn new(guide: &Guide) -> Self {
        let live = guide.newest.iter().filter(|&&state| !guide.is_sink(state)).take(MAX_STARTS);
        let mut starts = Vec::from_iter(live.flat_map(|&state| starts_in(guide, state)));
        starts.sort_by(|a, b| b.chance.total_cmp(&a.chance));
        starts.truncate(MAX_STARTS);
        Self { starts, floor: 1.0, start: 0, path: Vec::new(), next_rank: 0 }
    }
}

impl Iterator for Flights {
    type Item = Vec<Input>;

    fn next(&mut self) -> Option<Vec<Input>> {
        while self.floor > LEAST_CHANCE {
            let Some(start) = self.starts.get(self.start) else {
                (self.start, self.floor) = (0, self.floor / 2.0);
                continue;
            };
            let rank = self.next_rank;
            self.next_rank += 1;
            let before = self.path.last().map_or(start.chance, |&(_, chance)| chance);
            let chance = start.inputs.get(rank).map(|&(_, chance)| before * chance);
            let Some(mut chance) = chance.filter(|&chance| chance >= self.floor) else {
                match self.path.pop() {
                    Some((rank, _)) => self.next_rank = rank + 1,
                    None => (self.start, self.next_rank) = (self.start + 1, 0),
                }
                continue;
            };
            if self.path.iter().any(|&(earlier, _)| earlier == rank) {
                chance *= REPEATED;
            }
            if self.path.len() >= USUAL_LENGTH {
                chance *= BEYOND_USUAL_LENGTH;
            }
            if chance >= self.floor {
                self.path.push((rank, chance));
                self.next_rank = 0;
                if chance < 2.0 * self.floor {
                    let flight = self.path.iter().map(|&(rank, _)| start.inputs[rank].0);
                    return Some(start.word.iter().copied().chain(flight).collect());
                }
            }
        }
        None
    }
}

/// The state itself, and each transition from it that has an output of its own but leads to no new
/// state, as the first message of a handshake does.
fn starts_in(guide: &Guide, state: State) -> Vec<Start> {
    let (table, access) = (guide.table(), &guide.row(state).access);
    let output = |input| table.step_output(state, input);
    let mut outputs = Vec::from_iter(table.inputs().map(output));
    outputs.sort_unstable();
    let (mut starts, mut chance) = (Vec::new(), 1.0);
    for (input, target) in table.transitions(state) {
        let first = outputs.partition_point(|&other| other < output(input));
        let same = outputs[first..].partition_point(|&other| other == output(input));
        if guide.words.is_access(state, input) && !guide.is_sink(target) {
            chance = LEADS_ON;
        } else if same <= MAX_SAME_OUTPUT && same < outputs.len() {
            let is_dead_end = guide.is_sink(target) || target == State::INITIAL;
            let word = [&access[..], &[input]].concat();
            starts.push(Start::new(guide, word, target, if is_dead_end { 1.0 } else { LEADS_ON }));
            chance = if is_dead_end { LEADS_ON } else { chance };
        }
    }
    starts.push(Start::new(guide, access.clone(), state, chance));
    starts
}

impl Start {
    /// The start after a word that leads to `state`. It is the less likely, the fewer of the
    /// suspicious inputs are silent there.
    fn new(guide: &Guide, word: Vec<Input>, state: State, chance: f64) -> Self {
        let (table, precedents) = (guide.table(), &guide.precedents);
        let weight = |input| match (precedents.ever_moves(input), precedents.twins(input)) {
            (false, 0) => NO_TWIN,
            (false, _) => 1.0,
            (true, 0) => MOVES_AND_NO_TWIN,
            (true, _) => MOVES,
        };
        let here = |(input, target)| {
            let is_silent = table.step_output(state, input) == table.step_output(target, input);
            (input, weight(input) * if is_silent { 1.0 } else { LOUD })
        };
        let mut inputs = Vec::from_iter(table.transitions(state).map(here));
        let sum: f64 = inputs.iter().map(|&(_, weight)| weight).sum();
        inputs.iter_mut().for_each(|(_, weight)| *weight /= sum);
        inputs.sort_by(|a, b| b.1.total_cmp(&a.1));
        let silence = sum / table.inputs().map(weight).sum::<f64>();
        Self { word, chance: chance * silence * silence, inputs }
    }
}
