//! JSON models written by hand, well and badly, and machines through serde.

use learn_core::format::{Diagram, ReadOptions};
use learn_core::{Dfa, Machine};

use crate::{check_refused, read_with};

const MODEL: &str = r#"{
  "format_version": 1,
  "kind": "mealy",
  "inputs": ["1", "2", "3"],
  "initial": 1,
  "states": [{}, {}],
  "transitions": [
    {"from": 0, "input": "1", "output": "x", "to": 0},
    {"to": 0, "from": 1, "input": "2", "output": "y"}
  ]
}"#;

#[test]
fn any_state_may_be_initial() {
    let read = |options| read_with(MODEL, &options).unwrap().value;
    assert_eq!(read(ReadOptions::new()), "mealy 0>2>y>1 1>1>x>1");
    assert_eq!(read(ReadOptions::new().initial("s0")), "mealy 0>1>x>0 1>2>y>0");
}

#[test]
fn errors_name_line_and_cause() {
    for (old, new, line, cause) in [
        ("\"format_version\": 1", "\"format_version\": 2", 2, "newer than this release"),
        ("\"format_version\": 1", "\"rooms\": [], \"format_version\": 2", 2, "newer than"),
        ("\"format_version\": 1,", "", 11, "missing field `format_version`"),
        ("mealy", "pushdown", 3, "`pushdown`"),
        ("mealy", "moore", 6, "an `output`"),
        ("\"initial\": 1", "\"initial\": 2", 5, "no state 2"),
        ("\"initial\": 1", "\"initial\": -1", 5, "invalid value"),
        ("[{}, {}]", "[]", 5, "no state 1"),
        ("\"to\": 0, ", "\"to\": 4294967296, ", 9, "no state 4294967296"),
        ("\"input\": \"2\"", "\"input\": \"4\"", 9, "`4` is not in `inputs`"),
        (", \"output\": \"y\"", "", 9, "needs an `output`"),
        ("\"output\": \"y\"", "\"outptu\": \"y\"", 9, "unknown field `outptu`"),
        ("1, \"input\": \"2\"", "0, \"input\": \"1\"", 9, "nondeterministic"),
        ("]\n}", "]", 10, "EOF"),
    ] {
        check_refused(&MODEL.replace(old, new), &[&format!("line {line}"), cause]);
    }
}

#[test]
fn serde_keeps_typed_symbols() {
    let machine: Machine<u8, char> = serde_json::from_str(MODEL).unwrap();
    assert_eq!(machine.run(&[2, 1]).unwrap(), [&'y', &'x']);
    let value = serde_json::to_value(&machine).unwrap();
    assert_eq!(value, serde_json::from_str::<serde_json::Value>(&machine.to_json()).unwrap());
    assert_eq!(
        serde_json::from_value::<Machine<u8, char>>(value).unwrap().to_json(),
        machine.to_json()
    );
    assert!(serde_json::from_str::<Machine<u8, u8>>(MODEL).is_err());
}

#[test]
fn a_dfa_deserialises_only_as_one() {
    let text = "digraph { p [peripheries=2]; p -> p [label=a] }";
    let dfa = Diagram::parse(text, &ReadOptions::new()).unwrap().value.to_dfa().unwrap();
    let json = serde_json::to_string(&dfa).unwrap();
    assert_eq!(serde_json::from_str::<Dfa<String>>(&json).unwrap(), dfa);
    assert!(serde_json::from_str::<Machine<String, String>>(&json).is_err());
}
