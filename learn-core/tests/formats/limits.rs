//! Small files that stand for huge models are refused before the model is built.

use learn_core::format::read_text;

use crate::{check, check_refused};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn nesting() {
    let nested =
        |depth| format!("{} p -> p [label=\"a/x\"] {}", "{".repeat(depth), "}".repeat(depth));
    check(&nested(100), "mealy 0>a>x>0", &[]);
    check_refused(&format!("digraph {{ {} }}", nested(1_000_000)), &["line 1", "limit of 100"]);
    let json = format!("{{\"states\": {}", "[".repeat(1_000_000));
    check_refused(&json, &["line 1", "not a JSON model"]);
}

#[test]
fn a_sparse_table() {
    let edges = joined(11_000, "\n", |n| format!("s{n} -> s0 [label=a{n}]"));
    check_refused(&format!("digraph {{ {edges} }}"), &["11000 states times 11000 inputs", "limit"]);
}

#[test]
fn edges_between_groups() {
    let group = joined(20_000, " ", |n| format!("s{n}"));
    check_refused(&format!("digraph {{ {{{group}}} -> {{{group}}} }}"), &["line 1", "limit"]);
}

#[test]
fn one_label_on_every_edge() {
    let chain = joined(20_000, " -> ", |n| format!("s{n}"));
    for separator in [",", "\\n", "_"] {
        let label = joined(20_000, separator, |n| format!("a{n}"));
        check_refused(&format!("digraph {{ {chain} [label=\"{label}\"] }}"), &["shared", "limit"]);
    }
}

#[test]
fn file_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((1 << 30) + 1).unwrap();
    assert!(read_text(file.path()).unwrap_err().to_string().contains("limit of 1 GiB"));
}

#[test]
fn a_message_stays_short() {
    let text = format!("digraph {{ a }} {}", "x".repeat(100_000));
    let error = crate::read_with(&text, &Default::default()).unwrap_err();
    assert!(error.to_string().len() < 200);
}
