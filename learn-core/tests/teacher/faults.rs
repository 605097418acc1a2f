//! Systems that fail or lie. The mock checks throughout that each run is torn down.

use learn_core::{Error, Stop, Teacher};

use crate::mock::{INPUTS, Mock, ask};

#[test]
fn a_failure_names_the_inputs_sent_so_far() {
    for (fatal, query) in [("", "(reset)"), ("ab", "a b")] {
        let (system, _) =
            Mock::new(move |_, word| if word == fatal { Err("it died".into()) } else { Ok(0) });
        let error = ask(&mut Teacher::reactive_mealy(INPUTS, system), "abc").unwrap_err();
        assert_eq!(error.to_string(), format!("the system failed on the query `{query}`: it died"));
    }
}

#[test]
fn a_query_is_retried_as_often_as_allowed() {
    for (retries, succeeds) in [(1, false), (2, true)] {
        let (system, log) = Mock::new(|run, _| if run < 2 { Err("busy".into()) } else { Ok(0) });
        let mut teacher = Teacher::reactive_mealy(INPUTS, system).retries(retries);
        assert_eq!(ask(&mut teacher, "a").is_ok(), succeeds);
        assert_eq!(log.runs().len(), retries as usize + 1);
    }
}

#[test]
fn a_mealy_answer_of_the_wrong_length_is_an_error() {
    let error = ask(&mut Teacher::mealy(INPUTS, |_: &[char]| vec![0]), "ab").unwrap_err();
    assert!(error.to_string().contains("`a b`: 1 outputs came back for 2 inputs"), "{error}");
}

/// Says the length of the word, but 9 for `ab` in the given runs.
fn liar(lies: &'static [usize], retries: u32) -> Teacher<char, usize> {
    let answer = |run, word: &str| if word == "ab" && lies.contains(&run) { 9 } else { word.len() };
    let (system, _) = Mock::new(move |run, word| Ok(answer(run, word)));
    Teacher::reactive_mealy(INPUTS, system).retries(retries)
}

#[test]
fn two_answers_show_both_traces_and_spoil_nothing() {
    let mut teacher = liar(&[1], 0);
    ask(&mut teacher, "aba").unwrap();
    let error = ask(&mut teacher, "abc").unwrap_err().to_string();
    assert!(error.ends_with("before: (reset) a/1 b/2\n  now:    (reset) a/1 b/9"), "{error}");
    assert_eq!((ask(&mut teacher, "ab").unwrap(), ask(&mut teacher, "abc").unwrap()), (2, 3));
}

#[test]
fn a_new_wrong_answer_is_outvoted() {
    for (lies, retries) in [(&[1][..], 1), (&[1, 2], 3)] {
        let mut teacher = liar(lies, retries);
        ask(&mut teacher, "aba").unwrap();
        assert_eq!((ask(&mut teacher, "abc").unwrap(), ask(&mut teacher, "ab").unwrap()), (3, 2));
    }
}

#[test]
fn a_cached_wrong_answer_is_corrected() {
    let mut teacher = liar(&[0], 1);
    assert_eq!(ask(&mut teacher, "ab").unwrap(), 9);
    assert!(matches!(ask(&mut teacher, "abc"), Err(Error::Corrected(word)) if word == "a b"));
    assert_eq!(ask(&mut teacher, "ab").unwrap(), 2);
}

#[test]
fn answers_with_no_majority_are_a_conflict() {
    let (system, _) = Mock::new(|run, _| Ok(run));
    let mut teacher = Teacher::reactive_mealy(INPUTS, system).retries(5);
    ask(&mut teacher, "a").unwrap();
    assert!(matches!(ask(&mut teacher, "ab"), Err(Error::Conflict { .. })));
}

#[test]
fn an_interrupt_ends_a_query_midway_and_is_no_failure() {
    let monitor = learn_core::Monitor::default();
    let handle = monitor.clone();
    let (system, log) = Mock::new(move |_, word| {
        if word == "ab" {
            handle.interrupt();
        }
        Ok(0)
    });
    let mut teacher = Teacher::reactive_mealy(INPUTS, system).retries(3).monitored_by(monitor);
    assert!(matches!(ask(&mut teacher, "abc"), Err(Error::Stopped(Stop::Interrupted))));
    assert_eq!(log.runs(), ["ab"]);
    assert_eq!(teacher.monitor().statistics().total().symbols, 2);
}
