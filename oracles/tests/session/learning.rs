//! Whole runs: a learner, the adapter and a testing oracle.

use std::path::Path;

use learn_core::{Experiment, Outcome};
use learn_regular::DiscriminationTree;
use learn_session::{Encoding, SessionAdapter, SessionAutomaton};
use oracles::session::{Auto, Exact};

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
