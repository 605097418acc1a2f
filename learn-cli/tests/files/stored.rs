//! `stored/` holds files as the command has written them. Every later release must open them with
//! the same meaning, so they are never edited.

use std::fs;

use crate::support::Desk;

fn desk() -> Desk {
    let desk = Desk::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/stored")).unwrap() {
        let file = file.unwrap();
        desk.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    desk
}

#[test]
fn models_open_with_no_guess() {
    let desk = desk();
    for (files, kind, word, reply) in [
        ("nfa.dot nfa.json", "nfa", "b", "accept"),
        ("dfa.aut", "dfa", r#"a,b "" a,b"#, "accept"),
        ("mealy.aut", "mealy", r#"SYN/ACK "a / b""#, "é\n x"),
        (
            "register.dot register.json register.xml",
            "register-mealy",
            "put(a) get(0)",
            "key(fresh1)\nvalue(a)",
        ),
        ("nondeterministic.dot", "nondeterministic", "toss", "heads\ntails"),
        ("stochastic.dot", "stochastic", "toss", "0.7500  tails\n0.2500  heads"),
        ("mdp.dot", "mdp", "go", "0.9000  idle busy\n0.1000  idle idle"),
    ] {
        for file in files.split(' ') {
            assert_eq!(desk.json(0, &format!("info {file}"))["kind"], kind);
            let ran = desk.command(&format!("run {file}")).arg(word).output().unwrap();
            let said = [ran.stdout, ran.stderr].map(|text| String::from_utf8(text).unwrap());
            assert_eq!(said, [&format!("{reply}\n"), ""], "{file}");
        }
    }
}

#[test]
fn counts_survive_in_dot() {
    let desk = desk();
    desk.expect(0, "convert mdp.dot -o mdp.json");
    assert!(desk.read("mdp.json").contains(r#""probability":0.9,"count":90"#));
}

/// A store knows its model by a hash, so this also pins the text that is hashed.
#[test]
fn stores_resume() {
    let desk = desk();
    let stores =
        [("nfa", 14), ("register", 10), ("nondeterministic", 20), ("stochastic", 20), ("mdp", 20)];
    for (name, answers) in stores {
        let said = desk.run(&format!("learn {name}.dot --store {name}.db --max-queries 1"));
        assert!(said.err.contains(&format!("resuming with {answers} answers")), "{}", said.err);
        assert_ne!(said.status, 2, "{}", said.err);
    }
}

#[test]
fn suites_are_read_as_traces() {
    let desk = desk();
    for (model, files, traces) in [
        ("nfa.dot", "nfa.csv nfa.jsonl", 14),
        ("mealy.aut", "mealy.jsonl", 2),
        ("moore.json", "moore.csv moore.jsonl", 1),
    ] {
        for file in files.split(' ') {
            assert_eq!(desk.json(0, &format!("test {model} --traces {file}"))["traces"], traces);
        }
    }
}

/// Resuming also pins the fingerprints of these kinds.
#[test]
fn benchmark_results_open_and_resume() {
    let desk = desk();
    let (rows, plan) = (desk.read("results.csv"), desk.read("grid.json"));
    desk.expect(0, "merge . --out merged");
    let parsed = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(desk.read("merged/results.csv"), rows);
    assert_eq!(parsed(&desk.read("merged/grid.json")), parsed(&plan));

    desk.expect(
        0,
        "bench register.dot stochastic.dot mdp.dot nondeterministic.dot nfa.dot --seeds 1 \
         --learners register,sampling,dt --oracles auto --effort quick --confidence 0.9 \
         --no-reference --out .",
    );
    // A row whose cost has changed within its release is made again, and kept aside.
    let aside = fs::read_to_string(desk.path("superseded.csv")).unwrap_or_default();
    let kept = desk.read("results.csv") + &aside;
    assert!(rows.lines().all(|row| kept.contains(row)), "{kept}");
}
