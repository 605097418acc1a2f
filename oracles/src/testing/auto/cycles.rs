//! Tests for a counter: a short cycle of the hypothesis, taken many times over.

use learn_core::{Input, State};
use rand::Rng;
use rustc_hash::FxHashMap;

use super::chance::near;
use super::draft::Draft;
use super::guide::Guide;

/// How often a cycle is taken, each with the chance that a counter needs that many turns.
const TURNS: [(usize, f32); 3] = [(12, 1.0), (36, 0.6), (110, 0.3)];
/// The longest cycle, and how many of a state's moves it may take.
const MAX_LENGTH: usize = 3;
const MAX_MOVES: usize = 12;
/// How many states give their cycles to one batch. A larger hypothesis has them drawn.
const BATCH_STATES: usize = 64;

/// An endless stream, in batches that each start with the most promising tests.
pub(super) fn repeated(guide: &Guide, mut rng: impl Rng) -> impl Iterator<Item = Vec<Input>> {
    // A hypothesis may have only long cycles, and then an empty test stands in for the batch.
    std::iter::repeat_with(move || batch(guide, &mut rng)).flat_map(move |batch| {
        let filler = batch.is_empty().then(Vec::new);
        let tests = batch.into_iter().map(move |(cycle, turns)| {
            let mut draft = Draft::at(guide, cycle.home);
            draft.word.extend(cycle.word.repeat(turns));
            draft.separate();
            draft.word
        });
        tests.chain(filler)
    })
}

#[derive(Clone)]
struct Cycle {
    home: State,
    word: Vec<Input>,
}

/// Cycles with their turns, by the chance of a find for the cost.
fn batch(guide: &Guide, rng: &mut impl Rng) -> Vec<(Cycle, usize)> {
    let mut states = Vec::from_iter(guide.table().states());
    if states.len() > BATCH_STATES {
        let shallow = (0..BATCH_STATES / 2).filter_map(|_| near(&states, 0, rng)).collect();
        states = shallow;
        states.extend((0..BATCH_STATES / 2).map(|_| guide.start(rng)));
        states.sort_unstable();
        states.dedup();
    }
    let (mut tests, mut seen) = (Vec::new(), FxHashMap::<_, f32>::default());
    for home in states.into_iter().filter(|&state| !guide.is_sink(state)) {
        for (word, rarity) in cycles_from(guide, home) {
            // What counts an input in one state mostly counts it in the others too.
            let times = seen.entry(word.clone()).or_default();
            *times += 1.0;
            let (chance, cycle) = (rarity / *times, Cycle { home, word });
            for (turns, need) in TURNS {
                let cost = guide.row(home).access.len() + turns * cycle.word.len();
                tests.push((chance * need / cost as f32, cycle.clone(), turns));
            }
        }
    }
    tests.sort_by(|a, b| b.0.total_cmp(&a.0));
    tests.into_iter().map(|(_, cycle, turns)| (cycle, turns)).collect()
}

/// The loops of a state, and the cycles of moves on which it is the first state. Each comes with how
/// unusual its transitions are.
fn cycles_from(guide: &Guide, home: State) -> Vec<(Vec<Input>, f32)> {
    let (table, mut cycles) = (guide.table(), Vec::new());
    let mut paths = vec![(Vec::new(), home, 1.0)];
    while let Some((word, state, rarity)) = paths.pop() {
        let alike = &guide.row(state).alike;
        let step = |input: Input| {
            ([&word[..], &[input]].concat(), rarity / (alike[input.index()] as f32).sqrt())
        };
        let back = table.transitions(state).filter(|&(_, target)| target == home);
        cycles.extend(back.map(|(input, _)| step(input)));
        if word.len() + 1 < MAX_LENGTH {
            let leads_on = |&a: &Input| guide.is_move(state, a) && table.next(state, a) > home;
            let mut moves = Vec::from_iter(table.inputs().filter(leads_on));
            moves.sort_by_key(|input| alike[input.index()]);
            paths.extend(moves.into_iter().take(MAX_MOVES).map(|input| {
                let (word, rarity) = step(input);
                (word, table.next(state, input), rarity)
            }));
        }
    }
    cycles
}
