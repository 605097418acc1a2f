//! What `auto` reads from a hypothesis: ways through it, and the inputs worth trying.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::separators::separator;

use crate::RegisterMachine;
use crate::interface::fits;
use crate::machine::{Atom, Clause, Term, Transition};

/// With more patterns than this for one label, only those with one equality are listed.
const MAX_PATTERNS: usize = 40;

/// An input by the equalities that its values meet. All its other values are new.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pattern {
    pub(super) label: usize,
    pub(super) atoms: Clause,
}

pub(super) struct Guide<'m> {
    pub(super) machine: &'m RegisterMachine,
    /// The registers in use at each location.
    pub(super) registers: Vec<Vec<usize>>,
    /// The inputs to try at each location, those with fewer equalities first.
    pub(super) patterns: Vec<Vec<Pattern>>,
    /// Each transition with its location, and how rare its output is for its label.
    pub(super) landmarks: Vec<(usize, &'m Transition, f64)>,
    predecessors: Vec<Vec<usize>>,
    separators: RefCell<FxHashMap<[usize; 2], Rc<[Pattern]>>>,
    /// For each location, how far every other is from it.
    distances: Vec<OnceCell<Vec<Option<u32>>>>,
}

impl<'m> Guide<'m> {
    pub(super) fn new(machine: &'m RegisterMachine) -> Self {
        let in_use =
            |live: &Vec<bool>| (0..live.len()).filter(|&register| live[register]).collect();
        let registers: Vec<Vec<_>> = machine.live_registers().iter().map(in_use).collect();
        let mut predecessors = vec![Vec::new(); machine.location_count()];
        let mut counts = FxHashMap::<_, f64>::default();
        for (from, Transition { input, effect, .. }) in machine.transitions() {
            effect.target.into_iter().for_each(|to| predecessors[to].push(from));
            *counts.entry((Some(*input), effect.output)).or_default() += 1.0;
            *counts.entry((None, effect.output)).or_default() += 1.0;
        }
        let landmark = |(from, own): (usize, &'m Transition)| {
            let count = |input| counts[&(input, own.effect.output)];
            (from, own, 1.0 / (count(Some(own.input)) * count(None)))
        };
        let types = machine.inferred_types().map(|types| types.registers);
        let types = types.unwrap_or_else(|| vec![None; machine.register_count()]);
        Self {
            machine,
            patterns: registers.iter().map(|own| patterns(machine, own, &types)).collect(),
            registers,
            separators: RefCell::default(),
            landmarks: machine.transitions().map(landmark).collect(),
            distances: vec![OnceCell::new(); predecessors.len()],
            predecessors,
        }
    }

    pub(super) fn distance(&self, from: usize, to: usize) -> Option<u32> {
        self.distances[to].get_or_init(|| {
            let mut distances = vec![None; self.predecessors.len()];
            let mut open = VecDeque::from([(to, 0)]);
            while let Some((location, distance)) = open.pop_front() {
                if distances[location].is_none() {
                    distances[location] = Some(distance);
                    open.extend(self.predecessors[location].iter().map(|&own| (own, distance + 1)));
                }
            }
            distances
        })[from]
    }

    pub(super) fn separator(&self, pair: [usize; 2]) -> Rc<[Pattern]> {
        self.separators
            .borrow_mut()
            .entry(pair)
            .or_insert_with(|| separator(self.machine, pair).into())
            .clone()
    }

    /// The transitions that start a shortest way from one location to another.
    pub(super) fn toward(&self, from: usize, to: usize) -> Vec<&'m Transition> {
        let wanted = self.distance(from, to).and_then(|distance| distance.checked_sub(1));
        let is_nearer = |own: &&Transition| {
            wanted.is_some() && own.effect.target.and_then(|next| self.distance(next, to)) == wanted
        };
        self.machine.locations[from].iter().filter(is_nearer).collect()
    }

    /// Whether the hypothesis stays at a location, with the same outputs, whatever comes.
    pub(super) fn is_sink(&self, location: usize) -> bool {
        let stays = |own: &Transition| own.effect.target == Some(location) && own.guard.is_always();
        location != self.machine.initial
            && self.registers[location].is_empty()
            && self.machine.locations[location].iter().all(stays)
    }
}

/// The ways in which an input's values can equal these registers, the constants and each other.
fn patterns(
    machine: &RegisterMachine,
    registers: &[usize],
    types: &[Option<&str>],
) -> Vec<Pattern> {
    let mut all = Vec::new();
    for (label, action) in machine.interface.inputs.iter().enumerate() {
        let held = registers.iter().map(|&own| (Term::Register(own), types[own]));
        let constants = machine.interface.constants.iter().enumerate();
        let constants =
            constants.map(|(own, constant)| (Term::Constant(own), constant.of_type.as_deref()));
        let (mut terms, mut clauses) = (Vec::from_iter(held.chain(constants)), vec![Clause::new()]);
        let mut is_complete = true;
        for (index, wanted) in action.types.iter().map(Option::as_deref).enumerate() {
            let left = Term::Parameter(index);
            for clause in clauses.clone().into_iter().filter(|own| is_complete || own.is_empty()) {
                let is_bound = |term| clause.iter().any(|atom| atom.left == term);
                for &(right, _) in
                    terms.iter().filter(|&&(term, own)| fits(own, wanted) && !is_bound(term))
                {
                    clauses.push([&clause[..], &[Atom { left, right, equal: true }]].concat());
                }
            }
            terms.push((left, wanted));
            is_complete &= clauses.len() <= MAX_PATTERNS;
            clauses.retain(|clause| is_complete || clause.len() <= 1);
        }
        all.extend(clauses.into_iter().map(|atoms| Pattern { label, atoms }));
    }
    all.sort_by_key(|pattern| pattern.atoms.len());
    all
}
