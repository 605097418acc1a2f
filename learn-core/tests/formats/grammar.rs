//! DOT's grammar, and the place and cause of each way to break it.

use learn_core::format::ReadOptions;

use crate::{check, check_refused, read_with};

#[test]
fn one_machine_in_many_spellings() {
    for statements in [
        "p [color=red]; p -> q [label=\"a/x\"]",
        "p[color=red]p->q[label=\"a/x\"]",
        "/* } */ p [color=red] // q -> p\n# 1 \"file\"\n p -> q [label=\"a/x\"];;",
        "\"p\" [color=red]; <p>:out:e -> q:w [label=\"a\" + \"/\" /* */ + \"x\"]",
        "p [color=red]; p -> q [label=\"a/\\\nx\"]",
        "-1.5 [color=red]; -1.5 -> é_2 [weight=2, label=other; color=blue][label=\"a/x\",]",
        "NODE [color=red] p Node [color=black] EDGE [label=\"a/x\"] p -> q",
        "rankdir=LR; graph [label=\"->\"]; subgraph cluster_0 { kind=x; p [color=red] } p -> q [label=\"a/x\"]",
        "p\u{a0}[color=red]; q -> p [dir=back, xlabel=\"a/x\"]",
        "p [color=red]; p -> q [label=<<b>a</b><!-- <br/> -->&nbsp;/ <font color=\"red\">x</font>>]",
    ] {
        check(statements, "mealy 0>a>x>1", &[]);
    }
}

#[test]
fn headers() {
    for header in ["digraph", "DiGraph g", "strict digraph \"a b\"", "// x\ndigraph 7"] {
        let loaded =
            read_with(&format!("{header} {{ p -> p [label=\"a/x\"] }}\n"), &ReadOptions::new());
        assert_eq!(loaded.unwrap().value, "mealy 0>a>x>0");
    }
}

#[test]
fn chains_groups_and_both_directions() {
    let start = "__start0 -> p; r [shape=doublecircle];";
    check(&format!("{start} p -> r -> q [label=a]"), "dfa 1=true 0>a>1 1>a>2", &[]);
    check(
        &format!("{start} {{p q}} -> subgraph {{r}} [label=a]"),
        "dfa 1=true 0>a>1 2>a>1",
        &["reached"],
    );
    check(&format!("{start} p, q -> r [label=a]"), "dfa 1=true 0>a>1 2>a>1", &["reached"]);
    check(&format!("{start} p -> r [label=a, dir=both]"), "dfa 1=true 0>a>1 1>a>0", &[]);
}

#[test]
fn defaults_reach_only_new_nodes_in_their_scope() {
    let edges = "__start0 -> p; p -> q -> r [label=a]";
    let expected = "dfa 1=true 0>a>1 1>a>2";
    check(&format!("p; {{ node [shape=doublecircle] p q }} {edges}"), expected, &[]);
    check(
        &format!("p; subgraph f {{ node [peripheries=2] }} subgraph f {{ q }} {edges}"),
        expected,
        &[],
    );
}

#[test]
fn a_strict_graph_keeps_its_parallel_edges() {
    let text = r#"strict digraph { p -> p [label="a/x"]; p -> p [label="b/y"] }"#;
    let loaded = read_with(text, &ReadOptions::new()).unwrap();
    assert_eq!(loaded.value, "mealy 0>a>x>0 0>b>y>0");
    assert!(loaded.assumptions[0].contains("strict"));
}

#[test]
fn errors_name_place_and_cause() {
    for (text, place, cause) in [
        (" \n", "line 1:", "empty"),
        ("states: 3", "line 1, column 1", "expected a model"),
        ("graph { a -- b }", "line 1, column 1", "undirected"),
        ("digraph {\n a -- b }", "line 2, column 4", "no direction"),
        ("digraph {\n é -> [label=x] }", "line 2, column 7", "a node after `->`"),
        ("digraph {\n a -> b [label=\"x]\n}", "line 2, column 16", "quote is never closed"),
        ("digraph {\n a -> b [label=<<b>x]\n}", "line 2, column 16", "`<` is never closed"),
        ("digraph {\n /* a", "line 2, column 2", "comment is never closed"),
        (
            "digraph {\n a -> b [label=x/y] }",
            "line 2, column 17",
            "'/' may stand only inside quotes",
        ),
        ("digraph {\n a -> b [label=x\n}", "line 3, column 1", "an attribute or `]`"),
        ("digraph {\n a -> b [label=x]\n", "line 2", "the end of the file"),
        ("digraph { a }\ndigraph { b }", "line 2, column 1", "one graph"),
        ("digraph { a [label=\"x\" + y] }", "line 1", "`+`"),
        ("digraph { node -> a }", "line 1", "quote it"),
        ("digraph { subgraph s { a }\n b -> subgraph s { } }", "line 2", "declared twice"),
        ("digraph { }", "line 1", "no states"),
    ] {
        check_refused(text, &[place, cause]);
    }
}

#[test]
fn no_truncated_file_is_read() {
    let text = "digraph { /* é */ p -> {q} [label=<a/x>, color=\"r\\\"\" + \"d\"] }";
    assert!(read_with(text, &ReadOptions::new()).is_ok());
    for (end, _) in text.char_indices() {
        assert!(read_with(&text[..end], &ReadOptions::new()).is_err(), "{}", &text[..end]);
    }
}
