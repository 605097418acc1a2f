//! What a run shows and saves while it goes on, and when it stops or fails.

use std::io::{BufRead, BufReader};

use crate::support::Desk;
use crate::{LEARN, PAUSES, desk, finish, signal, start, undisturbed, wait_until};

/// A request that comes after the first hypothesis.
const LATE: usize = 100;

fn models(desk: &Desk) -> Vec<String> {
    let files = desk.path("").read_dir().unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut models =
        Vec::from_iter(names.filter(|name| name.contains("dot") || name.contains("tmp")));
    models.sort();
    models
}

fn holds_a_model(desk: &Desk, name: &str) -> bool {
    std::fs::read_to_string(desk.path(name)).is_ok_and(|text| text.starts_with("digraph"))
}

#[test]
fn the_output_holds_the_latest_hypothesis_and_progress_is_a_plain_line() {
    let desk = desk(LATE, PAUSES);
    desk.write("learned.dot", "precious");
    let mut run = start(&desk, &format!("{LEARN} --reply-timeout 9999"));
    wait_until(&mut run, || holds_a_model(&desk, "learned.dot"));
    assert_eq!(desk.read("learned.previous.dot"), "precious");
    let line = BufReader::new(run.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(line.contains("] testing") || line.contains("] learning"), "{line}");
    assert!(line.contains("unchanged for") && !line.contains(char::is_control), "{line}");
    desk.write("go", "");
    assert_eq!(finish(run).status, 0);
    assert_eq!(desk.read("learned.dot"), undisturbed("").0);
    assert_eq!(models(&desk), ["learned.dot"]);
}

#[test]
fn a_long_run_that_fails_puts_the_output_back_and_saves_its_hypothesis_apart() {
    for before in [Some("precious"), None] {
        let desk = desk(LATE, &format!("{PAUSES}; exit"));
        before.iter().for_each(|text| desk.write("learned.dot", text));
        let mut run = start(&desk, LEARN);
        wait_until(&mut run, || holds_a_model(&desk, "learned.dot"));
        desk.write("go", "");
        let ran = finish(run);
        assert!(ran.status == 2 && ran.err.contains("learned.unfinished.dot"), "{}", ran.err);
        assert!(holds_a_model(&desk, "learned.unfinished.dot"));
        assert_eq!(std::fs::read_to_string(desk.path("learned.dot")).ok().as_deref(), before);
        assert_eq!(models(&desk).len(), 1 + usize::from(before.is_some()));
    }
}

#[test]
fn a_hypothesis_is_saved_with_no_output_too_and_overwrites_nothing() {
    let desk = desk(LATE, "exit");
    desk.write("model.unfinished.dot", "precious");
    let result = desk.json(2, r#"learn --exec "sh lock.sh" --inputs a,b"#);
    assert_eq!(result["last_hypothesis"], "model.unfinished-2.dot");
    assert!(holds_a_model(&desk, "model.unfinished-2.dot"));
    assert_eq!(desk.read("model.unfinished.dot"), "precious");
}

#[test]
fn a_stopped_run_says_how_many_tests_its_model_passed() {
    let whole = desk(0, "").json(0, LEARN);
    let queries = |result: &serde_json::Value, key: &str| result[key]["queries"].as_u64().unwrap();
    let budget = queries(&whole, "learning") + queries(&whole, "testing") - 3;
    let command = format!("{LEARN} --max-queries {budget}");
    let passed = queries(&whole, "passed") - 3;
    assert_eq!(queries(&desk(0, "").json(3, &command), "passed"), passed);
    let text = desk(0, "").expect(3, &command).out.replace(',', "");
    assert!(text.contains(&format!("passed {passed} new tests")), "{text}");
}

#[test]
fn an_interrupted_test_does_not_pass() {
    let desk = desk(20, "sleep 60");
    desk.write("model.dot", undisturbed("").0);
    let run = start(&desk, r#"test model.dot --exec "sh lock.sh" --junit report.xml"#);
    signal(&run, "INT");
    assert_eq!(finish(run).status, 3);
    assert!(desk.read("report.xml").contains(r#"errors="1""#));
}
