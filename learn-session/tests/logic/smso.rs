//! Session MSO: the paper's examples, derived bounds, and the way back from an automaton.

use learn_session::files::{AnyModel, ReadOptions};
use learn_session::logic::{Formula, Sentence};
use learn_session::{FreshRegisterAutomaton, Limits, SessionAutomaton, Signature, bound};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::random::Formulas;
use crate::support::{all_words, automaton, flower, random_automaton};
use crate::{compiled, sentence, within};

const ONE_BOUNDED: &str = "exists X: forall x: forall y:
    x ~ y <-> not exists z: z in X and (x < z and z <= y or y < z and z <= x)";

#[test]
fn the_papers_sentences_give_the_languages_that_it_names() {
    let distinct = automaton(&[0], &[(0, "a(new r1)", 0)]);
    let equal = automaton(&[0, 1], &[(0, "a(new r1)", 1), (1, "a(r1)", 1)]);
    for (text, expected) in [
        ("forall x: forall y: x ~ y <-> x = y", distinct),
        ("forall x: forall y: x ~ y <-> true", equal),
        (ONE_BOUNDED, flower(1, "a", "a")),
    ] {
        let expected = expected.canonical(Limits::new()).unwrap();
        assert_eq!(sentence(text).bound(expected.signature(), Limits::new()).unwrap(), 1);
        for limits in [Limits::new(), within(1), within(3)] {
            assert_eq!(compiled(text, "a", limits).unwrap(), expected, "{text}");
        }
    }
}

#[test]
fn harmless_variations_are_recognised() {
    let expected = compiled(
        "exists X: (forall x: x in X <-> a(x)) and forall x, y: x ~ y <-> (x in X <-> y in X)",
        "a,b",
        within(3),
    );
    for text in [
        "exists X: (forall x, y: (x in X <-> y in X) <-> y ~ x) and forall x: x in X <-> a(x)",
        "forall u, v: u[1] ~ v <-> (a(u) <-> a(v))",
        "forall x: true and forall y: x <= x and (x ~ y <-> (a(x) <-> a(y)))",
        "(exists X: true) and exists X: exists Y: forall x, y: x ~ y <-> (b(x) <-> b(y))",
    ] {
        assert_eq!(&compiled(text, "a,b", Limits::new()).unwrap(), expected.as_ref().unwrap());
    }
}

#[test]
fn other_sentences_are_told_why_they_need_a_bound() {
    for (text, labels, reason) in [
        ("forall x: a(x)", "a", "leaves open which values are equal"),
        ("forall x, y: x ~ y -> x = y", "a", "uses `~` other than"),
        ("forall x: x ~ x <-> true", "a", "uses `~` other than"),
        ("forall x: exists y: x ~ y <-> true", "a", "uses `~` other than"),
        ("forall x: exists X: forall y: x ~ y <-> y in X", "a", "uses `~` other than"),
        ("true or forall x, y: x ~ y <-> x = y", "a", "uses `~` other than"),
        ("forall x, y: x ~ y <-> y ~ x", "a", "both sides"),
        ("forall x, y: x ~ y <-> x = y", "a,f/2", "x[1] ~ y[2] <-> …`, which the label `f/2`"),
    ] {
        let error = compiled(text, labels, Limits::new()).unwrap_err().to_string();
        assert!(error.contains("needs a bound") && error.contains(reason), "{text}: {error}");
    }
    assert!(compiled("forall x: a(x)", "a/0,b/0", Limits::new()).is_ok());
}

#[test]
fn the_bound_counts_values_that_repeat_with_a_period() {
    let text = "forall x, y: x ~ y <-> forall X: x in X and (forall s, t, u, v:
        t = s + 1 and u = t + 1 and v = u + 1 -> (s in X <-> v in X)) -> y in X";
    let automaton = compiled(text, "a", Limits::new()).unwrap();
    assert_eq!(sentence(text).bound(automaton.signature(), Limits::new()).unwrap(), 3);
    assert_eq!(automaton, compiled(text, "a", within(4)).unwrap());
}

/// Equivalences of the form "same verdict of two formulas" make links that have models.
#[test]
fn random_sentences_have_no_model_past_their_bound() {
    let labels: Signature = "a,b".parse().unwrap();
    let (words, mut formulas) = (all_words(&labels, 4), Formulas::new(4, &labels, 0));
    let mut bounds = Vec::new();
    for _ in 0..40 {
        let text = |formula| Sentence::new(Formula::Exists(vec!["X".into(), "z".into()], formula));
        let [p, q] = [(); 2].map(|()| {
            let printed = text(Box::new(formulas.formula(&["X", "z"], 2))).unwrap().to_string();
            printed["exists X, z:".len()..].to_owned()
        });
        let agree = |p| format!("((exists z: z = x and ({p})) <-> exists z: z = y and ({p}))");
        let (p, q) = (agree(p), agree(q));
        let sentence = sentence(&format!("exists X: forall x, y: x ~ y <-> {p} and {q}"));
        let automaton = sentence.compile(&labels, Limits::new()).unwrap();
        let derived = sentence.bound(&labels, Limits::new()).unwrap();
        for word in words.iter().step_by(5) {
            assert_eq!(automaton.accepts(word), sentence.holds(word), "{sentence}");
        }
        assert_eq!(automaton, sentence.compile(&labels, within(derived + 1)).unwrap());
        assert_eq!(automaton.registers(), derived, "{sentence}");
        bounds.push(derived);
    }
    assert!((1..=3).all(|k| bounds.contains(&k)), "{bounds:?}");
}

fn survives_the_round_trip(original: FreshRegisterAutomaton) {
    let original = SessionAutomaton::try_from(original).unwrap();
    let (labels, expected) = (original.signature(), original.canonical(Limits::new()).unwrap());
    let read_back = sentence(&Sentence::of_automaton(&original).unwrap().to_string());
    assert_eq!(read_back.compile(labels, Limits::new()).unwrap(), expected, "{read_back}");
    assert_eq!(read_back.bound(labels, Limits::new()).unwrap(), expected.registers().max(1));
}

#[test]
fn the_papers_automata_survive_the_round_trip() {
    let req_ack = [
        (0, "req(new r1)", 1),
        (1, "ack(r1)", 0),
        (1, "req(new r2)", 2),
        (3, "req(new r1)", 4),
        (4, "ack(r2)", 1),
        (2, "ack(r1)", 3),
        (0, "req(new r2)", 3),
        (3, "ack(r2)", 0),
    ];
    let p2p = [
        (0, "join(new r1)", 1),
        (1, "forw(r1, new r2)", 2),
        (2, "forw(r2, new r1)", 1),
        (1, "ack(r1)", 3),
        (2, "ack(r2)", 4),
        (3, "com(r1)", 3),
        (4, "com(r2)", 4),
    ];
    let one_request_each = [(0, "req(new r1)", 0), (0, "ack(local r1)", 0), (0, "ack(r1)", 0)];
    survives_the_round_trip(automaton(&[0], &req_ack));
    survives_the_round_trip(automaton(&[3, 4], &p2p));
    survives_the_round_trip(flower(2, "a", "a"));
    survives_the_round_trip(flower(2, "a", "b"));
    survives_the_round_trip(
        automaton(&[0], &one_request_each).canonical(within(2)).unwrap().into(),
    );
}

#[test]
fn random_automata_survive_the_round_trip() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for (labels, registers, rounds) in
        [("a,not,c/0", 3, 8), ("a,f/2,c/0", 2, 5), ("g/3", 1, 2), ("c/0,D/0", 1, 5)]
    {
        for _ in 0..rounds {
            let labels = labels.parse().unwrap();
            survives_the_round_trip(random_automaton(&mut rng, &labels, registers, false));
        }
    }
}

#[test]
fn an_automatons_sentence_holds_on_its_words_alone() {
    let original = flower(2, "a", "b").try_into().unwrap();
    let sentence = Sentence::of_automaton(&original).unwrap();
    let words = all_words(original.signature(), 4);
    assert!(words.iter().any(|word| bound(word) == 2 && sentence.holds(word)));
    for word in words {
        assert_eq!(sentence.holds(&word), original.accepts(&word), "{word}");
    }
}

#[test]
#[ignore = "needs AUTOLEARN_CORPUS"]
fn the_session_families_survive_the_round_trip() {
    let corpus = std::env::var("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS is set");
    for name in ["bounded-4", "fifo-4", "logins-4", "savepoints-4", "lock-2"] {
        let path = format!("{corpus}/session/families/{name}.dot");
        match AnyModel::load(path, &ReadOptions::new()).unwrap().value {
            AnyModel::Session(automaton) => survives_the_round_trip(automaton.into()),
            other => panic!("{name} is of kind {}", other.kind()),
        }
    }
}
