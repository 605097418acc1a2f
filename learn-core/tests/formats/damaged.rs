//! A damaged file is refused, or read as a model that can be written and read back.

use learn_core::format::{Diagram, EdgeLabels, ModelKind, ReadOptions};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const FILES: [&str; 8] = [
    "des (0, 2, 2)\n(0, \"a/x\", 1)\n(1, \"b / y\", 0)\n",
    "des (0, 2, 2)\n(0, \"?a\", 1)\n(1, \"!x\", 0)\n",
    "des (1, 3, 3)\n(1, tau, 0)\n(0, a, 2)\n(2, \"__accept\", 2)\n",
    "dfa [a..c] { p [initial] { {a,b} -> q * -> p } q [acc] { c -> q } }",
    "mealy {a,\"b c\"} { p [init] { a / \"x\" -> p /* rest */ * / y -> p } }",
    "p\nq\na,p->q\nb,q->p\na,p->p\nq\n",
    "digraph { __start0 -> p; __start1 -> q; q [peripheries=2]; p -> q [label=\"ε\"]; p -> p [label=a]; q -> p [label=Other] }",
    "digraph { I -> 0; 0 [label=\"0 #3 fin: 1:3 ,\n path: 1:2 , \"]; 0 -> 0 [label=\"x \"] }",
];

#[test]
fn no_damage_causes_a_panic() {
    let mut rng = ChaCha8Rng::seed_from_u64(10);
    let spare: Vec<_> = FILES.concat().chars().chain("\\&é“".chars()).collect();
    let mut read = 0;
    for file in FILES.repeat(2000) {
        let mut chars: Vec<_> = file.chars().collect();
        for _ in 0..rng.random_range(1..4) {
            let start = rng.random_range(0..=chars.len());
            let end = chars.len().min(start + rng.random_range(0..3));
            chars.splice(
                start..end,
                spare.choose(&mut rng).copied().filter(|_| rng.random_bool(0.7)),
            );
        }
        let options = match (ReadOptions::new(), rng.random_range(0..8)) {
            (options, 0) => options.kind(ModelKind::Dfa),
            (options, 1) => options.kind(ModelKind::Nfa),
            (options, 2) => options.kind(ModelKind::Mealy),
            (options, 3) => options.edge_labels(EdgeLabels::Whole),
            (options, _) => options,
        };
        let Ok(loaded) = Diagram::parse(&String::from_iter(chars), &options) else { continue };
        read += 1;
        let _ = (loaded.value.to_dfa(), loaded.value.to_machine());
        for extension in ["dot", "json", "aut"] {
            let Ok(bytes) = loaded.value.to_bytes(extension) else { continue };
            let text = String::from_utf8(bytes).unwrap();
            Diagram::parse(&text, &ReadOptions::new()).expect(&text);
        }
    }
    assert!(read > 1000, "{read}");
}
