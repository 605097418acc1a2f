//! Each operation against a plain simulation of all short words.

use std::collections::BTreeSet;

use learn_core::{Dfa, Error, Input, Kind, Machine, Output, State, Symbol, Table};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const STATES: usize = 4;
const LIMIT: usize = 1000;

/// A machine kept in a form that shares no code with `Table`.
struct Plain {
    kind: Kind,
    inputs: Vec<char>,
    state_outputs: Vec<usize>,
    /// For each state and input, the target and the transition's output.
    steps: Vec<Vec<Option<(usize, usize)>>>,
}

impl Plain {
    fn random(kind: Kind, rng: &mut ChaCha8Rng) -> Self {
        let alphabets = ["ab", "ab", "ba", "a", "b", ""];
        let inputs: Vec<_> = alphabets[rng.random_range(0..alphabets.len())].chars().collect();
        let states = rng.random_range(1..=STATES);
        let (density, bias) = ([1.0, 0.8][rng.random_range(0..2)], rng.random_range(0.1..0.9));
        let mut step = |_| {
            let step = (rng.random_range(0..states), rng.random_bool(bias).into());
            rng.random_bool(density).then_some(step)
        };
        let steps = (0..states).map(|_| inputs.iter().map(&mut step).collect()).collect();
        let state_outputs = (0..states).map(|_| rng.random_bool(bias).into()).collect();
        Self { kind, inputs, state_outputs, steps }
    }

    /// The state reached and the last output, unless the run leaves the machine.
    fn run(&self, from: usize, word: &[char]) -> Option<(usize, Option<usize>)> {
        let of_state = |state: usize| (self.kind != Kind::Mealy).then(|| self.state_outputs[state]);
        word.iter().try_fold((from, of_state(from)), |(state, _), symbol| {
            let (to, output) = self.steps[state][self.inputs.iter().position(|i| i == symbol)?]?;
            Some((to, of_state(to).or(Some(output))))
        })
    }

    fn output(&self, from: usize, word: &[char]) -> Option<usize> {
        let output = self.run(from, word).and_then(|(_, output)| output);
        output.or((self.kind == Kind::Dfa).then_some(0))
    }

    fn accepts(&self, word: &[char]) -> bool {
        self.output(0, word) == Some(1)
    }

    fn table(&self) -> Table {
        let mut table = Table::new(self.kind, self.inputs.len());
        for (index, steps) in self.steps.iter().enumerate() {
            let state = if index == 0 { State::INITIAL } else { table.add_state() };
            table.set_state_output(state, Output::new(self.state_outputs[index]));
            for (input, step) in table.inputs().zip(steps) {
                let Some((to, output)) = *step else { continue };
                table.set_target(state, input, State::new(to));
                table.set_transition_output(state, input, Output::new(output));
            }
        }
        table
    }

    fn dfa(&self) -> Dfa<char> {
        Dfa::dfa(self.inputs.iter().copied().collect(), self.table()).unwrap()
    }

    /// The machine, in which a DFA's verdicts are the outputs 0 and 1 of any other kind.
    fn machine(&self) -> Machine<char, bool> {
        let (inputs, outputs) = (self.inputs.iter().copied(), [false, true].into_iter());
        match self.kind {
            Kind::Dfa => self.dfa(),
            _ => Machine::new(inputs.collect(), outputs.collect(), self.table()).unwrap(),
        }
    }
}

/// All words over `a` and `b` that can be needed to tell two machines apart, shortest first.
fn words() -> Vec<Vec<char>> {
    let word = |length, bits: usize| (0..length).map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=2 * STATES).flat_map(|n| (0..1 << n).map(move |bits| word(n, bits))).collect()
}

fn random_pairs(kinds: &[Kind]) -> impl Iterator<Item = (Plain, Plain)> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let kinds = kinds.iter().flat_map(|&kind| std::iter::repeat_n(kind, 200));
    kinds.map(move |kind| (Plain::random(kind, &mut rng), Plain::random(kind, &mut rng)))
}

const KINDS: [Kind; 3] = [Kind::Dfa, Kind::Mealy, Kind::Moore];

/// Checks a search's witness: it has the property, and no shorter word has.
fn assert_shortest<I: Symbol>(found: Option<Vec<I>>, words: &[Vec<I>], has: impl Fn(&[I]) -> bool) {
    let shortest = words.iter().find(|word| has(word)).map(Vec::len);
    match found {
        Some(word) => {
            assert!(has(&word), "{word:?} is no witness");
            assert!(shortest.is_none_or(|length| length == word.len()), "{word:?} is too long");
        }
        None => assert_eq!(shortest, None),
    }
}

#[test]
fn minimising_keeps_the_behaviour_and_one_state_for_each() {
    let words = words();
    for (plain, _) in random_pairs(&KINDS) {
        let machine = plain.machine();
        let minimal = machine.minimized();
        for word in &words {
            assert_eq!(minimal.output(word).map(|&o| usize::from(o)), plain.output(0, word));
        }
        let short = &words[..1 << (STATES + 1)];
        let reached: BTreeSet<_> = short.iter().filter_map(|w| Some(plain.run(0, w)?.0)).collect();
        let behaviour = |&state: &usize| short.iter().map(|w| plain.output(state, w)).collect();
        let mut behaviours: BTreeSet<Vec<_>> = reached.iter().map(behaviour).collect();
        if plain.kind == Kind::Dfa && !machine.table().is_complete() {
            behaviours.retain(|outputs| outputs.contains(&Some(1)));
        }
        assert_eq!(minimal.state_count(), behaviours.len().max(1), "{machine:?}");
    }
}

#[test]
fn comparison_finds_a_shortest_difference() {
    let words = words();
    for (a, b) in random_pairs(&KINDS) {
        let (left, right) = (a.machine(), b.machine());
        let difference = left.shortest_difference(&right);
        if a.inputs == b.inputs {
            assert_eq!(left.canonical() == right.canonical(), difference.is_none());
        }
        assert_shortest(difference, &words, |word| a.output(0, word) != b.output(0, word));
        assert_eq!(left.shortest_difference(&left.canonical()), None);
    }
}

#[test]
fn boolean_operations_follow_the_languages() {
    let words = words();
    for (a, b) in random_pairs(&[Kind::Dfa]) {
        let union = a.dfa().union(&b.dfa(), LIMIT).unwrap();
        let intersection = a.dfa().intersection(&b.dfa(), LIMIT).unwrap();
        let complement = a.dfa().complement();
        for word in &words {
            assert_eq!(union.accepts(word), a.accepts(word) || b.accepts(word));
            assert_eq!(intersection.accepts(word), a.accepts(word) && b.accepts(word));
            let is_over_a = word.iter().all(|symbol| a.inputs.contains(symbol));
            assert_eq!(complement.accepts(word), is_over_a && !a.accepts(word));
        }
        for result in [union, intersection, complement] {
            assert_eq!(result, result.canonical());
        }
    }
}

#[test]
fn decisions_give_shortest_witnesses() {
    let words = words();
    for (a, b) in random_pairs(&[Kind::Dfa]) {
        let is_over_a = |word: &[char]| word.iter().all(|symbol| a.inputs.contains(symbol));
        assert_shortest(a.dfa().shortest_accepted(), &words, |w| a.accepts(w));
        assert_shortest(a.dfa().shortest_rejected(), &words, |w| is_over_a(w) && !a.accepts(w));
        let missing = a.dfa().shortest_missing(&b.dfa(), LIMIT).unwrap();
        assert_shortest(missing, &words, |w| b.accepts(w) && !a.accepts(w));
    }
}

#[test]
fn a_graph_has_every_transition_and_converts_back() {
    for (plain, _) in random_pairs(&KINDS) {
        let machine = plain.machine();
        let graph = machine.to_graph();
        assert_eq!(graph.node_count(), plain.steps.len());
        assert_eq!(graph.edge_count(), plain.steps.iter().flatten().flatten().count());
        let back = match plain.kind {
            Kind::Dfa => Machine::dfa_from_graph(&graph),
            Kind::Mealy => Machine::mealy_from_graph(&graph),
            _ => Machine::moore_from_graph(&graph),
        };
        let back = back.unwrap();
        assert_eq!((back.kind(), back.state_count()), (plain.kind, plain.steps.len()));
        assert_eq!(back.shortest_difference(&machine), None);
    }
}

#[test]
fn a_graph_that_is_no_machine_is_refused() {
    let mut graph = learn_core::MachineGraph::<char, bool>::new();

    let (yes, no) = (graph.add_node(Some(true)), graph.add_node(Some(false)));
    graph.add_edge(yes, no, ('a', None));
    assert!(Machine::mealy_from_graph(&graph).is_err(), "an edge with no output");
    graph.add_edge(yes, yes, ('a', None));
    assert!(matches!(Dfa::dfa_from_graph(&graph), Err(Error::Invalid(_))), "two edges on `a`");
}

#[test]
fn minimising_a_partial_dfa_removes_its_dead_states() {
    let (mut table, a, b) = (Table::new(Kind::Dfa, 2), Input::new(0), Input::new(1));
    let [accepting, dying, dead] = [(); 3].map(|()| table.add_state());
    table.set_state_output(accepting, Output::ACCEPT);
    table.set_target(State::INITIAL, a, accepting);
    table.set_target(State::INITIAL, b, dying);
    table.set_target(dying, a, dead);
    table.set_target(dead, b, dying);
    let minimal = table.minimized();
    assert_eq!((minimal.state_count(), minimal.transition_count()), (2, 1));
}

#[test]
fn differences_are_the_first_ones_of_every_kind() {
    let words = words();
    for (a, b) in random_pairs(&KINDS) {
        let outputs = |word: &[char]| (a.output(0, word), b.output(0, word));
        let differs = |word: &[char]| outputs(word).0 != outputs(word).1;
        let first_differs =
            |word: &[char]| differs(word) && !(0..word.len()).any(|end| differs(&word[..end]));
        let kind = |word: &[char]| (word.last().copied(), outputs(word));
        let found = a.machine().differences(&b.machine()).unwrap();
        for difference in &found {
            let reported = (difference.a.map(usize::from), difference.b.map(usize::from));
            assert_eq!(reported, outputs(&difference.word));
            let is_alike =
                |word: &[char]| first_differs(word) && kind(word) == kind(&difference.word);
            assert_shortest(Some(difference.word.clone()), &words, is_alike);
        }
        let kinds: BTreeSet<_> = found.iter().map(|difference| kind(&difference.word)).collect();
        assert_eq!(kinds.len(), found.len());
        assert!(words.iter().all(|word| !first_differs(word) || kinds.contains(&kind(word))));
        assert!(found.is_sorted_by_key(|difference| difference.word.len()));
    }
}
