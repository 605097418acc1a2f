//! The differences between automata over data words, against all short words.

use std::collections::BTreeMap;

use learn_session::{DataLetter, Limits, Signature, bound};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::support::{all_words, flower, random_automaton};

#[test]
fn each_kind_of_first_difference_has_a_shortest_word() {
    let mut rng = ChaCha8Rng::seed_from_u64(11);
    let mut long_words = 0;
    for (labels, length) in [("a/1,b/1", 5), ("a/2,c/0", 3)] {
        let signature: Signature = labels.parse().unwrap();
        let words = all_words(&signature, length);
        for round in 0..150 {
            let (local, most) = (round % 3 == 0, [1, 2, 2, 2][round % 4]);
            let limits =
                if local || most == 1 { Limits::new().max_registers(most) } else { Limits::new() };
            let [a, mut b] =
                [2, 2].map(|registers| random_automaton(&mut rng, &signature, registers, local));
            if round % 2 == 1 {
                // Unrelated automata mostly differ at once.
                b = a.union(&b, limits).unwrap().into();
            }
            let differs =
                |word: &[DataLetter]| bound(word) <= most && a.accepts(word) != b.accepts(word);
            let first_differs = |word: &[DataLetter]| {
                differs(word) && !(0..word.len()).any(|end| differs(&word[..end]))
            };
            let kind = |word: &[DataLetter]| {
                (word.last().map(|last| last.label().to_owned()), a.accepts(word))
            };
            let mut expected = BTreeMap::new();
            for word in words.iter().filter(|word| first_differs(word)) {
                expected.entry(kind(word)).or_insert(word.len());
            }
            let found = a.differences(&b, limits).unwrap();
            for d in &found {
                assert!(
                    first_differs(&d.word)
                        && (d.a, d.b) == (Some(a.accepts(&d.word)), Some(b.accepts(&d.word)))
                );
            }
            let short = found.iter().filter(|d| d.word.len() <= length);
            let mut lengths: Vec<_> = short.map(|d| (kind(&d.word), d.word.len())).collect();
            lengths.sort();
            assert_eq!(lengths, Vec::from_iter(expected), "{}{}", a.to_dot(), b.to_dot());
            long_words += found.iter().filter(|d| d.word.len() >= 3).count();
        }
    }
    assert!(long_words > 20, "{long_words}");
}

#[test]
fn one_register_more_shows_when_all_are_read() {
    let found =
        flower(3, "open", "use").differences(&flower(4, "open", "use"), Limits::new()).unwrap();
    let [only] = &found[..] else { panic!("{found:?}") };
    assert_eq!((only.word.len(), bound(&only.word), only.a), (7, 4, Some(false)));
}
