//! What each signal does to a run, and to the processes that it started.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::thread::JoinHandle;
use std::{fs, thread};

use crate::support::Desk;
use crate::{LEARN, PAUSES, desk, finish, signal, start, start_until};

/// A script that starts a child, ignores signals, and makes `happened`. The thread ends once both
/// processes are gone, and gives what they wrote if they lived on.
fn stubborn(desk: &Desk, script: &str) -> JoinHandle<String> {
    let start = "trap '' INT TERM HUP; exec 3>pipe; (sleep 60; echo survived >&3) &";
    desk.write(script, format!("#!/bin/sh\n{start} mkdir happened; wait"));
    fs::set_permissions(desk.path(script), fs::Permissions::from_mode(0o755)).unwrap();
    let pipe = desk.path("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    thread::spawn(move || fs::read_to_string(pipe).unwrap())
}

fn under_nohup(desk: &Desk, arguments: &str) -> Command {
    let (own, mut nohup) = (desk.command(arguments), Command::new("nohup"));
    nohup.arg(own.get_program()).args(own.get_args()).current_dir(desk.path(""));
    nohup
}

#[test]
fn two_signals_at_once_still_write_the_hypothesis() {
    let desk = desk(300, "sleep 60");
    let run = start(&desk, LEARN);
    // A stopped process gets both at once when it goes on, however far apart they were sent.
    ["STOP", "TERM", "INT", "CONT"].iter().for_each(|name| signal(&run, name));
    let ran = finish(run);
    assert!(ran.status == 3 && ran.out.contains("Written to learned.dot"), "{}", ran.out);
}

#[test]
fn no_process_outlives_a_run_that_is_signalled() {
    for name in ["INT", "TERM", "HUP", "KILL"] {
        let desk = desk(0, "");
        let heard = stubborn(&desk, "lock.sh");
        let mut run = start(&desk, LEARN);
        signal(&run, name);
        run.wait().unwrap();
        assert_eq!(heard.join().unwrap(), "");
    }
}

#[test]
fn under_nohup_learning_goes_on_after_a_hangup() {
    let desk = desk(100, PAUSES);
    let run = start_until(under_nohup(&desk, LEARN), || desk.path("happened").exists());
    signal(&run, "HUP");
    desk.write("go", "");
    assert_eq!(finish(run).status, 0);
}

#[test]
fn under_nohup_a_benchmark_goes_on_after_a_hangup() {
    let desk = Desk::new();
    let model = desk.path("model.dot");
    assert!(Command::new("mkfifo").arg(&model).status().unwrap().success());
    let run = start_until(under_nohup(&desk, "bench model.dot --learners dt --seeds 1"), || true);
    // The pipe opens once the benchmark reads it, and by then it has set up its signals.
    let mut pipe = fs::File::options().write(true).open(&model).unwrap();
    signal(&run, "HUP");
    let text = r#"digraph { __start0 -> a; a -> a [label="ping/pong"] }"#;
    desk.write("whole.dot", text);
    fs::rename(desk.path("whole.dot"), model).unwrap();
    std::io::Write::write_all(&mut pipe, text.as_bytes()).unwrap();
    drop(pipe);
    assert_eq!(finish(run).status, 0);
}

#[test]
fn sigterm_ends_the_layout_of_a_picture_and_loses_no_learned_model() {
    for (command, status) in [("convert m.dot", None), ("learn m.dot", Some(3))] {
        let desk = Desk::with(&[("m.dot", r#"digraph { __start0 -> a; a -> a [label="a/b"] }"#)]);
        let heard = stubborn(&desk, "dot");
        let mut command = desk.command(&format!("{command} -o picture.svg"));
        let path = std::env::var("PATH").unwrap();
        command.env("PATH", format!("{}:{path}", desk.path("").display()));
        let mut run = start_until(command, || desk.path("happened").exists());
        signal(&run, "TERM");
        assert_eq!(run.wait().unwrap().code(), status);
        assert_eq!(heard.join().unwrap(), "");
        assert_eq!(desk.path("picture.dot").exists(), status.is_some());
    }
}
