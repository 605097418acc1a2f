//! Machines that answer in more than one way.

use crate::support::Desk;

const RADIO: &str = include_str!("../../../models/radio.dot");

#[test]
fn a_stochastic_model_is_learned_compared_and_resumed() {
    let desk = Desk::with(&[("radio.dot", RADIO)]);
    let learn = "learn radio.dot --store runs.db -o learned.dot";
    let first = desk.json(0, learn);
    assert_eq!((&first["kind"], &first["states"]), (&"stochastic".into(), &3.into()));
    assert_eq!(first["least_certain"].as_array().unwrap().len(), 3);
    desk.expect(0, "equiv learned.dot radio.dot");
    desk.expect(1, "equiv learned.dot radio.dot --tolerance 0");
    assert_eq!(desk.json(0, learn)["cost"], 0);
}

#[cfg(unix)]
#[test]
fn processes_that_lose_messages_are_learned_side_by_side() {
    let radio = r#"dice=1
        while read -r input; do
            dice=$(((dice * 75 + 74) % 65537)) reply=idle
            case $input in
                send) [ $dice -lt 45000 ] && reply=sent ;;
                poll) [ "$last" = sent ] && reply=ack ;;
            esac
            last=$reply; echo $reply
        done"#;
    let desk = Desk::with(&[("radio.sh", radio)]);
    let learn = r#"learn --exec "sh radio.sh" --inputs send,poll -o m.dot"#;
    assert!(desk.run(learn).err.contains("--kind nondeterministic"));
    let learn = format!("{learn} --kind nondeterministic --jobs 3 --store runs.db");
    assert_eq!(desk.json(0, &learn)["states"], 2);
    assert_eq!(desk.json(0, "reach m.dot ack --steps 2")["witness"], "send poll");
    assert_eq!(desk.json(0, &learn)["cost"], 0);
}

#[test]
fn reach_gives_the_probability_and_the_inputs() {
    let desk = Desk::with(&[("radio.dot", RADIO)]);
    assert_eq!(desk.json(0, "reach radio.dot ack --steps 2")["witness"], "send poll");
    desk.expect(1, "reach radio.dot ack --steps 1");
    desk.refuses("reach radio.dot nack --steps 1", &["no output `nack`"]);
}

#[test]
fn a_deterministic_system_gives_its_deterministic_model() {
    let switch = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
    let learned =
        Desk::with(&[("switch.dot", switch)]).json(0, "learn switch.dot --kind stochastic");
    assert_eq!((&learned["states"], &learned["transitions"]), (&2.into(), &2.into()));
}
