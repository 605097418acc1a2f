//! What the cache saves, and that it changes no answer.

use std::collections::HashSet;

use learn_core::{Input, Output, Queries, Teacher};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::mock::{INPUTS, Mock, ask, ids, words};

fn digest(word: &str) -> u32 {
    word.bytes().fold(7, |sum, letter| (sum * 31 + u32::from(letter)) % 1009) % 5
}

/// Long words that branch off one another, over enough inputs for nodes with many children.
fn related_words(seed: u64) -> Vec<String> {
    let (mut rng, mut words) = (ChaCha8Rng::seed_from_u64(seed), vec![String::new()]);
    while words.len() < 600 {
        let mut word = words[rng.random_range(0..words.len())].clone();
        word.truncate(rng.random_range(0..=word.len()));
        let added = if rng.random() { rng.random_range(0..3) } else { rng.random_range(0..150) };
        word.extend((0..added).map(|_| rng.random_range('a'..='z')));
        words.push(word);
    }
    words
}

#[test]
fn a_reactive_system_runs_exactly_the_words_that_no_earlier_run_covers() {
    for seed in 0..4 {
        let (system, log) = Mock::new(|_, word| Ok(digest(word)));
        let (mut teacher, mut runs) = (Teacher::reactive_moore('a'..='z', system), Vec::new());
        for word in related_words(seed) {
            assert_eq!(ask(&mut teacher, &word).unwrap(), digest(&word));
            if !runs.iter().any(|run: &String| run.starts_with(&word)) {
                runs.push(word);
            }
        }
        assert_eq!(log.runs(), runs);
        let counted = teacher.monitor().statistics();
        assert_eq!(counted.total().queries as usize, runs.len());
        assert_eq!(counted.total().symbols as usize, runs.concat().len());
        assert_eq!(counted.cache_hits as usize, 600 - runs.len());
    }
}

#[test]
fn an_oracle_of_whole_words_is_asked_each_distinct_word_once() {
    let oracle = |word: &[char]| digest(&String::from_iter(word));
    let (mut teacher, words) = (Teacher::moore('a'..='z', oracle), related_words(9));
    for word in &words {
        assert_eq!(ask(&mut teacher, word).unwrap(), digest(word));
    }
    let distinct: HashSet<_> = words.iter().collect();
    assert_eq!(teacher.asked().queries as usize, distinct.len());
}

#[test]
fn a_full_cache_stays_within_its_limit_and_still_answers_rightly() {
    for limit in [0, 1, 50, 3000] {
        let (system, _) = Mock::new(|_, word| Ok(digest(word)));
        let mut teacher = Teacher::reactive_moore('a'..='z', system).cache_limit(limit);
        for word in related_words(1) {
            assert_eq!(ask(&mut teacher, &word).unwrap(), digest(&word));
        }
        assert_eq!(teacher.cache().unwrap().node_count(), limit.max(1));
    }
}

#[test]
fn a_batch_of_a_word_its_twin_and_its_prefix_costs_one_mealy_run() {
    for workers in [1, 4] {
        let (system, log) = Mock::new(|_, word| Ok(word.len()));
        let mut teacher = Teacher::reactive_mealy(INPUTS, system.pooled(workers));
        let answers = teacher.answer_batch(&words(&["a", "ab", "ab", ""])).unwrap();
        assert_eq!(answers, [Some(1), Some(2), Some(2), None]);
        assert_eq!(log.runs(), ["ab"]);
    }
}

#[test]
fn a_new_input_keeps_the_cache() {
    let (system, log) = Mock::new(|_, word| Ok(word.len()));
    let mut teacher = Teacher::reactive_mealy(['a'], system);
    ask(&mut teacher, "aa").unwrap();
    assert_eq!(teacher.add_input(&'b'), Input::new(1));
    assert_eq!(teacher.answer_batch(&words(&["aa", "ab"])).unwrap(), [Some(2), Some(2)]);
    assert_eq!(log.runs(), ["aa", "ab"]);
}

#[test]
fn an_adaptive_query_goes_on_from_the_cache_in_one_run() {
    let (system, log) = Mock::new(|_, word| Ok(word.len() >= 4));
    let mut teacher = Teacher::reactive_dfa(INPUTS, system);
    ask(&mut teacher, "ab").unwrap();
    let mut seen = Vec::new();
    let mut until_accepted = |output| {
        seen.push(output == Output::ACCEPT);
        (output == Output::REJECT).then_some(Input::new(1))
    };
    teacher.explore(&ids("a"), &mut until_accepted).unwrap();
    assert_eq!(seen, [false, false, false, true]);
    assert_eq!(log.runs(), ["ab", "abbb"]);
}

#[test]
fn a_test_stops_at_the_first_wrong_output() {
    let (system, log) = Mock::new(|_, word| Ok(word.ends_with('c')));
    let mut teacher = Teacher::reactive_dfa(INPUTS, system);
    assert_eq!(teacher.test(&ids("abcab"), [Output::REJECT; 6]).unwrap(), Some(3));
    assert_eq!(teacher.test(&ids("abab"), [Output::REJECT; 5]).unwrap(), None);
    assert_eq!(log.runs(), ["abc", "abab"]);
}

#[test]
fn work_within_an_allowance_ends_at_its_first_query_too_many() {
    let mut teacher = Teacher::dfa(INPUTS, |word: &[char]| word.is_empty());
    let work = |teacher: &mut Teacher<_, _>| {
        ["a", "a", "b", "a", "c"].iter().try_for_each(|word| ask(teacher, word).map(drop))
    };
    let nested = teacher.within(2, |teacher| teacher.within(9, work));
    assert_eq!((nested.unwrap(), teacher.asked().queries), (None, 2));
    assert_eq!(teacher.within(1, work).unwrap(), Some(()));
}
