//! Equivalence oracles for register machines.

mod auto;
mod checks;
mod draft;
mod exact;
mod guide;
mod random_walk;
mod regression;
mod scenarios;
mod separators;
mod strategy;
mod values;

pub use auto::Auto;
pub use exact::Exact;
use learn_core::{Input, Output, Queries, Query, Result};
pub use random_walk::RandomWalk;
pub use scenarios::Scenarios;

use crate::letter::{NOT_SENT, Step};
use crate::{RegisterMachine, RegisterTeacher};

/// How many tests are fetched ahead for each worker.
const TESTS_AHEAD: usize = 8;

/// A canonical run in the teacher's ids.
struct Test {
    word: Vec<Input>,
    /// After each prefix, from the empty one.
    expected: Vec<Output>,
}

impl Test {
    fn new(machine: &RegisterMachine, run: &[Step], teacher: &mut RegisterTeacher) -> Self {
        let run = &run[..run.iter().take_while(|step| step.output.label != NOT_SENT).count()];
        let word =
            run.iter().map(|step| machine.interface.input_id(&step.input, teacher)).collect();
        let outputs = run.iter().map(|step| machine.interface.output_id(&step.output, teacher));
        Self { word, expected: [Output::NONE].into_iter().chain(outputs).collect() }
    }

    /// The word up to its first wrong output, if it has one.
    fn run(mut self, teacher: &mut RegisterTeacher) -> Result<Option<Vec<Input>>> {
        Ok(teacher.test(&self.word, self.expected)?.map(|length| {
            self.word.truncate(length);
            self.word
        }))
    }
}

/// Runs the tests that `draw` makes until one fails, or `is_done` says so for the number of tests
/// that have passed. Workers run ahead on a copy of the source, so that they change no draw.
fn search<S: Clone>(
    machine: &RegisterMachine,
    teacher: &mut RegisterTeacher,
    source: &mut S,
    draw: impl Fn(&mut S) -> Vec<Step>,
    is_done: impl Fn(u64, &RegisterTeacher) -> bool,
) -> Result<Option<Vec<Input>>> {
    let (mut passed, ahead) = (0, teacher.workers() * TESTS_AHEAD);
    while !machine.interface.inputs.is_empty() && !is_done(passed, teacher) {
        if teacher.workers() > 1 && passed % ahead as u64 == 0 {
            let mut copy = source.clone();
            let tests =
                Vec::from_iter((0..ahead).map(|_| Test::new(machine, &draw(&mut copy), teacher)));
            teacher
                .prefetch(&mut tests.into_iter().map(|own| Query::test(&own.word, own.expected)))?;
        }
        teacher.check_budget()?;
        if let Some(word) = Test::new(machine, &draw(source), teacher).run(teacher)? {
            return Ok(Some(word));
        }
        passed += 1;
    }
    Ok(None)
}
