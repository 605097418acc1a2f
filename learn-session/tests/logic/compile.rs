//! Compiled automata against direct evaluation.

use learn_core::Error;
use learn_session::{Limits, SessionAutomaton, Signature, bound};

use crate::random::Formulas;
use crate::support::all_words;
use crate::{compiled, within};

/// Draws sentences until `wanted` of them have both models and countermodels with letters.
fn agrees_with_evaluation(labels: &str, parameters: usize, length: usize, wanted: usize) {
    let labels: Signature = labels.parse().unwrap();
    let (words, mut formulas) = (all_words(&labels, length), Formulas::new(1, &labels, parameters));
    let (mut telling, mut refused) = (0, 0);
    while telling < wanted {
        let sentence = formulas.sentence(4);
        let truths: Vec<_> = words.iter().map(|word| sentence.holds(word)).collect();
        telling += usize::from(truths[1..].contains(&true) && truths[1..].contains(&false));
        for k in 1..=3 {
            let automaton = match sentence.compile(&labels, within(k).max_states(2000)) {
                Err(Error::TooManyStates { .. }) if k > 1 && parameters > 1 => {
                    refused += 1;
                    continue;
                }
                automaton => automaton.unwrap(),
            };
            for (word, &truth) in words.iter().zip(&truths) {
                let expected = truth && bound(word) <= k;
                let found = automaton.accepts(word);
                assert_eq!(found, expected, "bound {k}, `{word}`:\n{sentence}");
            }
            assert_eq!(automaton.canonical(Limits::new()).unwrap(), automaton, "{sentence}");
        }
    }
    // Comparing k registers in several parameters at once can take 2^(k^2) states.
    assert!(refused <= 2, "{refused} compilations outgrew the limit");
}

#[test]
fn random_sentences_with_one_parameter() {
    agrees_with_evaluation("a,b", 1, 4, 40);
}

#[test]
fn random_sentences_on_words_long_enough_to_fill_three_registers() {
    agrees_with_evaluation("a", 1, 6, 5);
}

#[test]
fn random_sentences_with_several_parameters_and_none() {
    agrees_with_evaluation("a,f/2,c/0", 2, 3, 30);
    agrees_with_evaluation("g/3,c/0", 3, 2, 10);
}

#[test]
fn random_sentences_without_data() {
    agrees_with_evaluation("a/0,b/0,c/0", 0, 4, 40);
}

#[test]
fn negation_stays_within_the_normal_forms() {
    let text = "not exists x: forall y: x = y";
    let automaton = compiled(text, "a", within(2)).unwrap();
    let single = compiled(&text[4..], "a", within(2)).unwrap();
    assert_eq!(automaton, single.complement(within(2)).unwrap());
}

#[test]
fn constants_and_empty_signatures() {
    let all = SessionAutomaton::normal_forms(&"a,f/2".parse().unwrap(), 3, Limits::new());
    assert_eq!(compiled("true", "a,f/2", within(3)).unwrap(), all.unwrap());
    for (text, labels, accepts_empty) in
        [("false", "a", false), ("forall x: false", "a", true), ("forall x: x ~ x", "", true)]
    {
        let automaton = compiled(text, labels, within(2)).unwrap();
        assert_eq!((automaton.state_count(), automaton.transition_count()), (1, 0));
        assert_eq!(automaton.accepts(&crate::support::word("")), accepts_empty);
    }
}

#[test]
fn a_bound_out_of_range_is_refused() {
    for k in [0, 1000] {
        assert!(compiled("true", "a", within(k)).unwrap_err().to_string().contains("limit"));
    }
}
