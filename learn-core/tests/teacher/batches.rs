//! Asking ahead of need.

use std::sync::mpsc::{Sender, channel};

use learn_core::{MembershipOracle, Output, Queries, Query, SystemError, Teacher};

use crate::mock::{INPUTS, Mock, ask, ids, words};

#[test]
fn answers_fetched_ahead_stay_unseen_until_they_are_asked() {
    let (system, log) = Mock::new(|_, word| Ok(word.to_owned()));
    let mut teacher = Teacher::reactive_mealy(INPUTS, system.pooled(2));
    let mut batch = ["a", "bb", "c"].into_iter().map(|word| Query::word(&ids(word), &[]));
    teacher.prefetch(&mut batch).unwrap();
    assert_eq!(log.runs().len(), 3);
    assert_eq!((teacher.known(&ids("a"), &[]), teacher.outputs().len()), (None, 0));
    assert_eq!(ask(&mut teacher, "c").unwrap(), "c");
    assert_eq!((log.runs().len(), teacher.asked().queries, teacher.outputs().len()), (3, 1, 1));
}

#[test]
fn tests_after_one_that_fails_are_not_run() {
    let (system, log) = Mock::new(|_, word| Ok(word.ends_with('c')));
    let mut teacher = Teacher::reactive_dfa(INPUTS, system.pooled(2));
    let test = |word| Query::test(&ids(word), [Output::REJECT; 4]);
    for _ in 0..2 {
        teacher.prefetch(&mut ["aaa", "aca", "bbb", "bab"].into_iter().map(test)).unwrap();
        assert_eq!(log.runs(), ["aaa", "ac"]);
    }
}

#[test]
fn a_failure_in_a_batch_is_an_error_or_else_retried_in_its_turn() {
    for retries in [0, 1] {
        let dies_once = |run, word: &str| match (run, word) {
            (1, "b") => Err("it died".into()),
            _ => Ok(word.len()),
        };
        let (system, log) = Mock::new(dies_once);
        let mut teacher = Teacher::reactive_mealy(INPUTS, system.pooled(2)).retries(retries);
        match teacher.answer_batch(&words(&["aaa", "bb", "c"])) {
            Ok(answers) => assert_eq!((retries, answers), (1, vec![Some(3), Some(2), Some(1)])),
            Err(error) => assert_eq!(
                (retries, error.to_string().as_str()),
                (0, "the system failed on the query `b`: it died")
            ),
        }
        assert_eq!(teacher.monitor().statistics().total().queries as usize, log.runs().len());
    }
}

/// Reports the size of each group, and drops this many answers of it.
struct Grouping(Sender<usize>, usize);

impl MembershipOracle<char, bool> for Grouping {
    fn answer(&mut self, word: &[char]) -> Result<bool, SystemError> {
        Ok(self.answer_batch(&[word.to_vec()])?[0])
    }

    fn batch_size(&self) -> usize {
        3
    }

    fn answer_batch(&mut self, words: &[Vec<char>]) -> Result<Vec<bool>, SystemError> {
        self.0.send(words.len())?;
        Ok(words.iter().skip(self.1).map(|word| word.len() == 1).collect())
    }
}

#[test]
fn an_oracle_that_takes_batches_gets_each_word_once_in_groups_of_its_size() {
    let (sender, groups) = channel();
    let mut teacher = Teacher::dfa(INPUTS, Grouping(sender, 0));
    let answers = teacher.answer_batch(&words(&["a", "ab", "ab", "", "c", "cc"])).unwrap();
    assert_eq!(answers, [true, false, false, false, true, false].map(Some));
    assert_eq!(Vec::from_iter(groups.try_iter()), [3, 2]);
    assert_eq!(teacher.monitor().statistics().total().symbols, 6);
}

#[test]
fn a_batch_with_an_answer_missing_is_an_error() {
    let (sender, _groups) = channel();
    let mut teacher = Teacher::dfa(INPUTS, Grouping(sender, 1));
    let error = teacher.answer_batch(&words(&["a", "bb"])).unwrap_err().to_string();
    assert!(error.contains("`b b`: 1 answers came back for 2 words"), "{error}");
}

#[test]
fn a_whole_word_shows_nothing_of_a_prefix_that_was_fetched_ahead() {
    let (sender, _groups) = channel();
    let mut teacher = Teacher::dfa(INPUTS, Grouping(sender, 0));
    let mut batch = ["a", "ab"].into_iter().map(|word| Query::word(&ids(word), &[]));
    teacher.prefetch(&mut batch).unwrap();
    assert_eq!(teacher.output(&ids("ab"), &[]).unwrap(), Output::REJECT);
    assert_eq!(teacher.known(&ids("a"), &[]), None);
}
