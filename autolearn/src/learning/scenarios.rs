//! Known scenarios: words that are tested before any others.

use std::path::Path;

use learn_core::format::{FileError, Loaded, cite, read_text, split_word};
use learn_core::{Error, Result};
use learn_session::{DataWord, Signature};

use super::{Inputs, Subject};

impl Subject {
    /// Tests these words before any others, in each round. Each is text, as `run` reads it.
    pub fn scenarios(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        for word in words.into_iter().map(Into::into) {
            let misfit = |cause| Error::Invalid(format!("the scenario {}: {cause}", cite(&word)));
            self.inputs().check_word(&word).map_err(misfit)?;
            self.scenarios.push(word);
        }
        Ok(self)
    }

    /// The [`scenarios`](Self::scenarios) that were given.
    pub fn given_scenarios(&self) -> &[String] {
        &self.scenarios
    }
}

impl Inputs {
    /// Reads words over these inputs, one a line. Blank lines are skipped, and so are those that
    /// start with a `#` that is no part of an input.
    pub fn read_words(&self, path: impl AsRef<Path>) -> Result<Loaded<Vec<String>>, FileError> {
        let in_file = |error: FileError| error.in_file(&path);
        read_text(&path)?.try_map(|text| {
            let mut words = Vec::new();
            for (index, line) in text.lines().map(str::trim).enumerate() {
                match self.check_word(line) {
                    Ok(()) if line.is_empty() => {}
                    Ok(()) => words.push(line.to_owned()),
                    Err(_) if line.starts_with('#') => {}
                    Err(cause) => return Err(in_file(FileError::new(cause).on_line(index + 1))),
                }
            }
            match words.is_empty() {
                true => Err(in_file(FileError::new("the file lists no words"))),
                false => Ok(words),
            }
        })
    }

    /// Fails unless the text is a word over these inputs.
    #[doc(hidden)]
    pub fn check_word(&self, word: &str) -> Result<()> {
        let unknown = match self {
            Self::Symbols(symbols) => {
                split_word(word)?.into_iter().find(|symbol| symbols.index_of(symbol).is_none())
            }
            Self::Labels(labels) => {
                let own = Signature::of(&word.parse::<DataWord<String>>()?)?;
                labels.union(&own)?;
                let mut names = own.iter().map(|(label, _)| label);
                names.find(|label| labels.arity(label).is_none()).map(String::from)
            }
        };
        unknown.map_or(Ok(()), |symbol| {
            let hint = if symbol.contains([',', ';']) { "; put spaces between inputs" } else { "" };
            Err(Error::Invalid(format!("the system has no input {}{hint}", cite(&symbol))))
        })
    }
}
