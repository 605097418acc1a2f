//! A store does not pass off an old model, and tolerates slips.

use std::path::Path;
use std::sync::mpsc::channel;

use learn_core::{Error, Event, Experiment, Input, Kind, Learned, Machine, Outcome, Output, State};
use learn_core::{SystemError, Table, Teacher, fallible};
use learn_regular::LSharp;
use oracles::store::{Identity, Store};

use crate::link::{Model, Slip, machine, oracle, teacher};

const QUIET: (Slip, f64) = (Slip::Wrong, 0.0);

fn resume(teacher: Teacher<String, String>, folder: &Path) -> Experiment<Model> {
    let store = Store::open(folder.join("old.db"), &Identity::machine(Kind::Mealy, "it")).unwrap();
    Experiment::new(teacher.store(store).unwrap(), LSharp::start, oracle(0))
}

fn changed(model: &Model, change: impl FnOnce(&mut Table)) -> Model {
    let mut table = model.table().clone();
    change(&mut table);
    Machine::new(model.inputs().clone(), model.outputs().clone(), table).unwrap()
}

fn queries(learned: &Learned<Model>) -> u64 {
    learned.statistics.total().queries
}

#[test]
fn an_unchanged_system_is_asked_25_words_and_its_tests_count_as_stored() {
    let (truth, folder) = (machine(Kind::Mealy, 10, 1), tempfile::tempdir().unwrap());
    let [first, second] =
        [(); 2].map(|()| resume(teacher(&truth, QUIET, 0, 1), folder.path()).run().unwrap());
    assert_eq!((first.passed_from_store.queries, queries(&second)), (0, 25));
    assert_eq!((second.passed_from_store, second.model), (first.passed, first.model));
}

#[test]
fn a_change_to_any_one_transition_is_refused_with_or_without_noise() {
    let (truth, folder) = (machine(Kind::Mealy, 10, 1).minimized(), tempfile::tempdir().unwrap());
    resume(teacher(&truth, QUIET, 0, 1), folder.path()).run().unwrap();
    let table = truth.table();
    for (seed, (state, input)) in (0..).zip(table.states().zip(table.inputs().cycle())) {
        let output = Output::new((table.step_output(state, input).index() + 1) % 3);
        let target = State::new((table.next(state, input).index() + 1) % table.state_count());
        let new = changed(&truth, |table| match seed % 2 {
            0 => table.set_transition_output(state, input, output),
            _ => table.set_target(state, input, target),
        });
        for noisy in [false, true] {
            let copy = tempfile::tempdir().unwrap();
            std::fs::copy(folder.path().join("old.db"), copy.path().join("old.db")).unwrap();
            let noise = if noisy { (Slip::Wrong, 0.02) } else { QUIET };
            let error = resume(teacher(&new, noise, seed, 1).noisy(noisy), copy.path()).run();
            let Err(Error::StaleStore { store, word, stored, now, .. }) = error else {
                panic!("seed {seed}, noisy {noisy}: {:?}", error.map(|learned| learned.outcome));
            };
            let word: Vec<_> = word.split(' ').map(String::from).collect();
            assert_eq!((truth.output(&word), new.output(&word)), (Some(&stored), Some(&now)));
            assert!(store.ends_with("old.db"));
        }
    }
}

#[test]
fn a_later_conflict_with_a_stored_answer_names_the_store() {
    let (truth, folder) = (machine(Kind::Mealy, 10, 1), tempfile::tempdir().unwrap());
    resume(teacher(&truth, QUIET, 0, 1), folder.path()).max_queries(10).run().unwrap();
    let (start, a) = (State::INITIAL, Input::new(0));
    let other = Output::new((truth.table().step_output(start, a).index() + 1) % 3);
    let new = changed(&truth, |table| table.set_transition_output(start, a, other));
    for workers in [1, 3] {
        let teacher = teacher(&new, QUIET, 0, workers).recheck_store_with(0);
        let error = resume(teacher, folder.path()).run().unwrap_err();
        assert!(matches!(error, Error::Conflict { store: Some(_), .. }), "{error}");
        assert!(error.to_string().contains("old.db"), "{error}");
    }
}

#[test]
fn a_system_out_of_reach_gets_one_warning_if_the_store_has_every_answer() {
    let (truth, folder) = (machine(Kind::Mealy, 6, 2), tempfile::tempdir().unwrap());
    let run = |is_up: bool| {
        let (model, (sender, events)) = (truth.clone(), channel());
        let system = fallible(move |word: &[String]| match is_up {
            true => Ok(model.run(word)?.into_iter().cloned().collect()),
            false => Err(SystemError::from("refused")),
        });
        let teacher = Teacher::mealy(truth.inputs().iter().cloned(), system);
        let run = resume(teacher, folder.path()).on_event(move |e| sender.send(e).unwrap()).run();
        let warnings = events.try_iter().filter(|e| matches!(e, Event::StoreUnchecked { .. }));
        (run.map(|learned| learned.outcome).ok(), warnings.count())
    };
    assert_eq!(run(false), (None, 0));
    assert_eq!(run(true), (Some(Outcome::PassedTests), 0));
    assert_eq!(run(false), (Some(Outcome::PassedTests), 1));
}

#[test]
fn a_noisy_run_resumes_for_little_and_is_not_refused() {
    for (seed, noise) in (0..).zip([(Slip::Wrong, 0.05), (Slip::Lost, 0.01), (Slip::Late, 0.02)]) {
        let (truth, folder) = (machine(Kind::Mealy, 10, seed), tempfile::tempdir().unwrap());
        let run = |attempt, noisy| {
            resume(teacher(&truth, noise, attempt, 1 + seed).noisy(noisy), folder.path())
        };
        assert!(
            run(0, false).run().is_err(),
            "the store starts with a run that took slips as true"
        );
        run(1, true).max_queries(300).run().unwrap();
        let [first, second] = [2, 3].map(|attempt| run(attempt, true).run().unwrap());
        assert_eq!(second.model.shortest_difference(&truth), None, "{noise:?}");
        assert_eq!(second.model, first.model);
        assert!(queries(&second) < 200, "{noise:?}: {}", queries(&second));
    }
}
