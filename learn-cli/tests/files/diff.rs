//! `diff`, and the outputs that `equiv` shows.

use serde_json::json;

use crate::support::Desk;

fn desk() -> Desk {
    let desk = Desk::new();
    for (name, body) in [
        (
            "old",
            r#"a -> b [label="user/331"]; a -> a [label="list/530"]; b -> b [label="user/331"]; b -> b [label="list/150"]"#,
        ),
        (
            "new",
            r#"a -> b [label="user/331"]; a -> a [label="list/530"]; b -> b [label="user/331"]; b -> b [label="list/530"]; b -> a [label="quit/221"]"#,
        ),
        ("even", "a [shape=doublecircle]; a -> b [label=x]; b -> a [label=x]"),
        ("any", "a [shape=doublecircle]; a -> a [label=x]; a -> a [label=y]"),
        (
            "once",
            r#"a, b [shape=doublecircle]; a -> b [label="get(new r1)"]; b -> a [label="use(r1)"]"#,
        ),
        (
            "often",
            r#"a, b [shape=doublecircle]; a -> b [label="get(new r2)"]; b -> {a b} [label="use(r2)"]"#,
        ),
    ] {
        desk.write(&format!("{name}.dot"), format!("digraph {{ __start0 -> a; {body} }}"));
    }
    desk
}

#[test]
fn each_kind_of_difference_has_a_word_and_both_outputs() {
    let desk = desk();
    for (models, differences) in [
        (
            "old.dot new.dot",
            json!([{"word": "user list", "a": "150", "b": "530"}, {"word": "user quit", "a": null, "b": "221"}]),
        ),
        (
            "even.dot any.dot",
            json!([{"word": "x", "a": "reject", "b": "accept"}, {"word": "y", "a": "reject", "b": "accept"}]),
        ),
        (
            "once.dot often.dot",
            json!([{"word": "get(1) use(1) use(1)", "a": "reject", "b": "accept"}]),
        ),
    ] {
        let answer = desk.json(1, &format!("diff {models}"));
        assert_eq!((&answer["holds"], &answer["differences"]), (&json!(false), &differences));
        let one = desk.json(1, &format!("equiv {models}"));
        assert_eq!(json!({"word": one["witness"], "a": one["a"], "b": one["b"]}), differences[0]);
    }
    let same = desk.json(0, "diff old.dot old.dot");
    assert_eq!((&same["holds"], &same["differences"]), (&json!(true), &json!([])));
    let text = desk.expect(1, "diff old.dot new.dot").out;
    assert!(
        text.contains("only B has: quit\n")
            && text.contains("user quit\n  A: (no transition)\n  B: 221\n"),
        "{text}"
    );
}

#[test]
fn the_picture_has_a_legend_and_both_sides() {
    let desk = desk();
    desk.expect(1, "diff old.dot new.dot -o change.dot");
    let picture = desk.read("change.dot");
    for part in ["only in A: old", "only in B: new", "list / 150", "quit / 221"] {
        assert!(picture.contains(part), "{picture}");
    }
    desk.expect(1, "diff once.dot often.dot -o sessions.dot");
    assert!(desk.read("sessions.dot").contains("use(r1)"));
    desk.refuses("diff old.dot new.dot -o change.json", &["change.json", ".svg"]);
    desk.refuses("diff old.dot even.dot", &["Mealy", "DFA"]);
}
