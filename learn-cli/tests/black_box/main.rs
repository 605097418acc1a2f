//! `learn`, `test` and `run` on real processes and sockets, as a user runs it.
#![cfg(unix)]

mod arguments;
mod escapes;
mod failures;
mod learning;
mod long_runs;
mod mosquitto;
mod resuming;
mod signals;
mod slips;
mod suite;
#[path = "../support/mod.rs"]
mod support;
mod testing;

use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use support::{Desk, Ran};

/// A lock that `a b b a` opens. It logs each request, and at request number `$AT` of its life runs
/// `$DO`, once among all its copies and restarts.
const LOCK: &str = r#"
while read -r line; do
    echo "$line" >>log
    case $line,$n in
        a,0 | b,1 | b,2 | a,3) n=$((n + 1)) ;;
        *) n=0 ;;
    esac
    reply=$((n == 4))
    [ $((life += 1)) = "$AT" ] && mkdir happened 2>/dev/null && eval "$DO"
    echo $reply
done"#;

/// A folder with `lock.sh`, which has this mishap at this request.
fn desk(at: usize, mishap: &str) -> Desk {
    Desk::with(&[("lock.sh", &format!("AT={at} DO='{mishap}'{LOCK}")), ("log", "")])
}

/// With a suite that is sure to open the lock, in few queries.
const LEARN: &str =
    r#"learn --exec "sh lock.sh" --inputs a,b -o learned.dot --oracle hsi --extra-states 4"#;
const LEARN_BY_DEFAULTS: &str = r#"learn --exec "sh lock.sh" --inputs a,b -o learned.dot"#;

/// What an undisturbed run learns, and how many queries it takes.
fn undisturbed(options: &str) -> (String, usize) {
    let desk = desk(0, "");
    assert_eq!(desk.json(0, &format!("{LEARN} {options}"))["states"], 5);
    (desk.read("learned.dot"), queries_logged(&desk))
}

fn queries_logged(desk: &Desk) -> usize {
    desk.read("log").matches("reset").count()
}

#[track_caller]
fn assert_counts_equal_log(desk: &Desk, result: &Value) {
    let sum = |key| ["learning", "testing"].map(|phase| result[phase][key].as_u64().unwrap());
    let [queries, symbols] = ["queries", "symbols"].map(|key| sum(key).iter().sum::<u64>());
    assert_eq!(queries as usize, queries_logged(desk));
    assert_eq!((queries + symbols) as usize, desk.read("log").lines().count());
}

/// Starts a run, and waits for the mishap.
fn start(desk: &Desk, arguments: &str) -> Child {
    start_until(desk.command(arguments), || desk.path("happened").exists())
}

/// Starts a command in a process group of its own, as a terminal does, and waits for a sign.
fn start_until(mut command: Command, sign: impl Fn() -> bool) -> Child {
    use std::os::unix::process::CommandExt;
    command.process_group(0).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut run = command.spawn().unwrap();
    wait_until(&mut run, sign);
    run
}

fn wait_until(run: &mut Child, sign: impl Fn() -> bool) {
    while !sign() {
        assert_eq!(run.try_wait().unwrap(), None, "the run ended too soon");
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn finish(run: Child) -> Ran {
    run.wait_with_output().unwrap().into()
}

/// A mishap that lasts until the test writes the file `go`.
const PAUSES: &str = "until [ -e go ]; do sleep 0.02; done";

/// Signals the run's whole group, as Ctrl-C does.
fn signal(run: &Child, name: &str) {
    let kill = format!("kill -s {name} -- -{}", run.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}
