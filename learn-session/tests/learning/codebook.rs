//! The encodings as an outside method uses them.

use learn_core::{Kind, Output, State, Table};
use learn_session::{Codebook, Encoding, Limits, Signature, bound};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{all_words, word};

#[test]
fn any_partial_dfa_becomes_the_automaton_of_the_words_whose_encodings_it_accepts() {
    let labels: Signature = "a,f/2,c/0".parse().unwrap();
    let (words, mut rng) = (all_words(&labels, 3), ChaCha8Rng::seed_from_u64(0));
    for &encoding in Encoding::ALL {
        let (mut book, mut accepted) = (Codebook::new(Signature::new(), encoding), 0);
        for word in words.iter().filter(|word| bound(word) <= 2) {
            let encoded = book.insert(word).unwrap();
            assert_eq!(book.decode(&encoded).as_ref(), Some(word));
        }
        for _ in 0..30 {
            let mut dfa = Table::new(Kind::Dfa, book.len() - rng.random_range(0..3));
            let states = [State::INITIAL, dfa.add_state(), dfa.add_state()];
            for state in states {
                dfa.set_state_output(state, rng.random_bool(0.6).into());
                for input in dfa.inputs() {
                    if let Some(&target) = states.get(rng.random_range(0..4)) {
                        dfa.set_target(state, input, target);
                    }
                }
            }
            let automaton = book.automaton(&dfa, Limits::new()).unwrap();
            assert_eq!(automaton.canonical(Limits::new()).unwrap(), automaton);
            for word in &words {
                let encoded = book.encode(word).filter(|_| bound(word) <= 2);
                let expected = encoded.is_some_and(|word| dfa.output(&word) == Output::ACCEPT);
                assert_eq!(automaton.accepts(word), expected, "{encoding}: {word}");
                accepted += usize::from(expected);
            }
        }
        assert!(accepted > 500, "{accepted}");
    }
}

#[test]
fn misuse_is_an_error_that_changes_nothing() {
    let mut book = Codebook::new("a".parse().unwrap(), Encoding::Age);
    let encoded = book.insert(&word("a(1) a(1)")).unwrap();
    assert!(book.insert(&word("b(1) a(1,2)")).is_err());
    assert_eq!((book.len(), book.signature().len(), book.encode(&word("a(1)"))), (2, 1, None));
    assert_eq!(book.decode(&encoded[1..]), None);
    assert!(book.automaton(&Table::new(Kind::Dfa, 3), Limits::new()).is_err());
}
