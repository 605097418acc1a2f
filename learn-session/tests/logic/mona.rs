//! Sentences without `~` against MONA, whose whole automaton must accept the same words.
//!
//! MONA's strings are never empty, so the empty word is left to direct evaluation.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use learn_core::State;
use learn_session::logic::Formula;
use learn_session::{Limits, SessionAutomaton, Signature};

use crate::random::Formulas;

/// Each label with its bits in the sets `A` and `B`.
const CODES: [(&str, [bool; 2]); 3] =
    [("a", [false, false]), ("b", [false, true]), ("c", [true, false])];

fn in_mona(formula: &Formula) -> String {
    let joined = |sign| formula.operands().into_iter().map(in_mona).collect::<Vec<_>>().join(sign);
    let quantified = |quantifier, names: &[String]| {
        let order = |name: &String| 1 + usize::from(name.starts_with(char::is_uppercase));
        let prefix = names.iter().map(|name| format!("{quantifier}{} {name}: ", order(name)));
        prefix.collect::<String>() + &joined("")
    };
    let text = match formula {
        Formula::Constant(truth) => truth.to_string(),
        Formula::Label(x, label) => {
            let (_, bits) = CODES.iter().find(|code| code.0 == label).unwrap();
            let [a, b] = bits.map(|bit| if bit { "in" } else { "notin" });
            format!("{x} {a} A & {x} {b} B")
        }
        Formula::Equal(x, y) => format!("{x} = {y}"),
        Formula::Less(x, y) => format!("{x} < {y}"),
        Formula::LessOrEqual(x, y) => format!("{x} <= {y}"),
        Formula::Successor(y, x) => format!("{y} = {x} + 1"),
        Formula::In(x, set) => format!("{x} in {set}"),
        Formula::Not(_) => format!("~{}", joined("")),
        Formula::And(_) => joined(" & "),
        Formula::Or(_) => joined(" | "),
        Formula::Implies(..) => joined(" => "),
        Formula::Iff(..) => joined(" <=> "),
        Formula::Exists(names, _) => quantified("ex", names),
        Formula::Forall(names, _) => quantified("all", names),
        other => panic!("{other:?} is not classical"),
    };
    format!("({text})")
}

struct MonaAutomaton {
    accepting: Vec<usize>,
    targets: BTreeMap<(usize, &'static str), usize>,
}

fn run_mona(formula: &Formula) -> MonaAutomaton {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("m2l-str;\nvar2 A, B;\n{};\n", in_mona(formula))).unwrap();
    let run = Command::new("mona").args(["-q", "-w", "-u", "-n"]).arg(file.path()).output();
    let run = run.expect("MONA is installed");
    let output = String::from_utf8(run.stdout).unwrap();
    assert!(run.status.success() && output.contains("free variables: A B"), "{output}");

    let accepting = output.lines().find_map(|line| line.strip_prefix("Accepting states:")).unwrap();
    let mut targets = BTreeMap::new();
    for line in output.lines().filter(|line| line.starts_with("State ")) {
        let [_, from, pattern, _, _, to] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        for (label, bits) in CODES {
            if pattern.chars().zip(bits).all(|(sign, bit)| sign == 'X' || (sign == '1') == bit) {
                targets.insert(
                    (from.trim_end_matches(':').parse().unwrap(), label),
                    to.parse().unwrap(),
                );
            }
        }
    }
    MonaAutomaton {
        accepting: accepting.split_whitespace().map(|s| s.parse().unwrap()).collect(),
        targets,
    }
}

/// Whether the two agree on all words but the empty one.
fn agree(ours: &SessionAutomaton, mona: &MonaAutomaton) -> bool {
    let successors = |(state, theirs): (Option<State>, usize)| {
        CODES.map(|(label, _)| {
            let edge =
                state.and_then(|state| ours.transitions(state).find(|e| e.0.label() == label));
            (edge.map(|edge| edge.1), mona.targets[&(theirs, label)])
        })
    };
    // MONA's first step reads Boolean variables, of which there are none.
    let start = (Some(State::INITIAL), mona.targets[&(0, "a")]);
    let (mut pending, mut seen) = (successors(start).to_vec(), BTreeSet::new());
    while let Some(pair) = pending.pop() {
        if seen.insert(pair) {
            pending.extend(successors(pair));
        }
    }
    seen.iter().all(|(state, theirs)| {
        state.is_some_and(|state| ours.is_accepting(state)) == mona.accepting.contains(theirs)
    })
}

#[test]
#[ignore = "needs MONA"]
fn random_sentences_give_monas_languages() {
    let labels: Signature = "a/0,b/0,c/0".parse().unwrap();
    let (mut formulas, mut languages) = (Formulas::new(8, &labels, 0), Vec::new());
    while languages.len() < 100 {
        let sentence = formulas.sentence(7);
        let ours = sentence.compile(&labels, Limits::new()).unwrap();
        let mona = run_mona(sentence.formula());
        assert!(agree(&ours, &mona), "{sentence}");
        assert!(!agree(&ours.complement(Limits::new()).unwrap(), &mona), "{sentence}");
        if !languages.contains(&ours) {
            languages.push(ours);
        }
    }
}
