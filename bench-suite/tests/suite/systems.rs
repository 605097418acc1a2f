//! A domain learner: one `System`, which states its bound once, and runs by name and in a grid.

use autolearn::Result;
use autolearn::prelude::*;
use bench_suite::generate::Family;
use bench_suite::{Grid, Targets, Verdict};
use tempfile::tempdir;

/// Acknowledges requests in order.
#[derive(Default)]
struct Queue {
    requests: Vec<u32>,
    served: usize,
    is_broken: bool,
}

impl System<DataLetter, bool> for Queue {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        *self = Self::default();
        Ok(Some(true))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        let value = letter.values()[0];
        match letter.label() {
            "req" if !self.requests.contains(&value) && self.requests.len() < self.served + 2 => {
                self.requests.push(value);
            }
            "ack" if self.requests.get(self.served) == Some(&value) => self.served += 1,
            _ => self.is_broken = true,
        }
        Ok(!self.is_broken)
    }
}

fn registry() -> Registry {
    let mut registry = Registry::standard();
    registry.add_system("queue", || Subject::sessions("req,ack", 2, Queue::default()));
    registry
}

fn fifo() -> Result<DynModel> {
    Ok(learn_session::files::AnyModel::Session(Family::Fifo.automaton(2)?).into())
}

#[test]
fn it_is_learned_by_name_within_its_own_bound() -> Result<()> {
    let (registry, plan) = (registry(), Plan::new());
    assert_eq!(registry.choices(&plan, &registry.system("queue")?)?.max_registers, Some(2));
    let learned = registry.learn(&plan, registry.system("queue")?)?;
    assert_eq!(learned.model.compare(&fifo()?, Bounds::new())?, None);
    Ok(())
}

#[test]
fn a_grid_judges_it_by_a_known_model_or_else_says_that_it_only_passed() -> Result<()> {
    let outcomes = |known| -> Result<Vec<_>> {
        let mut targets = Targets::new();
        targets.add_system("queue", known);
        let grid = Grid::new(registry(), targets).learners(["ttt"]).oracles(["exact", "auto"]);
        Ok(grid.seeds(1).run(tempdir()?)?.rows().iter().map(|row| row.outcome).collect())
    };
    assert_eq!(outcomes(Some(fifo()?))?, [Verdict::Equivalent; 2]);
    assert_eq!(outcomes(None)?, [Verdict::PassedTests]);
    Ok(())
}
