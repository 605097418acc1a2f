//! An answer store as a log.

use std::collections::HashMap;
use std::path::Path;

use learn_core::format::FileError;
use learn_core::{AnswerStore, Error, Input, Output, Result, Traces};
use oracles::store::Store;

/// The kinds whose outputs are verdicts.
const ACCEPTORS: [&str; 2] = ["dfa", "session"];

/// The kinds whose system has one answer to each word, so that of two the later is the right one.
const DETERMINISTIC: [&str; 4] = ["dfa", "session", "mealy", "moore"];

/// Adds each stored answer as a trace, and changes nothing in the file.
pub(super) fn load(log: &mut Traces, path: &Path) -> Result<()> {
    let mut store = Store::open_read_only(path).map_err(|error| Error::Store(error.into()))?;
    let kind = store.identity().kind().to_owned();
    let mut answers: Vec<(Vec<Input>, Vec<Output>)> = Vec::new();
    AnswerStore::<String, String>::load(&mut store, &mut |word, outputs| {
        let word = word.iter().map(|input| log.input(input)).collect();
        let id = |output: &Option<String>| match output {
            Some(text) if ACCEPTORS.contains(&&*kind) => log.verdict(text == "true"),
            Some(text) => log.output(text),
            None => Output::NONE,
        };
        answers.push((word, outputs.iter().map(id).collect()));
    })
    .map_err(Error::Store)?;
    if answers.is_empty() {
        return Err(FileError::new("the store holds no answers").in_file(path).into());
    }
    if DETERMINISTIC.contains(&&*kind) {
        cut_corrected(&mut answers);
    }
    log.begin_file(path);
    answers.into_iter().try_for_each(|(word, outputs)| {
        let Some((&initial, rest)) = outputs.split_first() else { return Ok(()) };
        let steps = word.iter().zip(rest).map(|(&input, &output)| (input, output, 0));
        log.push(initial, 0, &Vec::from_iter(steps))
    })
}

/// Ends each answer before the first output that a later answer corrects.
fn cut_corrected(answers: &mut [(Vec<Input>, Vec<Output>)]) {
    // A tree of the later answers: each prefix's output, and the prefixes one input longer.
    let (mut known, mut longer) = (vec![Output::NONE], HashMap::new());
    for (word, outputs) in answers.iter_mut().rev() {
        let mut prefix = 0;
        for step in 0..outputs.len() {
            match (known[prefix], outputs[step]) {
                (Output::NONE, own) => known[prefix] = own,
                (later, own) if own == later || own == Output::NONE => {}
                _ => {
                    outputs.truncate(step);
                    break;
                }
            }
            if let Some(&input) = word.get(step) {
                prefix = *longer.entry((prefix, input)).or_insert(known.len());
                known.resize(known.len().max(prefix + 1), Output::NONE);
            }
        }
    }
}
