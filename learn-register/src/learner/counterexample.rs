//! Reducing a counterexample to the one thing that the hypothesis lacks.
//!
//! As with Rivest and Schapire, a prefix is replaced by the access word of its location, for as long
//! as the word stays a counterexample. At the transition where that fails, values are made distinct,
//! again for as long as it stays one. What remains shows a new case, a memorable value or a wrong
//! link. So an equality enters the hypothesis only if it matters.
//!
//! Every word here is a canonical run of the hypothesis, whose last output alone is wrong.

use learn_core::Result;

use super::basis::Basis;
use super::cases::Cases;
use super::hypothesis::{Hypothesis, Place};
use super::observations::Observations;
use super::tree::{NodeId, ROOT};
use super::uses::{proper_subsets, renamed, uses_of};
use crate::RegisterTeacher;
use crate::letter::{Letter, Step, Value};
use crate::machine::{Guard, Run, Term};

/// With more later uses of a value than this, the word is shortened before the value is split.
const FEW_USES: usize = 2;

/// What the hypothesis lacked.
pub(super) enum Finding {
    /// A memorable value, or a run that refutes a link. The tree now has it.
    InTree,
    /// A case of this location.
    Case(NodeId, Letter),
    /// The right order for this location's cases.
    Order(NodeId, Cases),
}

pub(super) struct Analysis<'a> {
    pub(super) basis: &'a Basis,
    pub(super) hypothesis: &'a Hypothesis,
    pub(super) observations: &'a mut Observations,
    pub(super) teacher: &'a mut RegisterTeacher,
}

impl<'a> Analysis<'a> {
    pub(super) fn run(mut self, mut word: Vec<Step>) -> Result<Finding> {
        // The last input is often all that is wrong, so the first jump goes there.
        let (mut reach, mut is_first) = (usize::MAX, true);
        loop {
            let (start, place) = self.last_location(&word);
            let rest = word.len() - start - 1;
            if rest > 0 {
                reach = reach.min(rest);
                let jump =
                    if std::mem::take(&mut is_first) { rest } else { reach.div_ceil(2).max(1) };
                if let Some(shorter) = self.still_wrong(&self.transplanted(&word, start + jump))? {
                    (word, reach) = (shorter, reach.checked_sub(jump).unwrap_or(usize::MAX));
                    continue;
                }
                reach = jump - 1;
                if reach > 0 {
                    continue;
                }
            }
            let unasked = self.unasked_equalities(&word, start, place);
            let simpler = match unasked.is_empty() {
                true => self.without_forgotten_value(&word, start, place)?,
                false => self.with_fewer_equalities(&word, start, &unasked)?,
            };
            match simpler {
                Some(simpler) => word = simpler,
                None if unasked.is_empty() => return Ok(Finding::InTree),
                None => {
                    if let Some(order) = self.better_order(&word)? {
                        return Ok(order);
                    }
                    let case = word.swap_remove(start).input;
                    case.values
                        .iter()
                        .for_each(|&own| self.observations.tree.mark_memorable(place.node, own));
                    return Ok(Finding::Case(place.node, case));
                }
            }
        }
    }

    /// The counterexample among the prefixes of a word, if there is one.
    fn still_wrong(&mut self, template: &[Step]) -> Result<Option<Vec<Step>>> {
        let mut word = self.hypothesis.machine.replay(template);
        Ok(self.observations.test(&word, self.teacher)?.map(|length| {
            word.truncate(length);
            word
        }))
    }

    /// The longest proper prefix that is an access word, by its length and its location.
    fn last_location(&self, word: &[Step]) -> (usize, &'a Place) {
        let (places, tree) = (&self.hypothesis.places, &self.observations.tree);
        let mut last = (0, &places[0]);
        for step in &word[..word.len() - 1] {
            let child = tree.child(last.1.node, &step.input);
            let Some(place) = places.iter().find(|place| Some(place.node) == child) else { break };
            last = (last.0 + 1, place);
        }
        last
    }

    fn run_of(&self, prefix: &[Step]) -> (Run, &'a Place) {
        let Hypothesis { machine, places } = self.hypothesis;
        let mut run = Run::start(machine);
        prefix.iter().for_each(|step| drop(run.step(machine, &step.input)));
        let place = &places[run.location.unwrap_or_default()];
        (run, place)
    }

    /// The word with an access word for its first `length` steps. Values that no register holds
    /// there become new ones.
    fn transplanted(&self, word: &[Step], length: usize) -> Vec<Step> {
        let ((run, place), tree) = (self.run_of(&word[..length]), &self.observations.tree);
        let rename = |value| match place.registers.iter().find(|own| run.registers[own.1] == value)
        {
            _ if tree.is_constant(value) => value,
            Some(&(own, _)) => own,
            None => value + tree[place.node].unused,
        };
        let suffix = word[length..].iter().map(|step| step.map(rename));
        tree.steps(ROOT, place.node).into_iter().chain(suffix).collect()
    }

    /// The parameters of the input at `start` that repeat a value, though its case does not ask so.
    fn unasked_equalities(&self, word: &[Step], start: usize, place: &Place) -> Vec<usize> {
        let (machine, input) = (&self.hypothesis.machine, &word[start].input);
        let (run, unused) =
            (self.run_of(&word[..start]).0, self.observations.tree[place.node].unused);
        let taken = run.location.zip(run.choice(machine, input));
        let guard =
            taken.map_or_else(Guard::always, |(at, own)| machine.locations[at][own].guard.clone());
        let is_unasked = |&index: &usize| {
            let value = input.values[index];
            (value < unused || input.values[..index].contains(&value))
                && !guard.atoms().any(|atom| atom.left == Term::Parameter(index))
        };
        (0..input.values.len()).filter(is_unasked).collect()
    }

    /// A counterexample that is shorter, or has a new value for one of these parameters at `start`.
    /// Each later use of the old value may mean either of the two.
    fn with_fewer_equalities(
        &mut self,
        word: &[Step],
        start: usize,
        parameters: &[usize],
    ) -> Result<Option<Vec<Step>>> {
        let uses = Vec::from_iter(
            parameters
                .iter()
                .map(|&index| uses_of(word, word[start].input.values[index], (start, index))),
        );
        for is_thorough in [false, true] {
            if is_thorough
                && uses.iter().any(|own| own.len() > FEW_USES + 1)
                && let Some(shorter) = self.shortened(word, start)?
            {
                return Ok(Some(shorter));
            }
            for (first, later) in uses.iter().filter_map(|own| own.split_first()) {
                let splits = match is_thorough {
                    true => proper_subsets(later),
                    false => vec![later.to_vec(), Vec::new()],
                };
                for moved in splits {
                    if let Some(found) =
                        self.still_wrong(&renamed(word, moved.iter().chain([first])))?
                    {
                        return Ok(Some(found));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Where registers hold equal values, several cases may fit one step. If the word goes right
    /// with another of them first, its equality needs no location of its own.
    fn better_order(&mut self, word: &[Step]) -> Result<Option<Finding>> {
        let machine = &self.hypothesis.machine;
        for (index, Step { input, .. }) in word.iter().enumerate() {
            let (run, place) = self.run_of(&word[..index]);
            let Some((at, taken)) = run.location.zip(run.choice(machine, input)) else { break };
            for (other, own) in machine.locations[at].iter().enumerate().skip(taken + 1) {
                if own.input == input.label
                    && run.satisfies(&own.guard, &input.values)
                    && let Some(cases) = self.basis.cases(place.node).preferring(other, taken)
                {
                    let mut reordered = machine.clone();
                    reordered.locations[at][taken..=other].rotate_right(1);
                    if self.observations.test(&reordered.replay(word), self.teacher)?.is_none() {
                        return Ok(Some(Finding::Order(place.node, cases)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// A counterexample without some of the steps after `start`.
    fn shortened(&mut self, word: &[Step], start: usize) -> Result<Option<Vec<Step>>> {
        let mut best: Option<Vec<Step>> = None;
        for dropped in (start + 1..word.len() - 1).rev() {
            let current = best.as_deref().unwrap_or(word);
            if dropped + 1 < current.len() {
                let template = [&current[..dropped], &current[dropped + 1..]].concat();
                best = self.still_wrong(&template)?.or(best);
            }
        }
        Ok(best)
    }

    /// A counterexample that does not use again some value which the step at `start` forgets. If
    /// there is none, that value is memorable. If the word uses none, the step's link is refuted.
    fn without_forgotten_value(
        &mut self,
        word: &[Step],
        start: usize,
        place: &Place,
    ) -> Result<Option<Vec<Step>>> {
        let ((run, target), tree) = (self.run_of(&word[..=start]), &self.observations.tree);
        let is_forgotten = |&value: &Value| {
            (tree[ROOT].unused..run.unused).contains(&value)
                && !target.registers.iter().any(|&(_, register)| run.registers[register] == value)
        };
        let mut later = word[start + 1..].iter().flat_map(|step| step.input.values.iter().copied());
        let Some((value, node)) =
            later.find(is_forgotten).zip(tree.child(place.node, &word[start].input))
        else {
            return Ok(None);
        };
        let simpler = self.still_wrong(&renamed(word, &uses_of(word, value, (start + 1, 0))))?;
        if simpler.is_none() {
            self.observations.tree.mark_memorable(node, value);
        }
        Ok(simpler)
    }
}
