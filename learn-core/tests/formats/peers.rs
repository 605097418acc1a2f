//! What we write, as the real Graphviz and AALpy read it.

use std::path::Path;
use std::process::Command;

use learn_core::format::{Diagram, ReadOptions};
use learn_core::{Alphabet, Kind};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::round_trip::{KINDS, ODD, diagram, table};

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{command:?}: {errors}");
    String::from_utf8(output.stdout).unwrap()
}

fn random(kind: Kind, symbols: &[&str], states: usize) -> Diagram {
    let symbols: Alphabet<_> = symbols.iter().map(|&symbol| symbol.to_owned()).collect();
    diagram(&symbols, table(kind, symbols.len(), states, &mut ChaCha8Rng::seed_from_u64(5)))
}

fn json_of(path: &Path) -> String {
    Diagram::load(path, &ReadOptions::new()).unwrap().value.to_json()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_odd_symbols_and_keeps_them() {
    let folder = tempfile::tempdir().unwrap();
    let (ours, theirs) = (folder.path().join("ours.dot"), folder.path().join("theirs.dot"));
    let long = "long ".repeat(4000);
    for kind in KINDS {
        for symbols in ODD.chunks(4) {
            random(kind, symbols, 4).save(&ours).unwrap();
            output_of(Command::new("dot").arg("-Tsvg").arg(&ours));
            output_of(Command::new("dot").arg("-Tdot").arg(&ours).arg("-o").arg(&theirs));
            assert_eq!(json_of(&theirs), json_of(&ours));
        }
        random(kind, &[&long], 1).save(&ours).unwrap();
        output_of(Command::new("nop").arg(&ours));
    }
}

#[test]
#[ignore = "needs Graphviz and Python"]
fn a_picture_merges_parallel_edges_and_is_well_formed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.SVG");
    let python = std::env::var("AUTOLEARN_PYTHON").expect("AUTOLEARN_PYTHON names a Python");
    let texts = "import sys, xml.etree.ElementTree as e; \
                 sys.stdout.buffer.write(''.join(e.parse(sys.argv[1]).getroot().itertext()).encode())";
    let symbols: Vec<_> = ODD.into_iter().chain(["<script>", "\u{1b}"]).collect();
    for kind in KINDS {
        assert_eq!(random(kind, &symbols, 2).save(&path).unwrap().warnings, [""; 0]);
        let edges = std::fs::read_to_string(&path).unwrap().matches("class=\"edge\"").count();
        assert!((3..=5).contains(&edges), "{edges} edges between two states and the start");
        let shown = output_of(Command::new(&python).args(["-c", texts]).arg(&path));
        for symbol in ["<C-v>", "<script>", "SYN/ACK", "\"", "\\N", "&amp;", "{x|y}", "é"] {
            assert!(shown.contains(symbol), "{symbol} is not in {shown}");
        }
    }
}

/// Prints the model that AALpy loads, in our JSON format.
const AALPY_TO_JSON: &str = r#"
import contextlib, io, json, sys
from aalpy.utils import load_automaton_from_file
path, kind = sys.argv[1:]
with contextlib.redirect_stdout(io.StringIO()):
    model = load_automaton_from_file(path, kind)
number = {id(state): index for index, state in enumerate(model.states)}
def state(s):
    return {"accepting": s.is_accepting} if kind == "dfa" else {"output": str(s.output)} if kind == "moore" else {}
def transition(s, i):
    output = {"output": str(s.output_fun[i])} if kind == "mealy" else {}
    return {"from": number[id(s)], "input": str(i), "to": number[id(s.transitions[i])], **output}
print(json.dumps({
    "format_version": 1, "kind": kind, "initial": number[id(model.initial_state)],
    "inputs": sorted({str(i) for s in model.states for i in s.transitions}),
    "states": [state(s) for s in model.states],
    "transitions": [transition(s, i) for s in model.states for i in s.transitions],
}))
"#;

#[test]
#[ignore = "needs AALpy"]
fn aalpy_loads_the_same_machine() {
    let python = std::env::var("AUTOLEARN_PYTHON").expect("AUTOLEARN_PYTHON names a Python");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.dot");
    let through_aalpy = |model: &Diagram| {
        model.save(&path).unwrap();
        let mut load = Command::new(&python);
        load.args(["-X", "utf8", "-c", AALPY_TO_JSON]).arg(&path).arg(model.kind().to_string());
        Diagram::parse(&output_of(&mut load), &ReadOptions::new()).unwrap().value
    };
    for kind in KINDS {
        let symbols = ["a", "7", "a b", "a,b", "<C-v>", "|", ":", "é", "ACK(V,V,0)", "x & y"];
        let model = random(kind, &symbols, 12);
        assert_eq!(through_aalpy(&model).to_json(), model.to_json());
        // AALpy knows no escapes, so it misspells some symbols, but it finds every state.
        let states = through_aalpy(&random(kind, &ODD, ODD.len())).accepting().len();
        assert_eq!(states, ODD.len());
    }
}
