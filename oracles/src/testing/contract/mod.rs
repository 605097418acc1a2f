//! The tests that every testing oracle must pass, yours too.
//!
//! ```
//! use oracles::testing::{RandomWp, contract};
//!
//! contract::check(|seed| RandomWp::new(seed).tests(100))?;
//! # Ok::<(), contract::Breach>(())
//! ```
//!
//! Each promise is checked on DFAs, Mealy and Moore machines, both on systems that run step by step
//! and on those that answer whole words. An oracle runs about a hundred times on small machines, so
//! give it a short stopping rule.

mod target;

use learn_core::{EquivalenceOracle, Error, Input, Kind, Machine, Output, Queries, SystemError};
use learn_core::{Table, Tally};
use target::{Shape, Target};

/// A promise that an oracle has broken.
#[derive(Debug, thiserror::Error)]
#[error("the oracle breaks the promise that it {promise}, on {system}: {cause}")]
#[non_exhaustive]
pub struct Breach {
    /// What an oracle must do.
    pub promise: &'static str,
    /// The kind of system on which it did not.
    pub system: String,
    /// What happened instead.
    #[source]
    pub cause: SystemError,
}

type Oracle = Box<dyn EquivalenceOracle<Machine<usize, bool>>>;
type Make<'a> = &'a dyn Fn() -> Oracle;
type Checked = Result<(), SystemError>;
type Promise = (&'static str, fn(Make, Shape) -> Checked);

const PROMISES: [Promise; 6] = [
    ("passes a right hypothesis, again and again", passes_what_is_right),
    ("refutes a hypothesis whose every output is wrong", refutes_what_is_all_wrong),
    ("gives only words on which the hypothesis is wrong", gives_real_counterexamples),
    ("asks the same for one seed, however the states are numbered", ignores_numbering),
    ("asks the same with several workers", ignores_workers),
    ("passes on the error of a system that fails", passes_errors_on),
];

/// Runs the whole contract on the oracles that `make` gives for a seed, and returns the first
/// promise that they break.
pub fn check<E>(make: impl Fn(u64) -> E) -> Result<(), Breach>
where
    E: EquivalenceOracle<Machine<usize, bool>> + 'static,
{
    for (promise, check) in PROMISES {
        for (seed, shape) in (0..).zip(Shape::all()) {
            let breach = |cause| Breach { promise, system: shape.to_string(), cause };
            check(&|| Box::new(make(seed)), shape).map_err(breach)?;
        }
    }
    Ok(())
}

/// What one oracle found for each hypothesis in turn, and all that it asked.
#[derive(PartialEq)]
struct Course {
    found: Vec<Option<Vec<Input>>>,
    asked: Tally,
    cached: Vec<Vec<Input>>,
}

fn course(mut oracle: Oracle, target: &Target, hypotheses: &[&Table]) -> Result<Course, Error> {
    let (mut teacher, mut found) = (target.teacher(), Vec::new());
    for hypothesis in hypotheses {
        let hypothesis = teacher.table_of(&target::machine(hypothesis)?);
        found.push(oracle.find_counterexample(&hypothesis, &mut teacher)?);
    }
    let cache = teacher.cache().into_iter();
    let cached = cache.flat_map(|cache| cache.nodes_from(0).map(|node| cache.word(node))).collect();
    Ok(Course { found, asked: teacher.asked(), cached })
}

fn require(holds: bool, failure: &str) -> Checked {
    if holds { Ok(()) } else { Err(failure.into()) }
}

/// The second time, the cache may answer every test.
fn passes_what_is_right(make: Make, shape: Shape) -> Checked {
    [(1, 0), (1, 1), (3, 2)].into_iter().try_for_each(|(states, inputs)| {
        let target = Target::ring(shape, states, inputs);
        let course = course(make(), &target, &[&target.table, &target.table])?;
        require(course.found == [None, None], "it gave a counterexample")
    })
}

fn refutes_what_is_all_wrong(make: Make, shape: Shape) -> Checked {
    let target = Target::ring(shape, 3, 2);
    let (mut opposite, flip) = (target.table.clone(), |o| Output::from(o == Output::REJECT));
    for state in target.table.states() {
        opposite.set_state_output(state, flip(target.table.state_output(state)));
        for input in target.table.inputs().filter(|_| shape.kind == Kind::Mealy) {
            let output = flip(target.table.step_output(state, input));
            opposite.set_transition_output(state, input, output);
        }
    }
    require(course(make(), &target, &[&opposite])?.found[0].is_some(), "the hypothesis passed")
}

fn gives_real_counterexamples(make: Make, shape: Shape) -> Checked {
    let target = Target::ring(shape, 4, 2);
    let hypotheses = [2, 3].map(|states| Target::ring(shape, states, 2).table);
    let course = course(make(), &target, &hypotheses.each_ref())?;
    hypotheses.iter().zip(course.found).try_for_each(|(hypothesis, found)| {
        let agrees = |word: &Vec<_>| hypothesis.trace(word).eq(target.table.trace(word));
        require(!found.as_ref().is_some_and(agrees), "the system agrees on its counterexample")
    })
}

fn ignores_numbering(make: Make, shape: Shape) -> Checked {
    let target = Target::ring(shape, 4, 2);
    let renumbered = course(make(), &target, &[&target.numbered_backwards()])?;
    require(course(make(), &target, &[&target.table])? == renumbered, "its tests differ")
}

fn ignores_workers(make: Make, shape: Shape) -> Checked {
    let (alone, wrong) = (Target::ring(shape, 4, 2), Target::ring(shape, 3, 2).table);
    let pooled = Target { workers: 5, ..alone.clone() };
    let hypotheses = [&wrong, &alone.table];
    let is_same = course(make(), &alone, &hypotheses)? == course(make(), &pooled, &hypotheses)?;
    require(is_same, "its tests or counterexamples differ")
}

fn passes_errors_on(make: Make, shape: Shape) -> Checked {
    let target = Target { is_broken: true, ..Target::ring(shape, 3, 2) };
    match course(make(), &target, &[&target.table]) {
        Err(Error::System { .. }) => Ok(()),
        Err(other) => Err(other.into()),
        Ok(_) => Err("it reported no error".into()),
    }
}
