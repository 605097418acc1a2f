//! The yes-or-no questions about models.

use autolearn::Wanted;

use super::operands::{One, Two};
use crate::console::{Console, Result};

pub(super) fn includes(models: &Two, console: &Console) -> Result {
    let (a, b) = models.acceptors()?;
    let witness = a.find(Wanted::MissingFrom(&b), models.bounds.get())?;
    let (a, b) = (models.a.display(), models.b.display());
    console.answer(
        witness,
        &format!("every word of {b} is in {a}"),
        &format!("{b} has a word that {a} lacks"),
    )
}

pub(super) fn empty(operand: &One, console: &Console) -> Result {
    let witness = operand.acceptor()?.find(Wanted::Accepted, operand.bounds.get())?;
    console.answer(witness, "the model accepts no word", "the model accepts a word")
}

pub(super) fn universal(operand: &One, console: &Console) -> Result {
    let model = operand.acceptor()?;
    let scope = if model.kind().takes_labels() { "within the bound" } else { "over its inputs" };
    console.answer(
        model.find(Wanted::Rejected, operand.bounds.get())?,
        &format!("the model accepts every word {scope}"),
        "the model rejects a word",
    )
}
