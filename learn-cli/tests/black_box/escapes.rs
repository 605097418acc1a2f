//! No symbol or file name can steer the terminal, or pass for a line of the output.

use crate::support::{Desk, Ran};

const NAME: &str = "m\x1b[31m\nFORGED.dot";
const INPUT: &str = "\"in\x1b]0;title\x07\nFORGED\"";

fn desk() -> Desk {
    let (input, output) = ("in&#27;]0;title&#7;&#10;FORGED", "out&#155;2J&#13;&#10;FORGED");
    let graph = |edge: &str| format!("digraph {{ __start0 -> a; {edge} }}");
    Desk::with(&[
        (NAME, &graph(&format!(r#"a -> a [label="{input}/{output}"]"#))),
        ("other.dot", &graph(&format!(r#"a -> a [label="{input}/plain"]"#))),
        (
            "d\x1b[1m\nFORGED.dot",
            &graph(&format!(r#"b [shape=doublecircle]; a -> b [label="{input}"]"#)),
        ),
        ("nothing.dot", &graph(r#"a -> a [label="x"]; b [shape=doublecircle]"#)),
    ])
}

#[test]
fn every_command_shows_them_escaped() {
    let (desk, dfa) = (desk(), "d\x1b[1m\nFORGED.dot");
    let (missing, written) = ("no\x1b[2J\nFORGED", "w\x1b[2J\nFORGED.json");
    let rude = r"while read -r _; do printf 'a\033[2Jb\n'; done";
    let commands: [&[&str]; 19] = [
        &["info", NAME],
        &["info", missing],
        &["run", NAME, INPUT],
        &["run", NAME, "\x1b[2J"],
        &["run", "--exec", rude, "a"],
        &["run", "--exec", missing, "a"],
        &["equiv", NAME, "other.dot"],
        &["equiv", NAME, dfa],
        &["includes", "nothing.dot", dfa],
        &["empty", dfa],
        &["convert", NAME, "-o", written],
        &["learn", NAME, "-o", written],
        &["learn", dfa, "--trace", "--learner", "rs"],
        &["learn", NAME, "--learner", missing],
        &["learn", NAME, "--seed", missing],
        &["learn", "--exec", "cat", "--inputs", missing],
        &["suite", NAME, "-o", written],
        &["test", "nothing.dot", "--connect", "\x1b[2J\nFORGED", "--inputs", "reset,\x1b[2J"],
        &["bench", "gen:dfa:2", "--seeds", "1", "--learners", "dt", "--out", missing],
    ];
    for (arguments, json) in
        commands.iter().flat_map(|command| [(command, ""), (command, "--json")])
    {
        let ran = Ran::from(desk.command(json).args(*arguments).output().unwrap());
        let all = format!("{}\n{}", ran.out, ran.err);
        assert!(!all.contains(|c: char| c.is_control() && c != '\n'), "{arguments:?}: {all:?}");
        assert!(!all.lines().any(|line| line.trim().starts_with("FORGED")), "{arguments:?}: {all}");
    }
}

#[test]
fn json_and_printed_models_keep_them_whole() {
    let desk = desk();
    let run =
        |arguments: &[&str]| Ran::from(desk.command("").args(arguments).output().unwrap()).out;
    assert_eq!(run(&["run", NAME, INPUT]), "out\\u{9b}2J\\r\\nFORGED\n");
    let json: serde_json::Value = run(&["run", NAME, INPUT, "--json"]).parse().unwrap();
    assert_eq!(json["outputs"][0], "out\u{9b}2J\r\nFORGED");
    desk.write("copy.dot", run(&["canon", NAME]));
    assert!(run(&["equiv", NAME, "copy.dot"]).starts_with("yes"));
}
