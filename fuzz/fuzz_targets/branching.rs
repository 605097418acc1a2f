#![no_main]

use learn_core::format::{Document, FileError};
use learn_stochastic::{Branching, BranchingMachine};
use libfuzzer_sys::fuzz_target;

fn read(text: &str, kind: Option<Branching>) -> Result<BranchingMachine, FileError> {
    Ok(BranchingMachine::read(&Document::parse(text)?.value, kind, None)?.value)
}

fuzz_target!(|text: &str| {
    let kinds = [Branching::Nondeterministic, Branching::Stochastic, Branching::Mdp];
    let Ok(machine) = read(text, kinds.get(text.len() % 6).copied()) else { return };
    for written in [machine.to_dot(), machine.to_json()] {
        let back = read(&written, Some(machine.kind()));
        let back = back.unwrap_or_else(|error| panic!("{error}\n{written}"));
        assert_eq!(back.differences(&machine, None), [], "{written}");
    }
    machine.to_prism();
});
