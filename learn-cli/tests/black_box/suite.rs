//! `suite`: the exported tests agree with the model, and catch a system that does not.

use autolearn::{Bounds, DynModel, Reading, Registry, Reply};
use serde_json::{Value, json};

use crate::support::Desk;

/// A model of each kind, and the edit that gives it a wrong target.
const MODELS: [(&str, [&str; 2]); 5] = [
    (
        r#"a -> b [label="x/0"]; b -> c [label="x/0"]; c -> a [label="x/1"];
           a -> a [label="y/0"]; b -> b [label="y/0"]; c -> c [label="y/0"]"#,
        ["b -> b", "b -> a"],
    ),
    (r#"a -> b [label="x/0"]; b -> a [label="x/1"]; b -> b [label="y/0"]"#, ["b -> b", "b -> a"]),
    (
        r#"a [shape=record, label="a|dark"]; b [shape=record, label="b|lit"];
           a -> b [label=x]; b -> a [label=x]"#,
        ["b -> a", "b -> b"],
    ),
    (
        "a [shape=doublecircle]; a -> b [label=x]; b -> c [label=x]; c -> a [label=y]",
        ["c -> a", "c -> b"],
    ),
    (
        r#"a [shape=doublecircle]; a -> b [label="req(new r1)"]; b -> a [label="ack(r1)"]"#,
        ["b -> a", "b -> b [label=\"ack(r1)\"]; b -> a"],
    ),
];

fn graph(edges: &str) -> String {
    format!("digraph {{ __start0 -> a; {edges} }}")
}

fn passes(model: &DynModel, case: &Value) -> bool {
    let inputs = case["inputs"].as_array().unwrap().iter().map(|input| input.as_str().unwrap());
    match model.run(&Vec::from_iter(inputs).join(" "), Bounds::new()).map(|answer| answer.reply) {
        Ok(Reply::Verdict(accepts)) => case["accept"] == accepts,
        Ok(Reply::Outputs(outputs)) => case["outputs"] == json!(outputs),
        _ => false,
    }
}

#[test]
fn a_suite_passes_on_its_model_fails_on_a_mutant_and_repeats_no_test() {
    let parse = |text: &str| Registry::standard().parse(text, &Reading::new()).unwrap().value;
    for ((edges, [right, wrong]), oracle) in
        MODELS.iter().flat_map(|model| ["w", "wp", "hsi"].map(|oracle| (model, oracle)))
    {
        let text = graph(edges);
        let desk = Desk::with(&[("m.dot", &text)]);
        let size = desk.json(0, &format!("suite m.dot --oracle {oracle} -o tests.jsonl"));
        let cases: Vec<Value> =
            desk.read("tests.jsonl").lines().map(|l| l.parse().unwrap()).collect();
        assert_eq!(size["tests"], cases.len());
        let (model, mutant) = (parse(&text), parse(&text.replace(right, wrong)));
        assert!(cases.iter().all(|case| passes(&model, case)), "{edges}");
        assert!(!cases.iter().all(|case| passes(&mutant, case)), "{edges}");
        assert!((1..cases.len()).all(|at| !cases[..at].contains(&cases[at])));
    }
}

#[test]
fn csv_has_a_row_for_each_step_and_the_model_is_never_overwritten() {
    let desk = Desk::with(&[
        ("mealy.json", &graph(r#"a -> a [label="say &quot;hi&quot;/a,b"]"#)),
        ("moore.dot", &graph(r#"a [shape=record, label="a|dark"]; a -> a [label=x]"#)),
        ("dfa.dot", &graph("a [shape=doublecircle]; a -> a [label=x]")),
    ]);
    for (model, rows) in [
        ("mealy.json", "1,\"say \"\"hi\"\"\",\"a,b\"\n".repeat(2)),
        ("moore.dot", "1,,dark\n1,x,dark\n1,x,dark\n".into()),
        ("dfa.dot", "1,,accept\n2,x,accept\n3,x,\n3,x,accept\n".into()),
    ] {
        desk.expect(0, &format!("suite {model} -o tests.csv"));
        assert_eq!(desk.read("tests.csv"), format!("trace,input,output\n{rows}"));
    }
    desk.refuses("suite mealy.json -o ./mealy.json", &["same file"]);
    desk.refuses("suite mealy.json -o tests.dot", &[".jsonl"]);
}

#[test]
fn csv_refuses_the_symbols_that_would_not_be_read_back() {
    for (input, output) in [("", "x"), (" a", "x"), ("a", "x ")] {
        let edge = json!({"from": 0, "input": input, "output": output, "to": 0});
        let model = json!({"format_version": 1, "kind": "mealy", "inputs": [input], "initial": 0,
            "states": [{}], "transitions": [edge]});
        let desk = Desk::with(&[("m.json", &model.to_string())]);
        desk.refuses("suite m.json -o tests.csv", &["CSV cannot hold", ".jsonl"]);
        assert!(!desk.path("tests.csv").exists());
        desk.expect(0, "suite m.json -o tests.jsonl");
        desk.expect(0, "test m.json --traces tests.jsonl");
    }
}
