use serde_json::json;

use crate::desk;

const LEARNERS: [&str; 6] = ["lstar", "rs", "dt", "ttt", "adt", "lsharp"];

#[test]
fn every_learner_writes_the_canonical_file_of_every_kind() {
    let desk = desk();
    for model in ["turnstile", "lamp", "partial", "thirds", "running"] {
        desk.expect(0, &format!("canon {model}.dot -o canonical.dot"));
        for learner in LEARNERS {
            let result =
                desk.json(0, &format!("learn {model}.dot --learner {learner} -o learned.dot"));
            assert_eq!(
                (&result["outcome"], &result["learner"]),
                (&json!("equivalent"), &json!(learner))
            );
            assert_eq!(
                desk.read("learned.dot"),
                desk.read("canonical.dot"),
                "{learner} on {model}"
            );
        }
    }
}

#[test]
fn every_testing_oracle_reaches_its_reference() {
    let desk = desk();
    for model in ["turnstile", "lamp", "partial", "thirds", "running"] {
        for oracle in ["random-walk", "random-words", "w", "wp", "hsi", "random-wp", "auto"] {
            let command = format!(
                "learn {model}.dot --oracle {oracle} --reference {model}.dot -o learned.json"
            );
            assert_eq!(desk.json(0, &command)["outcome"], "equivalent");
            desk.expect(0, &format!("equiv {model}.dot learned.json"));
        }
    }
}

#[test]
fn the_result_of_a_session_run_has_the_papers_size_and_its_bound() {
    let desk = desk();
    for encoding in ["snf", "age"] {
        let result = desk.json(0, &format!("learn running.dot --encoding {encoding}"));
        let fields =
            ["kind", "states", "transitions", "registers", "max_registers"].map(|key| &result[key]);
        assert_eq!(json!(fields), json!(["session", 4, 11, 2, 2]));
    }
    assert!(desk.expect(0, "learn once.dot --max-registers 2").out.contains("2-bounded words"));
}

#[test]
fn a_tested_model_is_never_called_proved() {
    let desk = desk();
    let summary = desk.expect(0, "learn turnstile.dot --oracle auto").out;
    assert!(summary.contains("passed") && !summary.contains("equivalent"), "{summary}");
    let result = desk.json(0, "learn turnstile.dot --oracle auto");
    assert_eq!(result["outcome"], "passed-tests");
    assert!(result["passed"]["queries"].as_u64() > Some(0));
}

#[test]
fn a_budget_of_any_size_writes_a_hypothesis() {
    let desk = desk();
    for model in ["turnstile", "thirds", "running"] {
        for budget in 0..3 {
            let result = desk.json(
                3,
                &format!("learn {model}.dot --max-queries {budget} -o {budget}{model}.dot"),
            );
            let queries =
                ["learning", "testing"].map(|phase| result[phase]["queries"].as_u64().unwrap());
            assert_eq!((&result["outcome"], queries[0] + queries[1]), (&json!("stopped"), budget));
            desk.expect(1, &format!("equiv {model}.dot {budget}{model}.dot"));
        }
    }
}

#[test]
fn a_run_that_stops_before_any_hypothesis_says_so() {
    let desk = desk();
    assert_eq!(desk.json(3, "learn lamp.dot --max-queries 0 -o none.dot")["outcome"], "stopped");
    assert!(!desk.path("none.dot").exists());
}

#[test]
fn a_trace_shows_rounds_normal_forms_and_growth_and_keeps_json_whole() {
    let desk = desk();
    let command = "learn running.dot --learner rs --encoding snf --trace";
    let trace = desk.expect(0, command).out;
    for line in
        ["round 2", "counterexample: a(1) b(1)", "normal form: a(new r1) b(r1)", "alphabet grows"]
    {
        assert!(trace.contains(line), "no `{line}` in\n{trace}");
    }
    assert_eq!(desk.json(0, command)["states"], 4);
}

#[test]
fn a_part_of_the_alphabet_can_be_learned() {
    let desk = desk();
    desk.write("inputs.txt", "\u{feff}push\r\n\r\n");
    assert_eq!(desk.json(0, "learn turnstile.dot --inputs-file inputs.txt")["transitions"], 1);
    assert_eq!(desk.json(0, "learn turnstile.dot --inputs coin")["transitions"], 2);
    desk.write(
        "tcp.dot",
        r#"digraph { __start0 -> a; a -> a [label="SYN(V,0)/ok"]; a -> a [label="RST/ok"] }"#,
    );
    assert_eq!(desk.json(0, "learn tcp.dot --inputs SYN(V,0),RST")["transitions"], 2);
}

#[test]
fn a_broken_promise_of_prefix_closure_shows_both_words() {
    desk().refuses("learn pairs.dot --prefix-closed", &["`req(1)`", "`req(1) ack(1)`"]);
}

#[test]
fn a_store_answers_a_second_run_and_refuses_another_model() {
    let desk = desk();
    assert_ne!(desk.json(0, "learn thirds.dot --store answers.db")["cost"], 0);
    assert_eq!(desk.json(0, "learn thirds.dot --store answers.db")["cost"], 0);
    desk.refuses("learn even.dot --store answers.db", &["another system", "--system-moved"]);
}
