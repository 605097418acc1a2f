//! What other tools write: read with its meaning, or refused by its name.

use learn_core::format::{EdgeLabels, ModelKind, ReadOptions, decode_text};

use crate::{check, check_refused, check_text, check_with};

#[test]
fn other_stands_for_the_inputs_with_no_edge() {
    let graph = |other: &str| {
        format!(
            r#"__start0 -> p; p -> q [label="a / x"]; p -> q [label="b / y"]; q -> p [label="b / y"]; q -> q [label="{other} / z"]"#
        )
    };
    for other in ["Other", "otherwise", "*", "else"] {
        check(&graph(other), "mealy 0>a>x>1 0>b>y>1 1>a>z>1 1>b>y>0", &["no edge of its own"]);
    }
    let literal = "mealy 0>a>x>1 0>b>y>1 1>b>y>0 1>Other>z>1";
    check_with(&ReadOptions::new().edge_labels(EdgeLabels::Whole), &graph("Other"), literal, &[]);
    check(&format!("kind=mealy; {}", graph("Other")), literal, &[]);
    let dfa = "__start0 -> p; q [peripheries=2]; p -> q [label=a]; q -> q [label=other]";
    check(dfa, "dfa 1=true 0>a>1 1>a>1", &["no edge of its own"]);
}

#[test]
fn a_real_input_is_not_taken_for_other() {
    let complete = |name: &str| format!(r#"p -> p [label="a/x"]; p -> p [label="{name}/y"]"#);
    check(&complete("other"), "mealy 0>a>x>0 0>other>y>0", &["an ordinary input"]);
    check(&complete("*"), "mealy 0>a>x>0 0>*>y>0", &[]);
    let product = r#"__start0 -> p; q [peripheries=2]; p -> q [label=n]; q -> p [label="*"]; q -> r [label=m]"#;
    check(product, "dfa 1=true 0>n>1 1>*>0 1>m>2", &["an ordinary input"]);
}

#[test]
fn flexfringe_accepts_where_label_1_ends() {
    for (rejecting, accepting) in [
        ("0 #10 fin: 0:3 , \n path: 1:6 , 0:4 , ", "1 #6 fin: 1:6 , \n path: 1:2 , "),
        ("0 #10 fin: \n path: 1:6 , ", "1 #6 fin: 1:6 , 0:0 , \n path: "),
        (r"0:#10\nfin(0):3\nfin(1):0\n#(1):6", r"1:#6\nfin(0):0\nfin(1):6\n#(1):2"),
    ] {
        let graph = format!(
            r#"-1 [label="root" shape=box]; I -> -1; -1 [label="{rejecting}"]; 1 [label="{accepting}"]
            -1 -> 1 [label="x "]; -1 -> -1 [label="y 4 "]"#
        );
        check(&graph, "dfa 1=true 0>x>1 0>y>0", &["counts label 1"]);
    }
}

#[test]
fn references_are_read_as_graphviz_reads_them() {
    let edges = r#"p -> p [label="caf&eacute;/&euro;&nbsp;&yuml;"]; p -> p [label=<&rarr;/&alpha;&Omega;>]; p -> p [label="&amp;eacute;/&unknown;"]"#;
    check(edges, "mealy 0>café>€ ÿ>0 0>→>αΩ>0 0>&eacute;>&unknown;>0", &[]);
}

#[test]
fn curly_quotes_are_named() {
    for label in ["“x”", "“a / b”", "„x“", "‘x’", "\"x”", "x”"] {
        check_refused(
            &format!("digraph {{\np -> p [label={label}] }}"),
            &["line 2", "curly quote"],
        );
    }
    for text in ["{\n“kind”: 1}", "des (0,1,1)\n(0, “a”, 0)", "dfa {a,\n“b”} {}"] {
        check_refused(text, &["line 2", "curly quote"]);
    }
    check(r#"p -> p [label="“a”/it’s"]"#, "mealy 0>“a”>it’s>0", &[]);
}

#[test]
fn other_kinds_are_refused_by_name() {
    for (statements, name) in [
        (r#"p -> q [label="go:0.9"]; p -> p [label="go:0.1"]; q -> p [label="go:1.0"]"#, "MDP"),
        (r#"p -> p [label="go:1"]"#, "MDP"),
        (r#"p -> p [label="a/x:0.5"]; p -> p [label="a/y:5e-1"]"#, "stochastic Mealy machine"),
        (r#"p -> q [label=0.5]; p -> p [label=0.5]; q -> p [label=1]"#, "Markov chain"),
        (r#"p -> p [label=<?put[int]<BR />[r1:p1,]>]"#, "register machine"),
        (r#"p [peripheries=2]; p -> p [label="get(p1) | (r1 == p1)"]"#, "register machine"),
        (r#"kind="register-mealy"; p -> p [label="a / b"]"#, "register machine"),
    ] {
        check_refused(&format!("digraph {{ {statements} }}"), &[name]);
    }
    let unescaped = "digraph RA {\n\"\" [shape=none,label=<>]\n\"l0\" -> \"l0\" [label=<?put[int]<BR />[r1>p1,]>]\n}";
    check_refused(unescaped, &["register machine", "RALib"]);
    check_refused(r#"{"format_version": 1, "kind": "mdp", "choices": []}"#, &["MDP"]);

    check(
        r#"p -> p [label="a/bit:0"]; p -> p [label="b/bit:1"]"#,
        "mealy 0>a>bit:0>0 0>b>bit:1>0",
        &[],
    );
    check_refused("digraph { p -> p }", &["no label"]);
    let told = ReadOptions::new().kind(ModelKind::Mealy);
    check_with(&told, r#"p -> p [label="a/x:0.5"]"#, "mealy 0>a>x:0.5>0", &[]);
}

#[test]
fn other_formats_are_refused_by_name() {
    for (text, name) in [
        ("<?xml version=\"1.0\"?>\n<register-automaton>", "RALib's XML"),
        ("<structure><type>fa</type>", "JFLAP"),
        ("<svg>", "SVG"),
        ("HOA: v1\nStates: 2", "HOA"),
        ("Ops a:1 x:0\n\nAutomaton A\nTransitions\nf(p,q) -> q", "Timbuk"),
        ("@NFA-explicit\n%Initial q0", "Mata"),
        ("begin state\nid:id\nend state", "ETF"),
        ("---\n0\n1\n---\n1 2 \"a\" \"1\"", "FSM"),
        (".i 1\n.o 1\n0 a b 1", "KISS2"),
        ("mdp\nmodule m\n[a] s=0 -> 1:(s'=1);\nendmodule", "PRISM"),
        ("@startuml\n[*] --> a", "PlantUML"),
        ("stateDiagram-v2\na --> b", "Mermaid"),
        ("2 2\n1 2 a b\n0 0", "Abbadingo"),
        ("0 1 a x\n1 0 b y\n1", "OpenFst"),
        (r#"{"inputs": ["a"], "accept": true}"#, "traces"),
        (r#"{"alphabet": ["a"], "nodes": [], "edges": []}"#, "FlexFringe"),
        ("des (0 1/2 1, 0, 2)", "probabilistic"),
    ] {
        check_refused(text, &[name]);
    }
    for (bytes, name) in [(&b"SAFD\0\0\0\x02"[..], "SAF"), (b"\x1f\x8b\x08\0", "gzip")] {
        assert!(decode_text(bytes.to_vec()).unwrap_err().to_string().contains(name));
    }
    check_text(
        &ReadOptions::new(),
        "// HOA: v1\ndigraph { p -> p [label=\"a/x\"] }",
        "mealy 0>a>x>0",
        &[],
    );
}
