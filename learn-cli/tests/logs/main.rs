//! Logs through the command: `infer`, `test --traces`, `learn --traces` and `bench --passive`.

#[path = "../support/mod.rs"]
mod support;

use serde_json::json;
use support::Desk;

const LOG: &str = include_str!("../../../examples/queue.jsonl");

const QUEUE: &str = r#"digraph { __start0 -> 0
    0 -> 0 [label="get/Empty"]; 0 -> 1 [label="put/ok"]; 1 -> 0 [label="get/item"]
    1 -> 2 [label="put/ok"]; 2 -> 1 [label="get/item"]; 2 -> 3 [label="put/ok"]
    3 -> 2 [label="get/item"]; 3 -> 3 [label="put/Full"] }"#;

fn folder() -> Desk {
    Desk::with(&[("log.jsonl", LOG), ("queue.dot", QUEUE)])
}

#[test]
fn a_log_gives_its_model_and_a_holdout_says_how_good_it_is() {
    let folder = folder();
    for learner in ["edsm", "search --max-time 5", "edsm:effort=0"] {
        let result =
            folder.json(0, &format!("infer log.jsonl --holdout 25% -o m.dot --learner {learner}"));
        assert_eq!((&result["kind"], &result["holdout"]["share"]), (&json!("mealy"), &json!(1.0)));
        folder.expect(0, "equiv m.dot queue.dot");
    }
    assert_eq!(folder.expect(0, "infer log.jsonl").out, folder.read("m.dot"));
    assert_eq!(folder.json(3, "infer log.jsonl --max-states 2")["outcome"], "stopped");
    folder.refuses("infer log.jsonl --learner ttt", &["edsm, search, rpni, alergia"]);
    folder.refuses("infer log.jsonl --kind dfa", &["log.jsonl: line", "no verdict"]);
}

#[test]
fn suites_and_stores_are_logs_of_every_kind() {
    let folder = folder();
    for recipe in ["dfa:5:inputs=2", "mealy:5", "moore:5", "fifo:2"] {
        folder.expect(0, &format!("generate {recipe} -o target.dot"));
        let store = format!("{}.db", &recipe[..3]);
        folder.expect(0, &format!("learn target.dot --oracle wp --store {store}"));
        for log in ["suite.csv", "suite.jsonl"] {
            folder.expect(0, &format!("suite target.dot --oracle wp -o {log}"));
        }
        for log in ["suite.csv", "suite.jsonl", &store] {
            folder.expect(0, &format!("test target.dot --traces {log}"));
            let inferred = folder.json(0, &format!("infer {log} -o m.dot --learner edsm:effort=0"));
            assert_eq!(inferred["kind"], folder.json(0, "info target.dot")["kind"], "{log}");
            folder.expect(0, &format!("test m.dot --traces {log}"));
        }
    }
}

#[test]
fn a_contradiction_has_both_lines_and_the_majority_can_win() {
    let folder = folder();
    folder.write("a.csv", "trace,input,output\n1,put,ok\n1,put,ok\n");
    folder.write("b.csv", "trace,input,output\n\n7,put,ok\n7,put,Full\n");
    folder
        .refuses("infer a.csv b.csv", &["a.csv: line 3", "b.csv: line 4", "put put", "--majority"]);
    folder.expect(0, "infer log.jsonl a.csv b.csv --majority -o m.dot");
    folder.expect(0, "equiv m.dot queue.dot");

    let renamed =
        "{\"inputs\":[\"a(1)\"],\"accept\":true}\n{\"inputs\":[\"a(2)\"],\"accept\":false}";
    folder.write("ids.jsonl", renamed);
    folder.refuses("infer ids.jsonl", &["ids.jsonl: line 1", "ids.jsonl: line 2"]);
    folder.expect(0, "infer ids.jsonl --kind dfa");
}

#[test]
fn test_names_the_first_line_that_deviates() {
    let folder = folder();
    folder.write("day.csv", "case;ask;reply\n1;put;ok\n2;get;item\n1;put;Full\n3;peek;ok\n");
    let result = folder.json(1, "test queue.dot --traces day.csv --columns case,ask,reply");
    let facts =
        ["line", "witness", "expected", "actual", "deviating"].map(|key| result[key].clone());
    assert_eq!(json!(facts), json!([3, "get", "Empty", "item", 3]));
    assert_eq!(folder.json(0, "test queue.dot --traces log.jsonl")["holds"], true);

    folder.expect(0, "generate fifo:2 -o fifo.dot");
    folder.write("ids.csv", "trace,input\n1,req(a)\n1,req(b)\n1,ack(b)\n1,ack(a)\n");
    assert_eq!(folder.json(1, "test fifo.dot --traces ids.csv")["line"], 4);
}

#[test]
fn a_log_may_call_the_values_that_a_system_issues_as_it_likes() {
    let safe = r#"digraph { kind="register-mealy"; __start0 -> empty
        empty -> full [label="put(p) / key(new); r1 := p, r2 := new"]
        full -> empty [label="get(p) [p = r2] / value(r1)"]
        full -> full [label="get(p) [otherwise] / denied"] }"#;
    let rows = "trace,input,output\n1,put(gold),key(k9)\n1,get(k8),denied\n1,get(k9),value(gold)\n";
    let wrong = rows.replace("value(gold)", "value(lead)");
    let folder = Desk::with(&[("safe.dot", safe), ("right.csv", rows), ("wrong.csv", &wrong)]);
    folder.expect(0, "test safe.dot --traces right.csv");
    assert_eq!(folder.json(1, "test safe.dot --traces wrong.csv")["line"], 4);
    folder.refuses("infer right.csv --kind register-mealy", &["cannot be learned from a log"]);
}

#[test]
fn events_alone_go_to_alergia_and_an_untaken_transition_stays_undefined() {
    let folder = Desk::with(&[("events.jsonl", &"{\"inputs\":[\"open\",\"close\"]}\n".repeat(50))]);
    let result = folder.json(0, "infer events.jsonl -o m.dot");
    assert_eq!(json!([result["learner"], result["transitions"]]), json!(["alergia", 2]));
    folder.refuses("infer events.jsonl --kind mealy", &["no outputs"]);
}

#[test]
fn a_wrong_log_does_not_change_what_is_learned() {
    let folder = folder();
    folder.write("wrong.jsonl", LOG.replace("Full", "ok").replace("item", "thing") + LOG);
    folder.write("alien.txt", "+ a b\n- b\n");
    for log in ["log.jsonl", "wrong.jsonl", "alien.txt"] {
        folder.expect(0, &format!("learn queue.dot --oracle auto --traces {log} -o m.dot"));
        folder.expect(0, "equiv m.dot queue.dot");
    }
}

#[test]
fn a_log_of_the_system_saves_queries() {
    let folder = Desk::with(&[]);
    folder.expect(0, "generate mealy:12 -o target.dot");
    folder.expect(0, "suite target.dot --oracle wp --extra-states 2 -o log.jsonl");
    let symbols = |start: &str| {
        let learn = format!("learn target.dot --oracle auto --reference target.dot {start}");
        let result = folder.json(0, &learn);
        ["learning", "testing"].map(|phase| result[phase]["symbols"].as_u64().unwrap())
    };
    let ([learning, testing], alone) = (symbols("--traces log.jsonl"), symbols(""));
    assert_eq!(testing, 0);
    assert!(learning < symbols("--from target.dot")[0] && learning < alone[0] + alone[1]);
}

#[test]
fn one_trace_leads_learning_to_what_no_test_would_find() {
    let secret = "c a b b c a c b a a b c c a b a c c b a";
    let edges = secret.split(' ').enumerate().flat_map(|(state, right)| {
        ["a", "b", "c"].map(|input| match (input == right, state == 19) {
            (true, true) => format!("19 -> 0 [label=\"{input}/open\"]"),
            (true, false) => format!("{state} -> {} [label=\"{input}/shut\"]", state + 1),
            _ => format!("{state} -> 0 [label=\"{input}/shut\"]"),
        })
    });
    let lock = format!("digraph {{ __start0 -> 0; {} }}", Vec::from_iter(edges).join("; "));
    let outputs = [vec!["shut"; 19], vec!["open"]].concat();
    let trace = json!({ "inputs": Vec::from_iter(secret.split(' ')), "outputs": outputs });
    let folder = Desk::with(&[("lock.dot", &lock), ("log.jsonl", &trace.to_string())]);
    let learn = "learn lock.dot --oracle wp --extra-states 0";
    assert_eq!(folder.json(0, learn)["states"], 1);
    assert_eq!(folder.json(0, &format!("{learn} --traces log.jsonl"))["states"], 20);
}

#[test]
fn bench_plots_accuracy_against_sample_size() {
    let folder = folder();
    let result = folder.json(0, "bench queue.dot --passive --sizes 1,200 --seeds 1 --out out");
    assert_eq!(result["accuracy"][1], json!({ "learner": "edsm", "traces": 200, "accuracy": 1.0 }));
    assert_eq!(folder.read("out/accuracy.csv").lines().count(), 5);
    assert!(folder.read("out/accuracy.svg").contains("edsm, 200 traces: 100.0%"));
}

#[test]
#[ignore = "needs Graphviz"]
fn a_picture_shows_how_often_each_transition_was_taken() {
    let folder = folder();
    folder.expect(0, "infer log.jsonl --counts m.svg");
    assert!(folder.read("m.svg").contains(&format!("put ×{} / Full", LOG.matches("Full").count())));

    let accepted = "{\"inputs\":[\"req(7)\",\"ack(7)\"]}\n".repeat(40);
    folder.write("ids.jsonl", accepted);
    folder.expect(0, "infer ids.jsonl --counts ids.svg");
    assert!(folder.read("ids.svg").contains("ack(r1) ×40"));
}
