//! The normal forms of an automaton's words, by renaming its registers (the paper's section 3.3).
//!
//! The paper builds all renamings and then intersects with the normal forms. Here both go in
//! step, and a state whose promises cannot be kept is dropped at once. A `local` edge takes a fresh
//! value or a live one that no register holds, which gives the bounded words of any automaton.
//!
//! Invariant: slot *i* describes the value in register *i* + 1 of the normal form so far.

use bit_set::BitSet;
use learn_core::{Result, State};

use super::lazy::{Edge, Lazy, States, Workspace};
use super::useful::needed_registers;
use crate::{Class, FreshRegisterAutomaton, Op, Register, Signature};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Slot {
    /// The index of the automaton's register that holds this value.
    holder: Option<u8>,
    /// A higher slot was written, so this value must come again.
    promised: bool,
}

/// The ways to write one action in a normal form of at most `bound` registers.
struct Speller {
    bound: usize,
    /// Whether a value that no register holds can come again.
    recalls: bool,
}

impl Speller {
    /// Calls `emit` with each spelling and the slots after it. A demand of none takes any value.
    fn spell(
        &self,
        slots: &[Slot],
        demands: &[Option<Op>],
        space: &mut Workspace,
        mut emit: impl FnMut(&[Op], Vec<Slot>, &mut Workspace) -> Result<()>,
    ) -> Result<()> {
        let mut pending = vec![(Vec::new(), slots.to_vec())];
        while let Some((ops, slots)) = pending.pop() {
            space.budget.spend(2 + ops.len() / 4 + slots.len() / 4)?;
            let Some(&demand) = demands.get(ops.len()) else {
                emit(&ops, slots, space)?;
                continue;
            };
            for op in self.choices(&slots, demand) {
                if let Some(after) = self.after(&slots, demand, op) {
                    pending.push(([&ops[..], &[op]].concat(), after));
                }
            }
        }
        Ok(())
    }

    fn choices(&self, slots: &[Slot], demand: Option<Op>) -> impl Iterator<Item = Op> {
        let readable = move |slot: Slot| match demand {
            Some(Op::Read(register)) => slot.holder == Some(register.index() as u8),
            Some(Op::New(_)) => false,
            Some(Op::Local(_)) | None => slot.holder.is_none(),
        };
        let reads = (0..slots.len()).filter(move |&index| readable(slots[index]));
        let reach = if matches!(demand, Some(Op::Read(_))) { 0 } else { slots.len() + 1 };
        let writes = (0..reach.min(self.bound))
            .filter(|&index| slots.get(index).is_none_or(|slot| !slot.promised));
        reads.map(Register::at).map(Op::Read).chain(writes.map(Register::at).map(Op::New))
    }

    fn after(&self, slots: &[Slot], demand: Option<Op>, op: Op) -> Option<Vec<Slot>> {
        let (mut slots, index) = (slots.to_vec(), op.register().index());
        let holder = demand.map(|demand| demand.register().index() as u8);
        slots.iter_mut().filter(|slot| slot.holder == holder).for_each(|slot| slot.holder = None);
        if let Op::New(_) = op {
            slots[..index].iter_mut().for_each(|slot| slot.promised = true);
        }
        let slot = Slot { holder, promised: false };
        match slots.get_mut(index) {
            Some(old) => *old = slot,
            None => slots.push(slot),
        }
        self.settled(slots)
    }

    /// The slots without those at the top that are lost, or none if a promised one is lost.
    fn settled(&self, mut slots: Vec<Slot>) -> Option<Vec<Slot>> {
        let lost = |slot: &Slot| !self.recalls && slot.holder.is_none();
        if slots.iter().any(|slot| slot.promised && lost(slot)) {
            return None;
        }
        while slots.pop_if(|slot| lost(slot)).is_some() {}
        Some(slots)
    }
}

/// Accepts the normal forms of an automaton's words within a bound. It is nondeterministic.
pub(super) struct Renamed {
    automaton: FreshRegisterAutomaton,
    needed: Vec<Option<BitSet>>,
    speller: Speller,
    states: States<(State, Vec<Slot>)>,
}

impl Renamed {
    pub(super) fn new(automaton: &FreshRegisterAutomaton, bound: usize) -> Self {
        Self {
            automaton: automaton.clone(),
            needed: needed_registers(automaton),
            speller: Speller { bound, recalls: automaton.class() != Class::Session },
            states: States::new((State::INITIAL, Vec::new())),
        }
    }
}

impl Lazy for Renamed {
    fn is_accepting(&self, state: State) -> bool {
        let (state, slots) = self.states.meaning(state);
        self.automaton.is_accepting(*state) && slots.iter().all(|slot| !slot.promised)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let (from, slots) = self.states.meaning(state).clone();
        let mut edges = Vec::new();
        for (letter, target) in self.automaton.transitions(from) {
            let Some(needed) = &self.needed[target.index()] else { continue };
            let demands: Vec<_> = letter.ops().iter().copied().map(Some).collect();
            self.speller.spell(&slots, &demands, space, |ops, mut slots, space| {
                // For `local`, even a register that is never read again rules out its value.
                if !self.speller.recalls {
                    for slot in &mut slots {
                        slot.holder.take_if(|holder| !needed.contains(usize::from(*holder)));
                    }
                }
                if let Some(slots) = self.speller.settled(slots) {
                    let letter = space.letter(&letter.with_ops(ops.iter().copied()))?;
                    edges.push((letter, self.states.number((target, slots), space)?));
                }
                Ok(())
            })?;
        }
        Ok(edges)
    }
}

/// Accepts all normal forms within a bound. It is deterministic.
pub(super) struct NormalForms {
    signature: Signature,
    speller: Speller,
    states: States<Vec<Slot>>,
}

impl NormalForms {
    pub(super) fn new(signature: &Signature, bound: usize) -> Self {
        let speller = Speller { bound, recalls: true };
        Self { signature: signature.clone(), speller, states: States::new(Vec::new()) }
    }
}

impl Lazy for NormalForms {
    fn is_accepting(&self, state: State) -> bool {
        self.states.meaning(state).iter().all(|slot| !slot.promised)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let slots = self.states.meaning(state).clone();
        let mut edges = Vec::new();
        for (label, (_, arity)) in self.signature.iter().enumerate() {
            self.speller.spell(&slots, &vec![None; arity], space, |ops, slots, space| {
                let letter = self.signature.symbolic(label, ops.iter().copied());
                edges.push((space.letter(&letter)?, self.states.number(slots, space)?));
                Ok(())
            })?;
        }
        Ok(edges)
    }
}
