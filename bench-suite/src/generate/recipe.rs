//! A generator and its arguments as text, for the command line.

use std::str::FromStr;

use learn_core::{Error, Result};
use learn_session::files::AnyModel;

use super::{Family, WrongInput, combination_lock, lockout, silent_flight, single_word};
use super::{random_dfa, random_mealy, random_moore};

/// Which model to generate, written `NAME:SIZE`, and then any settings as `:KEY=NUMBER`.
///
/// | name | size | settings, with their defaults |
/// |---|---|---|
/// | `mealy`, `moore` | states | `inputs=4`, `outputs=4`, `seed=0` |
/// | `dfa`, `combination` | states | `inputs=4`, `seed=0` |
/// | `flight-ignore`, `flight-restart`, `flight-hangup` | silent steps | `inputs=12`, `seed=0` |
/// | `lockout` | tries | `inputs=12`, `seed=0` |
/// | `word` | letters | `inputs=2`, `seed=0` |
/// | `fifo`, `logins`, `lock`, `savepoints`, `bounded` | registers | |
///
/// It may start with `gen:`, which is what tells it from a path in
/// [`Targets::find`](crate::Targets::find).
///
/// ```
/// let recipe: bench_suite::generate::Recipe = "mealy:100:inputs=10:seed=7".parse()?;
/// assert_eq!(recipe.name(), "mealy-100-inputs10-seed7");
/// assert_eq!(recipe.model()?.kind().to_string(), "mealy");
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    generator: String,
    size: usize,
    /// As [`SETTINGS`] lists them.
    settings: [u64; 3],
}

const SETTINGS: [&str; 3] = ["inputs", "outputs", "seed"];

/// The generators that are no [`Family`], each with the settings that it takes.
const MACHINES: [(&str, &[&str]); 9] = [
    ("dfa", &["inputs", "seed"]),
    ("mealy", &["inputs", "outputs", "seed"]),
    ("moore", &["inputs", "outputs", "seed"]),
    ("combination", &["inputs", "seed"]),
    ("flight-ignore", &["inputs", "seed"]),
    ("flight-restart", &["inputs", "seed"]),
    ("flight-hangup", &["inputs", "seed"]),
    ("lockout", &["inputs", "seed"]),
    ("word", &["inputs", "seed"]),
];

/// A generator's settings where none are given.
fn defaults(generator: &str) -> [u64; 3] {
    let inputs = match generator {
        "flight-ignore" | "flight-restart" | "flight-hangup" | "lockout" => 12,
        "word" => 2,
        _ => 4,
    };
    [inputs, 4, 0]
}

impl Recipe {
    pub(crate) const PREFIX: &str = "gen:";

    /// A name that two recipes share only if they are equal.
    pub fn name(&self) -> String {
        let settings = SETTINGS.iter().zip(defaults(&self.generator)).zip(self.settings);
        let changed = settings.filter(|((_, usual), own)| usual != own);
        let settings: String = changed.map(|((key, _), value)| format!("-{key}{value}")).collect();
        format!("{}-{}{settings}", self.generator, self.size)
    }

    /// Runs the generator, which refuses a size that is impossible or past
    /// [`MAX_SIZE`](super::MAX_SIZE).
    pub fn model(&self) -> Result<AnyModel> {
        let count = |value| usize::try_from(value).unwrap_or(usize::MAX);
        let (size, [inputs, outputs, seed]) = (self.size, self.settings);
        let (inputs, outputs) = (count(inputs), count(outputs));
        if let Some(family) = family(&self.generator) {
            return family.automaton(size).map(AnyModel::Session);
        }
        let flight = |wrong| silent_flight(size, wrong, inputs, seed).map(AnyModel::Mealy);
        match self.generator.as_str() {
            "flight-ignore" => flight(WrongInput::Ignored),
            "flight-restart" => flight(WrongInput::Restarts),
            "flight-hangup" => flight(WrongInput::HangsUp),
            "lockout" => lockout(size, inputs, seed).map(AnyModel::Mealy),
            "word" => single_word(size, inputs, seed).map(AnyModel::Dfa),
            "dfa" => random_dfa(size, inputs, seed).map(AnyModel::Dfa),
            "mealy" => random_mealy(size, inputs, outputs, seed).map(AnyModel::Mealy),
            "moore" => random_moore(size, inputs, outputs, seed).map(AnyModel::Moore),
            _ => combination_lock(size, inputs, seed).map(AnyModel::Mealy),
        }
    }
}

fn family(name: &str) -> Option<Family> {
    Family::ALL.iter().copied().find(|family| family.to_string() == name)
}

impl FromStr for Recipe {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let invalid = |cause: String| Error::Invalid(format!("`{text}`: {cause}"));
        let mut parts = text.strip_prefix(Self::PREFIX).unwrap_or(text).split(':');
        let generator = parts.next().unwrap_or_default();
        let keys = match MACHINES.iter().find(|(name, _)| *name == generator) {
            Some((_, keys)) => *keys,
            None if family(generator).is_some() => &[],
            None => {
                let machines = MACHINES.iter().map(|(name, _)| name.to_string());
                let all: Vec<_> =
                    machines.chain(Family::ALL.iter().map(Family::to_string)).collect();
                return Err(invalid(format!("the generators are {}", all.join(", "))));
            }
        };
        let size = parts.next().and_then(|size| size.parse().ok());
        let size = size.ok_or_else(|| invalid(format!("give a size, as in {generator}:3")))?;
        let mut settings = defaults(generator);
        for part in parts {
            let (key, value) = part.split_once('=').unwrap_or((part, ""));
            let index = SETTINGS.iter().position(|known| *known == key && keys.contains(known));
            let index = index.ok_or_else(|| match keys {
                [] => invalid(format!("{generator} takes only a size")),
                _ => invalid(format!("the settings of {generator} are {}", keys.join(", "))),
            })?;
            let no_number = |_| invalid(format!("give a whole number, as in {key}=5"));
            settings[index] = value.parse().map_err(no_number)?;
        }
        Ok(Self { generator: generator.to_owned(), size, settings })
    }
}
