//! A suite as a trace file.

use std::io::{self, Write};
use std::path::Path;

use learn_core::format::{FileError, cite, write_whole_with};
use learn_core::{Error, Monitor, Result, Stop, Tally};
use serde_json::json;

use super::Case;
use crate::Reply;

/// Writes tests one by one, and the file whole or not at all. Returns their number and length.
///
/// A `.csv` file gets rows of `trace,input,output`, with an initial output in a row that has no
/// input, and a verdict in the last row. Any other gets JSON lines, with `inputs` and either
/// `outputs` or `accept`. The monitor can interrupt the writing.
pub fn write_suite(
    path: &Path,
    cases: impl IntoIterator<Item = Case>,
    monitor: &Monitor,
) -> Result<Tally> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if ["dot", "gv", "svg", "xml"].iter().any(|other| extension == *other) {
        return Err(FileError::new("a suite is a trace file: use .jsonl or .csv")
            .in_file(path)
            .into());
    }
    let (is_csv, mut size) = (extension == "csv", Tally::default());
    let written = write_whole_with(path, |out| {
        if is_csv {
            writeln!(out, "trace,input,output")?;
        }
        for case in cases {
            if monitor.is_interrupted() {
                return Err(io::Error::other(Stop::Interrupted.to_string()));
            }
            size = size + Tally::new(1, case.inputs.len() as u64);
            if is_csv { csv_rows(out, size.queries, &case) } else { json_line(out, &case) }?;
        }
        Ok(())
    });
    match written {
        Ok(()) => Ok(size),
        Err(_) if monitor.is_interrupted() => Err(Error::Stopped(Stop::Interrupted)),
        Err(error) => Err(error.into()),
    }
}

fn json_line(out: &mut dyn Write, Case { inputs, expected }: &Case) -> io::Result<()> {
    let (key, value) = match expected {
        Reply::Verdict(accept) => ("accept", json!(accept)),
        Reply::Outputs(outputs) => ("outputs", json!(outputs)),
        _ => return Err(no_trace()),
    };
    writeln!(out, r#"{{"inputs":{},"{key}":{value}}}"#, json!(inputs))
}

fn csv_rows(out: &mut dyn Write, trace: u64, Case { inputs, expected }: &Case) -> io::Result<()> {
    let outputs = match expected {
        Reply::Outputs(outputs) => outputs.clone(),
        Reply::Verdict(_) => {
            [vec![String::new(); inputs.len().max(1) - 1], expected.lines()].concat()
        }
        _ => return Err(no_trace()),
    };
    // A reader drops the spaces around a cell, and takes an empty input for none.
    let padded = inputs.iter().chain(&outputs).find(|symbol| symbol.trim() != *symbol);
    if let Some(symbol) = padded.or(inputs.iter().find(|input| input.is_empty())) {
        return Err(io::Error::other(format!(
            "CSV cannot hold the symbol {}; use .jsonl",
            cite(symbol)
        )));
    }
    let initial = (outputs.len() > inputs.len()).then_some("");
    let mut steps = initial.into_iter().chain(inputs.iter().map(String::as_str)).zip(outputs);
    steps.try_for_each(|(input, output)| {
        writeln!(out, "{trace},{},{}", field(input), field(&output))
    })
}

fn no_trace() -> io::Error {
    io::Error::other("a trace cannot hold several alternatives")
}

fn field(text: &str) -> String {
    match text.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text.to_owned(),
    }
}
