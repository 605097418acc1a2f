//! The commands on model files, end to end.

mod bad_input;
mod corpus;
mod learn;
mod logic;
mod models;
#[path = "../support/mod.rs"]
mod support;

use support::Desk;

/// A desk with a model of each kind.
fn desk() -> Desk {
    let files = [
        (
            "turnstile",
            r#"a -> b [label="coin/ok"]; a -> a [label="push/locked"];
                         b -> b [label="coin/spare change"]; b -> a [label="push/open"]"#,
        ),
        (
            "lamp",
            r#"a [shape=record, label="a|dark"]; b [shape=record, label="b|lit"];
                    a -> b [label=press]; b -> a [label=press]"#,
        ),
        ("partial", r#"a -> b [label="x/1"]; b -> a [label="y/2"]"#),
        ("even", "a [shape=doublecircle]; a -> b [label=x]; b -> a [label=x]"),
        ("thirds", "a [shape=doublecircle]; a -> b [label=x]; b -> c [label=x]; c -> a [label=x]"),
        (
            "pairs",
            r#"a [shape=doublecircle]; a -> b [label="req(new r1)"]; b -> a [label="ack(r1)"]"#,
        ),
        (
            "running",
            r#"a [shape=doublecircle]; a -> a [label="a(new r1)"]; a -> a [label="b(r1)"];
                       a -> a [label="a(new r2)"]; a -> a [label="b(r2)"]"#,
        ),
        (
            "once",
            r#"a [shape=doublecircle]; a -> a [label="req(new r1)"];
                    a -> a [label="ack(local r1)"]; a -> a [label="ack(r1)"]"#,
        ),
    ];
    let desk = Desk::new();
    for (name, body) in files {
        desk.write(&format!("{name}.dot"), format!("digraph {{\n__start0 -> a;\n{body}\n}}\n"));
    }
    desk
}
