//! NFAs: how they are told from DFAs, and their language against a direct simulation.

use std::collections::BTreeSet;

use learn_core::Error;
use learn_core::format::{Diagram, ModelKind, ReadOptions};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{check, check_with};

fn parse(text: &str) -> Diagram {
    Diagram::parse(text, &ReadOptions::new()).unwrap_or_else(|e| panic!("{e}\n{text}")).value
}

#[test]
fn what_makes_a_drawing_an_nfa() {
    let graph = |edges: &str| format!("__start0 -> s; f [shape=doublecircle]; {edges}");
    let ends_in_a = "nfa, as dfa 1=true 0>a>1 0>b>0 1>a>1 1>b>0";
    let parallel = graph("s -> s [label=a]; s -> s [label=b]; s -> f [label=a]");
    check(&parallel, ends_in_a, &["second transition on `a`"]);
    check_with(&ReadOptions::new().kind(ModelKind::Nfa), &parallel, ends_in_a, &[]);
    check(&graph(r#"s -> s [label="a,b"]; s -> f [label=a]"#), ends_in_a, &["lists", "NFA"]);
    let two_starts = graph("__start1 -> f; s -> f [label=a]");
    check(&two_starts, "nfa, as dfa 0=true 1=true 0>a>1", &["several states are initial"]);
    for epsilon in ["ε", "\"&epsilon;\"", "eps"] {
        check(&graph(&format!("s -> f [label={epsilon}]")), "nfa, as dfa 0=true", &["empty word"]);
    }
}

#[test]
fn every_format_keeps_the_language() {
    const STATES: usize = 4;
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    for _ in 0..200 {
        let mut some_states =
            || (0..STATES).filter(|_| rng.random_bool(0.4)).collect::<BTreeSet<_>>();
        let (mut initials, accepting) = (some_states(), some_states());
        initials.insert(2);
        let mut edge = |_| {
            (
                rng.random_range(0..STATES),
                ["a", "a", "b", "ε"][rng.random_range(0..4)],
                rng.random_range(0..STATES),
            )
        };
        let edges: Vec<_> = (0..7).map(&mut edge).collect();
        let after = |set: &BTreeSet<usize>, input: &str| -> BTreeSet<_> {
            edges.iter().filter(|e| set.contains(&e.0) && e.1 == input).map(|e| e.2).collect()
        };
        let closed = |set| (0..STATES).fold(set, |set, _| &set | &after(&set, "ε"));
        let accepts = |word: &[String]| {
            let reached =
                word.iter().fold(closed(initials.clone()), |set, input| closed(after(&set, input)));
            !reached.is_disjoint(&accepting)
        };

        let mut text = "digraph { kind=nfa; 0 1 2 3\n".to_owned();
        text.extend(initials.iter().map(|state| format!("__start{state} -> {state}\n")));
        text.extend(accepting.iter().map(|state| format!("{state} [shape=doublecircle]\n")));
        text.extend(
            edges.iter().map(|(from, input, to)| format!("{from} -> {to} [label={input}]\n")),
        );
        let diagram = parse(&(text + "}"));
        assert_eq!(diagram.to_nfa().unwrap().state_count(), STATES);
        for extension in ["dot", "json", "aut"] {
            let written = String::from_utf8(diagram.to_bytes(extension).unwrap()).unwrap();
            let back = parse(&written);
            let dfa =
                back.to_dfa().unwrap_or_else(|_| back.to_nfa().unwrap().determinized(99).unwrap());
            for (length, bits) in (0..6).flat_map(|n| (0..1 << n).map(move |bits| (n, bits))) {
                let word: Vec<_> =
                    (0..length).map(|at| ["a", "b"][bits >> at & 1].to_owned()).collect();
                assert_eq!(dfa.accepts(&word), accepts(&word), "{word:?}\n{written}");
            }
        }
    }
}

#[test]
fn an_exponential_dfa_meets_the_limit() {
    let chain: String = (1..40).map(|n| format!("{n} -> {} [label=\"a,b\"]\n", n + 1)).collect();
    let text = format!(
        "digraph {{ 0 -> 0 [label=\"a,b\"]; 0 -> 1 [label=a]; {chain} 40 [peripheries=2] }}"
    );
    let nfa = parse(&text).to_nfa().unwrap();
    assert!(matches!(nfa.determinized(500), Err(Error::TooManyStates { limit: 500, .. })));
}
