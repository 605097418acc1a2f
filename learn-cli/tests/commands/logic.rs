use serde_json::json;

use crate::desk;

const ANSWERED: &str =
    "# Every a is answered.\nforall x: a(x) -> exists y: x < y and b(y) and x ~ y\n";
const ASKED: &str = "forall y: b(y) -> exists x: x < y and a(x) and x ~ y";

#[test]
fn check_gives_a_shortest_violation() {
    let desk = desk();
    desk.write("answered.mso", ANSWERED);
    desk.write("asked.mso", ASKED);
    desk.write("short.mso", "forall p, q: p = q");
    assert_eq!(desk.json(1, "check running.dot answered.mso")["witness"], "a(1)");
    assert_eq!(desk.json(0, "check running.dot asked.mso")["holds"], true);
    assert_eq!(desk.json(1, "check thirds.dot short.mso")["witness"], "x x x");
}

#[test]
fn a_compiled_sentence_is_the_automaton_that_it_describes() {
    let desk = desk();
    desk.write("running.mso", format!("({ASKED}) and forall x, y: x < y and a(y) -> not x ~ y"));
    desk.expect(0, "compile running.mso --labels a,b --max-registers 2 -o compiled.dot");
    desk.expect(0, "equiv compiled.dot running.dot");
    desk.refuses("compile running.mso --labels a,b", &["bound", "--max-registers"]);
}

#[test]
fn an_automaton_survives_the_trip_through_a_sentence() {
    let desk = desk();
    desk.write("pairs.mso", desk.expect(0, "formula pairs.dot").out);
    desk.expect(0, "compile pairs.mso --labels req,ack -o back.dot");
    desk.expect(0, "equiv back.dot pairs.dot");
}

#[test]
fn learning_reports_a_confirmed_bug_and_only_that() {
    let desk = desk();
    desk.write("answered.mso", ANSWERED);
    desk.write("asked.mso", ASKED);
    for oracle in ["", "--oracle auto --reference running.dot"] {
        let bug = desk.json(1, &format!("learn running.dot --check answered.mso {oracle}"));
        let witness = bug["witness"].as_str().unwrap();
        assert_eq!(desk.expect(0, &format!("run running.dot '{witness}'")).out, "accept\n");
        let sound = desk.json(0, &format!("learn running.dot --check asked.mso {oracle}"));
        assert_eq!((&sound["holds"], &sound["states"]), (&json!(true), &json!(4)));
    }
}

#[test]
fn a_faulty_formula_is_shown_with_its_file_line_and_column() {
    let desk = desk();
    for (line, column) in
        [("forall x: a(x) and and", 20), ("forall x: a(y)", 13), ("forall x: c(x)", 11)]
    {
        desk.write("bad.mso", format!("# a comment\n{line}\n"));
        for command in [
            "check running.dot bad.mso",
            "compile bad.mso --labels a,b",
            "learn running.dot --check bad.mso",
        ] {
            desk.refuses(command, &["bad.mso", &format!("line 2, column {column}"), line]);
        }
    }
}

/// Lists files after any password, even the refused one.
const CARELESS: &str = r#"digraph { __start0 -> out
    out -> in [label="PASS/530"]; out -> out [label="LIST/530"]
    in -> in [label="PASS/230"]; in -> in [label="LIST/150"] }"#;

#[test]
fn every_sort_of_property_is_checked_on_a_mealy_machine() {
    let desk = desk();
    desk.write("server.dot", CARELESS);
    desk.write("p.ltl", r#"G (output = "150" -> O output = 230)"#);
    desk.write("p.mso", "forall x: output(x) = 150 -> exists y: y < x and output(y) = 230");
    let bug = r#"a -> a [label="*"]; a -> fine [label=230]; a -> bug [label=150]"#;
    desk.write("p.dot", format!("digraph {{ __start0 -> a; bug [shape=doublecircle]; {bug} }}"));
    for file in ["p.ltl", "p.mso", "p.dot"] {
        let result = desk.json(1, &format!("check server.dot {file}"));
        assert_eq!(
            (&result["witness"], &result["outputs"]),
            (&json!("PASS LIST"), &json!(["530", "150"]))
        );
        let learned = desk.json(1, &format!("learn server.dot --oracle auto --check {file}"));
        assert_eq!(learned["witness"], "PASS LIST");
    }
    assert!(desk.expect(1, "check server.dot p.ltl").out.contains("LIST  ->  150"));

    desk.write("typo.ltl", "G output != 151");
    assert!(desk.expect(0, "check server.dot typo.ltl").err.contains("no output `151`"));
}

#[test]
fn a_missing_transition_is_no_step_while_learning() {
    let desk = desk();
    desk.write("partial.dot", r#"digraph { __start0 -> a; a -> b [label="go/ok"] }"#);
    desk.write("once.ltl", "G output = ok");
    assert_eq!(desk.json(0, "learn partial.dot --check once.ltl")["holds"], true);
}
