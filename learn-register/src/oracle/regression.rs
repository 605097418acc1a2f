//! Testing a system against a saved machine.

use learn_core::{EquivalenceOracle, Error, Queries, Result};
use oracles::regression::Deviation;

use super::Test;
use crate::letter::{NOT_SENT, Step, UNDEFINED};
use crate::machine::{Effect, Guard, NO_EFFECT, Transition};
use crate::system::Names;
use crate::{Interface, RegisterMachine, RegisterTeacher};

impl RegisterMachine {
    /// Tests the teacher's system, which was [renamed](crate::Renamed) with `interface`. Gives none
    /// if it passes, and else a word, as [`run`](Self::run) takes it, from which no input can be
    /// dropped. No input is sent where the machine is undefined, or after a step beyond its bound.
    pub fn test(
        &self,
        interface: &Interface,
        mut oracle: impl EquivalenceOracle<Self>,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<Deviation<String, String>>> {
        let model = self.recoded(&mut interface.clone())?.confined();
        let Some(word) = oracle.find_counterexample(&model, teacher)? else { return Ok(None) };
        let run = model.failing(&model.run_on(&word, teacher)?, teacher)?;
        let (mut run, mut actual) =
            run.ok_or_else(|| Error::NotACounterexample(teacher.spell(&word)))?;
        let (mut dropped, mut is_shrunk) = (0, true);
        while dropped < run.len() && is_shrunk {
            match model.failing(&[&run[..dropped], &run[dropped + 1..]].concat(), teacher) {
                Ok(Some(shorter)) => ((run, actual), dropped) = (shorter, 0),
                Ok(None) => dropped += 1,
                Err(Error::Stopped(_)) => is_shrunk = false,
                Err(error) => return Err(error),
            }
        }
        let mut interface = model.interface;
        let actual = interface.read_output(&actual)?;
        let [(word, expected), (_, actual)] = [None, Some(actual)].map(|instead| {
            run.last_mut().zip(instead).into_iter().for_each(|(last, output)| last.output = output);
            Names::spell_run(&interface, &run)
        });
        let mut deviation = Deviation::new(word, expected, actual);
        deviation.is_shrunk = is_shrunk;
        Ok(Some(deviation))
    }

    /// The machine's run up to the first output that the system does not give, and what that gives.
    fn failing(
        &self,
        template: &[Step],
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<(Vec<Step>, String)>> {
        let mut run = self.replay(template);
        let Some(word) = Test::new(self, &run, teacher).run(teacher)? else { return Ok(None) };
        run.truncate(word.len());
        let actual = teacher.output(&word, &[])?;
        Ok(teacher.outputs().get(actual.index()).map(|actual| (run, actual.clone())))
    }

    fn confined(mut self) -> Self {
        let not_sent = Effect { output: NOT_SENT, ..NO_EFFECT.clone() };
        for transitions in &mut self.locations {
            transitions
                .iter_mut()
                .filter(|own| own.effect.output == UNDEFINED)
                .for_each(|own| own.effect.output = NOT_SENT);
            for input in 0..self.interface.inputs.len() {
                if !transitions.iter().any(|own| own.input == input && own.guard.is_always()) {
                    transitions.push(Transition {
                        input,
                        guard: Guard::always(),
                        effect: not_sent.clone(),
                    });
                }
            }
        }
        self
    }
}
