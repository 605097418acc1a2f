//! The picture of two models as one.

use learn_core::format::{Diagram, ReadOptions, lay_out_svg};
use learn_core::{Alphabet, Input, Kind, Output, State};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::round_trip::{KINDS, ODD, diagram, table};

const ONLY_A: &str = "#d55e00";
const ONLY_B: &str = "#0072b2";

/// The statements of states and edges in a colour, up to their first attribute.
fn coloured(dot: &str, colour: &str) -> Vec<String> {
    let lines = dot.lines().filter(|line| line.starts_with('s') && line.contains(colour));
    lines.map(|line| line.split("\", ").next().unwrap().to_owned()).collect()
}

#[test]
fn only_a_changed_transition_has_colour() {
    let symbols: Alphabet<_> = ["a", "b", "c"].map(String::from).into_iter().collect();
    let mut rng = ChaCha8Rng::seed_from_u64(8);
    for states in [5, 20, 300].repeat(10) {
        for kind in KINDS {
            let same = diagram(&symbols, table(kind, 3, states, &mut rng).minimized());
            let dot = same.diff_dot(&same, ["x", "y"]);
            assert_eq!([coloured(&dot, ONLY_A), coloured(&dot, ONLY_B)], [[""; 0]; 2]);
        }
        let old = table(Kind::Mealy, 3, states, &mut rng).minimized();
        let mut new = old.clone();
        new.set_transition_output(State::INITIAL, Input::new(1), Output::new(3));
        let dot = diagram(&symbols, old).diff_dot(&diagram(&symbols, new), ["x", "y"]);
        assert_eq!([ONLY_A, ONLY_B].map(|colour| coloured(&dot, colour).len()), [1, 1], "{dot}");
    }
}

#[test]
fn an_inserted_state_does_not_shift_the_rest() {
    let chain = |steps: &[&str]| {
        let edge = |(n, step)| format!("{n} -> {} [label=\"{step}\"]\n", n + 1);
        let text =
            format!("digraph {{ {} }}", steps.iter().enumerate().map(edge).collect::<String>());
        Diagram::parse(&text, &ReadOptions::new()).unwrap().value
    };
    let old = chain(&["a/1", "b/2", "c/3", "d/4"]);
    let dot = old.diff_dot(&chain(&["a/1", "key/ok", "b/2", "c/3", "d/4"]), ["x", "y"]);
    assert_eq!([ONLY_A, ONLY_B].map(|colour| coloured(&dot, colour).len()), [1, 3], "{dot}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_odd_symbols_and_names() {
    let symbols: Alphabet<_> = ODD.map(String::from).into_iter().collect();
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for kind in KINDS {
        let [a, b] =
            [2, 3].map(|states| diagram(&symbols, table(kind, ODD.len(), states, &mut rng)));
        let svg = lay_out_svg(&a.diff_dot(&b, ["<script>&\\N\n", "\"é\""])).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        assert!(
            svg.contains("only in A: &lt;script&gt;&amp;") && !svg.contains("<script"),
            "{svg}"
        );
    }
}
