//! The ways in which people draw automata, and what is said when a drawing is ambiguous.

use learn_core::format::{EdgeLabels, ModelKind, ReadOptions};

use crate::{check, check_refused, check_with, read_with};

/// `q` is the initial state but not the first, and either reaches the other.
const CYCLE: &str = "p [shape=doublecircle]; p -> q [label=a]; q -> p [label=b];";
const CYCLE_FROM_Q: &str = "dfa 1=true 0>b>1 1>a>0";

#[test]
fn marks_of_the_initial_state() {
    for mark in [
        "__start0 -> q",
        "__start0 -> q [label=whatever]",
        "node [shape=point] qi; qi -> q",
        "i [style=invisible]; i -> q [style=invis]",
        "\"\" -> q",
        "\" \" [shape=plaintext]; \" \" -> q [label=\" \"]",
        "n [label=\"\", width=0]; n -> q",
        "n [shape=none]; n -> q [label=START]",
        "n [shape=point]; q -> n [dir=back]",
        "node [shape=doublecircle]; start -> q",
        "q [initial=true]",
        "q [root=true]",
        "q [xlabel=start]",
        "root=q",
        "graph [root=\"q\"]",
        "__start0 -> q; legend [shape=plaintext]; p -> p [style=invis]",
    ] {
        check(&format!("{CYCLE} {mark}"), CYCLE_FROM_Q, &[]);
    }
    for mark in ["n -> q", "n [shape=point]; n -> q [label=\"power on\"]"] {
        check(&format!("{CYCLE} {mark}"), CYCLE_FROM_Q, &["`n` was taken for no state"]);
    }
}

#[test]
fn a_state_is_not_taken_for_a_marker() {
    let chain = "dfa 1=true 0>start>1 1>a>1";
    for look in ["", "node [label=\"\"]", "node [shape=plaintext]"] {
        let edges = "init -> q [label=start]; q -> q [label=a]; q [accepting=true]";
        check(&format!("{look} {edges}"), chain, &["assumed `init`"]);
    }
}

#[test]
fn without_a_mark_the_guess_is_stated() {
    check(CYCLE, "dfa 0=true 0>a>1 1>b>0", &["assumed `p`, the first"]);
    check(&format!("{CYCLE} q [style=bold]"), CYCLE_FROM_Q, &["assumed `q`, the only bold"]);
    let numbered = "q1 [peripheries=2]; q0 -> q1 [label=b]; q1 -> q0 [label=a]";
    check(numbered, CYCLE_FROM_Q, &["assumed `q0`"]);
    let sink_first = "z [peripheries=2]; z -> z [label=a]; y -> z [label=b]";
    check(sink_first, "dfa 1=true 0>b>1 1>a>1", &["assumed `y`"]);
    let mealy = r#"p -> q [label="a/x"]; q -> p [label="a/y"];"#;
    let from_q = "mealy 0>a>y>1 1>a>x>0";
    check(&format!("{mealy} q [color=red]"), from_q, &["the only red"]);
    check(&format!("{mealy} q [peripheries=2]"), from_q, &["Mealy", "double outline"]);
}

#[test]
fn the_initial_option_overrides_any_mark() {
    let marks = format!("{CYCLE} q [label=idle]; __start0 -> p;\n__start1 -> q");
    let declared = format!("digraph {{ kind=dfa; {marks} }}");
    check_refused(&declared, &["line 2", "`p` and `q`", "--initial"]);
    for name in ["q", "idle"] {
        check_with(&ReadOptions::new().initial(name), &marks, CYCLE_FROM_Q, &[]);
    }
    let unknown = read_with(&format!("digraph {{ {marks} }}"), &ReadOptions::new().initial("r"));
    assert!(unknown.unwrap_err().to_string().contains("--initial names `r`"));
}

#[test]
fn a_misspelt_initial_state_does_not_pass_in_silence() {
    let said = "`p` on line 1 cannot be reached from the initial state `Q`";
    check(&format!("{CYCLE} __start0 -> Q"), "dfa 1=true 1>a>2 2>b>1", &[said]);
}

#[test]
fn marks_of_an_accepting_state() {
    let edges = "__start0 -> p; p -> q [label=a];";
    for mark in [
        "q [shape=\"doublecircle\"]",
        "q [shape=doubleoctagon]",
        "q [peripheries=2]",
        "q [final=true]",
        "out [style=invis]; q -> out",
        "p, q [shape=doublecircle]; p [shape=circle]",
    ] {
        check(&format!("{edges} {mark}"), "dfa 1=true 0>a>1", &[]);
    }
    check(&format!("{edges} q [color=green]"), "dfa 0>a>1", &["rejects every word"]);
    check_with(&ReadOptions::new().kind(ModelKind::Dfa), edges, "dfa 0>a>1", &["every word"]);
}

#[test]
fn moore_outputs() {
    let moore = |p: &str, q: &str| format!("p [{p}]; q [{q}]; __start0 -> p; p -> q [label=a]");
    let expected = "moore 0=x 1=y 0>a>1";
    for (p, q) in [
        (r#"label="p|x""#, r#"label="q | y""#),
        (r#"shape=record, label="{ p | x }""#, r#"shape=Mrecord, label="<n> q | { <o> y }""#),
        (r#"label="p / x""#, r#"label="\N/y""#),
        ("label=<<table><tr><td>p</td><td>x</td></tr></table>>", "label=<q / <i>y</i>>"),
    ] {
        check(&moore(p, q), expected, &[]);
    }
    check(&moore(r#"label="p\nx""#, r#"label="q\n--\ny""#), expected, &["the last"]);
    check(&moore(r#"label="p / x|z""#, r#"label="q|y/z""#), "moore 0=x|z 1=y/z 0>a>1", &[]);
    let options = ReadOptions::new().kind(ModelKind::Moore);
    check_with(&options, &moore("xlabel=x", "output=y"), expected, &[]);
    check_with(&options, &moore("label=x", "label=y"), expected, &["whole label"]);
    assert!(read_with(&format!("digraph {{ {} }}", moore("", "")), &options).is_err());
    check_refused(
        &format!("digraph {{ {} }}", moore("label=\"p|x\"", "")),
        &["`q` shows no output"],
    );
}

#[test]
fn mealy_labels() {
    let mealy = |label: &str| format!("p -> p [label={label}]");
    let both = "mealy 0>a>x>0 0>b>y>0";
    let row = |input, output| format!("<tr><td>{input}</td><td>/</td><td>{output}</td></tr>");
    let table = format!("<<table>\n{}\n{}</table>>", row("a", "x"), row("b", "y"));
    for label in [r#""a/x\nb/y""#, r#""a / x\lb / y\l""#, "\"a/x\nb/y\"", "<a/x<BR/>b/y>", &table] {
        check(&mealy(label), both, &[]);
    }
    for label in [r#""a/x, b/y""#, r#""a / x | b / y""#, r#""a/x;b/y""#] {
        check(&mealy(label), both, &["read as lists"]);
    }
    check(&mealy(r#""a, b / x""#), "mealy 0>a>x>0 0>b>x>0", &["read as lists"]);
    check(&mealy("<a | b<br/>x / y>"), "mealy 0>a>x / y>0 0>b>x / y>0", &["two lines", "lists"]);
    check(&mealy(r#""a /\nx""#), "mealy 0>a>x>0", &[]);
    check(&mealy(r#""a/""#), "mealy 0>a>>0", &[]);
    check(&mealy(r#""f(1,2)/x,y""#), "mealy 0>f(1,2)>x,y>0", &[]);
    check(&mealy(r#""SYN/ACK / x|y/z""#), "mealy 0>SYN/ACK>x|y/z>0", &[]);
    check(&mealy(r#""a / x|y/z""#), "mealy 0>a>x|y/z>0", &[]);
    check(&mealy(r#""a/x/y""#), "mealy 0>a>x/y>0", &["several slashes"]);
    check(&mealy(r#""\"&lt;\\ / &#233;""#), "mealy 0>\"<\\>é>0", &[]);
    for label in [r#""a:x""#, r#""a|x""#, "a_x"] {
        let options = ReadOptions::new().kind(ModelKind::Mealy);
        check_with(&options, &mealy(label), "mealy 0>a>x>0", &["labels were read as"]);
    }
}

#[test]
fn a_slash_in_some_labels() {
    let edges = "p -> p [label=\"SYN/ACK\"];\np -> p [label=RST];";
    check_refused(&format!("digraph {{ {edges} }}"), &["line 2", "`RST`", "--kind"]);
    let (dfa, expected) = (format!("{edges} p [peripheries=2]"), "dfa 0=true 0>SYN/ACK>0 0>RST>0");
    check(&dfa, expected, &["`SYN/ACK` on line 1 is one input"]);
    check_with(&ReadOptions::new().kind(ModelKind::Dfa), &dfa, expected, &[]);
}

#[test]
fn lists_and_symbols_that_look_like_them() {
    let dfa = |edges: &str| format!("__start0 -> p; q [peripheries=2]; {edges}");
    let (both, listed, whole) = ("dfa 1=true 0>a>1 0>b>1", "read as lists", "read as one input");
    for label in ["a,b", "a, b", "a | b"] {
        check(&dfa(&format!("p -> q [label=\"{label}\"]")), both, &[listed]);
    }
    check(&dfa(r#"p -> q [label="a\nb"]"#), both, &[]);
    let alone = r#"p -> q [label="a b"]; q -> p [label=a]; q -> q [label=b]"#;
    check(&dfa(alone), &format!("{both} 1>a>0 1>b>1"), &[listed]);
    check(&dfa(r#"p -> q [label="a b"]"#), "dfa 1=true 0>a b>1", &[]);
    check(&dfa(r#"p -> q [label="a|b"]"#), "dfa 1=true 0>a|b>1", &[whole]);
    check(&dfa(r#"p -> q [label=","]; q -> q [label="|"]"#), "dfa 1=true 0>,>1 1>|>1", &[]);
    check(&dfa(r#"p -> q [label=" "]"#), "dfa 1=true 0> >1", &["the input ` `"]);
    let pairs = r#"p -> q [label="0,1"]; p -> p [label="1,0"]"#;
    check(&dfa(pairs), "dfa 1=true 0>0,1>1 0>1,0>0", &[whole]);
    let parallel = r#"p -> q [label="x,y"]; p -> q [label=z]"#;
    check(&dfa(parallel), "dfa 1=true 0>x,y>1 0>z>1", &[whole]);

    let told = |labels| ReadOptions::new().edge_labels(labels);
    check_with(&told(EdgeLabels::Split), &dfa(r#"p -> q [label="a|b"]"#), both, &[]);
    let comma = dfa(r#"p -> q [label="a,b"]"#);
    check_with(&told(EdgeLabels::Whole), &comma, "dfa 1=true 0>a,b>1", &[]);
}

#[test]
fn nondeterminism_is_refused_outside_an_nfa_and_a_repeated_edge_is_not() {
    let graph = |edges: &str| format!("digraph {{ __start0 -> p; q [peripheries=2]\n{edges} }}");
    for (edges, kind) in [
        ("kind=dfa; p -> q [label=a]\np -> p [label=a]", "--kind nfa"),
        ("p -> q [label=\"a/x\"]\np -> q [label=\"a/y\"]", "nondeterministic Mealy machine"),
    ] {
        check_refused(&graph(edges), &["line 3", "line 2", "`a`", kind]);
    }
    check_refused(&graph("p -> q"), &["line 2", "no label"]);
    let as_dfa = read_with(&graph("p -> q [label=ε]"), &ReadOptions::new().kind(ModelKind::Dfa));
    assert!(as_dfa.unwrap_err().to_string().contains("line 2: `ε` is a move on the empty word"));
    let whole = ReadOptions::new().edge_labels(EdgeLabels::Whole);
    assert_eq!(read_with(&graph("p -> q [label=ε]"), &whole).unwrap().value, "dfa 1=true 0>ε>1");
    check(r#"p -> p [label="a/x"]; p -> p [label="a / x"]"#, "mealy 0>a>x>0", &[]);
}

#[test]
fn a_declared_kind_is_believed() {
    let statements = r#"kind="dfa"; p -> p [label="a,b/c"]"#;
    check(statements, "dfa 0>a,b/c>0", &[]);
    let options = ReadOptions::new().kind(ModelKind::Mealy);
    let clash = read_with(&format!("digraph {{ {statements} }}"), &options).unwrap_err();
    assert!(clash.to_string().contains("its kind is dfa"));
    check(r#"kind=protocol; p -> p [label="a/x"]"#, "mealy 0>a>x>0", &["ignored"]);
}
