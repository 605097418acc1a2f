use learn_core::format::Document;
use learn_stochastic::{Branching, BranchingMachine};

use crate::{RADIO, WORKER, dot, machine, read};

const STORED: [&str; 3] = [
    include_str!("stored/nondeterministic.json"),
    include_str!("stored/stochastic.json"),
    include_str!("stored/mdp.json"),
];

#[test]
fn stored_models_open_whole_and_keep_their_counts_in_dot() {
    for text in STORED {
        let model = read(text, None).unwrap();
        assert_eq!(model.to_json(), text);
        let again = read(&model.to_dot(), None).unwrap();
        assert_eq!((again.kind(), again.to_dot()), (model.kind(), model.to_dot()));
        assert!(again.transitions().iter().all(|t| t.count > 0));
    }
}

#[test]
fn counts_are_dropped_once_the_probabilities_are_edited() {
    let text =
        read(STORED[1], None).unwrap().to_dot().replace("0.25", "0.5").replace("0.75", "0.5");
    assert!(read(&text, None).unwrap().transitions().iter().all(|t| t.count == 0));
}

#[test]
fn only_machines_that_branch_are_claimed() {
    assert_eq!(machine(WORKER).kind(), Branching::Mdp);
    assert_eq!(read(RADIO, None).unwrap().kind(), Branching::Stochastic);
    let two_outputs = machine(r#"p -> p [label="a/x"]; p -> p [label="a/y:1"]"#);
    assert_eq!(two_outputs.kind(), Branching::Nondeterministic);
    for plain in [
        r#"p -> p [label="a/code:1"]; p -> p [label="b/port:80"]"#,
        r#"p -> p [label="a/v:0.5"]; p -> p [label="b/none"]"#,
        r#"p -> p [label="a"]; p -> q [label="a"]"#,
        r#"p [shape=doublecircle]; p -> p [label="a:1"]"#,
    ] {
        assert!(
            !BranchingMachine::recognizes(&Document::parse(dot(plain)).unwrap().value),
            "{plain}"
        );
    }
}

#[test]
fn errors_name_the_state() {
    let error = |text: String| read(&text, None).unwrap_err().to_string();
    let sum = error(RADIO.replace("ack:0.9", "ack:0.7"));
    assert!(sum.contains("state `waiting`") && sum.contains("sum to 0.8"), "{sum}");
    assert!(error(RADIO.replace("ack:0.9", "ack:NaN")).contains("`waiting`"));
    assert!(error(RADIO.replace("collision:0.2", "sent:0.2")).contains("two states"));
    assert!(error(STORED[2].replace("\"to\":1", "\"to\":7")).contains("state 7"));
}

#[test]
fn awkward_symbols_survive() {
    for symbol in ["<C-v>", "SYN/ACK", "a b", "\"", "\\", ":", "x:0.5", "|", "é"] {
        let quoted = serde_json::to_string(symbol).unwrap();
        for text in STORED {
            let names = ["\"toss\"", "\"heads\"", "\"go\"", "\"busy\""];
            let text = names.iter().fold(text.to_owned(), |text, name| text.replace(name, &quoted));
            let model = read(&text, None).unwrap();
            let again = read(&model.to_dot(), None).unwrap();
            assert_eq!(again.differences(&model, Some(0.0)), [], "{symbol}");
        }
    }
}

#[test]
fn prism_gets_plain_names() {
    let text = machine(&WORKER.replace("go:", "init:").replace("busy", "b usy")).to_prism();
    let command =
        "[init_2] state=0 -> 0.1 : (state'=0) & (output'=1) + 0.9 : (state'=1) & (output'=2);";
    assert!(text.contains(command) && text.contains("label \"b_usy\" = output=2;"), "{text}");
}
