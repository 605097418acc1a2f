//! Checks a learned session automaton on new random runs of the real system.

use autolearn::prelude::*;
use autolearn::session::files::AnyModel;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const RUNS: usize = 1000;
const STEPS: usize = 30;

/// The learned automaton, if it predicts the verdict after every step of every run.
pub(crate) fn checked(
    learned: &Learned<DynModel>,
    system: &mut impl System<DataLetter, bool>,
) -> Result<SessionAutomaton, SystemError> {
    let AnyModel::Session(model) = learned.model.value()? else {
        return Err("the model is no session automaton".into());
    };
    let (states, queries) = (model.state_count(), learned.statistics.total().queries);
    eprintln!("learned a model of {states} states in {queries} queries");
    let sessions = model.learned_bound().ok_or("the model has no bound")?;
    let (mut rng, mut accepted) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..RUNS {
        let word = random_word(model, sessions, &mut rng);
        system.reset()?;
        let verdicts: Result<Vec<_>, _> = word.iter().map(|letter| system.step(letter)).collect();
        system.tear_down()?;
        for (length, verdict) in (1..).zip(verdicts?) {
            if verdict != model.accepts(&word[..length]) {
                let word = DataWord::from(word[..length].to_vec());
                return Err(format!("the model is wrong on `{word}`").into());
            }
            accepted += usize::from(verdict);
        }
    }
    eprintln!("it predicts {RUNS} new runs of {STEPS} steps, {accepted} of the steps accepted");
    Ok(model.clone())
}

/// Nearly every uniformly random word fails at once, so most letters that would are drawn again.
fn random_word(model: &SessionAutomaton, sessions: usize, rng: &mut impl Rng) -> Vec<DataLetter> {
    let (labels, mut word) = (model.signature(), Vec::new());
    let (mut open, mut newest) = (Vec::from_iter(1..=sessions as u32), sessions as u32);
    let mut has_failed = false;
    while word.len() < STEPS {
        let label = rng.random_range(0..labels.len());
        let mut then_open = open.clone();
        let value = |_| {
            let slot = &mut then_open[rng.random_range(0..sessions)];
            if rng.random_bool(0.3) {
                newest += 1;
                *slot = newest;
            }
            *slot
        };
        let arity = labels.get(label).map_or(0, |(_, arity)| arity);
        word.push(labels.letter(label, (0..arity).map(value)));
        let accepted = model.accepts(&word);
        if accepted || has_failed || rng.random_bool(0.02) {
            (open, has_failed) = (then_open, !accepted);
        } else {
            word.pop();
        }
    }
    word
}

/// Panics unless `models/` holds an automaton of the same language under this name.
#[cfg(test)]
pub(crate) fn assert_ships_as(model: &SessionAutomaton, name: &str) {
    let path = format!("{}/../models/{name}", env!("CARGO_MANIFEST_DIR"));
    let AnyModel::Session(shipped) = AnyModel::load(path, &Default::default()).unwrap().value
    else {
        panic!("{name} is no session automaton");
    };
    assert_eq!(model.shortest_difference(&shipped, learn_session::Limits::new()).unwrap(), None);
}
