use learn_register::RegisterMachine;

use crate::generated::{self, Random};
use crate::support::brute_force;

const DEPTH: usize = 3;

fn machine(edges: &str) -> RegisterMachine {
    format!("digraph {{ kind=\"register-mealy\"; __start0 -> a; {edges} }}").parse().unwrap()
}

#[test]
fn witnesses_are_as_short_as_brute_force_finds() {
    let mut by_length = [0; DEPTH + 2];
    for seed in 0..200 {
        let mut random = Random::new(seed, 3, 2);
        let a = random.machine();
        random.redraw_one_transition();
        let b = random.machine();
        let word = a.difference(&b).unwrap().map(|difference| difference.word);
        if let Some(word) = &word {
            assert_ne!(a.run(word).unwrap(), b.run(word).unwrap(), "seed {seed}");
        }
        let length = word.map(|word| word.len());
        assert_eq!(length.filter(|&own| own <= DEPTH), brute_force(&a, &b, DEPTH), "seed {seed}");
        by_length[length.unwrap_or(0).min(DEPTH + 1)] += 1;
    }
    assert!(by_length.iter().all(|&count| count >= 2), "{by_length:?}");
}

#[test]
fn a_difference_behind_equal_registers_is_found() {
    let last = |reply: &str| {
        machine(&format!(
            r#"a -> b [label="i(p) / ok; r1 := p"] b -> c [label="i(p) / ok; r2 := p"]
               c -> c [label="i(p) [r1 = r2 and p ≠ r1] / {reply}"] c -> c [label="i(p) / ok"]"#
        ))
    };
    let difference = last("ok").difference(&last("odd")).unwrap().unwrap();
    assert_eq!(difference.word, ["i(1001)", "i(1001)", "i(1002)"]);
    assert_eq!(difference.outputs, [Some("ok".into()), Some("odd".into())]);
}

#[test]
fn a_fresh_value_is_the_same_whenever_it_is_made_and_equals_no_input_before_it_is_sent() {
    let early = machine(
        r#"a -> b [label="i(p) / ok; r1 := new"]
           b -> a [label="i(p) [p = r1] / guessed"] b -> a [label="i(p) / key(r1)"]"#,
    );
    let late = machine(r#"a -> b [label="i(p) / ok"] b -> a [label="i(p) / key(new)"]"#);
    assert_eq!(early.difference(&late).unwrap(), None);
    let same = machine(r#"a -> a [label="i / pair(new, new)"]"#);
    let two = machine(r#"a -> a [label="i / pair(new1, new2)"]"#);
    assert!(same.difference(&two).unwrap().is_some() && two.difference(&same).unwrap().is_some());
}

#[test]
fn arrangements_that_no_guard_sees_cost_nothing() {
    let stack = generated::stack(30);
    assert_eq!(stack.comparison(&stack).max_situations(31).first().unwrap(), None);
    assert!(stack.comparison(&stack).max_situations(30).first().is_err());
    assert_eq!(stack.difference(&generated::stack(29)).unwrap().unwrap().word.len(), 30);
}

#[test]
fn every_kind_of_difference_is_listed_once() {
    let (two, one) = (generated::set(2), generated::set(1));
    let all = two.comparison(&one).all().unwrap();
    assert_eq!(Vec::from_iter(all.iter().map(|own| own.word.join(" "))), ["put(1001) put(1002)"]);
    let a = machine(r#"a -> a [label="i(p) / x"] a -> a [label="j / x"]"#);
    let b = machine(r#"a -> a [label="i(p) [p = 3] / y"] a -> a [label="j / x"]"#);
    let outputs = a.comparison(&b).all().unwrap().into_iter().map(|own| own.outputs[1].clone());
    assert_eq!(Vec::from_iter(outputs), [None, Some("y".into())]);
}
