//! The inputs of a log, read as data letters.

use learn_core::format::cite;
use learn_core::{Error, Result, Trace, Traces};
use learn_session::{DataLetter, Signature, renumber};
use rustc_hash::FxHashMap;

use crate::verdict_at;

/// This many accepted prefixes of accepted words, and no rejected one, are no accident.
const CONVINCING_PREFIXES: usize = 20;

/// The inputs of a log as data letters, such as `forw(ann,bob)`.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct DataLetters(Vec<DataLetter<String>>);

impl DataLetters {
    /// Fails at the first step whose input is no data letter, or has a label with another arity.
    pub fn of(log: &Traces) -> Result<Self> {
        let mut signature = Signature::new();
        let read = |(id, text): (usize, &String)| {
            let letter = text.parse().and_then(|letter: DataLetter<String>| {
                signature.insert(letter.label(), letter.values().len()).map(|_| letter)
            });
            letter.map_err(|error| {
                let cause = format!("{} is no fit data letter: {error}", cite(text));
                let step = |trace: Trace<'_>| trace.inputs().iter().position(|i| i.index() == id);
                let place = log.iter().find_map(|trace| Some(trace.place(step(trace)? + 1)));
                place.map_or(Error::Invalid(cause.clone()), |place| place.error(cause).into())
            })
        };
        log.inputs().iter().enumerate().map(read).collect::<Result<_>>().map(Self)
    }

    /// Whether some letter carries a value.
    pub fn have_values(&self) -> bool {
        self.0.iter().any(|letter| !letter.values().is_empty())
    }

    /// A trace of the same log as a data word.
    pub fn word(&self, trace: Trace<'_>) -> Vec<DataLetter<String>> {
        trace.inputs().iter().map(|input| self.0[input.index()].clone()).collect()
    }

    /// Whether the same log shows many prefixes of its accepted words, and rejects none of them.
    pub fn seem_prefix_closed(&self, log: &Traces) -> Result<bool> {
        // A tree of the words up to the names of values, which says of each prefix whether it is
        // accepted, whether it is rejected, and whether an accepted word extends it.
        let (mut longer, mut marks) = (FxHashMap::default(), vec![[false; 3]]);
        for trace in log.iter() {
            let mut path = vec![0];
            for letter in renumber(&self.word(trace)) {
                path.push(*longer.entry((path[path.len() - 1], letter)).or_insert(marks.len()));
                marks.resize(longer.len() + 1, [false; 3]);
            }
            let mut is_extended = false;
            for (step, &prefix) in path.iter().enumerate().rev() {
                let (verdict, [accepted, rejected, extended]) =
                    (verdict_at(trace, step)?, &mut marks[prefix]);
                *accepted |= verdict == Some(true);
                *rejected |= verdict == Some(false);
                *extended |= is_extended;
                is_extended |= verdict == Some(true);
            }
        }
        let count = |verdict: usize| marks.iter().filter(|mark| mark[verdict] && mark[2]).count();
        Ok(count(0) >= CONVINCING_PREFIXES && count(1) == 0)
    }
}
