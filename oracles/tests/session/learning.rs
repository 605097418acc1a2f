//! Whole runs: a learner, the adapter and a testing oracle.

use std::collections::HashSet;
use std::path::Path;
use std::time::Duration;

use learn_core::{Experiment, Outcome, State, Stop, Teacher};
use learn_regular::DiscriminationTree;
use learn_session::{AutomatonBuilder, DataLetter, DataWord, Encoding, Limits};
use learn_session::{SessionAdapter, SessionAutomaton, bound};
use oracles::session::{Auto, Conformance, Exact, Former, RandomWalk, RandomWords, RandomWp};
use oracles::testing::{Budget, Chain, Effort, Words};

use crate::support::{BlackBox, Oracle, limits, load, oracles, protocol};

fn experiment(
    target: &SessionAutomaton,
    registers: usize,
    oracle: Oracle,
    (encoding, reactive): (Encoding, bool),
) -> Experiment<SessionAutomaton> {
    let adapter = SessionAdapter::new(target.signature().clone(), DiscriminationTree::start);
    let adapter = adapter.encoding(encoding).max_registers(registers);
    Experiment::with_adapter(BlackBox::new(target).teacher(reactive), adapter, oracle)
}

fn assert_auto_learns(name: &str, target: &SessionAutomaton, k: usize, setup: (Encoding, bool)) {
    let auto = Box::new(Auto::new(0).max_registers(k));
    let learned = experiment(target, k, auto, setup).max_queries(40_000).run().unwrap();
    assert_eq!(learned.outcome, Outcome::PassedTests, "{name} {setup:?}");
    assert!(learned.model == *target, "{name} {setup:?}");
}

#[test]
fn every_oracle_gets_there_with_a_reference() {
    let target = protocol("stack", 2);
    for setup in [(Encoding::Age, true), (Encoding::Snf, false)] {
        for (name, oracle) in oracles(0, 2) {
            let reference = Exact::new(&target, limits(2)).unwrap();
            let learned = experiment(&target, 2, oracle, setup).reference(reference).run().unwrap();
            assert!(learned.model == target, "{name} {setup:?}");
        }
    }
}

#[test]
fn auto_finds_its_way_into_protocols_that_accept_little() {
    for name in ["auction", "dhcp", "escrow", "lending", "reopen", "two-phase"] {
        let target = protocol(name, 3);
        let reference = Exact::new(&target, limits(3)).unwrap();
        let run = experiment(&target, 3, Box::new(Auto::new(0)), (Encoding::Age, false));
        let learned = run.reference(reference).max_queries(4000).run().unwrap();
        assert_eq!(learned.outcome, Outcome::Equivalent, "{name}");
    }
}

#[test]
fn auto_needs_no_reference() {
    assert_auto_learns("lru", &protocol("lru", 2), 2, (Encoding::Age, true));
}

#[test]
#[ignore = "needs the session automata of AUTOLEARN_CORPUS"]
fn auto_learns_the_families_with_three_registers() {
    let corpus = std::env::var("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS is set");
    for family in ["bounded", "fifo", "lock", "logins", "savepoints"] {
        let file = Path::new(&corpus).join(format!("session/families/{family}-3.dot"));
        let target = load(&file).canonical(limits(3)).unwrap();
        for &encoding in Encoding::ALL {
            assert_auto_learns(family, &target, 3, (encoding, false));
            assert_auto_learns(family, &target, 3, (encoding, true));
        }
    }
}

/// Any number of names are opened once, and closed at most once after that.
fn open_and_close(word: &[DataLetter]) -> bool {
    let (mut seen, mut open) = (HashSet::new(), HashSet::new());
    word.iter().all(|letter| match (letter.label(), letter.values()[0]) {
        ("open", name) => seen.insert(name) && open.insert(name),
        (_, name) => open.remove(&name),
    })
}

#[test]
fn an_oracle_with_no_bound_of_its_own_follows_the_adapter() {
    for registers in [1, 4] {
        let all: [(_, Oracle); 4] = [
            ("auto", Box::new(Auto::new(0).effort(Effort::Quick))),
            ("random-walk", Box::new(RandomWalk::new(0).steps(20_000))),
            ("random-words", Box::new(RandomWords::new(0).tests(2000))),
            ("random-wp", Box::new(RandomWp::new(0).tests(2000))),
        ];
        let adapter = SessionAdapter::new("open,close".parse().unwrap(), DiscriminationTree::start);
        let (teacher, adapter) =
            (Teacher::dfa([], open_and_close), adapter.max_registers(registers));
        let model = Experiment::with_adapter(teacher, adapter, Auto::new(0)).run().unwrap().model;
        assert_eq!((model.registers(), model.learned_bound()), (registers, Some(registers)));
        for (name, mut oracle) in all {
            let black_box = BlackBox::new(&model);
            assert_eq!(
                oracle.find_counterexample(&model, &mut black_box.teacher(false)).unwrap(),
                None
            );
            assert_eq!(
                black_box.log().iter().map(|word| bound(word)).max(),
                Some(registers),
                "{name}"
            );
        }
    }
}

#[test]
fn exact_and_complete_oracles_follow_the_adapter_too() {
    let (two, three) = (protocol("stack", 2), protocol("stack", 3));
    let all: [Oracle; 2] =
        [Box::new(Exact::new(&three, Limits::new()).unwrap()), Box::new(Conformance::hsi(3))];
    for oracle in all {
        assert!(experiment(&three, 2, oracle, (Encoding::Age, true)).run().unwrap().model == two);
    }
    let word: DataWord = "push(1) push(2) push(3) pop(3) pop(2) pop(1)".parse().unwrap();
    let error = experiment(&three, 2, Box::new(Words::new([word])), (Encoding::Age, true)).run();
    assert!(error.unwrap_err().to_string().contains("3 sessions open at once"));
}

#[test]
fn a_former_model_saves_tests_and_is_never_trusted() {
    let target = protocol("oauth", 2);
    let run = |former: &SessionAutomaton, queries| {
        let oracle = Chain::new(Former::new(former), Budget::new(Auto::new(0), queries));
        experiment(&target, 2, Box::new(oracle), (Encoding::Age, false)).run().unwrap()
    };
    assert!(run(&target, 0).model == target);

    let mut builder = AutomatonBuilder::with_signature(target.signature().clone());
    builder.set_accepting(State::INITIAL, true).unwrap();
    builder
        .add_transition(State::INITIAL, "call(new r1)".parse().unwrap(), State::INITIAL)
        .unwrap();
    let changed = target.union(&builder.build(), limits(2)).unwrap();
    assert!(run(&changed, 0).model == target);

    let everything = SessionAutomaton::normal_forms(target.signature(), 2, limits(2)).unwrap();
    let misled = run(&everything, 0);
    assert!(misled.statistics.testing.queries < 100);
    assert_eq!(target.shortest_missing(&misled.model, limits(2)).unwrap(), None);
}

#[test]
fn a_hidden_counter_ends_at_a_limit_or_on_time() {
    let balanced = |word: &[DataLetter]| {
        let step = |depth: usize, letter: &DataLetter| match letter.label() {
            "open" => Some(depth + 1),
            _ => depth.checked_sub(1),
        };
        word.iter().try_fold(0, step) == Some(0)
    };
    let run = || {
        let adapter =
            SessionAdapter::new("open/0,close/0".parse().unwrap(), DiscriminationTree::start);
        Experiment::with_adapter(Teacher::dfa([], balanced), adapter.max_registers(1), Auto::new(0))
    };
    assert_eq!(run().max_states(30).run().unwrap().outcome, Outcome::Stopped(Stop::States(30)));
    assert_eq!(run().max_time(Duration::ZERO).run().unwrap().outcome, Outcome::Stopped(Stop::Time));
}
