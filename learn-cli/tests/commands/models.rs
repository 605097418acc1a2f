use serde_json::json;

use crate::desk;

#[test]
fn info_describes_the_file_as_it_is() {
    let desk = desk();
    let expected = json!({"kind": "mealy", "states": 2, "transitions": 2, "inputs": ["x", "y"], "registers": 0});
    assert_eq!(desk.json(0, "info partial.dot"), expected);
    let info = desk.json(0, "info running.dot");
    let keys =
        ["states", "inputs", "registers", "symbolically_deterministic", "data_deterministic"];
    assert_eq!(json!(keys.map(|key| &info[key])), json!([1, ["a", "b"], 2, true, false]));
}

#[test]
fn run_prints_a_verdict_or_one_output_a_line() {
    let desk = desk();
    for (arguments, expected) in [
        ("turnstile.dot 'coin coin push'", "ok\nspare change\nopen\n"),
        ("turnstile.dot ''", ""),
        ("lamp.dot press press", "dark\nlit\ndark\n"),
        ("even.dot ''", "accept\n"),
        ("even.dot 'x y'", "reject\n"),
        ("pairs.dot 'req(k-1) ack(k-1)'", "accept\n"),
        ("pairs.dot 'req(1) ack(1) req(1) ack(1)'", "reject\n"),
        ("once.dot 'req(1) req(2) ack(1)'", "accept\n"),
        ("once.dot 'req(1) req(2) ack(1)' --max-registers 1", "reject\n"),
    ] {
        assert_eq!(desk.expect(0, &format!("run {arguments}")).out, expected, "{arguments}");
    }
}

#[test]
fn snf_prints_the_normal_form_and_then_the_bound() {
    let printed = desk().expect(0, "snf 'a(8) b(4) a(8) commit c(3) a(4)'").out;
    assert_eq!(printed, "a(new r1) b(new r2) a(r1) commit c(new r1) a(r2)\n2\n");
}

#[test]
fn each_no_comes_with_a_shortest_witness() {
    let desk = desk();
    for (question, witness) in [
        ("equiv even.dot thirds.dot", "x x"),
        ("includes even.dot thirds.dot", "x x x"),
        ("includes thirds.dot even.dot", "x x"),
        ("empty even.dot", ""),
        ("universal even.dot", "x"),
        ("includes running.dot pairs.dot", "req(1) ack(1)"),
        ("universal running.dot", "b(1)"),
    ] {
        let mut expected = json!({"holds": false, "witness": witness});
        if question.starts_with("equiv") {
            (expected["a"], expected["b"]) = ("accept".into(), "reject".into());
        }
        assert_eq!(desk.json(1, question), expected, "{question}");
    }
    let yes = desk.json(0, "includes once.dot pairs.dot --max-registers 2");
    assert_eq!(yes, json!({"holds": true, "witness": null}));
}

#[test]
fn a_language_and_its_complement_are_disjoint_and_cover_everything() {
    let desk = desk();
    for (model, bound) in
        [("thirds", ""), ("running", "--max-registers 2"), ("once", "--max-registers 2")]
    {
        desk.expect(0, &format!("complement {model}.dot -o rest.dot {bound}"));
        desk.expect(0, &format!("intersect {model}.dot rest.dot -o both.json {bound}"));
        desk.expect(0, &format!("union {model}.dot rest.dot -o either.dot {bound}"));
        desk.expect(0, "empty both.json");
        desk.expect(1, "empty rest.dot");
        desk.expect(0, &format!("universal either.dot {bound}"));
    }
}

#[test]
fn a_model_survives_conversion_and_is_printed_without_a_file() {
    let desk = desk();
    for model in ["turnstile", "lamp", "partial", "even", "running", "once"] {
        desk.expect(0, &format!("convert {model}.dot -o copy.JSON"));
        let printed = desk.expect(0, "convert copy.JSON").out;
        assert_eq!(printed, desk.expect(0, &format!("convert {model}.dot")).out);
        assert!(printed.contains("__start0 -> s0"));
    }
    assert_eq!(desk.json(0, "canon running.dot")["model"]["kind"], "session");
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    let desk = desk();
    for command in ["", "learn", "equiv", "compile", "bench"] {
        assert!(desk.expect(0, &format!("{command} --help")).out.contains("Example"), "{command}");
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(desk.expect(0, &format!("completions {shell}")).out.contains("max-registers"));
    }
}
