use learn_stochastic::Branching;

use crate::{RADIO, WORKER, machine, read};

#[test]
fn a_word_has_a_distribution() {
    let all = machine(WORKER).run(&["go", "go"]).unwrap();
    let shown =
        all.iter().map(|one| format!("{} {:.2}", one.outputs.join(" "), one.probability.unwrap()));
    assert_eq!(
        Vec::from_iter(shown),
        ["idle busy idle 0.90", "idle idle busy 0.09", "idle idle idle 0.01"]
    );
    assert!(machine(WORKER).run(&["stop"]).is_err());
}

#[test]
fn probabilities_differ_beyond_the_tolerance_and_traces_always() {
    let radio = read(RADIO, None).unwrap();
    let worse = RADIO.replace("ack:0.9", "ack:0.85").replace("timeout:0.1", "timeout:0.15");
    let found = radio.differences(&read(&worse, None).unwrap(), None);
    assert_eq!((found.len(), found[0].inputs.join(" ")), (1, "send poll".into()));
    assert_eq!(found[0].outputs, ["sent"]);
    assert_eq!(radio.differences(&read(&worse, None).unwrap(), Some(0.05)), []);
    let other = read(&RADIO.replace("timeout", "nack"), None).unwrap();
    assert_eq!(radio.differences(&other, Some(1.0)).len(), 1);
}

#[test]
fn the_best_strategy_reacts_to_outputs() {
    let radio = read(RADIO, None).unwrap();
    for (steps, chance) in
        [(1, 0.0), (2, 0.72), (3, 0.72), (4, 1.0 - 0.28 * 0.28), (usize::MAX, 1.0)]
    {
        assert!((radio.reach("ack", steps).unwrap().probability - chance).abs() < 1e-9, "{steps}");
    }
    let inputs = radio.reach("ack", 4).unwrap().run.into_iter().map(|(input, _)| input);
    assert_eq!(Vec::from_iter(inputs), ["send", "poll"]);
    let possible = read(RADIO, Some(Branching::Nondeterministic)).unwrap();
    assert_eq!(possible.reach("timeout", 2).unwrap().probability, 1.0);
}

#[test]
fn equal_states_become_one() {
    let twice = machine(
        r#"p -> q [label="a/x:0.5"]; p -> p [label="a/y:0.5"];
        q -> p [label="a/x:0.5"]; q -> q [label="a/y:0.5"]"#,
    );
    assert_eq!(twice.canonical().state_count(), 1);
    assert_eq!(twice.canonical().differences(&twice, Some(0.0)), []);
}
