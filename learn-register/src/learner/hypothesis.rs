//! The machine that a closed basis stands for.
//!
//! A case's guard demands the equalities that its input shows, and no inequalities. So it also
//! serves inputs and registers with further equal values, until a counterexample says otherwise.

use std::collections::VecDeque;

use learn_core::Alphabet;
use rustc_hash::FxHashMap;

use super::basis::{Basis, Limit};
use super::observations::Observations;
use super::tree::{NodeId, ROOT, Tree};
use crate::RegisterMachine;
use crate::letter::{Letter, Step, Value};
use crate::machine::{Atom, Effect, Guard, Run, Term, Transition};

#[derive(Debug)]
pub(super) struct Hypothesis {
    /// Each location has one transition for each of its cases, in their order.
    pub(super) machine: RegisterMachine,
    pub(super) places: Vec<Place>,
}

/// A location as it was when the hypothesis was made.
#[derive(Debug)]
pub(super) struct Place {
    pub(super) node: NodeId,
    /// Each memorable value, and the register that holds it.
    pub(super) registers: Vec<(Value, usize)>,
}

impl Hypothesis {
    pub(super) fn new(basis: &Basis, observations: &Observations) -> Self {
        let (tree, (places, registers)) = (&observations.tree, allocate(basis, observations));
        let numbers: FxHashMap<_, _> =
            places.iter().zip(0..).map(|(own, n)| (own.node, n)).collect();
        let transition = |place: &Place, node: NodeId| {
            let (target, sources) = match numbers.get(&node) {
                Some(&own) => (Some(own), &tree[node].memorable[..]),
                None if basis.is_end(tree, node) => (None, &[][..]),
                None => {
                    let link = &basis.links[&node].link;
                    (Some(numbers[&link.location]), &link.sources[..])
                }
            };
            let filled = target.iter().flat_map(|&target| &places[target].registers);
            let stored = filled.zip(sources).map(|(&(_, register), &value)| (register, value));
            place.transition(tree, &tree[node].step, stored, target)
        };
        let transitions = |place: &Place| {
            let ends = basis
                .cases(place.node)
                .inputs()
                .iter()
                .filter_map(|case| tree.child(place.node, case));
            ends.map(|node| transition(place, node)).collect()
        };
        let mut machine = RegisterMachine {
            interface: observations.interface.clone(),
            registers: vec![None; registers],
            locations: places.iter().map(transitions).collect(),
            initial: 0,
            bound: None,
        };
        if let Limit::Bound(bound) = basis.limit {
            machine.bound = (machine.beyond_bound_count() > 0).then_some(bound);
        }
        Self { machine, places }
    }

    /// The run, with the hypothesis's outputs, to a nearest node of the tree whose output differs.
    pub(super) fn contradiction(&self, tree: &Tree) -> Option<Vec<Step>> {
        let mut open = VecDeque::from([(ROOT, Run::start(&self.machine))]);
        while let Some((node, run)) = open.pop_front() {
            for &child in &tree[node].children {
                let (mut run, step) = (run.clone(), &tree[child].step);
                if run.step(&self.machine, &step.input) != step.output {
                    return Some(self.machine.replay(&tree.steps(ROOT, child)));
                }
                open.extend(run.location.map(|_| (child, run)));
            }
        }
        None
    }
}

/// Gives each location's values the first registers of their types, oldest first. Also returns the
/// number of registers.
fn allocate(
    basis: &Basis,
    Observations { tree, interface, .. }: &Observations,
) -> (Vec<Place>, usize) {
    let mut registers = Alphabet::new();
    let place = |node: NodeId| {
        let (types, values) = (interface.types_in(&tree.steps(ROOT, node)), &tree[node].memorable);
        let register = |(index, &value): (usize, &Value)| {
            let of_type = types[value as usize];
            let rank =
                values[..index].iter().filter(|&&own| types[own as usize] == of_type).count();
            (value, registers.insert((of_type, rank)))
        };
        Place { node, registers: values.iter().enumerate().map(register).collect() }
    };
    let places = basis.locations.iter().map(|location| location.node).map(place).collect();
    (places, registers.len())
}

impl Place {
    pub(super) fn register_of(&self, value: Value) -> Option<usize> {
        self.registers.iter().find(|&&(own, _)| own == value).map(|&(_, register)| register)
    }

    /// The transition that takes this step, and leaves these values in these registers.
    fn transition(
        &self,
        tree: &Tree,
        Step { input, output }: &Step,
        stored: impl Iterator<Item = (usize, Value)>,
        target: Option<usize>,
    ) -> Transition {
        let first_fresh = input.unused_after(tree[self.node].unused);
        let constant = |value| tree.is_constant(value).then_some(Term::Constant(value as usize));
        let register = |value| self.register_of(value).map(Term::Register);
        let parameter =
            |value| input.values.iter().position(|&own| own == value).map(Term::Parameter);
        let fresh = |value: Value| Term::Fresh((value - first_fresh) as usize);
        // Where two terms are equal by the guard, the choice lets more cases share a transition.
        let held = |value| constant(value).or(register(value)).or(parameter(value));
        let sent = |value| constant(value).or(parameter(value)).or(register(value));

        let atom = |(index, &value): (usize, &Value)| {
            let (left, right) = (Term::Parameter(index), held(value)?);
            (left != right).then_some(Atom { left, right, equal: true })
        };
        let Letter { label, values } = output;
        let assignments =
            stored.map(|(to, value)| (to, held(value).unwrap_or_else(|| fresh(value))));
        let effect = Effect {
            output: *label,
            sent: values.iter().map(|&value| sent(value).unwrap_or_else(|| fresh(value))).collect(),
            assignments: assignments.filter(|&(to, term)| term != Term::Register(to)).collect(),
            target,
        };
        let guard = Guard(vec![input.values.iter().enumerate().filter_map(atom).collect()]);
        Transition { input: input.label, guard, effect }
    }
}
