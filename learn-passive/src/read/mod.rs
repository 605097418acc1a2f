//! Logs as text: JSON lines, CSV, and the files of the Abbadingo and StaMinA competitions.
//!
//! The content tells the format. What a file leaves open is an error, or is listed as an assumption.
//!
//! ```
//! use learn_core::Traces;
//! use learn_passive::read::{Columns, parse};
//!
//! let sheet = "Exported on Monday\n\nCase;Request;Reply\n7;put;ok\n8;get;empty\n7;get;item\n";
//! let mut log = Traces::new();
//! parse(&mut log, sheet, &"case,request,reply".parse::<Columns>()?)?;
//! assert_eq!(log.trace(0).word().collect::<Vec<_>>(), ["put", "get"]);
//! assert_eq!(log.trace(0).place(2).line(), Some(6));
//! # Ok::<(), learn_core::Error>(())
//! ```

mod competitions;
mod json;
mod table;

use std::path::Path;

use learn_core::format::{FileError, Loaded, cite, read_text};
use learn_core::{Alphabet, Traces};
use rustc_hash::FxHashMap;
pub use table::Columns;

type Result<T, E = FileError> = std::result::Result<T, E>;

/// Adds the traces of a file of up to 1 GiB to a log. The path `-` is standard input.
pub fn load(log: &mut Traces, path: impl AsRef<Path>, columns: &Columns) -> Result<Loaded<()>> {
    let path = path.as_ref();
    let name = if path == "-" { Path::new("standard input") } else { path };
    log.begin_file(name);
    read_text(path)?.and_then(|text| parse(log, &text, columns).map_err(|e| e.in_file(name)))
}

/// Adds the traces in a text to a log. After an error the log may hold some of them.
pub fn parse(log: &mut Traces, text: &str, columns: &Columns) -> Result<Loaded<()>> {
    let (text, before) = (text.trim_start_matches('\u{feff}'), log.len());
    let known = [log.inputs().len(), log.outputs().len()];
    let mut read = Loaded::new(());
    match content_lines(text).next().map(|(_, first)| first) {
        None => {}
        Some(_) if json::recognizes(text) => json::read(log, text)?,
        Some(first) if competitions::is_abbadingo(first) => {
            read.assumptions.extend(competitions::read_abbadingo(log, text)?);
        }
        Some(first) if competitions::is_stamina(first) => competitions::read_stamina(log, text)?,
        Some(_) => read.assumptions = table::read(log, text, columns)?,
    }
    let alphabets = [log.inputs(), log.outputs()].into_iter().zip(known);
    read.assumptions.extend(alphabets.filter_map(|(symbols, known)| look_alikes(symbols, known)));
    if log.len() == before { Err(FileError::new("there are no traces")) } else { Ok(read) }
}

/// Two symbols that may be one with a slip of the pen, of which one is not among the first `known`.
fn look_alikes(symbols: &Alphabet<String>, known: usize) -> Option<String> {
    let mut seen = FxHashMap::default();
    symbols.iter().enumerate().find_map(|(index, symbol)| {
        let core = symbol.trim().trim_end_matches('.').to_lowercase();
        let other = seen.insert(core, symbol).filter(|_| index >= known)?;
        Some(format!(
            "{} and {} look alike, but were taken for two symbols",
            cite(other),
            cite(symbol)
        ))
    })
}

/// The lines that are neither blank nor comments, trimmed, with their numbers.
fn content_lines(text: &str) -> impl Iterator<Item = (u32, &str)> + Clone {
    let lines = (1..).zip(text.lines().map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

fn on_line(line: u32, cause: impl std::fmt::Display) -> FileError {
    FileError::new(cause).on_line(line as usize)
}
