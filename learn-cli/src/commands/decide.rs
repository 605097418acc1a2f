//! The yes-or-no questions about models.

use learn_core::format::join_word;
use learn_session::DataWord;
use learn_session::files::AnyModel;

use super::operands::{Acceptor, Acceptors, One, Two};
use crate::console::{Console, Result};

pub(super) fn equiv(models: &Two, console: &Console) -> Result {
    let witness = match models.load()? {
        (AnyModel::Mealy(a) | AnyModel::Moore(a), AnyModel::Mealy(b) | AnyModel::Moore(b)) => {
            a.shortest_difference(&b).map(join_word)
        }
        pair => match models.acceptors_of(pair)? {
            Acceptors::Dfa(a, b) => a.shortest_difference(&b).map(join_word),
            Acceptors::Data(a, b) => spelled(a.shortest_difference(&b, models.bounds.limits())?),
        },
    };
    console.answer(witness, "the models are equivalent", "the models differ")
}

pub(super) fn includes(models: &Two, console: &Console) -> Result {
    let witness = match models.acceptors()? {
        Acceptors::Dfa(a, b) => a.shortest_missing(&b, models.bounds.max_states)?.map(join_word),
        Acceptors::Data(a, b) => spelled(a.shortest_missing(&b, models.bounds.limits())?),
    };
    let (a, b) = (models.a.display(), models.b.display());
    console.answer(
        witness,
        &format!("every word of {b} is in {a}"),
        &format!("{b} has a word that {a} lacks"),
    )
}

pub(super) fn empty(model: &One, console: &Console) -> Result {
    let witness = match model.acceptor()? {
        Acceptor::Dfa(dfa) => dfa.shortest_accepted().map(join_word),
        Acceptor::Data(automaton) => spelled(automaton.shortest_accepted(model.bounds.limits())?),
    };
    console.answer(witness, "the model accepts no word", "the model accepts a word")
}

pub(super) fn universal(model: &One, console: &Console) -> Result {
    let (witness, scope) = match model.acceptor()? {
        Acceptor::Dfa(dfa) => (dfa.shortest_rejected().map(join_word), "over its inputs"),
        Acceptor::Data(automaton) => {
            (spelled(automaton.shortest_rejected(model.bounds.limits())?), "within the bound")
        }
    };
    console.answer(
        witness,
        &format!("the model accepts every word {scope}"),
        "the model rejects a word",
    )
}

pub(super) fn spelled(word: Option<DataWord>) -> Option<String> {
    word.as_ref().map(DataWord::to_string)
}
