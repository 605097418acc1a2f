//! The Aldebaran format.

use learn_core::format::{Diagram, EdgeLabels, ModelKind, ReadOptions};
use learn_core::{Alphabet, Kind};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::round_trip::{ODD, diagram, table};
use crate::{check_refused, check_text};

#[track_caller]
fn check(text: &str, expected: &str, assumed: &[&str]) {
    check_text(&ReadOptions::new(), text, expected, assumed);
}

fn written(text: &str) -> String {
    let diagram = Diagram::parse(text, &ReadOptions::new()).unwrap().value;
    String::from_utf8(diagram.to_bytes("aut").unwrap()).unwrap()
}

#[test]
fn a_system_stands_for_its_traces() {
    let lamp = "dfa 0=true 1=true 0>on>1 1>off>0";
    check("des (0, 2, 2)\n(0, \"on\", 1)\n(1, \"off\", 0)\n", lamp, &[]);
    check("\n  des(1,2,2)\n\n( 1 ,on, 0 )\n\t(0,off,1)", lamp, &[]);
    check(
        "des (0,1,1)\n(0, \"SEND !\"a\" (1, \\2)\", 0)",
        "dfa 0=true 0>SEND !\"a\" (1, \\2)>0",
        &[],
    );
    check("des (0,2,2)\n(0,a,0)\n(0,a,1)", "nfa, as dfa 0=true 1=true 0>a>1 1>a>1", &["line 3"]);
    check("des (0,0,1)\n(0,a,0)", "dfa 0=true 0>a>0", &["promises 0"]);
}

#[test]
fn hidden_steps_are_moves_on_the_empty_word() {
    for hidden in ["tau", "\"tau\"", "i"] {
        check(
            &format!("des (0,2,2)\n(0,{hidden},1)\n(1,a,0)"),
            "nfa, as dfa 0=true 0>a>0",
            &["hidden step"],
        );
    }
    check("des (0,1,1)\n(0,\"i\",0)", "dfa 0=true 0>i>0", &[]);
    let whole = ReadOptions::new().edge_labels(EdgeLabels::Whole);
    check_text(&whole, "des (0,1,1)\n(0,tau,0)", "dfa 0=true 0>tau>0", &[]);
}

#[test]
fn mealy_machines_with_slashes_or_turns() {
    let echo = "mealy 0>a>x>0 0>b>y>0";
    check("des (0,2,1)\n(0,\"a/x\",0)\n(0,\"b / y\",0)", echo, &[]);
    let turns = "des (0,4,3)\n(0,\"?a\",1)\n(0,\"b?\",2)\n(1,\"!x\",0)\n(2,\"y!\",0)";
    check(turns, echo, &["one transition"]);
    let mealy = ReadOptions::new().kind(ModelKind::Mealy);
    check_text(&mealy, &turns.replace(['?', '!'], ""), echo, &[]);
    check("des (0,2,2)\n(0,?a,1)\n(1,?b,0)", "dfa 0=true 1=true 0>?a>1 1>?b>0", &[]);
}

#[test]
fn errors_name_line_and_cause() {
    for (text, line, cause) in [
        ("des (0, 1)", 1, "expected `des ("),
        ("des (2, 0, 2)", 1, "no state 2"),
        ("des (0, 0, 4000000000)", 1, "limit"),
        ("des (0, 2, 2)\n(0, a, 1)", 1, "cut short"),
        ("des (0, 1, 2)\n(0, a, 2)", 2, "no state 2"),
        ("des (0, 1, 2)\n(0, a, x)", 2, "a state's number"),
        ("des (0, 1, 2)\n(0, \"a, 1)", 2, "never closed"),
        ("des (0, 1, 2)\n(0, a, 1", 2, "expected `(from"),
        ("des (0, 2, 1)\n(0, a/x, 0)\n(0, a/y, 0)", 3, "nondeterministic Mealy"),
    ] {
        check_refused(text, &[&format!("line {line}:"), cause]);
    }
}

#[test]
fn what_is_written() {
    assert_eq!(
        written(r#"digraph { p -> p [label="a / x"] }"#),
        "des (0, 1, 1)\n(0, \"a/x\", 0)\n"
    );
    let with_sink = "digraph { p [peripheries=2]; p -> p [label=a]; p -> z -> z [label=b] }";
    assert_eq!(written(with_sink), "des (0, 1, 1)\n(0, \"a\", 0)\n");
    let just_a = "digraph { p; q [peripheries=2]; p -> q [label=a] }";
    assert_eq!(written(just_a), "des (0, 2, 2)\n(0, \"a\", 1)\n(1, \"__accept\", 1)\n");
    let moore = Diagram::parse(r#"digraph { p [label="p|x"] }"#, &ReadOptions::new()).unwrap();
    assert!(moore.value.to_bytes("aut").unwrap_err().to_string().contains("moore"));
}

#[test]
fn odd_symbols_survive() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for kind in [Kind::Dfa, Kind::Mealy].repeat(1500) {
        let (count, states) = (rng.random_range(1..4), rng.random_range(1..4));
        let mut glued = |_| -> String {
            (0..rng.random_range(1..3)).map(|_| *ODD.choose(&mut rng).unwrap()).collect()
        };
        let symbols: Alphabet<_> = (0..count).map(&mut glued).collect();
        let original = diagram(&symbols, table(kind, symbols.len(), states, &mut rng));
        let text = String::from_utf8(original.to_bytes("aut").unwrap()).unwrap();
        assert!(text.lines().skip(1).all(|line| line.matches('"').count() == 2), "{text}");
        let back = Diagram::parse(&text, &ReadOptions::new()).unwrap().value;
        let difference = match original.to_dfa() {
            Ok(dfa) => dfa.shortest_difference(&back.to_dfa().expect(&text)),
            Err(_) => {
                original.to_machine().unwrap().shortest_difference(&back.to_machine().expect(&text))
            }
        };
        assert_eq!(difference, None, "{text}");
    }
}
