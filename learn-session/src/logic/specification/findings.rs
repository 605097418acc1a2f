//! What checking a specification reports.

use std::fmt;

use learn_core::format::{cite, join_word};

use super::vocabulary::Vocabulary;
use crate::DataWord;

/// A shortest word of a model that violates a specification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    inputs: Vec<String>,
    outputs: Vec<String>,
    data_word: Option<DataWord>,
}

impl Violation {
    pub(super) fn of_run(inputs: Vec<String>, outputs: Vec<String>) -> Self {
        Self { inputs, outputs, data_word: None }
    }

    pub(super) fn of_data_word(word: DataWord) -> Self {
        let inputs = word.iter().map(ToString::to_string).collect();
        Self { inputs, outputs: Vec::new(), data_word: Some(word) }
    }

    /// The inputs, or the data letters as text.
    pub fn inputs(&self) -> &[String] {
        &self.inputs
    }

    /// The output of each step of a Mealy or Moore machine. Other models have none.
    pub fn outputs(&self) -> &[String] {
        &self.outputs
    }

    /// The word, if the model reads data words.
    pub fn data_word(&self) -> Option<&DataWord> {
        self.data_word.as_ref()
    }

    /// The word as text, in the form in which words are read.
    pub fn word(&self) -> String {
        self.data_word.as_ref().map_or_else(|| join_word(&self.inputs), DataWord::to_string)
    }
}

/// A specification names a symbol that the model lacks. It displays as a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownSymbol {
    symbol: String,
    /// What it was taken for, such as `input`.
    role: &'static str,
    similar: Option<String>,
}

impl UnknownSymbol {
    pub(super) fn new(symbol: &str, role: &'static str, vocabulary: &Vocabulary) -> Self {
        let plain = |text: &str| -> String {
            text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
        };
        let wanted = plain(symbol);
        let alike = |known: &&str| *known != symbol && plain(known).contains(&wanted);
        let similar = vocabulary.symbols().filter(alike).min_by_key(|known| known.len());
        let similar = similar.filter(|_| !wanted.is_empty()).map(String::from);
        Self { symbol: symbol.into(), role, similar }
    }

    /// The symbol as the specification spells it.
    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// Whether it stands for an input or a label, and cannot be meant as an output.
    pub fn is_input(&self) -> bool {
        matches!(self.role, "input" | "label")
    }
}

impl fmt::Display for UnknownSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (role, symbol) = (self.role, cite(&self.symbol));
        write!(f, "the model has no {role} {symbol}, so the property may say nothing")?;
        self.similar.iter().try_for_each(|similar| write!(f, "; it has {}", cite(similar)))
    }
}
