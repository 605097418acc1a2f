use crate::support::{Desk, corpus};

#[test]
#[ignore = "needs the corpus"]
fn the_main_job_runs_on_real_input() {
    let desk = Desk::new();
    for (file, kind, states, transitions) in [
        ("models/protocols/ssh-BitVise.dot", "mealy", 66, 66 * 13),
        ("models/dfa/pots2.dot", "dfa", 664, 664 * 32),
        ("session/paper/running-example.dot", "session", 4, 11),
    ] {
        let model = corpus(file).display().to_string();
        desk.expect(0, &format!("learn '{model}' -o learned.dot"));
        desk.expect(0, &format!("equiv '{model}' learned.dot"));
        let info = desk.json(0, "info learned.dot");
        assert_eq!((&info["kind"], &info["states"]), (&kind.into(), &states.into()));
        assert_eq!(info["transitions"], transitions);
    }
}
