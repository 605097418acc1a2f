//! The names of the settings and of their values.

use super::Choices;
use crate::{Closing, Counterexamples, Extension, Search, Separation};

/// One field of [`Choices`], as text.
pub(crate) struct Key {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    pub(super) values: &'static [&'static str],
    pub(super) get: fn(&Choices) -> &'static str,
    /// Does nothing for a value that is not its own.
    pub(super) set: fn(&mut Choices, &str),
}

const ON: bool = true;
const OFF: bool = false;

macro_rules! keys {
    ($($key:ident: $name:literal, $field:ident, $about:literal, { $($text:literal => $value:path),+ $(,)? })+) => {$(
        pub(crate) const $key: Key = Key {
            name: $name,
            about: $about,
            values: &[$($text),+],
            get: |choices| {
                let named = [$(($text, matches!(choices.$field, $value))),+];
                named.into_iter().find(|name| name.1).map_or("custom", |name| name.0)
            },
            set: |choices, text| match text {
                $($text => choices.$field = $value,)+
                _ => {}
            },
        };
    )+};
}

keys! {
    SEARCH: "search", search, "how a counterexample is searched for the wrong transition", {
        "binary" => Search::Binary,
        "forward" => Search::Forward,
        "backward" => Search::Backward,
        "exponential" => Search::Exponential,
    }
    COUNTEREXAMPLES: "counterexamples", counterexamples, "what a counterexample adds to the table", {
        "prefixes" => Counterexamples::Prefixes,
        "maler-pnueli" => Counterexamples::MalerPnueli,
        "shahbaz-groz" => Counterexamples::ShahbazGroz,
    }
    CLOSING: "closing", closing, "which of several equal rows becomes the new state", {
        "first" => Closing::First,
        "last" => Closing::Last,
        "shortest" => Closing::Shortest,
        "lexicographic" => Closing::Lexicographic,
    }
    EXTENSION: "extension", extension, "what is asked after a new transition (rule 2)", {
        "ads" => Extension::Ads,
        "sepseq" => Extension::SeparatingSequence,
        "nothing" => Extension::Nothing,
    }
    SEPARATION: "separation", separation, "what is asked to rule out candidates (rule 3)", {
        "ads" => Separation::Ads,
        "sepseq" => Separation::SeparatingSequence,
    }
    MIRROR: "mirror", mirror, "ask a state once where that rules it out for several transitions", {
        "on" => ON,
        "off" => OFF,
    }
    LOOKAHEAD: "lookahead", lookahead, "send one more input once a query has found its state", {
        "on" => ON,
        "off" => OFF,
    }
    DEAD_ENDS: "dead-ends", dead_ends, "presume that an output that has always repeated goes on so", {
        "on" => ON,
        "off" => OFF,
    }
}
