//! Two traces that no deterministic machine can both have made.

use learn_core::format::{cite, join_word};
use learn_core::{Place, Trace};

/// Two traces record different outputs for the same inputs. It is the
/// [`source`](std::error::Error::source) of the [`Error`](learn_core::Error) that reports it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "two traces contradict each other after {}\n  {}: {}\n  {}: {}",
    shown(.word), .places[0], cite(&.outputs[0]), .places[1], cite(&.outputs[1])
)]
#[non_exhaustive]
pub struct Contradiction {
    /// The inputs that both traces begin with.
    pub word: Vec<String>,
    /// Where each records the output of the last of them.
    pub places: [Place; 2],
    /// Those outputs.
    pub outputs: [String; 2],
}

impl Contradiction {
    pub(crate) fn between(a: Trace<'_>, b: Trace<'_>, step: usize) -> Self {
        Self {
            word: a.word().take(step).map(String::from).collect(),
            places: [a, b].map(|trace| trace.place(step)),
            outputs: [a, b].map(|trace| trace.output(step).unwrap_or_default().to_owned()),
        }
    }
}

fn shown(word: &[String]) -> String {
    if word.is_empty() { "no input".into() } else { cite(&join_word(word)) }
}
