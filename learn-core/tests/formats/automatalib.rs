//! AutomataLib's text formats, TAF and BA.

use learn_core::format::{Diagram, ReadOptions};

use crate::{check_refused, check_text, read_with};

#[track_caller]
fn check(text: &str, expected: &str, assumed: &[&str]) {
    check_text(&ReadOptions::new(), text, expected, assumed);
}

#[test]
fn taf_has_ranges_sets_and_a_wildcard() {
    let dfa = "// two states\nDFA [a..c] { q [acc] { {a,b} -> p } /* start */ p [initial] { b -> q * -> p } }";
    check(dfa, "dfa 1=true 0>a>0 0>b>1 0>c>0 1>a>0 1>b>0", &[]);
    let mealy = r#"mealy {"a \"b\"", 7, spare} { p [init] { "a \"b\"" / "x\\y" -> p  7 -> q } }"#;
    check(mealy, r#"mealy 0>a "b">x\y>0 0>7>>1"#, &[]);
    let read = Diagram::parse(mealy, &ReadOptions::new()).unwrap().value;
    assert_eq!(read.to_machine().unwrap().inputs().len(), 3);
}

#[test]
fn in_taf_the_first_statement_holds() {
    let text = "dfa {a} { p [initial, odd] { a -> q a -> p b -> p } q [initial] {} q [acc] {} }";
    let ignored = [
        "another state is initial",
        "not in the alphabet",
        "already",
        "declared before",
        "no such option",
    ];
    check(text, "dfa 0>a>1", &ignored);
    check("dfa a { p {} }", "dfa", &["assumed `p`"]);
    check_text(&ReadOptions::new().initial("q"), "dfa a { p { a -> q } }", "dfa 1>a>0", &[]);
}

#[test]
fn taf_errors_name_place_and_cause() {
    check_refused("dfa {a} {\n p { a q } }", &["line 2, column 8", "`->`"]);
    check_refused("dfa [z..a] { p {} }", &["line 1", "range"]);
    check_refused("mealy {a} {\n p { a / \"x -> p } }", &["line 2", "never closed"]);
    let text = r#"mealy [a..b] { p [initial] { {a} / "x" -> p * / y -> p } }"#;
    assert!((0..text.len()).all(|end| read_with(&text[..end], &ReadOptions::new()).is_err()));
}

#[test]
fn ba_lists_initial_states_transitions_and_accepting_states() {
    check("[1]\na,[0]->[1]\nb , [1] -> [0]\n\n[0]\n", "dfa 1=true 0>b>1 1>a>0", &[]);
    check("a b,p->q", "dfa 0=true 1=true 0>a b>1", &[]);
    check("p\nq\na,p->q\nq", "nfa, as dfa 0=true 1=true 0>a>1", &["several states are initial"]);
    check("a,p->q\na,p->p\nq", "nfa, as dfa 1=true 0>a>1 1>a>1", &["line 2"]);
    check_refused("a,p->q\nq\nb,q->p", &["line 3", "after the accepting"]);
    check_refused("a,p->q\nq->p", &["line 2", "neither"]);
}
