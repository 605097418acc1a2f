//! Temporal logic against its direct evaluation, and its syntax and limits.

use learn_session::files::AnyModel;
use learn_session::logic::{Ltl, Sentence, Specification};
use learn_session::{DataWord, Limits};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::machines::{INPUTS, OUTPUTS, Step, chain, checked_witness, model, random_machine};
use crate::support::automaton;

const UNARY: [&str; 7] = ["not", "X", "F", "G", "Y", "O", "H"];
const BINARY: [&str; 8] = ["U", "S", "U", "S", "and", "or", "->", "<->"];

enum Tree {
    Input(&'static str),
    Output(&'static str),
    Constant(bool),
    Unary(&'static str, Box<Tree>),
    Binary(Box<Tree>, &'static str, Box<Tree>),
}

impl Tree {
    fn random(depth: usize, rng: &mut impl Rng) -> Box<Self> {
        Box::new(match rng.random_range(if depth == 0 { 0..9 } else { 6..36 }) {
            0..3 | 6 => Self::Input(INPUTS[rng.random_range(0..2)]),
            3..6 | 7 => Self::Output(OUTPUTS[rng.random_range(0..2)]),
            8 => Self::Constant(rng.random()),
            9..24 => Self::Unary(UNARY[rng.random_range(0..7)], Self::random(depth - 1, rng)),
            _ => {
                let (left, right) = (Self::random(depth - 1, rng), Self::random(depth - 1, rng));
                Self::Binary(left, BINARY[rng.random_range(0..8)], right)
            }
        })
    }

    fn text(&self) -> String {
        match self {
            Self::Input(input) => format!("input = {input}"),
            Self::Output(output) => format!("output = {output:?}"),
            Self::Constant(truth) => truth.to_string(),
            Self::Unary(operator, body) => format!("{operator} {}", body.text()),
            Self::Binary(left, operator, right) => {
                format!("({} {operator} {})", left.text(), right.text())
            }
        }
    }

    fn holds(&self, run: &[Step], now: usize) -> bool {
        let end = run.len();
        match self {
            Self::Input(input) => run[now].0 == *input,
            Self::Output(output) => run[now].1 == *output,
            Self::Constant(truth) => *truth,
            Self::Unary(operator, body) => {
                let p = |at| body.holds(run, at);
                match *operator {
                    "X" => now + 1 < end && p(now + 1),
                    "Y" => now > 0 && p(now - 1),
                    "F" => (now..end).any(p),
                    "G" => (now..end).all(p),
                    "O" => (0..=now).any(p),
                    "H" => (0..=now).all(p),
                    _ => !p(now),
                }
            }
            Self::Binary(left, operator, right) => {
                let (p, q) = (|at| left.holds(run, at), |at| right.holds(run, at));
                match *operator {
                    "U" => (now..end).any(|goal| q(goal) && (now..goal).all(p)),
                    "S" => (0..=now).any(|goal| q(goal) && (goal + 1..=now).all(p)),
                    "and" => p(now) && q(now),
                    "or" => p(now) || q(now),
                    "->" => !p(now) || q(now),
                    _ => p(now) == q(now),
                }
            }
        }
    }

    fn is_violated_by(&self, run: &[Step]) -> bool {
        !run.is_empty() && !self.holds(run, 0)
    }
}

fn ltl(text: &str) -> Ltl {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn witness(text: &str, model: &AnyModel) -> Option<String> {
    let violation = Specification::from(ltl(text)).violation(model, Limits::new()).unwrap();
    violation.map(|run| run.word())
}

#[test]
fn random_formulas_on_random_machines() {
    let (mut rng, mut lengths) = (ChaCha8Rng::seed_from_u64(0), Vec::new());
    for _ in 0..3000 {
        let (tree, machine) = (Tree::random(4, &mut rng), random_machine(&mut rng));
        // Most formulas are settled by the first step or two.
        let tree = if rng.random() { tree } else { Box::new(Tree::Unary("G", tree)) };
        let property = ltl(&tree.text()).into();
        lengths.push(checked_witness(&machine, &property, |run| tree.is_violated_by(run)));
    }
    assert!(lengths.iter().filter(|length| length.is_none()).count() > 150);
    assert!(lengths.iter().filter(|&&length| length > Some(1)).count() > 100);
}

#[test]
fn random_formulas_on_random_words() {
    let (mut rng, mut held) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..1500 {
        let (tree, length) = (Tree::random(4, &mut rng), rng.random_range(1..9));
        let step = |_| (INPUTS[rng.random_range(0..2)], OUTPUTS[rng.random_range(0..2)]);
        let run: Vec<_> = (0..length).map(step).collect();
        // Only the whole run is long enough to count.
        let text = format!("{}true -> {}", "X ".repeat(length - 1), tree.text());
        let holds = witness(&text, &chain(&run)).is_none();
        assert_eq!(holds, tree.holds(&run, 0), "{text} on {run:?}");
        held += usize::from(holds);
    }
    assert!((500..1000).contains(&held), "{held}");
}

#[test]
fn operators_bind_as_documented() {
    let same = |bare: &str, bracketed: &str| {
        let atoms = |text: &str| ltl(&text.replace('p', "input = p").replace('q', "output = q"));
        assert_eq!(atoms(bare), atoms(bracketed));
    };
    same("G p -> O q", "(G p) -> (O q)");
    same("not p U X q and p", "((not p) U (X q)) and p");
    same("p U q S p", "p U (q S p)");
    same("p or q and p -> q -> p <-> q", "((p or (q and p)) -> (q -> p)) <-> q");
    same("GF(p)", "G F p");
    assert_eq!(ltl("input != G"), ltl("not label = \"G\" # a symbol may look like an operator"));
}

#[test]
fn errors_name_their_place() {
    for (text, column, cause) in [
        ("G PASS", 3, "such as `input = a`"),
        ("G input(x) = a", 8, "expected `=`"),
        ("F output = ", 11, "expected a symbol"),
        ("F output = a/b", 13, "unexpected character"),
        ("(true U true", 13, "expected `)`"),
        ("true W true", 6, "expected `U`, `S`"),
        ("", 1, "expected a formula"),
    ] {
        let error = text.parse::<Ltl>().unwrap_err();
        assert!(error.column() == column && error.cause().contains(cause), "{error}");
    }
}

#[test]
fn deep_formulas_are_checked_or_refused_within_the_stack() {
    let machine = model(r#"digraph { __start0 -> s; s -> s [label="a/x"] }"#);
    let unary = UNARY.map(|operator| (format!("{operator} "), String::new()));
    let right = BINARY.map(|operator| (format!("input = a {operator} "), String::new()));
    let left = BINARY.map(|operator| ("(".to_owned(), format!(" {operator} input = a)")));
    let joined = [("G".to_owned(), String::new())];
    for (opening, closing) in unary.iter().chain(&right[2..4]).chain(&left[2..]).chain(&joined) {
        let nested =
            |times| format!("{} output = x{}", opening.repeat(times), closing.repeat(times));
        let fails = opening.starts_with(['X', 'Y']);
        assert_eq!(witness(&nested(Sentence::MAX_DEPTH), &machine).is_some(), fails, "{opening}");
        for times in [Sentence::MAX_DEPTH + 1, 20_000] {
            let error = nested(times).parse::<Ltl>().unwrap_err().to_string();
            assert!(error.contains("limit of 256") && error.len() < 600, "{error}");
        }
    }
    assert_eq!(witness(&["G output = x"; 5000].join(" and "), &machine), None);
}

#[test]
fn on_acceptors_it_is_about_accepted_words_that_are_not_empty() {
    let sessions = automaton(&[0], &[(0, "req(new r1)", 1), (1, "ack(r1)", 0), (1, "drop", 0)]);
    let dfa = model(
        "digraph { __start0 -> 0; 0 [shape=doublecircle]; 0 -> 1 [label=req]; 1 -> 0 [label=ack]; 1 -> 0 [label=drop] }",
    );
    let sessions = AnyModel::Session(sessions.try_into().unwrap());
    for (model, dropped) in [(dfa, "req drop"), (sessions, "req(1) drop")] {
        assert_eq!(witness("input = req and G (input = req -> X true)", &model), None);
        let found = witness("G (label = req -> F label = ack)", &model).unwrap();
        assert_eq!(found, dropped.parse::<DataWord>().unwrap().to_string());
        let error = Specification::from(ltl("G output = x")).violation(&model, Limits::new());
        assert!(error.unwrap_err().to_string().contains("only a Mealy or Moore machine"));
    }
}
