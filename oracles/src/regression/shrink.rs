//! Shrinking a failing word by delta debugging (Zeller and Hildebrandt, 2002).
//!
//! Invariant: the word in hand fails, and none of its prefixes does.

use learn_core::Result;

/// Stretches of up to this many inputs are tried at every place, as inputs often cancel each other
/// in small groups, such as `push pop`. Longer ones are tried only end to end.
const SHORT_STRETCH: usize = 4;

/// Drops stretches of a word until none can go, single inputs included. `fails` gives the length of
/// a word's failing prefix, and the last word for which it does so is the result.
pub(super) fn shrink<L: Clone>(
    mut word: Vec<L>,
    mut fails: impl FnMut(&[L]) -> Result<Option<usize>>,
) -> Result<()> {
    loop {
        let before = word.len();
        for size in stretch_sizes(before) {
            let mut start = 0;
            while start + size <= word.len() {
                let mut shorter = [&word[..start], &word[start + size..]].concat();
                match fails(&shorter)? {
                    Some(length) => {
                        shorter.truncate(length);
                        word = shorter;
                    }
                    None if size <= SHORT_STRETCH => start += 1,
                    None => start += size,
                }
            }
        }
        if word.len() == before {
            return Ok(());
        }
    }
}

/// Half the length, a quarter and so on, and then each short size down to 1.
fn stretch_sizes(length: usize) -> impl Iterator<Item = usize> {
    let halves = std::iter::successors(Some(length / 2), |size| Some(size / 2));
    halves.take_while(|&size| size > SHORT_STRETCH).chain((1..=SHORT_STRETCH).rev())
}
