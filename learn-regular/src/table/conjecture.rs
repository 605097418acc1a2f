//! From a table to a hypothesis: closing it, making it consistent, and reading off its machine.

use learn_core::{Input, Output, Queries, Result, State, Table};
use rustc_hash::FxHashMap;

use super::{Cell, Closing, ObservationTable, RowId};
use crate::counterexample::inconsistent;
use crate::hypothesis::Hypothesis;

impl ObservationTable {
    /// Makes the table closed and consistent, and reads off its machine.
    pub fn conjecture(
        &mut self,
        closing: &Closing,
        queries: &mut dyn Queries,
    ) -> Result<Hypothesis> {
        self.close(closing, queries)?;
        while let Some(suffix) = self.inconsistency() {
            let states = self.state_count();
            self.add_suffixes([suffix.clone()], queries)?;
            if self.state_count() == states {
                return Err(inconsistent(&suffix, queries));
            }
            self.close(closing, queries)?;
        }
        Ok(self.hypothesis(queries))
    }

    /// Moves rows up until each lower row equals an upper one. No two that it moves are equal.
    fn close(&mut self, closing: &Closing, queries: &mut dyn Queries) -> Result<()> {
        let mut checked = 0;
        while checked < self.rows.len() {
            let mut unclosed = FxHashMap::<_, Vec<RowId>>::default();
            queries.check_budget()?;
            for row in std::mem::replace(&mut checked, self.rows.len())..checked {
                if !self.states.contains_key(&self.rows[row].cells) {
                    unclosed.entry(&self.rows[row].cells).or_default().push(row);
                }
            }
            let mut groups: Vec<_> = unclosed.into_values().collect();
            groups.sort_unstable();
            for equal in groups {
                let prefixes: Vec<_> =
                    equal.iter().map(|&row| &self.rows[row].prefix[..]).collect();
                let row = equal[closing.choose(&prefixes)];
                self.register(row);
                queries.report_states(self.representatives.len())?;
                self.promote(row);
            }
            self.fill_cells(queries)?;
        }
        Ok(())
    }

    /// A suffix that tells two equal upper rows apart, because their successors differ.
    fn inconsistency(&self) -> Option<Vec<Input>> {
        let twins =
            self.upper.iter().map(|&row| (row, self.representatives[self.state(row).index()]));
        twins.filter(|(row, twin)| row != twin).find_map(|(row, twin)| {
            let pairs = self.successors(row).iter().zip(self.successors(twin));
            pairs.enumerate().find_map(|(input, (&left, &right))| {
                let (left, right) = (&self.rows[left], &self.rows[right]);
                let rest: &[Input] = match left.output == right.output {
                    false => &[],
                    true => {
                        let differs = |(left, right): (&Cell, &Cell)| left != right;
                        &self.suffixes[left.cells.iter().zip(&right.cells).position(differs)?]
                    }
                };
                Some([&[Input::new(input)], rest].concat())
            })
        })
    }

    /// The machine of a closed table, with a state for each distinct upper row.
    fn hypothesis(&self, queries: &dyn Queries) -> Hypothesis {
        let output = |row: RowId| self.rows[row].output.unwrap_or(Output::NONE);
        let mut table = Table::new(queries.kind(), self.input_count);
        for (index, &row) in self.representatives.iter().enumerate() {
            let state = if index == 0 { State::INITIAL } else { table.add_state() };
            table.set_state_output(state, output(row));
            for (input, &next) in table.inputs().zip(self.successors(row)) {
                table.set_target(state, input, self.state(next));
                table.set_transition_output(state, input, output(next));
            }
        }
        let access = self.representatives.iter().map(|&row| self.rows[row].prefix[..].into());
        Hypothesis::from_parts(table, access.collect())
    }
}
