use std::process::Stdio;

use crate::desk;

#[test]
fn a_malformed_file_is_named_with_its_line_and_spares_the_output() {
    let desk = desk();
    desk.write("kept.dot", "precious");
    for (body, cause) in [
        ("a -> [label=x]", "expected"),
        (r#"a -> a [label="req(new r0)"]"#, "register"),
        (r#"a -> a [label="req(new r4000000000)"]"#, "255"),
        (r#"a -> a [label="req(new r1)"]; a -> a [label="req(r1, r1)"]"#, "req"),
    ] {
        desk.write(
            "bad.dot",
            format!("digraph {{\n__start0 -> a; a [shape=doublecircle]\n{body}\n}}"),
        );
        for command in ["learn", "canon", "convert"] {
            desk.refuses(&format!("{command} bad.dot -o kept.dot"), &["bad.dot", "line 3", cause]);
        }
    }
    assert_eq!(desk.read("kept.dot"), "precious");
}

#[test]
fn what_cannot_work_is_refused_with_the_way_out() {
    let desk = desk();
    for (command, mention) in [
        ("info missing.dot", "missing.dot"),
        ("learn even.dot -o model.xyz", "model.xyz"),
        ("learn even.dot -o nowhere/model.dot", "nowhere"),
        ("learn even.dot --learner best", "lsharp"),
        ("learn even.dot --reference turnstile.dot", "reference"),
        ("learn turnstile.dot --inputs kick", "kick"),
        ("learn turnstile.dot --labels a/1", "labels"),
        ("learn --exec cat", "--inputs"),
        ("learn --exec cat --inputs a --oracle exact", "reference"),
        ("learn --exec cat --inputs a,reset", "reset"),
        ("learn --exec cat --labels a/1,a/2", "a/2"),
        ("learn even.dot --max-time nan", "seconds"),
        ("equiv even.dot turnstile.dot", "Mealy"),
        ("union turnstile.dot turnstile.dot", "DFA"),
        ("canon once.dot", "--max-registers"),
        ("canon running.dot --max-registers 0", "255"),
        ("union even.dot thirds.dot --max-states 4", "--max-states"),
        ("complement running.dot --max-registers 12 --max-states 100", "limit of 100 states"),
        ("run partial.dot 'x x'", "step 2"),
        ("run pairs.dot req(1,2)", "req"),
        ("snf 'a(1'", "a(1"),
    ] {
        desk.refuses(command, &[mention]);
    }
    assert!(desk.json(2, "info missing.dot")["error"].is_string());
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let desk = desk();
    for arguments in
        ["canon running.dot", "learn running.dot --trace", "completions bash", "info missing.dot"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = desk.command(arguments);
        let ran = command.stdout(Stdio::from(writer.try_clone().unwrap())).stderr(writer).status();
        assert_eq!(ran.unwrap().code(), Some(desk.run(arguments).status), "{arguments}");
    }
}
