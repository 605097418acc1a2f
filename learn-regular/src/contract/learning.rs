//! The promises about what is learned, and what is asked for it.

use std::collections::HashSet;

use learn_core::{Algorithm, Error, Input, Kind};

use super::rig::{Rig, Shape, with_teacher};
use super::target::{Checked, Target, ensure};

/// One state, the empty language, no inputs, and a machine that sets the empty word apart.
pub(super) fn degenerate_machines(algorithm: &Algorithm, shape: Shape) -> Checked {
    let constant = |inputs, value| Target::new(shape.kind, (1, inputs), |_, _| 0, |_, _| value);
    let only_empty = Target::new(shape.kind, (2, 2), |_, _| 1, |state, _| u8::from(state == 0));
    for (target, inputs) in
        [(constant(2, 1), 2), (constant(2, 0), 2), (constant(0, 1), 0), (only_empty, 2)]
    {
        with_teacher!(shape, Rig::new(&target), inputs, |mut teacher| {
            target.learn(algorithm, &mut teacher)?
        });
    }
    Ok(())
}

pub(super) fn random_machines(algorithm: &Algorithm, shape: Shape) -> Checked {
    for seed in 0..30 {
        let size = (1 + seed as usize, 1 + seed as usize % 3);
        let target = Target::random(shape.kind, size, seed);
        with_teacher!(shape, Rig::new(&target), size.1, |mut teacher| {
            target.learn(algorithm, &mut teacher)?
        });
    }
    Ok(())
}

pub(super) fn long_counterexamples(algorithm: &Algorithm, shape: Shape) -> Checked {
    let random = (0..4).map(|seed| Target::random(shape.kind, (12, 2), seed));
    for target in random.chain([Target::lock(shape.kind, 5)]) {
        with_teacher!(shape, Rig::new(&target), 2, |mut teacher| {
            target.teach_at_length(algorithm.start(&mut teacher)?.as_mut(), &mut teacher, 60)?
        });
    }
    Ok(())
}

pub(super) fn counterexample_that_agrees_at_the_end(
    algorithm: &Algorithm,
    shape: Shape,
) -> Checked {
    let word = [0, 0, 0, 0, 0, 1, 1, 1].map(Input::new);
    if shape.reactive || shape.kind == Kind::Mealy {
        with_teacher!(shape, Rig::new(&Target::lock(shape.kind, 5)), 2, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher)?;
            if teacher.test(&word, learner.hypothesis().trace(&word))?.is_some() {
                learner.refine(&word, &mut teacher)?;
            }
            ensure(learner.hypothesis().state_count() > 1, "it found no new state")?;
        });
    }
    Ok(())
}

pub(super) fn no_counterexample(algorithm: &Algorithm, shape: Shape) -> Checked {
    with_teacher!(shape, Rig::new(&Target::lock(shape.kind, 3)), 2, |mut teacher| {
        let mut learner = algorithm.start(&mut teacher)?;
        for (word, text) in [(vec![1, 0, 1], "1 0 1"), (vec![], "")] {
            let word: Vec<_> = word.into_iter().map(Input::new).collect();
            let outcome = learner.refine(&word, &mut teacher);
            let is_named =
                matches!(&outcome, Err(Error::NotACounterexample(named)) if named == text);
            ensure(is_named, &format!("refining by `{text}` gave {outcome:?}"))?;
        }
        let outcome = learner.refine(&[Input::new(2)], &mut teacher);
        ensure(
            matches!(outcome, Err(Error::Invalid(_))),
            &format!("an unknown input gave {outcome:?}"),
        )
    })
}

pub(super) fn new_inputs(algorithm: &Algorithm, shape: Shape) -> Checked {
    for seed in 0..4 {
        let target = Target::random(shape.kind, (14, 4), seed);
        let rig = Rig::new(&target);
        with_teacher!(shape, rig.clone(), 0, |mut teacher| {
            let mut learner = algorithm.start(&mut teacher)?;
            for added in [0..1, 1..1, 1..3, 3..4] {
                let states = learner.hypothesis().state_count();
                added.for_each(|input| _ = teacher.add_input(&input));
                learner.add_inputs(&mut teacher)?;
                ensure(learner.hypothesis().state_count() >= states, "it lost states")?;
                target.teach(learner.as_mut(), &mut teacher)?;
            }
        });
        let words = &rig.log().words;
        ensure(HashSet::<_>::from_iter(words).len() == words.len(), "a word was sent twice")?;
    }
    Ok(())
}

pub(super) fn no_cache(algorithm: &Algorithm, shape: Shape) -> Checked {
    let target = Target::random(shape.kind, (15, 3), 1);
    let [with, without] = [usize::MAX, 0].map(|limit| {
        with_teacher!(shape, Rig::new(&target), 3, |teacher| {
            target.learn(algorithm, &mut teacher.cache_limit(limit))
        })
    });
    ensure(with?.renumbered() == without?.renumbered(), "the two models differ")
}

pub(super) fn several_workers(algorithm: &Algorithm, shape: Shape) -> Checked {
    if !shape.reactive {
        return Ok(());
    }
    let target = Target::random(shape.kind, (30, 10), 1);
    let [alone, together] = [1, 8].map(|workers| {
        with_teacher!(shape, Rig::new(&target).with_workers(workers), 10, |mut teacher| {
            target.learn(algorithm, &mut teacher).map(|table| (table, teacher.asked()))
        })
    });
    ensure(alone? == together?, "the model or the number of queries depends on the workers")
}
