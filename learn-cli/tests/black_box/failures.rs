//! Systems that die, hang, lie or never end, and budgets.

use crate::support::Desk;
use crate::{
    LEARN, LEARN_BY_DEFAULTS, assert_counts_equal_log, desk, finish, queries_logged, signal, start,
    undisturbed,
};

const DIES: &str = "echo out of cheese >&2; exit 7";
const HANGS: &str = "sleep 60";
const LIES: &str = "reply=never";

#[test]
fn a_mishap_gives_status_2_with_its_cause_and_leaves_the_output_untouched() {
    for (at, mishap, mentions) in [
        (1, "exit", ["first reset", "sh lock.sh"]),
        (2, DIES, ["exit status: 7", "out of cheese"]),
        (2, HANGS, ["the query `", "reply timeout of 1s"]),
        (2, LIES, ["before: (reset) ", "/never\n  now:    (reset) "]),
    ] {
        let desk = desk(at, mishap);
        desk.write("learned.dot", "precious");
        desk.refuses(&format!("{LEARN} --reply-timeout 1"), &mentions);
        assert_eq!(desk.read("learned.dot"), "precious");
    }
    desk(2, LIES).refuses(&format!("{LEARN} --kind dfa"), &["\"never\"", "`accept`"]);
}

#[test]
fn with_retries_a_mishap_changes_nothing() {
    let (model, _) = undisturbed("");
    for (at, mishap, jobs) in [(50, DIES, 1), (50, HANGS, 3), (2, LIES, 1), (200, LIES, 3)] {
        let desk = desk(at, mishap);
        let result = desk.json(0, &format!("{LEARN} --retries 2 --reply-timeout 1 --jobs {jobs}"));
        assert!(desk.path("happened").exists());
        assert_eq!(desk.read("learned.dot"), model);
        assert_counts_equal_log(&desk, &result);
    }
}

#[test]
fn a_budget_covers_all_jobs_and_writes_the_last_hypothesis() {
    for (budget, kind) in [(0, "mealy"), (1, "dfa"), (9, "moore"), (60, "mealy")] {
        let desk = desk(0, "");
        let result =
            desk.json(3, &format!("{LEARN} --kind {kind} --jobs 4 --max-queries {budget}"));
        assert_eq!((&result["outcome"], queries_logged(&desk)), (&"stopped".into(), budget));
        assert_eq!(desk.json(0, "info learned.dot")["states"], result["states"]);
    }
}

#[test]
fn the_time_budget_ends_a_hang() {
    let desk = desk(20, HANGS);
    let result = desk.json(3, &format!("{LEARN} --max-time 1 --reply-timeout 9999"));
    assert_eq!(result["reason"], "the time budget is spent");
    desk.expect(0, "info learned.dot");
}

#[test]
fn a_budget_or_ctrl_c_ends_a_wait_for_a_start_or_a_greeting() {
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let connect = format!("--connect {}", silent.local_addr().unwrap());
    let (starts, babbles) =
        (r#"--exec "mkdir -p happened; sleep 9999""#, "--exec yes --skip-greeting");
    let learn = "learn --inputs a --reply-timeout 9999 --jobs 2 --retries 9";
    for system in [starts, babbles, &connect, &format!("{connect} --greeting-lines 1")] {
        let result = Desk::new().json(3, &format!("{learn} {system} --max-time 0.3"));
        assert_eq!(result["reason"], "the time budget is spent");
    }
    let desk = Desk::new();
    let run = start(&desk, &format!("{learn} {starts}"));
    signal(&run, "INT");
    assert_eq!(finish(run).status, 3);
}

#[test]
fn a_greeting_is_an_error_that_names_the_option_that_skips_it() {
    let greeter = |greeting: &str| {
        let desk = desk(0, "");
        desk.write("lock.sh", format!("{greeting}\n{}", desk.read("lock.sh")));
        desk
    };
    let desk = greeter("echo 220 ready");
    for command in [LEARN, &format!("{LEARN} --kind dfa"), r#"run --exec "sh lock.sh" a"#] {
        desk.refuses(command, &["greeting", "220 ready", "--skip-greeting"]);
        desk.expect(0, &format!("{command} --skip-greeting"));
    }
    let slow = greeter("echo Hello; sleep 1; echo there");
    slow.expect(0, &format!("{LEARN} --greeting-lines 2"));
    assert_eq!(slow.read("learned.dot"), undisturbed("").0);
}

#[test]
fn a_counter_gets_a_warning_and_ends_at_the_limit() {
    let counter = "while read -r line; do [ $line = reset ] && n=0; echo $((n += 1)); done";
    let desk = Desk::with(&[("counter.sh", counter)]);
    let ran =
        desk.expect(3, r#"learn --exec "sh counter.sh" --inputs up --max-states 30 -o m.dot"#);
    assert!(ran.err.contains("keeps growing"), "{}", ran.err);
    assert!(ran.out.contains("limit of 30 states"), "{}", ran.out);
}

#[test]
fn a_broken_promise_shows_both_words() {
    let options = format!("{LEARN_BY_DEFAULTS} --kind dfa --prefix-closed");
    let flips = "while read -r line; do [ $line = a ] && echo no || echo yes; done";
    Desk::with(&[("lock.sh", flips)])
        .refuses(&options, &["not prefix-closed: it rejects `", "a` but accepts `"]);
}
