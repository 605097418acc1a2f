use serde_json::json;

use crate::support::{Desk, Ran};
use crate::{SMALL, timeless};

#[test]
fn bench_prints_the_ranking_and_writes_the_folder() {
    let desk = Desk::new();
    let Ran { out, err, .. } = desk.expect(0, &format!("bench {SMALL}"));
    assert!(out.starts_with("learner + oracle") && out.contains("\nrs + random-wp "), "{out}");
    assert!(out.contains("16 runs, 0 failed") && err.is_empty(), "{out}{err}");
    for name in ["results.csv", "report.html", "ranking.svg"] {
        assert!(desk.path("bench-results").join(name).exists(), "{name}");
    }
    let again = desk.expect(0, &format!("bench {SMALL}"));
    assert_eq!((again.out, &*again.err), (out, "resuming after 16 of 16 runs\n"));
}

#[test]
fn with_no_reference_runs_are_ranked_by_how_often_they_end_right() {
    let desk = Desk::new();
    // No test of moderate length opens this lock.
    let grid = "bench gen:mealy:8 gen:combination:30 --no-reference --learners dt --seeds 2";
    let Ran { out, .. } = desk.expect(0, &format!("{grid} --oracles 'auto:effort=quick, exact'"));
    let places: Vec<Vec<_>> = out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(places[1][..7], ["dt", "+", "exact", "100.0%", "4", "of", "4"]);
    assert_eq!(places[2][..7], ["dt", "+", "auto:effort=quick", "50.0%", "2", "of", "4"]);
    assert!(desk.read("bench-results/stopping.svg").contains("dt + auto:effort=quick"));
    desk.refuses("bench gen:mealy:8", &["no-reference"]);
}

#[test]
fn an_unreadable_file_and_a_spent_budget_are_reported_and_the_rest_goes_on() {
    let desk = Desk::with(&[("bad.dot", "digraph {")]);
    desk.expect(0, "generate moore:3 -o small.json");
    desk.expect(0, "generate mealy:200:seed=1 -o large.dot");
    let arguments = "bench . --learners dt --oracles exact --seeds 1 --max-queries 100";
    for text in [desk.expect(0, arguments).err, desk.read("bench-results/report.html")] {
        assert!(text.contains("bad.dot: line 1"), "{text}");
        assert!(text.contains("large: dt, exact, seed 0: budget"), "{text}");
    }
    let json = desk.json(0, arguments);
    let counts = json!([json["runs"], json["failures"], json["ranking"][0]["models"]]);
    assert_eq!(counts, json!([2, 1, 2]));
    assert!(json["skipped"][0]["what"].as_str().unwrap().ends_with("bad.dot"));
}

#[test]
fn bad_arguments_are_refused_before_anything_is_written() {
    let desk = Desk::new();
    desk.refuses("bench --shard 0/2", &["from 1"]);
    desk.refuses("bench --seeds 0", &["--seeds"]);
    desk.refuses("bench --learners dt,nope", &["nope", "lstar"]);
    desk.refuses("bench --oracles auto:effort=much", &["effort", "thorough"]);
    desk.refuses("bench absent.dot", &["absent.dot"]);
    desk.refuses("generate fifo", &["size"]);
    desk.refuses("merge absent", &["grid.json"]);
    assert!(!desk.path("bench-results").exists());
}

#[test]
fn merge_says_no_and_names_the_runs_until_each_is_there_once() {
    let desk = Desk::new();
    for arguments in ["--out whole", "--out 1 --shard 1/2", "--out 2 --shard 2/2"] {
        desk.expect(0, &format!("bench {SMALL} {arguments}"));
    }
    let warnings = desk.expect(1, "merge 1 1 --out merged").err;
    assert!(warnings.contains("missing fifo-2: dt, exact, age, seed 1"), "{warnings}");
    assert!(warnings.contains("doubled mealy-8: rs, random-wp, seed 0"), "{warnings}");
    desk.expect(0, "merge 2 1 --out merged");
    assert_eq!(timeless(&desk, "merged"), timeless(&desk, "whole"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_status_3_and_keeps_only_finished_runs() {
    use std::process::{Command, Stdio};

    let desk = Desk::new();
    // Random tests do not open this lock, so the second run is under way until the end.
    let grid = "bench gen:combination:40 --learners dt --oracles exact,random-wp --seeds 1 --out .";
    let mut child = desk.command(grid).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while timeless(&desk, ".").is_empty() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    let rows = timeless(&desk, ".");
    assert_eq!((rows.len(), &*rows[0][2], &*rows[0][6]), (1, "exact", "equivalent"));
    assert!(desk.read("report.html").contains("1 of its 2 runs"));
}

#[test]
#[ignore = "needs a release build"]
fn every_learner_learns_the_built_in_set() {
    let desk = Desk::new();
    desk.expect(0, "bench");
    let rows = timeless(&desk, "bench-results");
    assert!(rows.iter().all(|row| row[6] == "equivalent"));
    assert!(rows.iter().any(|row| row[..3] == ["fifo-3", "lsharp", "auto"]));
}
