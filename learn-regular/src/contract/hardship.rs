//! The promises about runs that cannot end well.

use learn_core::{Algorithm, Error, Experiment, Input, Kind, Outcome, Output, Queries, Result};
use learn_core::{Stop, Teacher};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::rig::{Rig, Shape, with_teacher};
use super::target::{Checked, Target, ensure, random_word};

/// The driver builds the model from the hypothesis, and refuses one that lacks an output.
pub(super) fn budgets(algorithm: &Algorithm, shape: Shape) -> Checked {
    let target = Target::random(shape.kind, (7, 3), 3);
    for budget in 4.. {
        let (outcome, table) = with_teacher!(shape, Rig::new(&target), 2, |teacher| {
            let experiment = Experiment::new(teacher, algorithm.clone(), target.clone());
            let mut experiment = experiment.max_queries(budget);
            let mut learned = experiment.run()?;
            if learned.outcome == Outcome::Equivalent {
                experiment.teacher().add_input(&2);
                learned = experiment.run()?;
            }
            (learned.outcome, learned.model.table().clone())
        });
        ensure(table.is_complete(), &format!("the model has a gap after {budget} queries"))?;
        if outcome == Outcome::Equivalent {
            break;
        }
        ensure(
            outcome == Outcome::Stopped(Stop::Queries(budget)),
            &format!("it ended as {outcome:?}"),
        )?;
    }
    Ok(())
}

/// Each word shows a new output, so the learner finds state after state with no counterexample.
pub(super) fn no_finite_model(algorithm: &Algorithm, shape: Shape) -> Checked {
    if shape.kind != Kind::Moore || shape.reactive {
        return Ok(());
    }
    let teacher = Teacher::moore([0usize], |word: &[usize]| word.len() as u8);
    let experiment = Experiment::new(teacher, algorithm.clone(), Target::lock(Kind::Moore, 1));
    let learned = experiment.max_states(20).max_queries(10_000).run()?;
    let ending = (learned.outcome, learned.statistics.states);
    ensure(ending == (Outcome::Stopped(Stop::States(20)), 21), "it does not report each new state")
}

/// With no cache, nothing but the learner can notice that the answers contradict each other. It
/// may give any error, but must end.
pub(super) fn answers_at_random(algorithm: &Algorithm, shape: Shape) -> Checked {
    for seed in 0..25 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let rig = Rig::new(&Target::random(shape.kind, (6, 2), seed)).with_noise(!seed);
        with_teacher!(shape, rig, 2, |teacher| {
            let mut teacher = Bounded(teacher.cache_limit(0));
            let Ok(mut learner) = algorithm.start(&mut teacher) else { continue };
            for _ in 0..40 {
                match learner.refine(&random_word(6, 2, &mut rng), &mut teacher) {
                    Ok(()) | Err(Error::NotACounterexample(_)) => {}
                    Err(_) => break,
                }
            }
            ensure(learner.hypothesis().is_complete(), "the hypothesis has a gap")?;
        });
    }
    Ok(())
}

/// Stops a learner that makes ever more states out of noise.
struct Bounded<Q>(Q);

impl<Q: Queries> Queries for Bounded<Q> {
    fn kind(&self) -> Kind {
        self.0.kind()
    }

    fn input_count(&self) -> usize {
        self.0.input_count()
    }

    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]> {
        self.0.observe(prefix, suffix)
    }

    fn is_adaptive(&self) -> bool {
        self.0.is_adaptive()
    }

    fn report_states(&mut self, count: usize) -> Result<()> {
        if count > 15 { Err(Error::Stopped(Stop::States(15))) } else { Ok(()) }
    }

    fn spell(&self, word: &[Input]) -> String {
        self.0.spell(word)
    }

    fn spell_output(&self, output: Output) -> String {
        self.0.spell_output(output)
    }
}
