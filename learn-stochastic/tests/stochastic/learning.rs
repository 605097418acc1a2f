use std::sync::{Arc, Mutex};

use learn_core::{AnswerStore, EntrySink, Meter, Outcome, Stop, System, SystemError, Traces};
use learn_stochastic::{Alergia, Branching, BranchingMachine, Sampling, Simulator};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{RADIO, WORKER, machine, read};

fn learner(target: &BranchingMachine) -> Sampling<'static> {
    Sampling::new(target.kind(), target.inputs().iter())
}

fn assert_right(model: &BranchingMachine, target: &BranchingMachine) {
    assert_eq!(model.differences(target, None), []);
    assert_eq!(model.state_count(), target.canonical().state_count());
}

fn random_machine(states: usize, branching: f64, seed: u64) -> BranchingMachine {
    let (mut random, mut text) =
        (ChaCha8Rng::seed_from_u64(seed), "digraph { __start0 -> 0;".to_owned());
    for (state, input) in (0..states).flat_map(|state| (0..3).map(move |input| (state, input))) {
        let first = random.random_range(0..3);
        for output in first..=first + usize::from(random.random_bool(branching)) {
            let to = random.random_range(0..states);
            text += &format!("{state} -> {to} [label=\"i{input}/o{}\"];", output % 3);
        }
    }
    read(&(text + "}"), Some(Branching::Nondeterministic)).unwrap()
}

#[test]
fn each_kind_is_learned() {
    let frequencies_alone = r#"p -> q [label="a/x:0.8"]; p -> q [label="a/y:0.2"];
        q -> p [label="a/x:0.4"]; q -> p [label="a/y:0.6"]"#;
    let mut targets = vec![read(RADIO, None).unwrap(), machine(WORKER), machine(frequencies_alone)];
    targets.extend([random_machine(20, 0.3, 1), random_machine(8, 0.0, 2)]);
    for target in targets {
        let learned = learner(&target).learn(&mut Simulator::new(target.clone(), 0)).unwrap();
        assert_eq!(learned.outcome, Outcome::PassedTests);
        assert_right(&learned.model, &target);
    }
}

/// As in a protocol stack: most transitions are certain, and many of its 24 states look alike at first.
fn deep_machine_that_crashes(seed: u64) -> BranchingMachine {
    let (mut random, mut text) = (ChaCha8Rng::seed_from_u64(seed), String::new());
    let name = |state: usize| if state == 0 { "p".to_owned() } else { format!("s{state}") };
    for (state, input) in (0..24).flat_map(|state| (0..4).map(move |input| (state, input))) {
        let to = if input == state % 4 { (state + 1) % 24 } else { random.random_range(0..=state) };
        let (from, to, output) = (name(state), name(to), usize::from(random.random_bool(0.3)));
        text += &match random.random_bool(0.1) {
            true => format!(
                r#"{from} -> {to} [label="i{input}/o{output}:0.9"];
                {from} -> p [label="i{input}/crash:0.1"];"#
            ),
            false => format!(r#"{from} -> {to} [label="i{input}/o{output}:1"];"#),
        };
    }
    machine(&text)
}

#[test]
fn rare_transitions_deep_in_a_machine_get_their_targets() {
    for target in (0..20).map(deep_machine_that_crashes) {
        let learned = learner(&target).learn(&mut Simulator::new(target.clone(), 0)).unwrap();
        assert_right(&learned.model, &target);
    }
}

#[test]
fn a_function_of_words_is_learned() {
    let target = read(RADIO, None).unwrap();
    let mut system = Simulator::new(target.clone(), 0);
    let mut answer = |word: &[String]| {
        system.reset().unwrap();
        Vec::from_iter(word.iter().map(|input| system.step(input).unwrap()))
    };
    assert_right(&learner(&target).learn_words(&mut answer).unwrap().model, &target);
    let error = learner(&target).learn_words(&mut |_: &[String]| Vec::new()).unwrap_err();
    assert!(error.to_string().contains("gave 0 outputs"));
}

#[test]
fn no_inputs_give_one_state() {
    let mut system = Simulator::new(machine(WORKER), 0);
    let learned = Sampling::new(Branching::Mdp, [""; 0]).learn(&mut system).unwrap();
    assert_eq!((learned.model.state_count(), learned.model.state_output(0)), (1, Some("idle")));
}

type Entry = (Vec<String>, Vec<Option<String>>);

#[derive(Clone, Default)]
struct Memory(Arc<Mutex<Vec<Entry>>>);

impl AnswerStore<String, String> for Memory {
    fn load(&mut self, each: &mut EntrySink<'_, String, String>) -> Result<(), SystemError> {
        self.0.lock().unwrap().iter().for_each(|(word, outputs)| each(word, outputs));
        Ok(())
    }

    fn record(&mut self, word: &[String], outputs: &[Option<String>]) -> Result<(), SystemError> {
        self.0.lock().unwrap().push((word.to_vec(), outputs.to_vec()));
        Ok(())
    }
}

#[test]
fn a_budget_stops_a_run_and_a_store_resumes_it() {
    let (target, store) = (read(RADIO, None).unwrap(), Memory::default());
    let run = |meter: Meter, seed| {
        let mut sampling = learner(&target).store(store.clone()).metered_by(meter);
        sampling.learn(&mut Simulator::new(target.clone(), seed)).unwrap()
    };
    let stopped = run(Meter::default().max_queries(100), 0);
    assert_eq!(stopped.outcome, Outcome::Stopped(Stop::Queries(100)));
    let counts: u64 = stopped.model.transitions().iter().map(|t| t.count).sum();
    assert_eq!(counts, stopped.statistics.total().symbols, "every step counts once");
    let (finished, again) = (run(Meter::default(), 1), run(Meter::default(), 2));
    assert_right(&finished.model, &target);
    assert_eq!((again.statistics.total().queries, again.model), (0, finished.model));
}

#[test]
fn alergia_learns_from_a_log() {
    for target in [read(RADIO, None).unwrap(), machine(WORKER)] {
        let (mut system, mut random) =
            (Simulator::new(target.clone(), 1), ChaCha8Rng::seed_from_u64(2));
        let (inputs, mut log) = (Vec::from_iter(target.inputs().iter()), Traces::new());
        for _ in 0..500 {
            let word = [(); 10].map(|()| inputs[random.random_range(0..inputs.len())]);
            let mut outputs = Vec::from_iter(system.reset().unwrap());
            outputs.extend(word.map(|input| system.step(input).unwrap()));
            log.add_run(word, outputs).unwrap();
        }
        assert_right(&Alergia::new(target.kind()).infer(&log).unwrap(), &target);
    }
}
