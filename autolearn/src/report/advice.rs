//! What to try after an error.

use learn_core::{Error, Instability, SystemError};
use oracles::systems::{Greeting, LineError};

use crate::Options;

/// An error's message, and the option that would help, unless `options` has it already.
pub fn explain(error: &Error, options: &Options) -> String {
    let advice = match error {
        Error::TooManyStates { .. } => "; --max-states raises it",
        Error::NeedsBound(_) => "; --max-registers K gives one",
        Error::Conflict { .. } if !options.noisy => {
            "\n  If it is deterministic and only slips now and then, pass --noisy.\n  If it \
             answers in several ways by design, pass --kind nondeterministic, stochastic or mdp."
        }
        Error::Unstable { cause, .. } => advice_on_instability(cause),
        Error::System { cause, .. } | Error::External(cause) | Error::Store(cause) => {
            advice_on_failure(cause)
        }
        _ => "",
    };
    format!("{error}{advice}")
}

fn advice_on_instability(cause: &Instability) -> &'static str {
    match cause {
        Instability::Random => {
            "\n  --kind nondeterministic or --kind stochastic learns a system that answers in several ways."
        }
        Instability::IncompleteReset | Instability::Changed { .. } => {
            "\n  Make the adapter's reset clear everything, and let its copies share no state."
        }
        Instability::EverNew => {
            "\n  --kind register-mealy learns a system that issues identifiers."
        }
        Instability::TooNoisy => "\n  If its replies are late, give the adapter a longer timeout.",
        _ => "",
    }
}

fn advice_on_failure(cause: &SystemError) -> &'static str {
    #[cfg(feature = "store")]
    if cause.downcast_ref().is_some_and(oracles::store::StoreError::is_other_system) {
        return "; if it is the same system and only moved, pass --system-moved";
    }
    match cause.downcast_ref::<LineError>().filter(|error| error.may_be_greeting()) {
        None => "",
        Some(error) => match error.skipped_greeting() {
            Greeting::None => {
                "\n  If it greets, pass --skip-greeting, or --greeting-lines N for exactly N lines."
            }
            Greeting::Any => {
                "\n  If its greeting is slow, give its length with --greeting-lines N."
            }
            _ => "\n  Its greeting may have more lines than were skipped.",
        },
    }
}
