//! What sets each learner apart from the others.

use learn_core::{Algorithm, Error, Input, Kind, Learner, Queries};
use learn_regular::{Adt, DiscriminationTree, LSharp, RivestSchapire, Ttt, Tunable};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::rig::{Rig, Shape, shapes, with_teacher};
use crate::target::{Target, random_word};

pub(crate) const ONE_BIT: Shape = Shape { kind: Kind::Dfa, reactive: false };
pub(crate) const REACTIVE_MEALY: Shape = Shape { kind: Kind::Mealy, reactive: true };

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
        target.teach_at_length(learner.as_mut(), &mut teacher, 300).unwrap();
        rig.log().words.clear();
        teacher.add_input(&2);
        learner.add_inputs(&mut teacher).unwrap();
        let log = &rig.log().words;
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
        let mut teacher = Rig::new(&target).transducer(REACTIVE_MEALY, 8);
        target.learn(&algorithm, &mut teacher).unwrap();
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

pub(crate) fn queries_at_a_dead_end(algorithm: Algorithm, reactive: bool) -> u64 {
    let target = chain_with_dead_end(Kind::Mealy, false);
    let mut teacher = Rig::new(&target).transducer(Shape { kind: Kind::Mealy, reactive }, 12);
    target.learn(&algorithm, &mut teacher).unwrap();
    teacher.asked().queries
}

#[test]
fn a_dead_end_costs_few_queries() {
    for reactive in [false, true] {
        let plain = queries_at_a_dead_end(DiscriminationTree::start.into(), reactive);
        assert!(queries_at_a_dead_end(Adt::start.into(), reactive) * 3 < plain);
        assert!(queries_at_a_dead_end(LSharp::start.into(), reactive) * 3 < plain);
    }
}

#[test]
fn a_false_dead_end_still_gives_the_right_model() {
    for shape in shapes() {
        let target = chain_with_dead_end(shape.kind, true);
        for (name, learner) in Tunable::standard() {
            with_teacher!(shape, Rig::new(&target), 12, |mut teacher| {
                let table = target.learn(&learner.dead_ends(true).into(), &mut teacher).unwrap();
                assert_eq!(table.state_count(), 23, "{name} on {shape}");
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
                .learn(&algorithm, &mut Rig::new(&target).transducer(shape, 10).cache_limit(limit))
                .unwrap();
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

/// Beyond 128 states the basis is kept in blocks. Odd seeds give states that look alike.
#[test]
fn lsharp_learns_machines_of_many_blocks_and_widens_them() {
    for (shape, seed) in shapes().flat_map(|shape| [(shape, 0), (shape, 1)]) {
        let target = Target::random(shape.kind, (300, 3), seed);
        with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
            let mut learner = LSharp::start(&mut teacher).unwrap();
            target.teach(&mut learner, &mut teacher).unwrap();
            assert!(learner.hypothesis().state_count() > 256, "{shape}");
            teacher.add_input(&2);
            learner.add_inputs(&mut teacher).unwrap();
            target.teach(&mut learner, &mut teacher).unwrap();
        });
    }
}

#[test]
fn most_queries_come_in_batches_that_waste_little() {
    for shape in shapes().filter(|shape| shape.reactive) {
        let target = Target::random(shape.kind, (30, 10), 1);
        for (name, learner) in Tunable::standard() {
            let rig = Rig::new(&target).with_workers(8);
            let needed = with_teacher!(shape, rig.clone(), 10, |mut teacher| {
                target.learn(&learner.into(), &mut teacher).unwrap();
                teacher.asked().queries as usize
            });
            let log = rig.log();
            let (pooled, all) = (log.pooled, log.words.len());
            assert!(pooled * 5 > all * 4, "{name} on {shape}: {pooled} of {all} were batched");
            assert!(all * 10 < needed * 11, "{name} on {shape}: the batches were wasteful");
        }
    }
}

/// With no cache, nothing but the learner can notice.
#[test]
fn each_learner_notices_answers_that_contradict_each_other() {
    for (name, learner) in Tunable::standard() {
        let notices = |(shape, seed): (Shape, u64)| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            let rig = Rig::new(&Target::random(shape.kind, (6, 2), seed)).with_noise(seed);
            with_teacher!(shape, rig, 2, |teacher| {
                let learn = |teacher: &mut learn_core::Teacher<_, _>| {
                    let mut learner = learner.algorithm().start(teacher)?;
                    loop {
                        match learner.refine(&random_word(6, 2, &mut rng), teacher) {
                            Err(Error::NotACounterexample(_)) => {}
                            other => other?,
                        }
                    }
                };
                let outcome: Result<Option<()>, _> = teacher.cache_limit(0).within(2000, learn);
                outcome.is_err_and(|error| error.to_string().contains("contradict earlier ones"))
            })
        };
        assert!(
            shapes().flat_map(|shape| (0..25).map(move |seed| (shape, seed))).any(notices),
            "{name}"
        );
    }
}

#[test]
fn each_learner_describes_itself_while_small() {
    for (shape, length) in shapes().flat_map(|shape| [(shape, 2), (shape, 20)]) {
        let target = Target::lock(shape.kind, length);
        for (name, learner) in Tunable::standard() {
            with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
                let mut learner = learner.algorithm().start(&mut teacher).unwrap();
                target.teach(learner.as_mut(), &mut teacher).unwrap();
                let names_last_state = learner.describe(&teacher).map(|text| text.contains("0 0"));
                assert_eq!(names_last_state, (length == 2).then_some(true), "{name} on {shape}");
            });
        }
    }
}

/// The second run has every answer in the cache, so no query would notice.
#[test]
fn a_learner_that_asks_nothing_new_still_notices_a_stop() {
    let target = chain_with_dead_end(Kind::Mealy, false);
    for (name, learner) in Tunable::standard() {
        let mut teacher = Rig::new(&target).transducer(REACTIVE_MEALY, 12);
        target.learn(&learner.algorithm(), &mut teacher).unwrap();
        teacher.monitor().interrupt();
        let error = target.learn(&learner.algorithm(), &mut teacher).unwrap_err();
        assert!(matches!(error.downcast_ref(), Some(Error::Stopped(_))), "{name}");
    }
}
