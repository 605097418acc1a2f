//! The types that follow from those of the parameters.

use rustc_hash::FxHashMap;

use super::{RegisterMachine, Term, Transition};
use crate::interface::fits;
use crate::letter::UNDEFINED;

/// Something that holds values of one type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    /// A label, and one of its parameters.
    Input(usize, usize),
    Output(usize, usize),
    Register(usize),
}

/// The type of each parameter and register, where it has one.
pub(crate) struct Types<'m> {
    pub(crate) inputs: Vec<Vec<Option<&'m str>>>,
    pub(crate) outputs: Vec<Vec<Option<&'m str>>>,
    pub(crate) registers: Vec<Option<&'m str>>,
}

impl<'m> Types<'m> {
    /// The type of a parameter or register in a transition on this input.
    pub(crate) fn of(&self, input: usize, term: Term) -> Option<&'m str> {
        match term {
            Term::Parameter(index) => self.inputs[input][index],
            Term::Register(index) => self.registers[index],
            Term::Constant(_) | Term::Fresh(_) => None,
        }
    }
}

impl RegisterMachine {
    /// None if values of two types are compared, or meet in one register or parameter.
    pub(crate) fn inferred_types(&self) -> Option<Types<'_>> {
        let mut neighbours = FxHashMap::<Holder, Vec<Holder>>::default();
        for (a, b) in self.transitions().flat_map(|(_, transition)| meetings(transition)) {
            neighbours.entry(a).or_default().push(b);
            neighbours.entry(b).or_default().push(a);
        }
        let sides = [
            (&self.interface.inputs, Holder::Input as fn(_, _) -> _),
            (&self.interface.outputs, Holder::Output),
        ];
        let mut open = Vec::new();
        for (actions, holder) in sides {
            for (label, action) in actions.iter().enumerate() {
                let stated = action.types.iter().enumerate();
                open.extend(
                    stated.filter_map(|(index, own)| Some((holder(label, index), own.as_deref()?))),
                );
            }
        }
        let mut known = FxHashMap::default();
        while let Some((holder, name)) = open.pop() {
            match known.insert(holder, name) {
                Some(other) if other != name => return None,
                Some(_) => {}
                None => open
                    .extend(neighbours.get(&holder).into_iter().flatten().map(|&own| (own, name))),
            }
        }
        let type_of = |holder| known.get(&holder).copied();
        let [inputs, outputs] = sides.map(|(actions, holder)| {
            let types = |label: usize| {
                (0..actions[label].types.len()).map(|index| type_of(holder(label, index))).collect()
            };
            (0..actions.len()).map(types).collect()
        });
        let registers =
            (0..self.registers.len()).map(|own| type_of(Holder::Register(own))).collect();
        Some(Types { inputs, outputs, registers })
    }

    /// Takes its type from each constant that also meets values of another, so that tests send it
    /// there too.
    pub(crate) fn untype_shared_constants(&mut self) {
        let Some(types) = self.inferred_types() else { return };
        let mut uses = Vec::new();
        for (_, Transition { input, guard, effect }) in self.transitions() {
            let pairs =
                guard.atoms().flat_map(|atom| [(atom.left, atom.right), (atom.right, atom.left)]);
            let pairs = pairs
                .chain(effect.assignments.iter().map(|&(to, term)| (term, Term::Register(to))));
            uses.extend(pairs.map(|(term, other)| (term, types.of(*input, other))));
        }
        let shared = Vec::from_iter(uses.into_iter().filter_map(|(term, met)| match term {
            Term::Constant(own) if !fits(self.interface.constants[own].of_type.as_deref(), met) => {
                Some(own)
            }
            _ => None,
        }));
        shared.into_iter().for_each(|constant| self.interface.constants[constant].of_type = None);
    }
}

/// The pairs that a transition compares, or between which it passes a value.
fn meetings(Transition { input, guard, effect }: &Transition) -> Vec<(Holder, Holder)> {
    let holder = |term| match term {
        Term::Parameter(index) => Some(Holder::Input(*input, index)),
        Term::Register(index) => Some(Holder::Register(index)),
        Term::Constant(_) => None,
        Term::Fresh(_) => effect
            .sent
            .iter()
            .position(|&own| own == term)
            .map(|own| Holder::Output(effect.output, own)),
    };
    let compared = guard.atoms().map(|atom| (holder(atom.left), atom.right));
    let assigned = effect.assignments.iter().map(|&(to, term)| (Some(Holder::Register(to)), term));
    let sent = effect.sent.iter().enumerate().filter(|_| effect.output != UNDEFINED);
    let sent = sent.map(|(index, &term)| (Some(Holder::Output(effect.output, index)), term));
    compared.chain(assigned).chain(sent).filter_map(|(one, term)| one.zip(holder(term))).collect()
}
