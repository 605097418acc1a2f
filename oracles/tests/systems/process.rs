//! The line protocol, with shell scripts as real child processes.

use std::time::Duration;
use std::{fs, thread};

use learn_core::{Error, Experiment, Monitor, Outcome, Stop, System, Teacher};
use learn_regular::DiscriminationTree;
use oracles::systems::{LineProtocol, LineSystem, Pool};
use oracles::testing::Conformance;

/// A script that counts `a`s modulo 3 in `$n`, and runs `reply` for each request `$line`.
fn counting(reply: &str) -> String {
    let step = "case $line in reset) n=0;; a) n=$(((n + 1) % 3));; esac";
    format!("while read -r line; do {step}; {reply}; done")
}

fn ask(system: LineSystem, word: &[&str]) -> Result<String, Error> {
    let word = Vec::from_iter(word.iter().map(|input| input.to_string()));
    Ok(Teacher::reactive_mealy([], system).answer_batch(&[word])?.remove(0).unwrap())
}

#[track_caller]
fn assert_fails(system: LineSystem, word: &[&str], parts: &[&str]) {
    let error = ask(system, word).unwrap_err().to_string();
    assert!(parts.iter().all(|part| error.contains(part)), "{error}");
}

fn exec(script: &str) -> LineSystem {
    LineProtocol::new().exec(script)
}

fn impatient(script: &str) -> LineSystem {
    LineProtocol::new().reply_timeout(Duration::from_millis(700)).exec(script)
}

#[test]
fn each_kind_is_learned_and_the_counts_equal_the_log() {
    for workers in [1, 3] {
        let folder = tempfile::tempdir().unwrap();
        let log = folder.path().join("log");
        let script = counting(&format!("echo $line >>'{}'; printf ' %s \\r\\n' $n", log.display()));
        let pool = Pool::new((0..workers).map(|_| exec(&script)));
        let teacher = Teacher::<_, String>::reactive_moore(["a", "b"], pool);
        let learned =
            Experiment::new(teacher, DiscriminationTree::start, Conformance::w(2)).run().unwrap();
        assert_eq!(learned.model.state_count(), 3);
        assert_eq!(learned.model.output(&["a", "b", "a"]).unwrap(), "2");
        let (log, counted) = (fs::read_to_string(log).unwrap(), learned.statistics.total());
        assert_eq!(log.matches("reset").count() as u64, counted.queries);
        assert_eq!(log.lines().count() as u64, counted.cost());
    }
    let teacher = Teacher::reactive_dfa(["a", "b"], exec(&counting("echo $((n == 2))")));
    let learned = Experiment::new(teacher, DiscriminationTree::start, Conformance::w(2)).run();
    assert!(learned.unwrap().model.accepts(&["a", "b", "a"]));
}

#[test]
fn verdicts_have_four_spellings_in_any_case_and_no_other() {
    let mut echo = LineProtocol::new().reset_word("NO").exec("cat");
    assert_eq!(System::<&str, bool>::reset(&mut echo).unwrap(), Some(false));
    for (yes, no) in [("accept", "Reject"), ("TRUE", "false"), ("Yes", "no"), ("1", "0")] {
        assert_eq!((echo.step(&yes).ok(), echo.step(&no).ok()), (Some(true), Some(false)));
    }
    let error = System::<_, bool>::step(&mut echo, &"maybe").unwrap_err().to_string();
    assert!(error.contains("\"maybe\", where a DFA or session system says `accept`"), "{error}");
}

#[test]
fn the_reset_can_have_another_word_and_no_reply() {
    let protocol = LineProtocol::new().reset_word("RESET").reset_reply(false);
    let quiet = protocol.exec("while read -r line; do [ $line = RESET ] || echo $line; done");
    assert_eq!(ask(quiet, &["reset", "é"]).unwrap(), "é");
    let mut moore = Teacher::<_, String>::reactive_moore(["a"], protocol.exec("cat >/dev/null"));
    let error = moore.answer_batch(&[vec!["a"]]).unwrap_err().to_string();
    assert!(error.contains("must give an output on reset"), "{error}");
}

#[test]
fn a_death_shows_the_query_the_status_and_the_last_words() {
    let dies = counting("[ $n = 2 ] && { seq 5000 >&2; echo out of cheese >&2; exit 7; }; echo ok");
    let parts = ["`a b a`", "exit status: 7", "\n    5000\n    out of cheese"];
    assert_fails(exec(&dies), &["a", "b", "a", "b"], &parts);
    assert_fails(exec("read line; kill -9 $$"), &["a"], &["signal: 9"]);
    assert_fails(exec("no-such-program"), &["a"], &["`(reset)`", "first reset", "not found"]);
    assert_fails(exec("sleep 60 & read line; exit 3"), &["a"], &["exit status: 3"]);
}

#[test]
fn a_hang_ends_at_the_timeout() {
    let hangs = counting("[ $n = 1 ] && sleep 60; echo ok");
    assert_fails(impatient(&hangs), &["b", "a"], &["`b a`", "700ms", "hangs"]);
    assert_fails(impatient("tr a b"), &["a"], &["first reset", "does not flush"]);
    assert_fails(impatient("printf ok; sleep 60"), &["a"], &["\"ok\" but no line break"]);
    let huge = "x".repeat(1 << 20);
    assert_fails(impatient("read line; echo; sleep 60"), &[&huge], &["did not read"]);
}

#[test]
fn a_malformed_reply_is_named() {
    assert_fails(exec(&counting("printf 'ok\\nand more\\n'")), &["a"], &["one line", "and more"]);
    assert_fails(exec(&counting("printf 'caf\\351\\n'")), &["a"], &["not UTF-8"]);
    assert_fails(exec("cat /dev/zero"), &["a"], &["over the limit of 1048576 bytes"]);
}

#[test]
fn an_input_that_is_no_request_is_refused() {
    assert_fails(exec("cat"), &[" reset"], &["is the reset word"]);
    assert_fails(exec("cat"), &["a\nb"], &["line break"]);
}

#[test]
fn long_replies_and_a_chatty_standard_error_block_nothing() {
    let long = "é".repeat(30_000);
    assert_eq!(ask(exec("seq 200000 >&2; cat"), &[&long]).unwrap(), long);
}

#[test]
fn a_command_that_keeps_dying_is_restarted() {
    let mortal = counting("[ $((life += 1)) = 25 ] && exit 1; echo $n");
    let teacher = Teacher::<_, String>::reactive_mealy(["a", "b"], exec(&mortal)).retries(1);
    let learned = Experiment::new(teacher, DiscriminationTree::start, Conformance::w(2)).run();
    assert_eq!(learned.unwrap().model.state_count(), 3);
}

#[test]
fn an_interrupt_or_the_time_budget_ends_a_wait_that_has_no_timeout() {
    for stop in [Stop::Interrupted, Stop::Time] {
        let monitor = Monitor::default();
        let protocol = LineProtocol::new().reply_timeout(Duration::MAX);
        let system = protocol.monitored_by(monitor.clone()).exec("cat >/dev/null");
        let teacher = Teacher::<_, String>::reactive_mealy(["a"], system);
        let teacher = teacher.retries(3).monitored_by(monitor.clone());
        let mut run = Experiment::new(teacher, DiscriminationTree::start, Conformance::w(1));
        let delay = Duration::from_millis(100);
        if stop == Stop::Time {
            run = run.max_time(delay);
        } else {
            thread::spawn(move || (thread::sleep(delay), monitor.interrupt()));
        }
        assert_eq!(run.run().unwrap().outcome, Outcome::Stopped(stop));
    }
}

#[test]
fn a_command_may_clean_up_but_nothing_that_it_started_outlives_it() {
    let folder = tempfile::tempdir().unwrap();
    let [fifo, farewell] = ["fifo", "farewell"].map(|name| folder.path().join(name));
    assert!(std::process::Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let script = format!(
        "trap '' TERM; exec 3>'{}'; (sleep 60; echo survived >&3) & cat; echo bye >'{}'; wait",
        fifo.display(),
        farewell.display()
    );
    // The pipe ends once every process that inherited it is gone.
    let heard = thread::spawn(move || fs::read_to_string(fifo).unwrap());
    assert_eq!(ask(exec(&script), &["a"]).unwrap(), "a");
    assert_eq!(heard.join().unwrap(), "");
    assert_eq!(fs::read_to_string(farewell).unwrap(), "bye\n");
}

#[test]
fn a_program_that_hangs_leaves_no_zombie() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("pid");
    let program = format!("sh -c 'echo $$ >\"{}\"; echo ok; exec sleep 60'", file.display());
    let mut system = exec(&program);
    System::<String, String>::reset(&mut system).unwrap();
    drop(system);
    let probe = format!("kill -0 {}", fs::read_to_string(file).unwrap());
    assert!(
        !std::process::Command::new("sh").args(["-c", &probe]).output().unwrap().status.success()
    );
}
