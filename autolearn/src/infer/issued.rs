//! Logs of a system that issues values. A model calls those `fresh1`, `fresh2`…, so the log's own
//! names are changed to these before the two are compared.

use std::collections::{HashMap, HashSet};

use learn_core::{Output, Result, Trace, Traces};
use learn_passive::DataLetters;
use learn_session::DataLetter;

use super::{Mismatch, by_running};
use crate::{Bounds, DynModel};

pub(crate) fn replay(
    model: &DynModel,
    log: &Traces,
    constants: &HashSet<&str>,
    bounds: Bounds,
) -> Result<Vec<Option<Mismatch>>> {
    let (letters, mut renamed) = (DataLetters::of(log)?, Traces::new());
    for trace in log.iter() {
        add_renamed(trace, letters.word(trace), constants, &mut renamed)?;
    }
    by_running(model, &renamed, bounds)
}

fn add_renamed(
    trace: Trace<'_>,
    word: Vec<DataLetter<String>>,
    constants: &HashSet<&str>,
    renamed: &mut Traces,
) -> Result<()> {
    let (mut names, mut issued) = (HashMap::new(), 0);
    let mut rename = |letter: &DataLetter<String>, is_reply: bool| {
        let name = |value: &String| -> String {
            let first_name = || match is_reply && !constants.contains(value.as_str()) {
                true => {
                    issued += 1;
                    format!("fresh{issued}")
                }
                false => value.clone(),
            };
            names.entry(value.clone()).or_insert_with(first_name).clone()
        };
        letter.map(name).to_string()
    };
    let mut steps = Vec::new();
    for (step, input) in (1..).zip(&word) {
        let input = renamed.input(&rename(input, false));
        let reply =
            |text: &str| text.parse().map_or(text.to_owned(), |letter| rename(&letter, true));
        let output =
            trace.output(step).map(reply).map_or(Output::NONE, |text| renamed.output(&text));
        steps.push((input, output, 0));
    }
    renamed.push(Output::NONE, 0, &steps)
}
