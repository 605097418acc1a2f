//! Questions about automata over data words, with words as text.

use learn_core::Result;
use learn_session::files::AnyModel;
use learn_session::{
    DataWord, FreshRegisterAutomaton, Limits, SessionAutomaton, Signature, Uncovered,
};
use serde_json::Map;

use super::automaton;
use crate::families::any_model::{acceptance, verdict};
use crate::hash::StableHash;
use crate::{Answer, Difference, Doubt, DynModel, Fact, Operation, Wanted};

pub(super) fn facts(own: &FreshRegisterAutomaton) -> Vec<Fact> {
    let arities = own.signature().iter().map(|(label, arity)| (label.to_owned(), arity.into()));
    let whether = |name, holds: bool| Fact::new(name, if holds { "yes" } else { "no" }, holds);
    vec![
        Fact::new("arities", "", arities.collect::<Map<_, _>>()),
        Fact::new("class", own.class(), own.class().to_string()),
        whether("symbolically deterministic", own.is_symbolically_deterministic()),
        whether("data deterministic", own.is_data_deterministic()),
    ]
}

pub(super) fn run(model: &DynModel, word: &str, limits: Limits) -> Result<Answer> {
    let (own, word) = (automaton(model)?, word.parse::<DataWord<String>>()?);
    own.signature().union(&Signature::of(&word)?)?;
    let labels = word.iter().map(|letter| letter.label());
    let mut answer = acceptance(own.try_accepts(&word, limits)?, labels, model.value()?);
    let uncovered = match model.value()? {
        AnyModel::Session(session) => session.uncovered(&word, limits),
        _ => own.uncovered(&word, limits),
    };
    answer.warnings.extend(uncovered.as_ref().map(Uncovered::to_string));
    Ok(answer)
}

pub(super) fn doubts(model: &DynModel) -> Result<Vec<Doubt>> {
    let AnyModel::Session(automaton) = model.value()? else { return Ok(Vec::new()) };
    let signs = automaton.unfinished();
    Ok(signs.iter().map(|sign| Doubt::new(sign.name(), sign, sign.advice())).collect())
}

pub(super) fn compare(
    a: &FreshRegisterAutomaton,
    b: &FreshRegisterAutomaton,
    limits: Limits,
) -> Result<Option<Difference>> {
    Ok(a.shortest_difference(b, limits)?.map(|word| {
        let accepted = a.accepts(&word);
        Difference::new(word.to_string(), verdict(accepted), verdict(!accepted))
    }))
}

pub(super) fn build(
    own: &FreshRegisterAutomaton,
    how: Operation<'_>,
    limits: Limits,
) -> Result<SessionAutomaton> {
    match how {
        Operation::Complement => own.complement(limits),
        Operation::Union(other) => own.union(automaton(other)?, limits),
        Operation::Intersection(other) => own.intersection(automaton(other)?, limits),
    }
}

pub(super) fn find(
    own: &FreshRegisterAutomaton,
    word: Wanted<'_>,
    limits: Limits,
) -> Result<Option<String>> {
    let found = match word {
        Wanted::Accepted => own.shortest_accepted(limits),
        Wanted::Rejected => own.shortest_rejected(limits),
        Wanted::MissingFrom(other) => own.shortest_missing(automaton(other)?, limits),
    };
    Ok(found?.as_ref().map(DataWord::to_string))
}

pub(super) fn fingerprint(canonical: &FreshRegisterAutomaton) -> String {
    let mut hash = StableHash::of([canonical.signature().to_string()]);
    for state in canonical.states() {
        hash.add(&canonical.is_accepting(state).to_string());
        for (letter, next) in canonical.transitions(state) {
            hash.add(&format!("{letter} {}", next.index()));
        }
    }
    hash.to_string()
}
