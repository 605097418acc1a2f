//! The paper's encoding (its section 5): the learner sees symbolic normal forms.

use learn_core::{Input, Result, Table};

use super::letters::{Letters, Mark};
use super::scheme::Scheme;
use crate::words::{Occurrence, normal_ops};
use crate::{Limits, Op, Register, SessionAutomaton, SymbolicLetter};

pub(super) struct Snf;

impl Scheme for Snf {
    fn marks_up_to(&self, bound: usize) -> Vec<Mark> {
        (0..bound).map(Register::at).flat_map(|r| [Op::Read(r), Op::New(r)]).map(mark).collect()
    }

    fn encode(&self, uses: &[Occurrence]) -> Vec<Mark> {
        normal_ops(uses).map(mark).collect()
    }

    /// The alphabet has no register past the bound, so that needs no check.
    fn decode(&self, marks: &mut dyn Iterator<Item = Mark>, _: usize) -> Option<Vec<u32>> {
        // Each register's value, and whether that must come again as a higher one was written.
        let mut registers: Vec<(u32, bool)> = Vec::new();
        let (mut values, mut issued) = (Vec::new(), 0);
        for Mark { fresh, place, .. } in marks {
            if fresh && place == registers.len() {
                registers.push((0, false));
            }
            let (lower, [(value, promised), ..]) = registers.split_at_mut_checked(place)? else {
                return None;
            };
            if std::mem::take(promised) && fresh {
                return None;
            } else if fresh {
                lower.iter_mut().for_each(|(_, promised)| *promised = true);
                issued += 1;
                *value = issued;
            }
            values.push(*value);
        }
        registers.iter().all(|(_, promised)| !promised).then_some(values)
    }

    fn invalid_word(
        &self,
        table: &Table,
        letters: &Letters,
        _: usize,
    ) -> Result<Option<Vec<Input>>> {
        let shortest = automaton(table, letters)?.abnormal_words().min_by_key(|word| word.len());
        let input = |letter: &SymbolicLetter| {
            letters
                .input(letter.label(), &letter.ops().iter().copied().map(mark).collect::<Vec<_>>())
        };
        Ok(shortest.and_then(|word| word.iter().map(input).collect()))
    }

    fn canonical(
        &self,
        table: &Table,
        letters: &Letters,
        _: usize,
        limits: Limits,
    ) -> Result<SessionAutomaton> {
        automaton(table, letters)?.own_normal_forms(limits)
    }

    fn spell(&self, mark: Mark) -> String {
        mark.op().to_string()
    }
}

fn mark(op: Op) -> Mark {
    Mark { fresh: matches!(op, Op::New(_)), place: op.register().index(), again: false }
}

fn automaton(table: &Table, encoded: &Letters) -> Result<SessionAutomaton> {
    let symbolic = |input| {
        let (label, marks) = encoded.get(input);
        encoded.signature.symbolic(label, marks.iter().copied().map(Mark::op))
    };
    let letters: Vec<_> = table.inputs().map(symbolic).collect();
    SessionAutomaton::from_table(
        encoded.signature.clone(),
        &letters,
        &table.minimized_without_sink(),
    )
}
