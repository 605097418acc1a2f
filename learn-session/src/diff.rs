//! Every kind of difference between two automata over data words.
//!
//! The prefix of a normal form need not be one, so comparing canonical automata cannot tell where a
//! word first differs. This search follows all runs of both automata on data words instead,
//! breadth-first, and goes on only from words on which they agree.
//!
//! Invariant: a value that no run holds is forgotten, since reading it again would end every run.
//! The others are kept in numbered slots, at most as many as the bound.

use std::borrow::Cow;

use bit_set::BitSet;
use indexmap::IndexMap;
use learn_core::{Difference, Result, State};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::language::lazy::Workspace;
use crate::language::useful::needed_registers;
use crate::{Class, DataLetter, FreshRegisterAutomaton, Limits, Op, SessionAutomaton, renumber};

impl FreshRegisterAutomaton {
    /// One shortest word for each last label and pair of verdicts with which the automata can first
    /// differ. Shorter words come first, and there is none if the automata are equivalent.
    ///
    /// It covers the words within the bound of `limits`, and fails if it outgrows them.
    pub fn differences(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Vec<Difference<DataLetter, bool>>> {
        let difference = |word: &[DataLetter], a: bool| {
            Difference::new(renumber(word).to_vec(), Some(a), Some(!a))
        };
        match self.shortest_difference(other, limits)? {
            None => return Ok(Vec::new()),
            Some(word) if word.is_empty() => return Ok(vec![difference(&[], self.accepts(&word))]),
            Some(_) => {}
        }
        let (signature, kinds) =
            (self.signature().union(other.signature())?, self.count_kinds(other, limits)?);
        let mut search = Search::new([Side::of(self, limits)?, Side::of(other, limits)?], limits);
        let (mut found, mut visit) = (IndexMap::<_, _, FxBuildHasher>::default(), 0);
        while visit < search.visits.len() && found.len() < kinds {
            for (label, arity) in signature.iter() {
                for step in search.steps(visit, label, arity)? {
                    let letter = DataLetter::new(label, step.parameters.iter().copied());
                    match [0, 1].map(|side| search.accepts(&step.runs, side)) {
                        [a, b] if a == b => search.add(visit, letter, step)?,
                        [a, _] => {
                            _ = found
                                .entry((label, a))
                                .or_insert_with(|| difference(&search.word(visit, letter), a))
                        }
                    }
                }
            }
            visit += 1;
        }
        Ok(found.into_values().collect())
    }

    /// The pairs of a last label and a verdict among all words that differ, at their last step or
    /// earlier too. Once the search has found that many it can stop, which is usually early.
    fn count_kinds(&self, other: &Self, limits: Limits) -> Result<usize> {
        let last_labels = |words: SessionAutomaton| {
            let edges = words.states().flat_map(|state| words.transitions(state));
            let last = edges.filter(|&(_, to)| words.is_accepting(to));
            last.map(|(letter, _)| letter.label()).collect::<FxHashSet<_>>().len()
        };
        let only_self = last_labels(self.combine(other, limits, |own, other| own && !other)?);
        Ok(only_self + last_labels(self.combine(other, limits, |own, other| other && !own)?))
    }
}

/// One of the two automata, with no `local` edge.
struct Side<'a> {
    automaton: Cow<'a, FreshRegisterAutomaton>,
    needed: Vec<Option<BitSet>>,
}

impl<'a> Side<'a> {
    fn of(automaton: &'a FreshRegisterAutomaton, limits: Limits) -> Result<Self> {
        let automaton = match automaton.class() {
            Class::Session => Cow::Borrowed(automaton),
            _ => Cow::Owned(automaton.canonical(limits)?.into()),
        };
        Ok(Self { needed: needed_registers(&automaton), automaton })
    }
}

type Slot = u8;

/// A run of one of the automata.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Run {
    side: usize,
    state: State,
    /// What is left of the letter that it is reading.
    pending: Vec<Op>,
    registers: Vec<Option<Slot>>,
}

/// How the search came to a set of runs.
struct Visit {
    last: Option<(usize, DataLetter)>,
    /// The value in each slot.
    values: Vec<u32>,
    next_value: u32,
}

/// The runs after some parameters of a letter.
#[derive(Clone)]
struct Step {
    parameters: Vec<u32>,
    runs: Vec<Run>,
    values: Vec<u32>,
    next_value: u32,
}

struct Search<'a> {
    sides: [Side<'a>; 2],
    bound: usize,
    visits: IndexMap<Vec<Run>, Visit, FxBuildHasher>,
    space: Workspace,
}

impl<'a> Search<'a> {
    fn new(sides: [Side<'a>; 2], limits: Limits) -> Self {
        let registers = [0, 1].map(|side| sides[side].automaton.registers());
        let bound =
            limits.register_bound().unwrap_or(usize::MAX).min(registers[0].max(registers[1]));
        let start = |side: usize| Run {
            side,
            state: State::INITIAL,
            pending: Vec::new(),
            registers: vec![None; registers[side]],
        };
        let first =
            (vec![start(0), start(1)], Visit { last: None, values: Vec::new(), next_value: 1 });
        Self { sides, bound, visits: [first].into_iter().collect(), space: Workspace::new(limits) }
    }

    /// The ways to read a letter with this label that leave a run alive.
    fn steps(&mut self, visit: usize, label: &str, arity: usize) -> Result<Vec<Step>> {
        let (before, Visit { values, next_value, .. }) =
            self.visits.get_index(visit).expect("a visit");
        let mut runs = Vec::new();
        for run in before {
            let Side { automaton, needed } = &self.sides[run.side];
            let edges = automaton.transitions(run.state);
            let edges = edges
                .filter(|(letter, to)| letter.label() == label && needed[to.index()].is_some());
            runs.extend(edges.map(|(letter, state)| Run {
                state,
                pending: letter.ops().to_vec(),
                ..run.clone()
            }));
        }
        let mut steps = vec![Step {
            parameters: Vec::new(),
            runs,
            values: values.clone(),
            next_value: *next_value,
        }];
        for _ in 0..arity {
            for step in std::mem::take(&mut steps) {
                let is_held = |slot: &usize| {
                    step.runs.iter().any(|run| run.registers.contains(&Some(*slot as Slot)))
                };
                let (held, free): (Vec<_>, Vec<_>) = (0..self.bound).partition(is_held);
                // With no slot free, a new value displaces one that then never comes again.
                let homes = free.get(..1).unwrap_or(&held);
                self.space.budget.spend((held.len() + homes.len()) * (1 + step.runs.len()))?;
                let old = held.iter().map(|&slot| step.reading(slot, false));
                let new = homes.iter().map(|&slot| step.reading(slot, true));
                steps.extend(old.chain(new).filter(|step| !step.runs.is_empty()));
            }
        }
        Ok(steps)
    }

    fn accepts(&self, runs: &[Run], side: usize) -> bool {
        runs.iter()
            .any(|run| run.side == side && self.sides[side].automaton.is_accepting(run.state))
    }

    /// Queues the runs after a letter, unless they are known. Slots are renumbered in the order of
    /// their first use, so that most sets that differ only in those numbers are one visit.
    fn add(&mut self, from: usize, letter: DataLetter, step: Step) -> Result<()> {
        let Step { mut runs, values, next_value, .. } = step;
        let mut order = indexmap::IndexSet::<Slot, FxBuildHasher>::default();
        for run in &mut runs {
            let needed = self.sides[run.side].needed[run.state.index()].as_ref();
            for (register, slot) in run.registers.iter_mut().enumerate() {
                let kept = slot.filter(|_| needed.is_some_and(|needed| needed.contains(register)));
                *slot = kept.map(|old| order.insert_full(old).0 as Slot);
            }
        }
        runs.sort_unstable();
        runs.dedup();
        self.space.budget.admit(self.visits.len())?;
        self.space.budget.spend(runs.iter().map(|run| 8 + run.registers.len() / 4).sum())?;
        let values = order.iter().map(|&old| values[usize::from(old)]).collect();
        self.visits.entry(runs).or_insert(Visit { last: Some((from, letter)), values, next_value });
        Ok(())
    }

    /// The word that led to a visit, and one more letter.
    fn word(&self, visit: usize, last: DataLetter) -> Vec<DataLetter> {
        let steps = std::iter::successors(self.visits[visit].last.as_ref(), |(from, _)| {
            self.visits[*from].last.as_ref()
        });
        let mut word: Vec<_> =
            [last].into_iter().chain(steps.map(|(_, letter)| letter.clone())).collect();
        word.reverse();
        word
    }
}

impl Step {
    /// The step after one more parameter: the value in a slot, or a new one that is put there.
    fn reading(&self, slot: usize, is_new: bool) -> Self {
        let mut next = self.clone();
        if is_new {
            next.values.resize(next.values.len().max(slot + 1), 0);
            next.values[slot] = next.next_value;
            next.next_value += 1;
        }
        next.parameters.push(next.values[slot]);
        let slot = Some(slot as Slot);
        next.runs.retain_mut(|run| match run.pending.remove(0) {
            Op::Read(register) => !is_new && run.registers[register.index()] == slot,
            write => {
                run.registers
                    .iter_mut()
                    .filter(|held| **held == slot)
                    .for_each(|held| *held = None);
                run.registers[write.register().index()] = slot;
                is_new
            }
        });
        next
    }
}
