//! Checking a property while learning: only the system's own violations are reported.

use std::cell::RefCell;
use std::rc::Rc;

use learn_core::{Experiment, Outcome, State, Stop, Teacher};
use learn_regular::DiscriminationTree;
use learn_session::logic::{Ltl, Sentence};
use learn_session::{
    AutomatonBuilder, DataLetter, DataWord, FreshRegisterAutomaton, Limits, SessionAdapter,
    SessionAutomaton,
};
use oracles::property::Property;
use oracles::testing::{Auto, Conformance, Words};

const NO_USE_AFTER_CLOSE: &str = "forall x, y: close(x) and x < y -> not x ~ y";

/// One file at a time. The faulty one lets a file be read once more if it was read before closing.
fn files(faulty: bool) -> FreshRegisterAutomaton {
    let mut builder = AutomatonBuilder::new();
    let [idle, open, read, stale] =
        [State::INITIAL, builder.add_state(), builder.add_state(), builder.add_state()];
    for (from, letter, to) in [
        (idle, "open(new r1)", open),
        (open, "close(r1)", idle),
        (open, "read(r1)", read),
        (read, "read(r1)", read),
        (read, "close(r1)", if faulty { stale } else { idle }),
        (stale, "read(r1)", idle),
        (stale, "open(new r1)", open),
    ] {
        builder.set_accepting(from, true).unwrap();
        builder.add_transition(from, letter.parse().unwrap(), to).unwrap();
    }
    builder.build()
}

fn learn_files(system: FreshRegisterAutomaton) -> (Outcome, SessionAutomaton) {
    let exact = oracles::session::Exact::new(&system, Limits::new()).unwrap();
    let adapter = SessionAdapter::new(system.signature().clone(), DiscriminationTree::start);
    let teacher = Teacher::dfa([], move |word: &[DataLetter]| system.accepts(word));
    let oracle = Property::new(NO_USE_AFTER_CLOSE.parse().unwrap(), exact);
    let learned = Experiment::with_adapter(teacher, adapter, oracle).run().unwrap();
    (learned.outcome, learned.model)
}

#[test]
fn a_sound_session_system_is_learned_in_full() {
    let expected = files(false).canonical(Limits::new()).unwrap();
    assert_eq!(learn_files(files(false)), (Outcome::Equivalent, expected));
}

#[test]
fn a_faulty_session_system_is_caught_on_a_word_that_it_accepts() {
    let (Outcome::Stopped(Stop::Violation(text)), _) = learn_files(files(true)) else {
        panic!("the fault was missed");
    };
    let (word, property): (DataWord, Sentence) =
        (text.parse().unwrap(), NO_USE_AFTER_CLOSE.parse().unwrap());
    assert!(files(true).accepts(&word) && !property.holds(&word), "{word}");
}

#[test]
fn violations_that_the_system_rejects_teach_the_learner() {
    let teacher = Teacher::dfa(['a', 'b'], |word: &[char]| !word.windows(3).any(|w| w == ['b'; 3]));
    let text = "not exists x, y, z: y = x + 1 and z = y + 1 and b(x) and b(y) and b(z)";
    let oracle = Property::new(text.parse().unwrap(), Words::<Vec<char>>::new([]));
    let learned = Experiment::new(teacher, DiscriminationTree::start, oracle).run().unwrap();
    assert_eq!((learned.outcome, learned.model.state_count()), (Outcome::PassedTests, 4));
}

#[test]
fn one_wrong_answer_accuses_nobody() {
    let asked = Rc::new(RefCell::new(0));
    let count = asked.clone();
    let system = move |word: &[char]| {
        *count.borrow_mut() += usize::from(word == ['b', 'b']);
        word.iter().filter(|&&c| c == 'b').count() < 2 || word == ['b', 'b'] && *count.borrow() == 1
    };
    let teacher = Teacher::dfa(['a', 'b'], system).retries(3);
    let oracle =
        Property::new("forall x, y: b(x) and b(y) -> x = y".parse().unwrap(), Auto::new(0));
    let learned = Experiment::new(teacher, DiscriminationTree::start, oracle).run().unwrap();
    assert_eq!((learned.outcome, learned.model.state_count()), (Outcome::PassedTests, 3));
    assert!(*asked.borrow() > 2);
}

#[test]
fn an_unknown_label_fails_the_run() {
    let teacher = Teacher::dfa(['a'], |_: &[char]| true);
    let oracle = Property::new("forall x: not b(x)".parse().unwrap(), Auto::new(0));
    let error = Experiment::new(teacher, DiscriminationTree::start, oracle).run().unwrap_err();
    assert!(error.to_string().contains("unknown label `b`"), "{error}");
}

/// A server that lists files for whoever has logged in. The faulty one also does after three wrong
/// passwords.
fn server(faulty: bool, word: &[&str]) -> Vec<&'static str> {
    let count = |end: usize, input| word[..end].iter().filter(|&&sent| sent == input).count();
    let reply = |at: usize| match word[at] {
        "good" => "230",
        "list" if count(at, "good") > 0 || faulty && count(at, "bad") >= 3 => "150",
        _ => "530",
    };
    (0..word.len()).map(reply).collect()
}

#[test]
fn a_machine_with_outputs_is_accused_only_of_its_own_runs() {
    let inputs = ["good", "bad", "list"];
    for (faulty, is_moore) in [(false, false), (true, false), (false, true), (true, true)] {
        let last = move |word: &[&str]| server(faulty, word).pop().unwrap_or("220");
        let teacher = match is_moore {
            true => Teacher::moore(inputs, last),
            false => Teacher::mealy(inputs, move |word: &[&str]| server(faulty, word)),
        };
        let formula: Ltl = "G (output = 150 -> O output = 230)".parse().unwrap();
        let oracle = Property::of(formula.into(), Conformance::hsi(3));
        let learned = Experiment::new(teacher, DiscriminationTree::start, oracle).run().unwrap();
        match learned.outcome {
            Outcome::Stopped(Stop::Violation(text)) => {
                let word: Vec<_> = text.split(' ').collect();
                assert!(faulty && last(&word) == "150" && !word.contains(&"good"), "{text}");
            }
            outcome => assert!(!faulty && outcome == Outcome::PassedTests),
        }
    }
}
