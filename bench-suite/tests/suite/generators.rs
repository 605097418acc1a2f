use std::collections::HashSet;

use bench_suite::generate::{Family, combination_lock, random_dfa, random_mealy, random_moore};
use bench_suite::generate::{Recipe, WrongInput, lockout, silent_flight, single_word};
use bench_suite::registry::Registry;
use bench_suite::{Grid, Row, Targets, Verdict};
use learn_core::{Input, Table};
use learn_session::Limits;

/// The number of reachable states that some word tells apart, by Moore's rounds of refinement.
fn distinct_states(table: &Table) -> usize {
    let mut classes = vec![0; table.state_count()];
    for _ in table.states() {
        let signature = |state| {
            let step = |input| {
                (table.step_output(state, input), classes[table.next(state, input).index()])
            };
            (table.state_output(state), table.inputs().map(step).collect::<Vec<_>>())
        };
        let all: Vec<_> = table.states().map(signature).collect();
        classes =
            all.iter().map(|own| all.iter().position(|other| other == own).unwrap()).collect();
    }
    table.breadth_first().iter().map(|state| classes[state.index()]).collect::<HashSet<_>>().len()
}

#[test]
fn machines_are_complete_and_minimal_at_the_size_asked() {
    for (states, inputs, seed) in (0..120).map(|n| (1 + n % 20, 1 + n % 3, n as u64)) {
        for table in [
            random_dfa(states, inputs, seed).unwrap().table(),
            random_mealy(states, inputs, 2, seed).unwrap().table(),
            random_moore(states, inputs, 3, seed).unwrap().table(),
            combination_lock(states, inputs, seed).unwrap().table(),
        ] {
            assert_eq!((table.state_count(), table.input_count()), (states, inputs));
            assert_eq!(distinct_states(table), states);
        }
    }
}

#[test]
fn a_seed_gives_one_machine_and_another_seed_another() {
    let machine = |seed| random_mealy(30, 3, 2, seed).unwrap();
    assert_eq!(machine(1), machine(1));
    assert!(machine(1).shortest_difference(&machine(2)).is_some());
}

#[test]
fn exactly_one_shortest_word_opens_a_lock() {
    let lock = combination_lock(5, 3, 7).unwrap();
    let table = lock.table();
    let opens = |code: &usize| {
        let word: Vec<_> = (0..5).map(|digit| Input::new(code / 3usize.pow(digit) % 3)).collect();
        table.trace(&word).skip(1).any(|output| lock.outputs()[output] == "open")
    };
    assert_eq!((0..243).filter(opens).count(), 1);
}

/// The words of this length over these inputs.
fn words(length: u32, inputs: usize) -> impl Iterator<Item = Vec<Input>> {
    let digit = move |code: usize, place| Input::new(code / inputs.pow(place) % inputs);
    (0..inputs.pow(length)).map(move |code| (0..length).map(|place| digit(code, place)).collect())
}

#[test]
fn exactly_one_shortest_word_finishes_a_flight() {
    use WrongInput::*;
    // One input more goes before the flight, into it, or after its end.
    for (wrong, states, longer) in [(Ignored, 5, 4 * 4 + 5), (Restarts, 5, 4 + 5), (HangsUp, 6, 5)]
    {
        let flight = silent_flight(2, wrong, 5, 3).unwrap();
        let is_end = |output| flight.outputs()[output] == "finished";
        let finishes = |word: &Vec<Input>| flight.table().trace(word).skip(1).any(is_end);
        let counts = [3, 4, 5].map(|length| words(length, 5).filter(finishes).count());
        assert_eq!((distinct_states(flight.table()), counts), (states, [0, 1, longer]));
    }
}

#[test]
fn a_lockout_closes_after_its_tries_and_no_sooner() {
    let login = lockout(3, 4, 1).unwrap();
    let closes = |word: &Vec<Input>| login.outputs()[login.table().output(word)] == "closed";
    assert_eq!([6, 7].map(|length| words(length, 4).filter(closes).count()), [0, 4]);
    assert_eq!(distinct_states(login.table()), 8);
}

#[test]
fn a_single_word_is_all_that_its_dfa_accepts() {
    let dfa = single_word(4, 3, 2).unwrap();
    let accepts = |word: &Vec<Input>| dfa.outputs()[dfa.table().output(word)];
    let counts = [0, 1, 2, 3, 4, 5, 6].map(|length| words(length, 3).filter(accepts).count());
    assert_eq!(counts, [0, 0, 0, 0, 1, 0, 0]);
}

#[test]
fn a_recipe_is_named_by_the_settings_that_differ_from_its_own_defaults() {
    let name = |text: &str| text.parse::<Recipe>().unwrap().name();
    assert_eq!(name("gen:flight-hangup:3:inputs=12"), "flight-hangup-3");
    assert_eq!(name("word:5:inputs=4"), "word-5-inputs4");
    assert_eq!(name("dfa:5:inputs=4"), "dfa-5");
}

#[test]
fn impossible_and_absurd_sizes_are_refused() {
    assert!(random_dfa(0, 2, 0).is_err());
    assert!(random_dfa(2, 0, 0).is_err());
    assert!(random_mealy(2, 2, 1, 0).is_err());
    assert!(random_moore(usize::MAX, 2, 2, 0).unwrap_err().to_string().contains("limit"));
    let crowded = silent_flight(3, WrongInput::HangsUp, 5, 0).unwrap_err();
    assert!(crowded.to_string().contains("needs 6 inputs"));
    assert!(silent_flight(usize::MAX, WrongInput::Ignored, 5, 0).is_err());
    assert!(lockout(0, 4, 0).is_err() && lockout(usize::MAX, 4, 0).is_err());
    assert!(single_word(3, 0, 0).is_err() && single_word(usize::MAX, 2, 0).is_err());
    assert!(Family::Fifo.automaton(0).is_err());
    assert!(Family::Bounded.automaton(usize::MAX).is_err());
}

#[test]
fn families_have_the_canonical_sizes_of_an_independent_implementation() {
    let sizes = [(21, 33), (30, 122), (89, 372), (14, 48), (8, 33)];
    for (family, size) in Family::ALL.iter().zip(sizes) {
        let canonical = family.automaton(3).unwrap().canonical(Limits::new()).unwrap();
        assert_eq!((canonical.state_count(), canonical.transition_count()), size, "{family}");
    }
}

#[test]
fn auto_stops_by_itself_at_the_right_model_of_each_hidden_shape() {
    let shapes = [
        "flight-hangup:2",
        "flight-hangup:3",
        "flight-hangup:4:inputs=8",
        "flight-restart:3",
        "flight-ignore:4",
        "lockout:3",
        "lockout:10",
        "word:8",
        "word:5:inputs=4",
    ];
    for shape in shapes {
        let targets = Targets::find((0..5).map(|seed| format!("gen:{shape}:seed={seed}"))).unwrap();
        let grid = Grid::new(Registry::standard(), targets).learners(["lsharp"]).oracles(["auto"]);
        let folder = tempfile::tempdir().unwrap();
        let results = grid.seeds(1).no_reference(true).run(folder.path()).unwrap();
        let is_right = |row: &&Row| row.outcome == Verdict::Equivalent;
        assert_eq!(results.rows().iter().filter(is_right).count(), 5, "{shape}");
    }
}
