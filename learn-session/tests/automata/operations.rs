use std::collections::{BTreeMap, BTreeSet};

use learn_core::State;
use learn_session::{
    Class, DataLetter, DataWord, FreshRegisterAutomaton, Limits, Op, Register, SessionAutomaton,
    Signature, bound, snf,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{all_words, automaton, flower, random_automaton, word};

/// Definition 2.1, with no shortcut.
fn accepted_by_definition(a: &FreshRegisterAutomaton, word: &[DataLetter]) -> bool {
    type Configuration = (State, BTreeMap<Register, u32>, BTreeSet<u32>);
    fn accepts(a: &FreshRegisterAutomaton, at: &Configuration, word: &[DataLetter]) -> bool {
        let Some((letter, rest)) = word.split_first() else { return a.is_accepting(at.0) };
        a.transitions(at.0).filter(|(edge, _)| edge.label() == letter.label()).any(|(edge, to)| {
            let (_, mut held, mut used) = at.clone();
            let fires = edge.ops().iter().zip(letter.values()).all(|(&op, &value)| {
                let fires = match op {
                    Op::New(_) => !used.contains(&value),
                    Op::Local(_) => !held.values().any(|&other| other == value),
                    _ => held.get(&op.register()) == Some(&value),
                };
                held.insert(op.register(), value);
                used.insert(value);
                fires
            });
            fires && accepts(a, &(to, held, used), rest)
        })
    }
    accepts(a, &(State::INITIAL, BTreeMap::new(), BTreeSet::new()), word)
}

/// Runs a check on random automata over each signature, with all short words.
fn for_random_cases(cases: u64, check: impl Fn(&mut ChaCha8Rng, &Signature, &[DataWord])) {
    for (signature, length) in [("a,b", 4), ("a", 6), ("a,p/2,z/0", 3)] {
        let signature = signature.parse().unwrap();
        let words = all_words(&signature, length);
        for seed in 0..cases {
            check(&mut ChaCha8Rng::seed_from_u64(seed), &signature, &words);
        }
    }
}

/// Whether the automaton is the right one on these words, reading only their normal forms.
fn assert_canonical(a: &SessionAutomaton, words: &[DataWord], expected: impl Fn(usize) -> bool) {
    assert!(a.is_symbolically_deterministic());
    for (index, word) in words.iter().enumerate() {
        let follow = |at, letter| a.transitions(at).find(|edge| edge.0 == letter).map(|e| e.1);
        let normal_form = snf(word);
        let end = normal_form.iter().try_fold(State::INITIAL, follow);
        assert_eq!(end.is_some_and(|end| a.is_accepting(end)), expected(index), "{word} in {a:?}");
    }
    assert_eq!(&a.canonical(Limits::new()).unwrap(), a);
}

fn assert_shortest(
    found: Option<DataWord>,
    words: &[DataWord],
    wanted: impl Fn(&DataWord) -> bool,
) {
    assert!(found.iter().all(&wanted), "{found:?} is no witness");
    let longest = words.last().unwrap().len();
    let length = found.map(|word| word.len()).filter(|&length| length <= longest);
    assert_eq!(length, words.iter().find(|word| wanted(word)).map(|word| word.len()));
}

#[test]
fn runs_follow_the_definition() {
    for_random_cases(12, |rng, signature, words| {
        let local = rng.random();
        let a = random_automaton(rng, signature, 3, local);
        for word in words {
            let expected = accepted_by_definition(&a, word);
            let mut run = a.start();
            let last = word.iter().fold(run.is_accepting(), |_, letter| run.step(letter));
            assert_eq!((a.accepts(word), last), (expected, expected), "{word} in {a:?}");
            assert!(!(expected && run.is_stuck()));
        }
    });
}

#[test]
fn the_canonical_automaton_has_the_bounded_words() {
    for_random_cases(20, |rng, signature, words| {
        let (local, registers, k) =
            (rng.random(), rng.random_range(1..=3), rng.random_range(1..=3));
        let a = random_automaton(rng, signature, registers, local);
        let canonical = a.canonical(Limits::new().max_registers(k)).unwrap();
        assert!(canonical.registers() <= k);
        let expected = |i: usize| bound(&words[i]) <= k && accepted_by_definition(&a, &words[i]);
        assert_canonical(&canonical, words, expected);
    });
}

#[test]
fn operations_and_decisions_follow_the_runs() {
    for_random_cases(12, |rng, signature, words| {
        let (local, k) = (rng.random_bool(0.3), rng.random_range(1..=3));
        let a = random_automaton(rng, signature, 2, local);
        let other_labels = if rng.random() { signature.clone() } else { "a".parse().unwrap() };
        let registers = rng.random_range(1..=3);
        let b = random_automaton(rng, &other_labels, registers, false);
        let limits = Limits::new().max_registers(k);
        let has = |x: &FreshRegisterAutomaton, w: &DataWord| bound(w) <= k && x.accepts(w);
        let sides: Vec<_> = words.iter().map(|w| (has(&a, w), has(&b, w))).collect();
        assert_canonical(&a.union(&b, limits).unwrap(), words, |i| sides[i].0 || sides[i].1);
        assert_canonical(&a.intersection(&b, limits).unwrap(), words, |i| sides[i].0 && sides[i].1);
        let outside = |word: &DataWord| bound(word) <= k && !a.accepts(word);
        assert_canonical(&a.complement(limits).unwrap(), words, |i| outside(&words[i]));
        assert_shortest(a.shortest_rejected(limits).unwrap(), words, outside);
        assert_shortest(a.shortest_accepted(limits).unwrap(), words, |w| has(&a, w));
        assert_shortest(a.shortest_accepted(Limits::new()).unwrap(), words, |w| a.accepts(w));
        let missing = |w: &DataWord| has(&b, w) && !has(&a, w);
        assert_shortest(a.shortest_missing(&b, limits).unwrap(), words, missing);
        let differs = |w: &DataWord| has(&a, w) != has(&b, w);
        assert_shortest(a.shortest_difference(&b, limits).unwrap(), words, differs);
        assert_eq!(a.shortest_difference(&a.canonical(limits).unwrap(), limits).unwrap(), None);
    });
}

#[test]
fn the_normal_forms_are_the_canonical_form_of_all_bounded_words() {
    for (k, states, transitions) in [(2, 4, 11), (3, 8, 33), (4, 16, 89)] {
        let all = SessionAutomaton::normal_forms(&"a".parse().unwrap(), k, Limits::new()).unwrap();
        assert_eq!((all.state_count(), all.transition_count()), (states, transitions));
        assert_eq!(flower(k, "a", "a").canonical(Limits::new()).unwrap(), all);
        assert_eq!(all.shortest_rejected(Limits::new()).unwrap(), None);
        let beyond = all.shortest_rejected(Limits::new().max_registers(k + 1)).unwrap().unwrap();
        assert_eq!(beyond.len(), 2 * k + 1);
    }
}

#[test]
fn the_complement_does_not_accept_a_word_under_another_register() {
    let single = automaton(&[1], &[(0, "a(new r1)", 1)]);
    let complement = single.complement(Limits::new().max_registers(2)).unwrap();
    assert!(!complement.accepts(&word("a(1)")));
    assert!(complement.accepts(&word("a(1) a(2) a(1)")));
}

#[test]
fn emptiness_sees_a_register_that_is_read_unwritten() {
    let edges = [(0, "a(new r1)", 1), (0, "a(new r2)", 1), (1, "b(r1, r2)", 2)];
    assert_eq!(automaton(&[2], &edges).shortest_accepted(Limits::new()).unwrap(), None);
}

#[test]
fn two_edges_are_data_deterministic_unless_one_letter_fires_both() {
    for (a, b, deterministic) in [
        ("a(new r1)", "a(new r2)", false),
        ("a(new r1)", "a(local r1)", false),
        ("a(new r1)", "b(new r2)", true),
        ("a(r1)", "a(r2)", true),
        ("a(r1)", "a(local r2)", true),
        ("a(new r1, r1)", "a(new r2, r2)", false),
        ("a(new r1, r1)", "a(new r2, r1)", true),
        ("a(new r1, r3)", "a(new r2, r3)", false),
        ("a(new r1, local r1)", "a(new r2, r1)", false),
        ("a(new r1, local r1)", "a(new r2, r2)", true),
    ] {
        let two = automaton(&[0], &[(0, a, 0), (0, b, 0)]);
        assert!(two.is_symbolically_deterministic());
        assert_eq!(two.is_data_deterministic(), deterministic, "{a} and {b}");
    }
    let forked = automaton(&[0], &[(0, "z", 0), (0, "z", 1)]);
    assert!(!forked.is_symbolically_deterministic() && !forked.is_data_deterministic());
}

#[test]
fn a_local_edge_decides_the_class_and_needs_a_bound() {
    let register = automaton(&[0], &[(0, "a(local r1)", 0)]);
    let both = automaton(&[0], &[(0, "a(local r1)", 0), (0, "b(new r1)", 0)]);
    assert_eq!((register.class(), both.class()), (Class::Register, Class::FreshRegister));
    assert!(register.canonical(Limits::new()).unwrap_err().to_string().contains("bound"));
    assert!(SessionAutomaton::try_from(both).is_err());
}
