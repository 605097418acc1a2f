//! Reducing a counterexample to the one thing that the hypothesis lacks.
//!
//! As with Rivest and Schapire, a prefix is replaced by the access word of its location, for as long
//! as the word stays a counterexample. At the transition where that fails, values are made distinct,
//! again for as long as it stays one. What remains shows a new case, a memorable value or a wrong
//! link. So an equality enters the hypothesis only if it matters.
//!
//! Every word here is a canonical run of the hypothesis, whose last output alone is wrong.

use learn_core::Result;

use super::hypothesis::{Hypothesis, Place};
use super::observations::Observations;
use super::tree::{NodeId, ROOT};
use crate::RegisterTeacher;
use crate::letter::{Letter, Step, Value};
use crate::machine::{Guard, Run, Term};

/// With more later uses of a value than this, the word is shortened before the value is split.
const FEW_USES: usize = 2;

/// With at most this many later uses, every way to split them is tried.
const EXHAUSTIVE_USES: usize = 5;

/// A name that no value of a canonical run has.
const OTHER: Value = Value::MAX;

pub(super) struct Analysis<'a> {
    pub(super) hypothesis: &'a Hypothesis,
    pub(super) observations: &'a mut Observations,
    pub(super) teacher: &'a mut RegisterTeacher,
}

impl<'a> Analysis<'a> {
    /// Leaves what it finds in the tree, and returns any new case with its location.
    pub(super) fn run(mut self, mut word: Vec<Step>) -> Result<Option<(NodeId, Letter)>> {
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
                None if unasked.is_empty() => return Ok(None),
                None => {
                    let case = word.swap_remove(start).input;
                    case.values
                        .iter()
                        .for_each(|&own| self.observations.tree.mark_memorable(place.node, own));
                    return Ok(Some((place.node, case)));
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

/// A step, and a parameter of its input.
type Use = (usize, usize);

fn uses_of(word: &[Step], value: Value, first: Use) -> Vec<Use> {
    let all = word
        .iter()
        .enumerate()
        .flat_map(|(step, own)| (0..own.input.values.len()).map(move |p| (step, p)));
    all.filter(|&(step, index)| (step, index) >= first && word[step].input.values[index] == value)
        .collect()
}

/// The word with one new value at these uses.
fn renamed<'u>(word: &[Step], uses: impl IntoIterator<Item = &'u Use>) -> Vec<Step> {
    let mut template = word.to_vec();
    uses.into_iter().for_each(|&(step, index)| template[step].input.values[index] = OTHER);
    template
}

/// Those with neither none nor all. Of many uses, only those with one or with all but one.
fn proper_subsets(uses: &[Use]) -> Vec<Vec<Use>> {
    let subset = |is_in: &dyn Fn(usize) -> bool| {
        (0..uses.len()).filter(|&own| is_in(own)).map(|own| uses[own]).collect()
    };
    match uses.len() {
        count @ ..=EXHAUSTIVE_USES => {
            (1..(1 << count) - 1).map(|mask: u32| subset(&|own| mask >> own & 1 == 1)).collect()
        }
        count => (0..count)
            .flat_map(|one| [subset(&|own| own == one), subset(&|own| own != one)])
            .collect(),
    }
}
