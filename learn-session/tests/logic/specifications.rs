//! Sentences and bug automata on machines with outputs, and specifications as files.

use std::path::{Path, PathBuf};

use learn_core::{Dfa, Kind, State, Table};
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::logic::Specification;
use learn_session::{DataLetter, Limits, Signature};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::machines::{Step, checked_witness, model, random_machine};
use crate::random::Formulas;
use crate::sentence;

const LOGIN: &str = r#"digraph { __start0 -> out
    out -> in [label="PASS/230"]; out -> out [label="LIST/530"]
    in -> in [label="PASS/503"]; in -> in [label="LIST/150"] }"#;

fn loaded(name: &str, text: &str) -> Result<Specification, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    let loaded = Specification::load(folder.path().join(name));
    loaded.map(|it| it.value).map_err(|error| error.to_string())
}

fn bug(edges: &str) -> Specification {
    loaded("bug.dot", &format!("digraph {{ __start0 -> 0; bug [shape=doublecircle]; {edges} }}"))
        .unwrap()
}

fn witness(property: &Specification, model: &AnyModel) -> Option<String> {
    property.violation(model, Limits::new()).unwrap().map(|run| run.word())
}

fn warnings(property: &Specification, model: &AnyModel) -> Vec<String> {
    property.unknown_symbols(model).iter().map(ToString::to_string).collect()
}

#[test]
fn random_sentences_over_steps() {
    // Each step is one label to the sentence that is evaluated, and two atoms to the one checked.
    let steps = [("a", "x"), ("a", "y/z"), ("b", "x"), ("b", "y/z")];
    let labels: Signature = "s0/0,s1/0,s2/0,s3/0".parse().unwrap();
    let (mut formulas, mut violated) = (Formulas::new(5, &labels, 1), 0);
    for _ in 0..300 {
        let (plain, machine) = (formulas.sentence(4), random_machine(&mut formulas.rng));
        let mut text = plain.to_string();
        for (index, (input, output)) in steps.iter().enumerate() {
            while let Some((before, rest)) = text.split_once(&format!("s{index}(")) {
                let (x, after) = rest.split_once(')').unwrap();
                text =
                    format!("{before}(input({x}) = {input} and output({x}) = {output:?}){after}");
            }
        }
        assert_eq!(sentence(&sentence(&text).to_string()), sentence(&text));
        let letter = |step: &Step| -> DataLetter {
            labels.letter(steps.iter().position(|known| known == step).unwrap(), [])
        };
        let violates = |run: &[Step]| !plain.holds(&run.iter().map(letter).collect::<Vec<_>>());
        violated +=
            usize::from(checked_witness(&machine, &sentence(&text).into(), violates) > Some(0));
    }
    assert!(violated > 20, "only {violated} witnesses with steps");
}

#[test]
fn random_bugs_over_steps_and_over_symbols_in_turn() {
    let (mut rng, mut found) = (ChaCha8Rng::seed_from_u64(0), [0, 0]);
    for round in 0..600 {
        let in_turn = round % 2 == 1;
        let letters =
            if in_turn { ["a", "b", "x", "y/z"] } else { ["a/x", "a/y/z", "b/x", "b/y/z"] };
        let mut table = Table::new(Kind::Dfa, letters.len());
        let states = [State::INITIAL, table.add_state(), table.add_state(), table.add_state()];
        table.set_state_output(states[3], true.into());
        for (state, input) in states.into_iter().flat_map(|s| (0..4).map(move |i| (s, i))) {
            if let Some(&target) = states.get(rng.random_range(0..5)) {
                table.set_target(state, learn_core::Input::new(input), target);
            }
        }
        let dfa = Dfa::dfa(letters.into_iter().map(String::from).collect(), table).unwrap();
        let spell = |&(input, output): &Step| match in_turn {
            true => vec![input.to_owned(), output.to_owned()],
            false => vec![format!("{input}/{output}")],
        };
        let shows_bug = |run: &[Step]| {
            let word: Vec<_> = run.iter().flat_map(spell).collect();
            (0..=word.len()).any(|end| dfa.accepts(&word[..end]))
        };
        let (machine, bug) = (random_machine(&mut rng), Specification::bug(dfa.clone()));
        found[round % 2] += usize::from(checked_witness(&machine, &bug, shows_bug).is_some());
    }
    assert!(found.iter().all(|count| (50..280).contains(count)), "{found:?}");
}

#[test]
fn a_wildcard_takes_what_has_no_edge_of_its_own() {
    let login = model(LOGIN);
    for (edges, expected) in [
        (r#"0 -> 0 [label="*"]; 0 -> bug [label="*/150"]"#, Some("PASS LIST")),
        (r#"0 -> 0 [label=Other]; 0 -> bug [label="LIST / 150"]"#, Some("PASS LIST")),
        (r#"0 -> 0 [label="*"]; 0 -> 1 [label="PASS/*"]; 0 -> bug [label="*/150"]"#, None),
        (r#"0 -> 0 [label=Other]; 0 -> bug [label=503]"#, Some("PASS PASS")),
        (r#"0 -> 0 [label="*"]; 0 -> 1 [label=230]; 0 -> bug [label=150]"#, None),
        ("0 -> bug [label=230]", None),
    ] {
        assert_eq!(witness(&bug(edges), &login).as_deref(), expected, "{edges}");
        assert_eq!(warnings(&bug(edges), &login), [""; 0]);
    }
}

#[test]
fn bugs_in_session_automata() {
    let files = model(
        r#"digraph { __start0 -> 0; 0 [shape=doublecircle]; 0 -> 1 [label="open(new r1)"]
        1 -> 0 [label="close(r1)"]; 1 -> 2 [label="open(new r2)"]; 2 -> 1 [label="close(r2)"] }"#,
    );
    let twice = bug(r#"0 -> 0 [label=open]; 0 -> 1 [label=close]; 1 -> bug [label=close]"#);
    let nested = "open(1) open(2) close(2) close(1)";
    assert_eq!(witness(&twice, &files).unwrap(), nested);
    for (first, second, expected) in [("r1", "r2", None), ("r2", "r1", Some(nested))] {
        let order = bug(&format!(
            r#"0 -> 1 [label="open(new r1)"]; 1 -> 2 [label="open(new r2)"]
            2 -> 3 [label="close({first})"]; 3 -> bug [label="close({second})"]"#
        ));
        assert_eq!(witness(&order, &files).as_deref(), expected);
        assert!(order.violation(&model(LOGIN), Limits::new()).is_err());
    }
}

#[test]
fn a_symbol_that_the_model_lacks_gets_a_warning() {
    let login = model(LOGIN);
    for (property, warning) in [
        (loaded("p.ltl", "G (output = 151 -> O input = PASS)").unwrap(), "no output `151`"),
        (loaded("p.LTL", "G input != pass").unwrap(), "it has `PASS`"),
        (loaded("p.mso", "forall x: input(x) != 230").unwrap(), "no input `230`"),
        (loaded("p", "forall x: not USER(x)").unwrap(), "no input `USER`"),
        (bug(r#"0 -> bug [label="PASS/231"]"#), "`PASS/231`"),
        (bug("0 -> 1 [label=PASS]; 1 -> bug [label=231]"), "`231`"),
    ] {
        assert_eq!(witness(&property, &login), None);
        assert!(
            matches!(&warnings(&property, &login)[..], [one] if one.contains(warning)),
            "{warning}"
        );
    }
}

#[test]
fn a_bad_file_is_named() {
    for (name, text, cause) in [
        ("p.ltl", "G (", "line 1, column 4"),
        ("p.mso", "G input = a", "line 1, column 1"),
        ("p.dot", "digraph { __start0 -> a; a -> a [label=x]; b [shape=doublecircle] }", "no bug"),
        ("p.json", "{", "line 1"),
    ] {
        let error = loaded(name, text).unwrap_err();
        assert!(error.contains(name) && error.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "needs the protocol models of AUTOLEARN_CORPUS"]
fn published_flaws_of_tls_servers() {
    let corpus =
        PathBuf::from(std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS is set"));
    let [jsse, openssl] = ["JSSE_1.8.0_25", "OpenSSL_1.0.1g"].map(|name| {
        let file = corpus.join(format!("models/protocols/tls-{name}_server_regular.dot"));
        AnyModel::load(file, &ReadOptions::new()).unwrap().value
    });
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../properties");
    let [keys, early] = ["tls-change-cipher-spec.ltl", "tls-early-change-cipher-spec.dot"]
        .map(|name| Specification::load(folder.join(name)).unwrap().value);

    assert_eq!(witness(&keys, &jsse).unwrap(), "ClientHelloRSA ClientKeyExchange Finished");
    assert_eq!(witness(&early, &openssl).unwrap(), "ClientHelloRSA ChangeCipherSpec");
    assert_eq!((witness(&early, &jsse), warnings(&early, &jsse)), (None, vec![]));
    // This file spells the output in another way.
    assert!(warnings(&keys, &openssl)[0].contains("it has `ChangeCipherSpec & Finished`"));
    let text = std::fs::read_to_string(folder.join("tls-change-cipher-spec.ltl")).unwrap();
    let keys = loaded("keys.ltl", &text.replace(" / ", " & ")).unwrap();
    assert_eq!((witness(&keys, &openssl), warnings(&keys, &openssl)), (None, vec![]));
}
