//! Random formulas that use every construct.

use learn_session::Signature;
use learn_session::logic::{Formula, Sentence};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) struct Formulas {
    pub(crate) rng: ChaCha8Rng,
    labels: Vec<String>,
    /// The highest parameter that `~` may name: 0 for classical MSO.
    parameters: usize,
    scope: Vec<&'static str>,
}

impl Formulas {
    pub(crate) fn new(seed: u64, labels: &Signature, parameters: usize) -> Self {
        let labels = labels.iter().map(|(label, _)| label.into()).collect();
        Self { rng: ChaCha8Rng::seed_from_u64(seed), labels, parameters, scope: Vec::new() }
    }

    pub(crate) fn sentence(&mut self, depth: usize) -> Sentence {
        Sentence::new(self.formula(&[], depth)).unwrap()
    }

    pub(crate) fn formula(&mut self, free: &[&'static str], depth: usize) -> Formula {
        self.scope = free.to_vec();
        self.grow(depth, 4)
    }

    /// `binders` keeps direct evaluation affordable: a position takes one, and a set two.
    fn grow(&mut self, depth: usize, binders: usize) -> Formula {
        let positions = self.scope.iter().filter(|name| name.starts_with(char::is_lowercase));
        let eager = [0.85, 0.7, 0.25][positions.count().min(2)];
        if depth > 0 && binders > 0 && self.rng.random_bool(eager) {
            return self.quantified(depth, binders);
        }
        let choice = if depth == 0 { 6 } else { self.rng.random_range(0..7) };
        let count = self.rng.random_range(2..4);
        let mut operand = || self.grow(depth - 1, binders);
        match choice {
            0 => !operand(),
            1 | 2 => Formula::And((0..count).map(|_| operand()).collect()),
            3 => Formula::Or((0..count).map(|_| operand()).collect()),
            4 => Formula::Implies(Box::new(operand()), Box::new(operand())),
            5 => Formula::Iff(Box::new(operand()), Box::new(operand())),
            _ => self.atom(),
        }
    }

    fn quantified(&mut self, depth: usize, binders: usize) -> Formula {
        let choices: &[&[&str]] =
            &[&["x"], &["y"], &["z"], &["y"], &["x", "y"], &["X"], &["Y", "z"], &["x", "X"]];
        let names = *choices.choose(&mut self.rng).unwrap();
        let cost = names.iter().map(|name| 1 + usize::from(name.starts_with(char::is_uppercase)));
        let outer = self.scope.len();
        self.scope.extend(names);
        let body = Box::new(self.grow(depth - 1, binders.saturating_sub(cost.sum())));
        let names = self.scope.drain(outer..).map(String::from).collect();
        if self.rng.random() { Formula::Exists(names, body) } else { Formula::Forall(names, body) }
    }

    fn atom(&mut self) -> Formula {
        let (sets, positions): (Vec<_>, Vec<_>) =
            self.scope.iter().map(|&name| name.to_owned()).partition(|n| n.starts_with(['X', 'Y']));
        let rng = &mut self.rng;
        let (Some(x), Some(y)) = (positions.choose(rng).cloned(), positions.choose(rng).cloned())
        else {
            return Formula::Constant(rng.random());
        };
        // Atoms on one position twice are mostly trivial, so they get a second chance.
        let y = if x == y { positions.choose(rng).unwrap().clone() } else { y };
        match (rng.random_range(0..12), sets.choose(rng)) {
            (0, _) => Formula::Equal(x, y),
            (1, _) => Formula::Less(x, y),
            (2, _) => Formula::LessOrEqual(x, y),
            (3, _) => Formula::Successor(x, y),
            (4..6, Some(set)) => Formula::In(x, set.clone()),
            (6..10, _) if self.parameters > 0 => {
                let [i, j] = [(); 2].map(|()| rng.random_range(1..=self.parameters));
                Formula::SameValue((x, i), (y, j))
            }
            _ => Formula::Label(x, self.labels.choose(rng).unwrap().clone()),
        }
    }
}
