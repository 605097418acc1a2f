#![no_main]

use learn_core::format::decode_text;
use learn_core::{Kind, Traces};
use learn_passive::read::{Columns, parse};
use learn_passive::{Budget, Contradictions, Edsm, Merger, PassiveLearner, PrefixTree};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode_text(bytes.to_vec()).map(|read| read.value) else { return };
    let _ = text.parse::<Columns>();
    let mut log = Traces::new();
    if parse(&mut log, &text, &Columns::default()).is_err() {
        return;
    }
    for trace in log.iter() {
        let lines = (0..=trace.inputs().len()).map(|step| trace.place(step).line());
        assert!(lines.into_iter().all(|line| line.is_some_and(|n| n <= text.lines().count())));
    }
    let Ok(tree) = PrefixTree::new(&log, Kind::Mealy, Contradictions::Refuse) else { return };
    let mut merger = Merger::new(tree);
    Edsm::new().effort(0.0).learn(&mut merger, &Budget::new()).unwrap();
    let machine = merger.to_machine().unwrap();
    for trace in log.iter() {
        let word: Vec<_> = trace.word().map(String::from).collect();
        let seen = (1..=word.len()).map_while(|step| trace.output(step)).collect::<Vec<_>>();
        assert_eq!(machine.run(&word[..seen.len()]).unwrap(), seen);
    }
});
