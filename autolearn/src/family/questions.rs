//! What can be asked of a model of any kind, and the answers. Words and symbols are text here.

use learn_core::format::join_word;
use learn_session::Limits;
use serde_json::{Value, json};

use super::DynModel;

/// How far an operation on models may go.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bounds {
    limits: Limits,
    tolerance: Option<f64>,
}

impl Bounds {
    /// The defaults: a model's own registers, and a million states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Looks only at the data words that need at most this many registers.
    pub fn max_registers(self, registers: impl Into<Option<usize>>) -> Self {
        let limits = registers.into().into_iter().fold(self.limits, Limits::max_registers);
        Self { limits, ..self }
    }

    /// Gives up on a construction that outgrows this many states.
    pub fn max_states(self, states: usize) -> Self {
        Self { limits: self.limits.max_states(states), ..self }
    }

    /// Takes probabilities that differ by at most this much for equal.
    pub fn tolerance(self, tolerance: impl Into<Option<f64>>) -> Self {
        Self { tolerance: tolerance.into(), ..self }
    }

    /// The bounds on registers and states.
    pub fn limits(self) -> Limits {
        self.limits
    }

    /// The tolerance on probabilities, if one was set.
    pub fn given_tolerance(self) -> Option<f64> {
        self.tolerance
    }
}

/// What a model or a system says to a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reply {
    /// Whether it accepts the word.
    Verdict(bool),
    /// An output for each input, after that of the initial state where states have outputs.
    Outputs(Vec<String>),
    /// Each sequence of outputs that can occur, with its probability if the model has one.
    Alternatives(Vec<(Vec<String>, Option<f64>)>),
}

impl Reply {
    /// The reply for people: a verdict, an output a line, or an alternative a line.
    pub fn lines(&self) -> Vec<String> {
        let alternative = |(outputs, probability): &(Vec<String>, Option<f64>)| match probability {
            Some(probability) => format!("{probability:.4}  {}", join_word(outputs)),
            None => join_word(outputs),
        };
        match self {
            Self::Verdict(accepted) => vec![if *accepted { "accept" } else { "reject" }.into()],
            Self::Outputs(outputs) => outputs.clone(),
            Self::Alternatives(alternatives) => alternatives.iter().map(alternative).collect(),
        }
    }

    /// An object with `accepted`, `outputs`, or `alternatives` that have `outputs` and `probability`.
    pub fn to_json(&self) -> Value {
        let alternative = |(outputs, probability): &(Vec<String>, Option<f64>)| json!({ "outputs": outputs, "probability": probability });
        match self {
            Self::Verdict(accepted) => json!({ "accepted": accepted }),
            Self::Outputs(outputs) => json!({ "outputs": outputs }),
            Self::Alternatives(all) => {
                json!({ "alternatives": Vec::from_iter(all.iter().map(alternative)) })
            }
        }
    }
}

/// A [`Reply`], and why it may not mean what the user thinks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What was said.
    pub reply: Reply,
    /// One sentence for each doubt, such as an input that the model lacks. Show them to the user.
    pub warnings: Vec<String>,
}

impl From<Reply> for Answer {
    fn from(reply: Reply) -> Self {
        Self { reply, warnings: Vec::new() }
    }
}

/// A word on which two models differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The word, as `run` reads it.
    pub word: String,
    /// What the first model says at its last step; none if it has no such transition.
    pub a: Option<String>,
    /// The same for the second model.
    pub b: Option<String>,
}

impl Difference {
    /// A difference from its parts.
    pub fn new(word: String, a: Option<String>, b: Option<String>) -> Self {
        Self { word, a, b }
    }
}

/// A language to build from that of a model.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Operation<'a> {
    /// All other words.
    Complement,
    /// The words in the model or in this one.
    Union(&'a DynModel),
    /// The words in both the model and this one.
    Intersection(&'a DynModel),
}

/// A word to look for in the language of a model.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Wanted<'a> {
    /// One that the model accepts.
    Accepted,
    /// One that it rejects.
    Rejected,
    /// One that it rejects and this model accepts.
    MissingFrom(&'a DynModel),
}
