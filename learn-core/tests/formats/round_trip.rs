//! What we write is read back equal, whatever the symbols.

use learn_core::format::{Diagram, ReadOptions, decode_text};
use learn_core::{Alphabet, Dfa, Kind, Machine, Output, State, Table};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const KINDS: [Kind; 3] = [Kind::Dfa, Kind::Mealy, Kind::Moore];

#[rustfmt::skip]
pub(crate) const ODD: [&str; 52] = [
    "<C-v>", "SYN/ACK", "a b", "\"", "\\", ":", "|", "é", "", " ", "/", " / ", "a,b", "a", "b", ";",
    "\n", "\r", "\t", "\0", "\\n", "\\N", "&", "&amp;", "&#47;", "&#8203;", "\u{200b}", "\u{a0}",
    "\u{feff}", "{", "}", "{x|y}", "<", "->", "__start0", "ε", "f(new r1)", "'", "#", "//", "/*",
    "]", "doublecircle", "😀", "Other", "*", "&eacute;", "tau", "__accept", "?", "!", ":0.5",
];

/// A random table, in which every input is used and some states may be unreachable.
pub(crate) fn table(kind: Kind, symbols: usize, states: usize, rng: &mut ChaCha8Rng) -> Table {
    let mut table = Table::new(kind, symbols);
    (1..states).for_each(|_| _ = table.add_state());
    let outputs = if kind == Kind::Dfa { 2 } else { symbols.max(1) };
    for state in table.states() {
        table.set_state_output(state, Output::new(state.index() % outputs));
        for input in table.inputs() {
            if state == State::INITIAL || rng.random_bool(0.8) {
                table.set_target(state, input, State::new(rng.random_range(0..states)));
                table.set_transition_output(
                    state,
                    input,
                    Output::new(rng.random_range(0..outputs)),
                );
            }
        }
    }
    table
}

/// The diagram of a table whose inputs, and outputs if it has any, are these symbols.
pub(crate) fn diagram(symbols: &Alphabet<String>, table: Table) -> Diagram {
    let outputs = symbols.iter().cloned().chain(["x".to_owned()]).collect();
    match table.kind() {
        Kind::Dfa => Diagram::from(&Dfa::dfa(symbols.clone(), table).unwrap()),
        _ => Diagram::from(&Machine::new(symbols.clone(), outputs, table).unwrap()),
    }
}

fn assert_survives(original: &Diagram) {
    for text in [original.to_dot(), original.to_stable_dot(), original.to_json()] {
        let decoded = decode_text(text.clone().into_bytes()).unwrap().value;
        let loaded = Diagram::parse(&decoded, &ReadOptions::new());
        let loaded = loaded.unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(loaded.assumptions, [""; 0], "{text}");
        let back = loaded.value;
        assert_eq!(back.to_json(), original.to_json(), "{text}");
        let difference = match original.to_dfa() {
            Ok(dfa) => dfa.shortest_difference(&back.to_dfa().unwrap()),
            Err(_) => {
                original.to_machine().unwrap().shortest_difference(&back.to_machine().unwrap())
            }
        };
        assert_eq!(difference, None, "{text}");
    }
}

#[test]
fn odd_symbols_alone_and_glued_together() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for kind in KINDS {
        let all = ODD.map(String::from).into_iter().collect();
        assert_survives(&diagram(&all, table(kind, ODD.len(), ODD.len(), &mut rng)));
        for _ in 0..1000 {
            let (count, states) = (rng.random_range(0..4), rng.random_range(1..4));
            let mut glued = |_| -> String {
                (0..rng.random_range(1..4)).map(|_| *ODD.choose(&mut rng).unwrap()).collect()
            };
            let symbols: Alphabet<_> = (0..count).map(&mut glued).collect();
            assert_survives(&diagram(&symbols, table(kind, symbols.len(), states, &mut rng)));
        }
    }
}

#[test]
fn symbols_longer_than_a_graphviz_string() {
    let symbols = ["\\".repeat(20_000), "é\"".repeat(9_000)].into_iter().collect();
    for kind in KINDS {
        assert_survives(&diagram(&symbols, table(kind, 2, 2, &mut ChaCha8Rng::seed_from_u64(3))));
    }
}

#[test]
fn the_order_of_inputs_and_states_does_not_show() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for _ in 0..50 {
        let symbols: Alphabet<_> = ["a", "b", "c"].into_iter().collect();
        let table = table(Kind::Mealy, 3, 6, &mut rng).renumbered();
        let machine = Machine::new(symbols.clone(), symbols, table).unwrap();
        let dot = machine.to_dot();
        let mut lines: Vec<_> = dot.lines().filter(|line| line.ends_with(';')).collect();
        lines.shuffle(&mut rng);
        let shuffled = format!("digraph {{ {} }}", lines.join("\n"));
        let back = Diagram::parse(&shuffled, &ReadOptions::new()).unwrap().value;
        assert_eq!(back.to_machine().unwrap().to_dot(), dot);
    }
}

#[test]
fn labels_are_as_other_tools_expect() {
    let text = r#"digraph { p -> p [label="b / x"]; p -> p [label="SYN/ACK / x"]
        p -> p [label="get / HTTP/1.1 200"]; p -> p [label="hush/"] }"#;
    let expected = r#"digraph g {
  kind="mealy";
  s0 [label="s0", shape=circle];
  s0 -> s0 [label="SYN/ACK / x"];
  s0 -> s0 [label="b/x"];
  s0 -> s0 [label="get/HTTP/1.1 200"];
  s0 -> s0 [label="hush/ "];
  __start0 [label="", shape=none];
  __start0 -> s0;
}
"#;
    assert_eq!(Diagram::parse(text, &ReadOptions::new()).unwrap().value.to_dot(), expected);
}
