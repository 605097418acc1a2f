//! Files in other formats and dialects, and on standard input.

use std::fs::File;

use serde_json::json;

use crate::support::Desk;

const NFA: &str =
    "digraph { __start0 -> s; f [shape=doublecircle]; s -> s [label=\"a,b\"]; s -> f [label=a] }";
const LAMP: &str = "des (0, 2, 2)\n(0, \"on\", 1)\n(1, \"off\", 0)\n";

fn size(desk: &Desk, command: &str) -> serde_json::Value {
    let answer = desk.json(0, command);
    json!([answer["kind"], answer["states"], answer["transitions"]])
}

#[test]
fn an_nfa_is_shown_as_given_and_used_as_its_dfa() {
    let desk = Desk::with(&[("nfa.dot", NFA), ("nfa.ba", "s\na,s->s\nb,s->s\na,s->f\nf\n")]);
    assert_eq!(size(&desk, "info nfa.dot"), json!(["nfa", 2, 3]));
    assert_eq!(size(&desk, "canon nfa.dot"), json!(["dfa", 2, 4]));
    assert_eq!(desk.json(0, "learn nfa.dot")["states"], 2);
    assert_eq!(desk.expect(0, "run nfa.dot 'b a'").out, "accept\n");
    desk.expect(0, "equiv nfa.dot nfa.ba");
}

#[test]
fn a_mealy_machine_goes_from_taf_to_aut() {
    let desk = Desk::with(&[(
        "m.taf",
        "mealy {a,b} { p [initial] { a / x -> q * / y -> p } q { * / z -> p } }",
    )]);
    desk.expect(0, "convert m.taf -o m.aut");
    assert!(desk.read("m.aut").starts_with("des (0, 4, 2)\n(0, \"a/x\", 1)\n"));
    assert_eq!(desk.expect(0, "run m.aut 'b a a'").out, "y\nx\nz\n");
}

#[test]
fn a_dash_is_standard_input() {
    let desk = Desk::with(&[("lamp.aut", LAMP), ("broken.dot", "digraph {\n a -> }")]);
    assert_eq!(size(&desk, "info lamp.aut"), json!(["dfa", 2, 2]));
    let piped = |command, file| {
        desk.command(command).stdin(File::open(desk.path(file)).unwrap()).output().unwrap()
    };
    assert_eq!(piped("run - 'on off'", "lamp.aut").stdout, b"accept\n");
    let message = |command, file| String::from_utf8(piped(command, file).stderr).unwrap();
    assert!(message("info -", "broken.dot").contains("standard input: line 2"));
    assert!(message("equiv - -", "lamp.aut").contains("only once"));
}
