//! The promise that what is rejected stays rejected.

use learn_core::{Error, Teacher};

use crate::mock::{INPUTS, Mock, ask, ids};

fn broken<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    match outcome {
        Err(Error::NotPrefixClosed { rejected, accepted, .. }) => format!("{rejected}, {accepted}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn extensions_of_rejected_words_and_prefixes_of_accepted_ones_are_free() {
    let mut teacher = Teacher::dfa(INPUTS, |w: &[char]| !w.contains(&'c')).prefix_closed(true);
    for word in ["abab", "aba", "a", "", "ac", "acab", "acc"] {
        assert_eq!(ask(&mut teacher, word).unwrap(), !word.contains('c'));
    }
    assert_eq!(teacher.asked().queries, 2);
}

#[test]
fn a_run_that_breaks_it_shows_both_words() {
    for retries in [0, 2] {
        let (system, _) = Mock::new(|_, word| Ok(word != "a"));
        let mut teacher =
            Teacher::reactive_dfa(INPUTS, system).prefix_closed(true).retries(retries);
        assert_eq!(broken(ask(&mut teacher, "ab")), "a, a b");
    }
}

#[test]
fn an_inferred_answer_that_the_system_denies_shows_both_words() {
    for (first, inferred, retries) in
        [("a", "ab", 0), ("ab", "a", 0), ("a", "ab", 2), ("ab", "a", 2)]
    {
        let mut teacher = Teacher::dfa(INPUTS, |word: &[char]| word != ['a'])
            .prefix_closed(true)
            .retries(retries);
        ask(&mut teacher, first).unwrap();
        assert_eq!(broken(teacher.verify(&ids(inferred))), "a, a b");
    }
}

#[test]
fn one_slip_does_not_break_it_where_retries_are_allowed() {
    for slip in ["a", "acb"] {
        let (system, _) =
            Mock::new(move |run, word| Ok(word.contains('c') == (run == 0 && word == slip)));
        let mut teacher = Teacher::reactive_dfa(INPUTS, system).prefix_closed(true).retries(1);
        let word = if slip == "a" { "ab" } else { "acb" };
        assert_eq!(ask(&mut teacher, word).unwrap(), slip == "a");
        assert_eq!(ask(&mut teacher, slip).unwrap(), slip == "a");
    }
}
