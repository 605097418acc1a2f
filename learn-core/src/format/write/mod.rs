//! Diagrams as files, in the format that an extension names.

mod comparison;
mod dot;
mod matching;
mod picture;

use std::fmt::Display;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::diagram::Diagram;
use super::dot::Label;
use super::error::{FileError, Result, cite};
use super::graphviz::{lay_out_svg, save_or_fall_back};
use super::save::{Saved, check_writable, write_whole};
use super::{aut, json};
use crate::{Alphabet, Input, Machine, State, Symbol};

#[derive(Clone, Copy)]
enum Format {
    Dot,
    Json,
    Svg,
    Aut,
}

impl Format {
    fn named(extension: &str) -> Result<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "dot" | "gv" => Ok(Self::Dot),
            "json" => Ok(Self::Json),
            "svg" => Ok(Self::Svg),
            "aut" => Ok(Self::Aut),
            _ => Err(FileError::new(
                "the extension picks the format: use .dot, .gv, .json, .svg or .aut",
            )),
        }
    }

    fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        Self::named(&extension).map_err(|error| error.in_file(path))
    }
}

/// Checks that a model could be saved here, and leaves nothing behind. Call it before long work.
pub fn check_destination(path: impl AsRef<Path>) -> Result<()> {
    Format::of(path.as_ref())?;
    check_writable(path)
}

impl Diagram {
    /// DOT as Graphviz, LearnLib and AALpy read it. Inputs that no transition uses are left out.
    pub fn to_dot(&self) -> String {
        dot::write(&self.ordered(), Label::around_slash)
    }

    /// DOT whose every byte stays the same in all releases, so that a hash of it can identify the
    /// model. Other tools read [`to_dot`](Self::to_dot) better.
    pub fn to_stable_dot(&self) -> String {
        dot::write(&self.ordered(), dot::stable_mealy_label)
    }

    /// JSON, which holds everything.
    pub fn to_json(&self) -> String {
        json::write(&self.ordered())
    }

    /// What [`save`](Self::save) would write to a file with this extension, given without its
    /// dot. A picture that cannot be drawn is an error.
    pub fn to_bytes(&self, extension: &str) -> Result<Vec<u8>> {
        self.bytes(Format::named(extension)?, &mut Vec::new())
    }

    /// Writes `.dot`, `.gv`, `.json`, `.svg` or `.aut`, whole or not at all.
    ///
    /// Graphviz's `dot` lays out a picture. If it is missing or fails, the model is saved as DOT
    /// beside `path`, under a name that no file has yet.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Saved> {
        let path = path.as_ref();
        let format = Format::of(path)?;
        let mut warnings = Vec::new();
        let bytes = self.bytes(format, &mut warnings);
        if let Format::Svg = format {
            return save_or_fall_back(path, bytes, || self.to_dot());
        }
        write_whole(path, bytes.map_err(|error| error.in_file(path))?)?;
        Ok(Saved { path: path.to_owned(), warnings })
    }

    /// Like [`save`](Self::save), but a picture shows how often each transition was taken, as in
    /// `put ×12`. `count` is given a transition's source, input and target.
    #[doc(hidden)]
    pub fn save_with_counts(
        &self,
        path: impl AsRef<Path>,
        count: impl Fn(State, &str, State) -> u64,
    ) -> Result<Saved> {
        let path = path.as_ref();
        let Format::Svg = Format::of(path)? else { return self.save(path) };
        let mut counted = Self { inputs: Alphabet::new(), ..self.clone() };
        for t in &mut counted.transitions {
            let input = &self.inputs[t.input];
            t.input = Input::new(
                counted.inputs.insert(format!("{input} ×{}", count(t.from, input, t.to))),
            );
        }
        save_or_fall_back(path, counted.bytes(Format::Svg, &mut Vec::new()), || self.to_dot())
    }

    fn bytes(&self, format: Format, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
        let text = match format {
            Format::Svg => return lay_out_svg(&picture::source(&self.ordered())?),
            Format::Json => self.to_json(),
            Format::Dot => {
                warnings.extend(self.unused_input("DOT"));
                self.to_dot()
            }
            Format::Aut => {
                let part = aut::written_part(self, warnings)?;
                warnings.extend(part.unused_input(".aut"));
                aut::write(&part)
            }
        };
        Ok(text.into_bytes())
    }

    fn unused_input(&self, format: &str) -> Option<String> {
        let mut used = vec![false; self.inputs.len()];
        self.transitions.iter().for_each(|t| used[t.input.index()] = true);
        let used_labels: FxHashSet<_> =
            self.inputs.iter().map(|letter| letter.split('(').next()).collect();
        let is_unused = |label: &&String| !used_labels.contains(&label.split('/').next());
        let unused = self.inputs.iter().zip(used).find(|(_, used)| !used).map(|(input, _)| input);
        let unused = unused.or_else(|| self.labels.iter().find(is_unused))?;
        Some(format!(
            "{format} cannot hold an input that no edge uses, such as {}; JSON can",
            cite(unused)
        ))
    }
}

/// Symbols are written as they display, so distinct ones should display differently. Inputs are
/// sorted by their text and states numbered breadth-first: equal machines give equal files.
impl<I: Symbol + Display, O: Symbol + Display> Machine<I, O> {
    /// The machine as DOT, which Graphviz, LearnLib and AALpy read.
    pub fn to_dot(&self) -> String {
        Diagram::from(self).to_dot()
    }

    /// The machine as JSON, which also keeps the inputs that no transition uses.
    pub fn to_json(&self) -> String {
        Diagram::from(self).to_json()
    }
}
