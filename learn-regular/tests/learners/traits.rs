//! What sets each learner apart from the others.

use learn_core::{Algorithm, Input, Kind, Learner, Queries};
use learn_regular::{Adt, DiscriminationTree, LSharp, RivestSchapire, Ttt};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Rig, Shape, Target, shapes, teach_at_length, with_teacher};

const ONE_BIT: Shape = Shape { kind: Kind::Dfa, reactive: false };

/// A new input is sifted from every state, so its queries show how long the suffixes are.
#[test]
fn ttt_keeps_no_suffix_of_a_long_counterexample() {
    let states = 15;
    let longest_query = |algorithm: Algorithm| {
        // Each input permutes the states, so that no part of a counterexample is idle.
        let next = |state, input| (state + 1 + input) % states;
        let target = Target::new(Kind::Dfa, (states, 3), next, |state, _| u8::from(state < 7));
        let rig = Rig::new(&target);
        let mut teacher = rig.clone().acceptor(ONE_BIT, 2);
        let mut learner = algorithm.start(&mut teacher).unwrap();
        teach_at_length(&target, learner.as_mut(), &mut teacher, 300);
        rig.log.lock().unwrap().clear();
        teacher.add_input(&2);
        learner.add_inputs(&mut teacher).unwrap();
        let log = rig.log.lock().unwrap();
        let suffix = |word: &Vec<usize>| word.iter().rev().take_while(|&&input| input != 2).count();
        log.iter().map(suffix).max().unwrap()
    };
    assert!(longest_query(Ttt::start.into()) < states);
    assert!(longest_query(DiscriminationTree::start.into()) > states);
}

#[test]
fn adaptive_learners_need_fewer_resets_than_a_plain_tree() {
    let target = Target::random(Kind::Mealy, (150, 8), 1);
    let resets = |algorithm: Algorithm| {
        let shape = Shape { kind: Kind::Mealy, reactive: true };
        let mut teacher = Rig::new(&target).transducer(shape, 8);
        target.learn(&algorithm, &mut teacher);
        teacher.asked().queries
    };
    let plain = resets(DiscriminationTree::start.into());
    assert!(resets(Adt::start.into()) * 10 < plain * 9);
    assert!(resets(LSharp::start.into()) * 10 < plain * 9);
}

/// A chain with one legal input in each state; any other is an error for ever after. With `escape`,
/// the errors of the last state end on the second input 0.
fn chain_with_dead_end(kind: Kind, escape: bool) -> Target {
    let (last, dead) = (19, 22);
    let next = move |state: usize, input: usize| match state {
        _ if state <= last && input == state % 12 => (state + 1) % (last + 1),
        19 | 20 if escape && (state == last || input == 0) => state + 1,
        21 if input == 0 => 0,
        _ => dead,
    };
    let output = |state, input| match kind {
        Kind::Mealy => u8::from(next(state, input) <= last),
        _ => u8::from(state <= last),
    };
    Target::new(kind, (dead + 1, 12), next, output)
}

#[test]
fn a_dead_end_costs_few_queries() {
    for shape in shapes().filter(|shape| shape.kind == Kind::Mealy) {
        let target = chain_with_dead_end(shape.kind, false);
        let queries = |algorithm: Algorithm| {
            with_teacher!(shape, Rig::new(&target), 12, |mut teacher| {
                target.learn(&algorithm, &mut teacher);
                teacher.asked().queries
            })
        };
        let plain = queries(DiscriminationTree::start.into());
        assert!(queries(Adt::start.into()) * 3 < plain, "{shape:?}");
        assert!(queries(LSharp::start.into()) * 3 < plain, "{shape:?}");
    }
}

#[test]
fn a_false_dead_end_still_gives_the_right_model() {
    for shape in shapes() {
        let target = chain_with_dead_end(shape.kind, true);
        for algorithm in [Algorithm::from(Adt::start), LSharp::start.into()] {
            with_teacher!(shape, Rig::new(&target), 12, |mut teacher| {
                assert_eq!(target.learn(&algorithm, &mut teacher).state_count(), 23, "{shape:?}");
            });
        }
    }
}

/// Most transitions give 0 and lead to a sink, but one or two that give 0 lead elsewhere.
#[test]
fn an_output_that_is_mostly_a_dead_end_misleads_no_learner() {
    for seed in 0..24 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (sink, shape) = (16, Shape { kind: Kind::Mealy, reactive: seed % 2 == 0 });
        let mut edge = |state: usize, input: usize| match input {
            _ if state == sink => (sink, 0),
            0 => ((state + 1) % sink, u8::from(state % 7 != 6)),
            _ if rng.random_bool(0.7) => (sink, 0),
            _ => (rng.random_range(0..sink), 1),
        };
        let edges: Vec<Vec<_>> =
            (0..=sink).map(|s| (0..=10).map(|i| edge(s, i)).collect()).collect();
        let target =
            Target::new(Kind::Mealy, (sink + 1, 10), |s, i| edges[s][i].0, |s, i| edges[s][i].1);
        let limit = if seed < 20 { usize::MAX } else { 400 };
        for algorithm in [Algorithm::from(Adt::start), LSharp::start.into()] {
            target
                .learn(&algorithm, &mut Rig::new(&target).transducer(shape, 10).cache_limit(limit));
        }
    }
}

#[test]
fn rs_searches_a_counterexample_in_logarithmically_many_queries() {
    let target = Target::lock(Kind::Dfa, 2);
    for (before, after) in [(1000, 0), (0, 1000), (500, 500)] {
        // From the second 0 on, the lock opens after each three.
        let word = [vec![1; before], vec![0; 2 + after / 3 * 3]].concat();
        let word: Vec<_> = word.into_iter().map(Input::new).collect();
        let mut teacher = Rig::new(&target).acceptor(ONE_BIT, 2);
        let mut learner = RivestSchapire::start(&mut teacher).unwrap();
        teacher.output(&word, &[]).unwrap();
        let asked = teacher.asked();
        learner.refine(&word, &mut teacher).unwrap();
        // At most 7 rows of 2 columns, and the search.
        assert!((teacher.asked() - asked).queries <= 14 + 2 * 10);
    }
}
