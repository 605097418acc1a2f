//! Ctrl-C, `kill -9` and a full disk lose no work.

use std::process::Command;

use crate::support::{Desk, Ran};
use crate::{LEARN, desk, queries_logged, signal, start, undisturbed};

/// The stored words that a resumed run asks again, to see whether the system has changed.
const RECHECKED: usize = 25;

fn repeated_queries(desk: &Desk) -> usize {
    queries_logged(desk) - undisturbed("").1
}

/// Runs the same command again, which must end as an undisturbed run does.
#[track_caller]
fn assert_resumes(desk: &Desk, arguments: &str) {
    assert!(desk.expect(0, arguments).err.contains("resuming"));
    assert_eq!(desk.read("learned.dot"), undisturbed("").0);
}

/// The queries that reached the system but not the store.
fn lost_queries(desk: &Desk) -> usize {
    let identity = oracles::store::Identity::machine(learn_core::Kind::Mealy, "sh lock.sh");
    let store = oracles::store::Store::open(desk.path("answers.db"), &identity).unwrap();
    queries_logged(desk) - store.answer_count().unwrap() as usize
}

#[test]
fn ctrl_c_writes_the_hypothesis_and_the_same_command_resumes() {
    let (desk, arguments) = (desk(300, "sleep 60"), format!("{LEARN} --store answers.db"));
    let run = start(&desk, &arguments);
    desk.refuses(&arguments, &["in use by another run"]);
    signal(&run, "INT");
    let ran = Ran::from(run.wait_with_output().unwrap());
    assert_eq!(ran.status, 3);
    assert!(!ran.err.contains("error") && !ran.err.contains("warning"), "{}", ran.err);
    desk.expect(0, "info learned.dot");
    assert_resumes(&desk, &arguments);
    assert!(repeated_queries(&desk) <= 1 + RECHECKED);
}

#[test]
fn kill_9_repeats_at_most_one_query_per_job() {
    for (at, jobs) in [(30, 1), (500, 1), (200, 4)] {
        let desk = desk(at, "sleep 60");
        let arguments = format!("{LEARN} --store answers.db --jobs {jobs}");
        let mut run = start(&desk, &arguments);
        run.kill().unwrap();
        run.wait().unwrap();
        assert!((1..=jobs).contains(&lost_queries(&desk)));
        assert_resumes(&desk, &arguments);
        assert!(jobs > 1 || repeated_queries(&desk) <= 1 + RECHECKED);
    }
}

#[test]
fn a_full_disk_is_an_error_and_the_same_command_resumes() {
    let (desk, arguments) = (desk(0, ""), format!("{LEARN} --store answers.db"));
    // Past a limit on file size, writes fail as they do on a full disk.
    let (learn, mut limited) = (desk.command(&arguments), Command::new("sh"));
    limited.args(["-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh"]).arg(learn.get_program());
    let ran =
        Ran::from(limited.args(learn.get_args()).current_dir(desk.path("")).output().unwrap());
    assert!(ran.status == 2 && ran.err.contains("answers.db"), "{}", ran.err);
    assert!(ran.err.contains("disk is full"), "{}", ran.err);
    assert_resumes(&desk, &arguments);
    assert!(repeated_queries(&desk) <= 1 + RECHECKED);
}

#[test]
fn a_store_takes_new_inputs_but_no_other_kind_and_no_other_file() {
    let desk = desk(0, "");
    let learn = r#"learn --exec "sh lock.sh" --oracle w --store"#;
    desk.expect(0, &format!("{learn} answers.db --inputs a"));
    desk.expect(0, &format!("{learn} answers.db --inputs b,a"));
    desk.refuses(&format!("{learn} answers.db --inputs a --kind dfa"), &["mealy, not dfa"]);
    let script = desk.read("lock.sh");
    desk.refuses(&format!("{learn} lock.sh --inputs a"), &["not an answer store"]);
    assert_eq!(desk.read("lock.sh"), script);
}
