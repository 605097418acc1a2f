use std::collections::HashMap;
use std::error::Error;

use learn_core::{Input, Kind, State, Traces};
use learn_passive::{Choice, Contradiction, Contradictions, Merger, Pair, PrefixTree};
use rand::Rng;

use crate::support::{KINDS, Target, accuracy, merger};

/// All that can be seen of a merger, with the evidence for each merge.
fn picture(merger: &mut Merger) -> String {
    let points = |pair: &Pair| Some(1.0 + pair.surprise() + f64::from(pair.kept().visits()));
    let mut text = format!("{:?}", merger.blues());
    for red in merger.reds() {
        let state = merger.state(red);
        text += &format!("{:?}", (state.visits(), state.output(), Vec::from_iter(state.edges())));
        for blue in merger.blues().to_vec() {
            text += &format!("{:?}", merger.weigh(blue, red, &points));
        }
    }
    text
}

/// Makes a random choice that no trace forbids, if a blue node is left.
fn choose(merger: &mut Merger, rng: &mut impl Rng) -> bool {
    let Some(&blue) = merger.blues().get(rng.random_range(0..merger.blues().len().max(1))) else {
        return false;
    };
    let red = State::new(rng.random_range(0..merger.reds().len()));
    let is_possible = merger.weigh(blue, red, &|_: &Pair| Some(0.0)).is_some();
    assert_eq!(merger.apply(blue, Choice::Merge(red)), is_possible);
    is_possible || merger.apply(blue, Choice::Promote)
}

#[test]
fn undoing_restores_every_earlier_automaton() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..10).map(move |seed| (kind, seed))) {
        let mut target = Target::new(kind, 4, 3, seed);
        let (mut merger, mut before) = (merger(&target.log(12, 0..6), kind), Vec::new());
        before.push(picture(&mut merger));
        while choose(&mut merger, &mut target.rng) {
            before.push(picture(&mut merger));
        }
        while let Some(expected) = before.pop() {
            assert_eq!(picture(&mut merger), expected, "{kind} {seed}");
            merger.undo();
        }
    }
}

#[test]
fn any_choices_keep_the_traces_and_count_them_as_a_replay_does() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..30).map(move |seed| (kind, seed))) {
        let mut target = Target::new(kind, 5, 3, seed);
        let log = target.log(40, 0..9);
        let mut merger = merger(&log, kind);
        while choose(&mut merger, &mut target.rng) {}
        assert_eq!(accuracy(&merger, &log), 1.0, "{kind} {seed}");

        let (mut taken, mut ends) = (HashMap::new(), vec![0; merger.reds().len()]);
        for trace in log.iter() {
            let end = trace.word().fold(State::INITIAL, |state, input| {
                let input = Input::new(merger.inputs().index_of(input).unwrap());
                *taken.entry((state, input)).or_insert(0) += 1;
                merger.state(state).edges().find(|e| e.input == input).unwrap().target.unwrap()
            });
            ends[end.index()] += 1;
        }
        let edges = |red| merger.state(red).edges().map(move |e| ((red, e.input), e.taken));
        assert_eq!(merger.reds().flat_map(edges).collect::<HashMap<_, _>>(), taken);
        assert_eq!(Vec::from_iter(merger.reds().map(|red| merger.state(red).ends())), ends);
    }
}

fn runs(outputs: &[[&str; 2]]) -> Traces {
    let mut log = Traces::new();
    outputs.iter().for_each(|outputs| log.add_run(["a", "b"], outputs).unwrap());
    log
}

#[test]
fn a_contradiction_names_both_traces() {
    let log = runs(&[["x", "y"], ["x", "y"], ["x", "z"]]);
    let error = PrefixTree::new(&log, Kind::Mealy, Contradictions::Refuse).unwrap_err();
    let found: &Contradiction = error.source().unwrap().downcast_ref().unwrap();
    assert_eq!(found.places.clone().map(|place| place.to_string()), ["trace 1", "trace 3"]);
    assert_eq!((found.word.join(" "), found.outputs.join(" ")), ("a b".into(), "y z".into()));
}

#[test]
fn the_majority_wins_and_a_tie_leaves_the_step_undefined() {
    let outputs = |log: &Traces| {
        let tree = PrefixTree::new(log, Kind::Mealy, Contradictions::Majority).unwrap();
        let (outvoted, mut merger) = (tree.outvoted(), Merger::new(tree));
        while let Some(blue) = merger.heaviest_blue() {
            merger.apply(blue, Choice::Promote);
        }
        let machine = merger.to_machine().unwrap();
        (outvoted, machine.output(&["a".into(), "b".into()]).cloned())
    };
    // The outvoted traces have no say in the second step.
    let log = runs(&[["v", "z"], ["w", "z"], ["u", "z"], ["x", "y"], ["x", "y"]]);
    assert_eq!(outputs(&log), (3, Some("y".into())));
    assert_eq!(outputs(&runs(&[["x", "y"], ["x", "z"]])), (2, None));
}
