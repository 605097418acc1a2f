//! `test` and `run` on live systems.

use serde_json::json;

use crate::learning::LOGINS;
use crate::support::Desk;
use crate::{LEARN, desk, undisturbed};

const TEST: &str = r#"test model.dot --exec "sh lock.sh""#;

/// The lock's model, and a lock that `a b b b` opens too.
fn changed_lock(kind: &str) -> Desk {
    let desk = desk(0, "");
    desk.write("model.dot", undisturbed(&format!("--kind {kind}")).0);
    desk.write("lock.sh", desk.read("lock.sh").replace("a,3)", "a,3 | b,3)"));
    desk
}

#[test]
fn a_system_passes_the_test_of_its_own_model() {
    for (kind, options) in [
        ("mealy", "--jobs 3 --effort quick"),
        ("moore", "--oracle wp"),
        ("dfa", "--noisy --oracle hsi"),
    ] {
        let desk = desk(0, "");
        desk.expect(0, &format!("{LEARN} --kind {kind}"));
        desk.write("log", "");
        let result = desk.json(0, &format!(r#"test learned.dot --exec "sh lock.sh" {options}"#));
        assert_eq!((&result["holds"], &result["witness"]), (&json!(true), &json!(null)));
        assert_eq!(result["cost"], desk.read("log").lines().count());
    }
}

#[test]
fn each_oracle_gives_a_shrunk_witness_with_both_outputs() {
    let oracles = ["auto", "w", "wp", "hsi", "random-wp", "random-walk", "random-words"];
    let kinds = [("mealy", ["0", "1"]), ("moore", ["0", "1"]), ("dfa", ["reject", "accept"])];
    for (kind, [expected, actual]) in kinds {
        let desk = changed_lock(kind);
        for (oracle, jobs) in oracles.iter().zip([1, 2].iter().cycle()) {
            let result = desk.json(1, &format!("{TEST} --oracle {oracle} --jobs {jobs}"));
            let found = ["holds", "witness", "expected", "actual"].map(|key| &result[key]);
            assert_eq!(json!(found), json!([false, "a b b b", expected, actual]), "{oracle}");
        }
    }
}

#[test]
fn scenarios_come_first_and_budgets_hold() {
    let desk = changed_lock("mealy");
    desk.write("words.txt", "b b a a a b b b a\n");
    assert_eq!(desk.json(1, &format!("{TEST} --words words.txt"))["witness"], "a b b b");
    assert!(desk.read("log").starts_with("reset\nb\nb\na\na\na\nb\nb\nb\n"));
    assert_eq!(desk.json(3, &format!("{TEST} --oracle w --max-queries 1"))["holds"], json!(null));
    desk.refuses(&format!("{TEST} --oracle exact"), &["runs no tests"]);
}

#[test]
fn a_session_system_is_tested_and_run() {
    let desk = Desk::with(&[("logins.sh", LOGINS)]);
    let system = r#"--exec "sh logins.sh""#;
    desk.expect(
        0,
        &format!("learn {system} --labels in,out --max-registers 2 --effort quick -o m.dot"),
    );
    assert_eq!(
        desk.json(0, &format!("test m.dot {system} --max-registers 2 --oracle wp"))["max_registers"],
        2
    );
    let run = |word| desk.expect(0, &format!(r#"run {system} --kind session "{word}""#)).out;
    assert_eq!([run("in(x) out(x)"), run("in(x) out(y)")], ["accept\n", "reject\n"]);
    desk.write("logins.sh", LOGINS.replace(r#""out($user)""#, "out*"));
    let result = desk.json(1, &format!("test m.dot {system}"));
    assert_eq!((&result["witness"], &result["actual"]), (&json!("out(1)"), &json!("accept")));
}

#[test]
fn a_partial_model_is_tested_only_where_it_is_defined() {
    let edges = r#"s -> t [label="a/0"]; t -> u [label="b/0"]; u -> v [label="b/0"];
                   v -> w [label="a/1"]; w -> s [label="b/0"]"#;
    for oracle in ["auto --effort quick", "wp"] {
        let desk = desk(0, "");
        desk.write("model.dot", format!("digraph {{ __start0 -> s; {edges} }}"));
        desk.expect(0, &format!("{TEST} --oracle {oracle}"));
        let log = desk.read("log").replace('\n', "");
        assert!(
            log.split("reset").all(|word| "abbab".repeat(word.len()).starts_with(word)),
            "{log}"
        );
        desk.write("lock.sh", desk.read("lock.sh").replace("n == 4", "n == 3"));
        assert_eq!(desk.json(1, &format!("{TEST} --oracle {oracle}"))["witness"], "a b b");
    }
}

#[test]
fn run_sends_one_word() {
    let desk = desk(0, "");
    let run = |options| desk.expect(0, &format!(r#"run --exec "sh lock.sh" {options}"#)).out;
    assert_eq!(run("a b b a"), "0\n0\n0\n1\n");
    assert_eq!(run(r#"--kind moore "a b""#), "0\n0\n0\n");
    assert_eq!(run(r#"--kind dfa "a b b a""#), "accept\n");
    assert_eq!(run(r#""""#), "");
    desk.refuses(r#"run --exec "sh lock.sh" a reset"#, &["reset word"]);
}

#[test]
#[ignore = "needs python3"]
fn an_xml_parser_reads_each_outcome_from_the_junit_file() {
    let model = r#"digraph { __start0 -> a; a -> a [label="<a&b>/]]>&quot;&#1;"] }"#;
    let desk = Desk::with(&[("m&m.dot", model)]);
    let right = r#"while read -r _; do printf ']]>"\001\n'; done"#;
    let read = "import xml.etree.ElementTree as xml; case = xml.parse('r.xml').find('*/testcase'); \
                print(case.get('name'), case[0].tag, case[0].text)";
    for (system, status, parts) in [
        (right, 0, ["system-out", "passed"]),
        ("cat", 1, ["failure", "witness: <a&b>\nexpected: ]]>\"\\u{1}\nactual: <a&b>"]),
        ("exit", 2, ["error", "first reset"]),
    ] {
        let ran = desk.command("test m&m.dot --junit r.xml --exec").arg(system).output().unwrap();
        assert_eq!(ran.status.code(), Some(status));
        let mut python = std::process::Command::new("python3");
        let seen = python.args(["-c", read]).current_dir(desk.path("")).output().unwrap().stdout;
        let seen = String::from_utf8(seen).unwrap();
        assert!(
            seen.starts_with(&format!("m&m.dot {}", parts[0])) && seen.contains(parts[1]),
            "{seen}"
        );
    }
}
