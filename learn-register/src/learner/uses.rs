//! The places where a word uses a value, and ways to give some of them another.

use crate::letter::{Step, Value};

/// With at most this many later uses, every way to split them is tried.
const EXHAUSTIVE_USES: usize = 5;

/// A name that no value of a canonical run has.
const OTHER: Value = Value::MAX;

/// A step, and a parameter of its input.
pub(super) type Use = (usize, usize);

pub(super) fn uses_of(word: &[Step], value: Value, first: Use) -> Vec<Use> {
    let all = word
        .iter()
        .enumerate()
        .flat_map(|(step, own)| (0..own.input.values.len()).map(move |p| (step, p)));
    all.filter(|&(step, index)| (step, index) >= first && word[step].input.values[index] == value)
        .collect()
}

/// The word with one new value at these uses.
pub(super) fn renamed<'u>(word: &[Step], uses: impl IntoIterator<Item = &'u Use>) -> Vec<Step> {
    let mut template = word.to_vec();
    uses.into_iter().for_each(|&(step, index)| template[step].input.values[index] = OTHER);
    template
}

/// Those with neither none nor all. Of many uses, only those with one or with all but one.
pub(super) fn proper_subsets(uses: &[Use]) -> Vec<Vec<Use>> {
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
