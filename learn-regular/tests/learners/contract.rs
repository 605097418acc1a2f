//! The contract: each function is one promise, checked on every shape of system.

use std::collections::HashSet;

use learn_core::{Algorithm, Error, Experiment, Input, Kind, Outcome, Queries, Stop, Teacher};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::support::{Rig, Target, random_word, shapes, teach_at_length, with_teacher};

pub(crate) fn learns_random_machines(algorithm: &Algorithm) {
    for (shape, seed) in shapes().flat_map(|shape| (0..30).map(move |seed| (shape, seed))) {
        let size = (1 + seed as usize, 1 + seed as usize % 3);
        let target = Target::random(shape.kind, size, seed);
        with_teacher!(shape, Rig::new(&target), size.1, |mut teacher| {
            target.learn(algorithm, &mut teacher);
        });
    }
}

/// The first hypothesis is right for these: one state, the empty language, no inputs, and a
/// machine that sets the empty word apart.
pub(crate) fn learns_degenerate_machines(algorithm: &Algorithm) {
    for shape in shapes() {
        let constant = |inputs, value| Target::new(shape.kind, (1, inputs), |_, _| 0, |_, _| value);
        let only_empty = Target::new(shape.kind, (2, 2), |_, _| 1, |state, _| u8::from(state == 0));
        let unseen = usize::from(shape.kind == Kind::Mealy);
        let cases =
            [(constant(2, 1), 2, 1, 0), (constant(2, 0), 2, 1, 0), (constant(0, 1), 0, 1, 0)];
        for (target, inputs, states, rounds) in
            cases.into_iter().chain([(only_empty, 2, 2, unseen)])
        {
            with_teacher!(shape, Rig::new(&target), inputs, |mut teacher| {
                let mut learner = algorithm.start(&mut teacher).unwrap();
                assert_eq!(target.teach(learner.as_mut(), &mut teacher).unwrap(), rounds);
                assert_eq!(learner.hypothesis().state_count(), states, "{shape:?}");
            });
        }
    }
}

pub(crate) fn takes_long_padded_counterexamples(algorithm: &Algorithm) {
    for shape in shapes() {
        let random = (0..4).map(|seed| Target::random(shape.kind, (12, 2), seed));
        for target in random.chain([Target::lock(shape.kind, 5)]) {
            with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
                let mut learner = algorithm.start(&mut teacher).unwrap();
                teach_at_length(&target, learner.as_mut(), &mut teacher, 60);
            });
        }
    }
}

pub(crate) fn takes_a_counterexample_that_agrees_at_the_end(algorithm: &Algorithm) {
    for shape in shapes().filter(|shape| shape.reactive || shape.kind == Kind::Mealy) {
        let word = [0, 0, 0, 1, 1, 1].map(Input::new);
        with_teacher!(shape, Rig::new(&Target::lock(shape.kind, 3)), 2, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher).unwrap();
            assert_eq!(learner.hypothesis().output(&word), teacher.output(&word, &[]).unwrap());
            learner.refine(&word, &mut teacher).unwrap();
            assert!(learner.hypothesis().state_count() > 1, "{shape:?}");
        });
    }
}

pub(crate) fn names_a_word_that_is_no_counterexample(algorithm: &Algorithm) {
    for shape in shapes() {
        let target = Target::lock(shape.kind, 3);
        with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher).unwrap();
            for (word, text) in [(vec![1, 0, 1], "1 0 1"), (vec![], "")] {
                let word: Vec<_> = word.into_iter().map(Input::new).collect();
                let error = learner.refine(&word, &mut teacher).unwrap_err();
                assert!(matches!(&error, Error::NotACounterexample(named) if named == text));
            }
            let error = learner.refine(&[Input::new(2)], &mut teacher).unwrap_err();
            assert!(matches!(error, Error::Invalid(_)), "{error}");
        });
    }
}

pub(crate) fn takes_new_inputs_and_repeats_no_query(algorithm: &Algorithm) {
    for (shape, seed) in shapes().flat_map(|shape| (0..4).map(move |seed| (shape, seed))) {
        let target = Target::random(shape.kind, (14, 4), seed);
        let rig = Rig::new(&target);
        with_teacher!(shape, rig.clone(), 0, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher).unwrap();
            for added in [0..1, 1..1, 1..3, 3..4] {
                let states = learner.hypothesis().state_count();
                added.for_each(|input| _ = teacher.add_input(&input));
                learner.add_inputs(&mut teacher).unwrap();
                assert!(learner.hypothesis().state_count() >= states);
                target.teach(learner.as_mut(), &mut teacher).unwrap();
            }
        });
        let log = rig.log.lock().unwrap();
        assert_eq!(log.iter().collect::<HashSet<_>>().len(), log.len(), "{shape:?}");
    }
}

pub(crate) fn learns_the_same_without_a_cache(algorithm: &Algorithm) {
    for shape in shapes() {
        let target = Target::random(shape.kind, (15, 3), 1);
        let [with, without] = [usize::MAX, 0].map(|limit| {
            with_teacher!(shape, Rig::new(&target), 3, |teacher| {
                target.learn(algorithm, &mut teacher.cache_limit(limit)).renumbered()
            })
        });
        assert_eq!(with, without, "{shape:?}");
    }
}

/// The driver builds the model from the hypothesis, and refuses one that lacks an output.
pub(crate) fn keeps_a_hypothesis_whenever_the_budget_ends(algorithm: &Algorithm) {
    for shape in shapes() {
        let target = Target::random(shape.kind, (7, 3), 3);
        for budget in 4.. {
            let (outcome, table) = with_teacher!(shape, Rig::new(&target), 2, |teacher| {
                let experiment = Experiment::new(teacher, algorithm.clone(), target.clone());
                let mut experiment = experiment.max_queries(budget);
                let mut learned = experiment.run().unwrap();
                if learned.outcome == Outcome::Equivalent {
                    experiment.teacher().add_input(&2);
                    learned = experiment.run().unwrap();
                }
                (learned.outcome, learned.model.table().clone())
            });
            assert!(table.is_complete(), "{shape:?} after {budget} queries");
            if outcome == Outcome::Equivalent {
                break;
            }
            assert_eq!(outcome, Outcome::Stopped(Stop::Queries(budget)));
        }
    }
}

/// Each word shows a new output, so the learner finds state after state with no counterexample.
pub(crate) fn ends_on_a_system_with_no_finite_model(algorithm: &Algorithm) {
    let teacher = Teacher::moore([0usize], |word: &[usize]| word.len() as u8);
    let never_asked = Target::lock(Kind::Moore, 1);
    let learned =
        Experiment::new(teacher, algorithm.clone(), never_asked).max_states(20).run().unwrap();
    assert_eq!(learned.outcome, Outcome::Stopped(Stop::States(20)));
    assert_eq!(learned.statistics.states, 21);
}

/// With no cache, nothing but the learner can notice that the answers contradict each other.
pub(crate) fn survives_answers_at_random(algorithm: &Algorithm) {
    let mut noticed = 0;
    for (shape, seed) in shapes().flat_map(|shape| (0..25).map(move |seed| (shape, seed))) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut rig = Rig::new(&Target::random(shape.kind, (6, 2), seed));
        rig.noise = Some(ChaCha8Rng::seed_from_u64(!seed));
        with_teacher!(shape, rig, 2, |teacher| {
            let words: Vec<_> = (0..40).map(|_| random_word(6, 2, &mut rng)).collect();
            let mut teacher = Bounded(teacher.cache_limit(0));
            let Ok(mut learner) = algorithm.start(&mut teacher) else { continue };
            let error = words.iter().find_map(|word| match learner.refine(word, &mut teacher) {
                Err(Error::NotACounterexample(_)) => None,
                other => other.err(),
            });
            noticed += usize::from(matches!(error, Some(Error::Invalid(_))));
            assert!(learner.hypothesis().is_complete());
        });
    }
    assert!(noticed > 0);
}

/// Stops a learner that makes ever more states out of noise.
struct Bounded<Q>(Q);

impl<Q: Queries> Queries for Bounded<Q> {
    fn kind(&self) -> Kind {
        self.0.kind()
    }

    fn input_count(&self) -> usize {
        self.0.input_count()
    }

    fn observe(&mut self, u: &[Input], v: &[Input]) -> learn_core::Result<&[learn_core::Output]> {
        self.0.observe(u, v)
    }

    fn is_adaptive(&self) -> bool {
        self.0.is_adaptive()
    }

    fn report_states(&mut self, count: usize) -> learn_core::Result<()> {
        if count > 15 { Err(Error::Stopped(Stop::States(15))) } else { Ok(()) }
    }

    fn spell(&self, word: &[Input]) -> String {
        self.0.spell(word)
    }

    fn spell_output(&self, output: learn_core::Output) -> String {
        self.0.spell_output(output)
    }
}

pub(crate) fn asks_the_same_with_several_workers(algorithm: &Algorithm) {
    for shape in shapes().filter(|shape| shape.reactive) {
        let target = Target::random(shape.kind, (30, 10), 1);
        let rigs = [1, 8].map(|workers| {
            let mut rig = Rig::new(&target);
            rig.workers = workers;
            rig
        });
        let [alone, together] = rigs.clone().map(|rig| {
            with_teacher!(shape, rig, 10, |mut teacher| {
                (target.learn(algorithm, &mut teacher), teacher.asked())
            })
        });
        assert_eq!(alone, together, "{shape:?}");
        let (pooled, all) = (*rigs[1].pooled.lock().unwrap(), rigs[1].log.lock().unwrap().len());
        assert!(pooled * 5 > all * 4, "{shape:?}: only {pooled} of {all} queries were batched");
        assert!(all * 10 < alone.1.queries as usize * 11, "{shape:?}: the batches were wasteful");
    }
}

pub(crate) fn describes_itself_while_small(algorithm: &Algorithm) {
    for (shape, length) in shapes().flat_map(|shape| [(shape, 2), (shape, 20)]) {
        let target = Target::lock(shape.kind, length);
        with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher).unwrap();
            target.teach(learner.as_mut(), &mut teacher).unwrap();
            let names_last_state = learner.describe(&teacher).map(|text| text.contains("0 0"));
            assert_eq!(names_last_state, (length == 2).then_some(true), "{shape:?}");
        });
    }
}
