use std::error::Error as _;

use learn_core::{Experiment, Learned, Result, System, SystemError};
use learn_register::{Aliased, Auto, Interface, RegisterLearner, RegisterMachine, Renamed};
use learn_register::{Simulator, Symptom, ValueError};
use oracles::systems::Pool;
use oracles::testing::Effort;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::generated;

/// Keeps a list of numbers, which a reset clears, and takes `put(N)` and `get`.
struct Numbers<F> {
    held: Vec<u64>,
    rng: ChaCha8Rng,
    reply: F,
}

trait Reply: FnMut(&mut Vec<u64>, Option<u64>, &mut ChaCha8Rng) -> String + 'static {}
impl<F: FnMut(&mut Vec<u64>, Option<u64>, &mut ChaCha8Rng) -> String + 'static> Reply for F {}

impl<F: Reply> System<String, String> for Numbers<F> {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.held.clear();
        Ok(None)
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let value = input.strip_prefix("put(").map(|rest| rest.trim_end_matches(')').parse());
        Ok((self.reply)(&mut self.held, value.transpose()?, &mut self.rng))
    }
}

fn learn(
    system: impl System<String, String> + 'static,
    noisy: bool,
) -> Result<Learned<RegisterMachine>> {
    let interface = Interface::new().input("put", 1)?.input("get", 0)?;
    let system = Renamed::new(system, &interface);
    let (evidence, learner) = (system.evidence(), RegisterLearner::new(interface).max_registers(3));
    let (teacher, oracle) = (system.teacher().noisy(noisy), Auto::new(0).effort(Effort::Quick));
    Experiment::with_adapter(teacher, learner, oracle)
        .run()
        .map_err(|error| evidence.explain(error))
}

fn numbers<F>(reply: F) -> Numbers<F>
where
    F: FnMut(&mut Vec<u64>, Option<u64>, &mut ChaCha8Rng) -> String + 'static,
{
    Numbers { held: Vec::new(), rng: ChaCha8Rng::seed_from_u64(0), reply }
}

#[track_caller]
fn symptom(system: Numbers<impl Reply>, noisy: bool) -> Symptom {
    let error = learn(system, noisy).unwrap_err();
    let cause: &ValueError =
        error.source().and_then(|own| own.downcast_ref()).unwrap_or_else(|| panic!("{error}"));
    assert!(cause.runs[0] != cause.runs[1] && cause.runs.iter().all(|run| !run.contains('#')));
    cause.symptom
}

fn item(value: Option<u64>) -> String {
    value.map_or("empty".into(), |value| format!("item({value})"))
}

#[test]
fn a_priority_queue_is_refused_for_its_order() {
    for noisy in [false, true] {
        let queue = numbers(|held, put, _| {
            held.extend(put);
            held.sort_unstable();
            if put.is_some() { "ok".into() } else { item(held.pop()) }
        });
        assert_eq!(symptom(queue, noisy), Symptom::Order);
    }
}

#[test]
fn a_sum_is_refused_as_arithmetic() {
    let successor = numbers(|held, put, _| {
        *held = Vec::from_iter(put.or(held.pop()));
        if put.is_some() { "ok".into() } else { item(held.pop().map(|value| value + 1)) }
    });
    assert_eq!(symptom(successor, false), Symptom::Arithmetic);
}

#[test]
fn a_garbled_value_is_refused_as_unpredictable() {
    let garbling = numbers(|held, put, rng| {
        *held = Vec::from_iter(put.or(held.pop()));
        item(held.first().map(|&value| if rng.random_ratio(1, 5) { rng.random() } else { value }))
    });
    assert_eq!(symptom(garbling, false), Symptom::Unpredictable);
}

/// `get` opens the lowest free descriptor, or else by chance any, and `put` closes one.
fn descriptors(is_lowest: bool) -> Numbers<impl Reply> {
    numbers(move |open, closed, rng| match closed {
        Some(closed) if !open.contains(&closed) => "bad".into(),
        Some(closed) => {
            open.retain(|&own| own != closed);
            "ok".into()
        }
        None if open.len() == 2 => "full".into(),
        None => {
            let first = if is_lowest { 3 } else { rng.random_range(3..6) };
            open.extend((first..).find(|own| !open.contains(own)));
            item(open.last().copied())
        }
    })
}

#[test]
fn reused_identifiers_give_a_model_or_a_message() {
    let model = learn(descriptors(true), false).unwrap().model;
    let outputs = model.run(["get", "get", "put(fresh2)", "put(fresh1)", "get"]).unwrap();
    assert_eq!(outputs, ["item(fresh1)", "item(fresh2)", "ok", "ok", "item(fresh1)"]);
    assert_eq!(symptom(descriptors(false), false), Symptom::Reused);
}

#[test]
fn identifiers_that_count_up_are_fresh() {
    for is_restarted in [false, true] {
        let mut issued = 0;
        let tickets = numbers(move |held, shown, _| match shown {
            Some(_) => (held.last().copied() == shown).to_string(),
            None => {
                issued = 1 + if is_restarted { held.last().copied().unwrap_or(0) } else { issued };
                held.push(issued);
                item(Some(issued))
            }
        });
        let model = learn(tickets, false).unwrap().model;
        assert_eq!((model.location_count(), model.register_count()), (2, 1));
    }
}

#[test]
fn slips_are_outvoted() {
    let stack = numbers(|held, put, rng| {
        if rng.random_ratio(1, 100) {
            return "timeout".into();
        }
        match put {
            Some(_) if held.len() == 2 => "full".into(),
            Some(value) => {
                held.push(value);
                "ok".into()
            }
            None => item(held.pop()),
        }
    });
    let learned = learn(stack, true).unwrap();
    assert_eq!(learned.model.difference(&generated::stack(2)).unwrap(), None);
}

#[test]
fn workers_change_neither_the_model_nor_the_tests() {
    let [one, three] = [1, 3].map(|workers| {
        let copies = (0..workers).map(|_| Simulator::new(generated::stack(3)));
        learn(Pool::new(copies), false).unwrap()
    });
    assert_eq!((one.model, one.passed), (three.model, three.passed));
}

#[test]
fn a_typed_word_can_name_issued_values() {
    let mut system = Aliased::new(descriptors(true));
    let replies =
        ["get", "get", "put(fresh2)", "get"].map(|input| system.step(&input.into()).unwrap());
    assert_eq!(replies, ["item(3)", "item(4)", "ok", "item(4)"]);
}
