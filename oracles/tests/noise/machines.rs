//! Every learner and shape of system, through every kind of slip.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use learn_core::{Algorithm, Error, Experiment, Kind, MembershipOracle, Queries};
use learn_core::{System, SystemError, Teacher};
use learn_regular::{LSharp, Ttt};
use oracles::testing::{Conformance, RandomWords};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::link::{Link, Model, SILENCE, Slip, learners, machine, oracle, teacher};

const NOISES: [(Slip, f64); 5] = [
    (Slip::Wrong, 0.05),
    (Slip::Dropped, 0.05),
    (Slip::Late, 0.02),
    (Slip::Lost, 0.01),
    (Slip::LostUnseen, 0.01),
];

#[test]
fn every_learner_gets_the_right_model_through_every_kind_of_slip() {
    let mut seed = 0;
    for learner in learners() {
        for noise in NOISES {
            seed += 1;
            let truth = machine([Kind::Mealy, Kind::Moore][seed as usize % 2], 8, seed);
            let teacher = teacher(&truth, noise, seed, 1 + seed % 3).noisy(true);
            let learned = Experiment::new(teacher, learner.clone(), oracle(seed)).run();
            let model = learned.unwrap_or_else(|error| panic!("seed {seed}: {error}")).model;
            assert_eq!(model.shortest_difference(&truth), None, "seed {seed}");
            assert!(model.outputs().iter().all(|output| output.len() == 1), "no slip is a symbol");
        }
    }
}

/// Answers whole words, several at once, and gets one in twenty wrong.
struct Words(Model, ChaCha8Rng, usize);

impl MembershipOracle<String, bool> for Words {
    fn answer(&mut self, word: &[String]) -> Result<bool, SystemError> {
        Ok((self.0.output(word).unwrap() == "x") != self.1.random_bool(0.05))
    }

    fn batch_size(&self) -> usize {
        self.2
    }
}

#[test]
fn a_system_that_answers_whole_words_is_learned_too() {
    for (seed, learner) in (0..).zip(learners()) {
        let truth = machine(Kind::Moore, 6, seed);
        let inputs = || truth.inputs().iter().cloned();
        let language = truth.clone();
        let quiet = Teacher::dfa(inputs(), move |w: &[String]| language.output(w).unwrap() == "x");
        let words = Words(truth.clone(), ChaCha8Rng::seed_from_u64(seed), 1 + seed as usize % 2);
        let [quiet, noisy] = [quiet, Teacher::dfa(inputs(), words).noisy(true)]
            .map(|teacher| Experiment::new(teacher, learner.clone(), oracle(seed)).run().unwrap());
        assert_eq!(noisy.model, quiet.model, "seed {seed}");
    }
}

#[test]
fn a_link_that_never_slips_costs_little_more() {
    let truth = machine(Kind::Mealy, 12, 1);
    for learner in learners() {
        let [quiet, noisy] = [false, true].map(|noisy| {
            let teacher = teacher(&truth, (Slip::Wrong, 0.0), 0, 1).noisy(noisy);
            Experiment::new(teacher, learner.clone(), oracle(0)).run().unwrap()
        });
        assert_eq!((&noisy.model, noisy.slips.count), (&quiet.model, 0));
        assert!(noisy.statistics.total().cost() * 10 <= quiet.statistics.total().cost() * 13);
    }
}

#[test]
fn the_rate_and_the_usual_loser_are_reported() {
    let truth = machine(Kind::Mealy, 8, 2);
    for (slip, loser) in [(Slip::Wrong, None), (Slip::Late, Some(SILENCE))] {
        let teacher = teacher(&truth, (slip, 0.03), 0, 1).noisy(true);
        let slips = Experiment::new(teacher, LSharp::start, oracle(0)).run().unwrap().slips;
        assert!((0.02..0.04).contains(&slips.rate()), "{}", slips.rate());
        assert_eq!(slips.usual_loser(), loser);
        assert!(slips.confusions.is_sorted_by_key(|confusion| u64::MAX - confusion.count));
    }
}

#[test]
fn tests_of_a_thousand_inputs_get_through_or_are_cut_short() {
    let truth = machine(Kind::Mealy, 6, 3);
    for noise in NOISES {
        let teacher = teacher(&truth, noise, 0, 1).noisy(true);
        let oracle = RandomWords::new(0).tests(10).lengths(1000..=1000);
        let learned = Experiment::new(teacher, Ttt::start, oracle).run().unwrap();
        assert_eq!(learned.model.shortest_difference(&truth), None, "{noise:?}");
        assert!(learned.statistics.total().cost() < 60_000, "{noise:?}");
    }
}

type Reply = Result<String, SystemError>;

/// Fails or lies at the steps for which `fault` says so.
struct Scripted {
    link: Link,
    steps: u64,
    fault: Box<dyn FnMut(u64) -> Option<Reply>>,
}

impl Scripted {
    fn new(truth: &Model, fault: impl FnMut(u64) -> Option<Reply> + 'static) -> Self {
        let link = Link::new(truth, Slip::Wrong, 0.0, 0);
        Self { link, steps: 0, fault: Box::new(fault) }
    }
}

impl System<String, String> for Scripted {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.link.reset()
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        self.steps += 1;
        let reply = self.link.step(input);
        (self.fault)(self.steps).unwrap_or(reply)
    }
}

#[test]
fn a_lie_that_was_believed_is_overturned_for_a_few_queries() {
    let (truth, mut restarts) = (machine(Kind::Mealy, 30, 4), 0);
    for (learner, step) in learners().into_iter().cycle().zip((1000..1900).step_by(50)) {
        let starts = Arc::new(AtomicUsize::new(0));
        let run = |step, learner: Algorithm| {
            let system = Scripted::new(&truth, move |now| (now == step).then(|| Ok("lie".into())));
            let teacher = Teacher::reactive_mealy(truth.inputs().iter().cloned(), system);
            let learned = Experiment::new(teacher.noisy(true), learner, oracle(0)).run().unwrap();
            assert_eq!(learned.model.shortest_difference(&truth), None, "step {step}");
            learned
        };
        let (counter, inner) = (starts.clone(), learner.clone());
        let counted = Algorithm::from(move |queries: &mut dyn Queries| {
            counter.fetch_add(1, Relaxed);
            inner.start(queries).map(Boxed)
        });
        let (clean, lied_to) = (run(0, learner), run(step, counted));
        restarts += starts.load(Relaxed) - 1;
        let [clean, lied_to] = [clean, lied_to].map(|learned| learned.statistics.total().queries);
        assert!(lied_to < 3 * clean, "step {step}: {lied_to} against {clean}");
    }
    assert!(restarts > 0, "no lie reached a learner");
}

struct Boxed(Box<dyn learn_core::Learner>);

impl learn_core::Learner for Boxed {
    fn hypothesis(&self) -> &learn_core::Table {
        self.0.hypothesis()
    }

    fn refine(
        &mut self,
        word: &[learn_core::Input],
        queries: &mut dyn Queries,
    ) -> Result<(), Error> {
        self.0.refine(word, queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<(), Error> {
        self.0.add_inputs(queries)
    }
}

#[test]
fn a_lost_input_may_show_as_a_failure_but_a_dead_system_ends_the_run() {
    let truth = machine(Kind::Mealy, 6, 5);
    let run = |is_silent: fn(u64) -> bool| {
        let system = Scripted::new(&truth, move |n| is_silent(n).then(|| Err("no reply".into())));
        let teacher = Teacher::reactive_mealy(truth.inputs().iter().cloned(), system).noisy(true);
        Experiment::new(teacher, Ttt::start, Conformance::wp(2)).run()
    };
    assert_eq!(run(|step| step % 37 == 0).unwrap().model.shortest_difference(&truth), None);
    assert!(matches!(run(|step| step > 100), Err(Error::System { .. })));
}
