//! Each setting does what its name says, and the defaults are those of `start`.

use std::sync::{Arc, Mutex};

use learn_core::{Algorithm, Input, Kind, Queries};
use learn_regular::{Adt, Closing, Counterexamples, DiscriminationTree, KearnsVazirani, LSharp};
use learn_regular::{LStar, RivestSchapire, Search, Ttt, Tunable};

use crate::rig::{Rig, Shape, shapes, with_teacher};
use crate::target::Target;
use crate::traits::{ONE_BIT, REACTIVE_MEALY, queries_at_a_dead_end};

/// The words that a learner sends to learn two machines from long counterexamples.
pub(crate) fn asked(algorithm: &Algorithm, shape: Shape) -> Vec<Vec<usize>> {
    let learn = |seed| {
        let target = Target::random(shape.kind, (20, 3), seed);
        let rig = Rig::new(&target);
        with_teacher!(shape, rig.clone(), 3, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher).unwrap();
            target.teach_at_length(learner.as_mut(), &mut teacher, 20).unwrap();
        });
        std::mem::take(&mut rig.log().words)
    };
    (0..2).flat_map(learn).collect()
}

#[test]
fn the_default_settings_are_those_of_start() {
    let starts: [Algorithm; 7] = [
        LStar::start.into(),
        RivestSchapire::start.into(),
        KearnsVazirani::start.into(),
        DiscriminationTree::start.into(),
        Ttt::start.into(),
        Adt::start.into(),
        LSharp::start.into(),
    ];
    for ((name, learner), start) in Tunable::standard().into_iter().zip(starts) {
        let algorithm = learner.algorithm();
        assert_eq!(asked(&algorithm, REACTIVE_MEALY), asked(&start, REACTIVE_MEALY), "{name}");
        let at_a_dead_end = [algorithm, start].map(|each| queries_at_a_dead_end(each, true));
        assert_eq!(at_a_dead_end[0], at_a_dead_end[1], "{name}");
    }
}

#[test]
fn every_value_of_every_setting_learns_and_makes_a_difference() {
    for (name, default) in Tunable::standard() {
        let words =
            |learner: &Tunable| Vec::from_iter(shapes().map(|s| asked(&learner.algorithm(), s)));
        let usual = words(&default);
        for setting in default.settings() {
            for &value in setting.values.iter().filter(|&&value| value != setting.value) {
                let mut learner = default.clone();
                learner.set(setting.key, value).unwrap();
                assert!(
                    learner.settings().iter().any(|s| (s.key, s.value) == (setting.key, value))
                );
                let differs = match setting.key {
                    "dead-ends" => {
                        let [own, other] = [&learner, &default]
                            .map(|l| queries_at_a_dead_end(l.algorithm(), true));
                        (own < other) == (value == "on")
                    }
                    _ => words(&learner) != usual,
                };
                assert!(differs, "{name}:{}={value}", setting.key);
            }
        }
    }
}

#[test]
fn a_refusal_lists_the_keys_or_the_values() {
    let mut learner = Tunable::from(LStar::settings());
    let mut refusal = |key, value| learner.set(key, value).unwrap_err().to_string();
    let keys = "this learner has no setting `search`; it has: counterexamples, closing, dead-ends";
    assert_eq!(refusal("search", "binary"), keys);
    assert_eq!(refusal("dead-ends", "\x1b"), "`dead-ends` cannot be `\\u{1b}`; it can be: on, off");
}

/// The lock opens on its last input, so a probe at position `n` of 100 asks `100 - n` inputs.
#[test]
fn each_search_tries_its_own_positions() {
    let word: Vec<_> = [vec![1; 90], vec![0; 10]].concat().into_iter().map(Input::new).collect();
    let first_probes = |search: Search| {
        let rig = Rig::new(&Target::lock(Kind::Dfa, 10));
        let mut teacher = rig.clone().acceptor(ONE_BIT, 2).cache_limit(0);
        let algorithm = Algorithm::from(DiscriminationTree::settings().search(search));
        let mut learner = algorithm.start(&mut teacher).unwrap();
        rig.log().words.clear();
        learner.refine(&word, &mut teacher).unwrap();
        Vec::from_iter(rig.log().words[1..5].iter().map(|probe| 100 - probe.len()))
    };
    assert_eq!(first_probes(Search::Binary), [50, 75, 87, 93]);
    assert_eq!(first_probes(Search::Forward), [1, 2, 3, 4]);
    assert_eq!(first_probes(Search::Backward), [99, 98, 97, 96]);
    assert_eq!(first_probes(Search::Exponential), [99, 97, 93, 85]);
    assert_eq!(first_probes(Search::custom(|span| span.low + 7)), [7, 14, 21, 28]);
}

#[test]
fn a_counterexample_gives_the_columns_that_its_handler_says() {
    let columns = |handler| {
        let mut teacher = Rig::new(&Target::lock(Kind::Dfa, 3)).acceptor(ONE_BIT, 2);
        let algorithm = Algorithm::from(LStar::settings().counterexamples(handler));
        let mut learner = algorithm.start(&mut teacher).unwrap();
        learner.refine(&[1, 0, 0, 0].map(Input::new), &mut teacher).unwrap();
        let table = learner.describe(&teacher).unwrap();
        Vec::from_iter(
            table.lines().next().unwrap().split('|').skip(1).map(|c| c.trim().to_owned()),
        )
    };
    assert_eq!(columns(Counterexamples::MalerPnueli), ["ε", "0", "0 0", "0 0 0", "1 0 0 0"]);
    assert_eq!(columns(Counterexamples::ShahbazGroz), ["ε", "0", "0 0", "0 0 0"]);
    assert_eq!(columns(Counterexamples::Prefixes), ["ε", "0", "0 0"]);
}

#[test]
fn a_closing_strategy_chooses_among_equal_rows() {
    let offers = Arc::new(Mutex::new(Vec::new()));
    let seen = offers.clone();
    let second = Closing::custom(move |rows| {
        seen.lock().unwrap().push(rows.concat());
        1
    });
    let target = Target::new(Kind::Dfa, (2, 3), |_, _| 1, |state, _| state as u8);
    let mut teacher = Rig::new(&target).acceptor(ONE_BIT, 3);
    Algorithm::from(RivestSchapire::settings().closing(second)).start(&mut teacher).unwrap();
    assert_eq!(*offers.lock().unwrap(), [[0, 1, 2].map(Input::new)]);
    let is_asked = |first| teacher.known(&[Input::new(first), Input::new(0)], &[]).is_some();
    assert_eq!([0, 1, 2].map(is_asked), [false, true, false]);
}
