//! Finding a free counterexample among past answers.
//!
//! Each word must be encoded on its own, since its marks depend on how it goes on. So a round reads
//! only a stretch of a large cache, and over a run the check costs a fixed multiple of the work
//! that filled it.

use learn_core::{Cache, Node, Output, Queries, Teacher};

use crate::DataLetter;

/// The letters that any round may read.
const BASE_LETTERS: usize = 1 << 18;
/// And those for each node that is new since the last round.
const LETTERS_PER_NEW_NODE: usize = 32;
/// The words read between two looks at the clock.
const WORDS_PER_LOOK: usize = 256;

/// What the hypothesis says of a word, or none if the word is no part of the target.
pub(super) type Prediction<'a> = &'a dyn Fn(&[DataLetter]) -> Option<Output>;

/// Where the reading of one growing cache stands.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Review {
    /// Where the next stretch begins.
    cursor: usize,
    /// The size of the cache in the last round.
    seen: usize,
}

impl Review {
    /// A shortest wrongly predicted word in the whole cache.
    pub(super) fn whole(
        teacher: &Teacher<DataLetter, bool>,
        predict: Prediction,
    ) -> Option<Vec<DataLetter>> {
        Self::default().read(usize::MAX, teacher, predict)
    }

    /// A shortest wrongly predicted word in the next stretch, which is all of a small cache.
    pub(super) fn next_stretch(
        &mut self,
        teacher: &Teacher<DataLetter, bool>,
        predict: Prediction,
    ) -> Option<Vec<DataLetter>> {
        let nodes = teacher.cache()?.node_count();
        let new = nodes.saturating_sub(std::mem::replace(&mut self.seen, nodes));
        self.read(BASE_LETTERS + LETTERS_PER_NEW_NODE * new, teacher, predict)
    }

    /// Reads about this many letters, once round the cache at most. The cursor moves on only if
    /// nothing is wrong, as one mistake seldom comes alone.
    fn read(
        &mut self,
        mut letters: usize,
        teacher: &Teacher<DataLetter, bool>,
        predict: Prediction,
    ) -> Option<Vec<DataLetter>> {
        let cache = teacher.cache()?;
        let nodes = cache.nodes_from(self.cursor).chain(cache.nodes_from(0).take(self.cursor));
        let answered = nodes.filter(|&node| cache.output(node) != Output::NONE);
        let (mut shortest, mut end) = (None::<Vec<_>>, self.cursor);
        for (count, node) in answered.enumerate() {
            if letters == 0 || count % WORDS_PER_LOOK == 0 && teacher.check_budget().is_err() {
                break;
            }
            let word = data_word(node, cache, teacher);
            (letters, end) = (letters.saturating_sub(word.len() + 1), node.index() + 1);
            if shortest.as_ref().is_none_or(|best| word.len() < best.len())
                && predict(&word).is_some_and(|output| output != cache.output(node))
            {
                shortest = Some(word);
            }
        }
        if shortest.is_none() {
            self.cursor = end;
        }
        shortest
    }
}

fn data_word(node: Node, cache: &Cache, teacher: &Teacher<DataLetter, bool>) -> Vec<DataLetter> {
    cache.word(node).into_iter().map(|input| teacher.inputs()[input].clone()).collect()
}
