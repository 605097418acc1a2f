//! The observation table that `lstar` and `rs` share (Angluin, 1987).
//!
//! Rows are prefixes, columns are suffixes, and a cell is what the system shows of the suffix after
//! the prefix. The upper rows are closed under prefixes, and each has a row for every next input.
//! A Mealy machine's table starts with no column, as each row knows the output of its last input.

mod closing;
mod conjecture;
mod describe;

pub use closing::Closing;
use learn_core::{Alphabet, Input, Output, Queries, Query, Result, State};
use rustc_hash::FxHashMap;

use crate::counterexample::confirm_inputs;

/// A position among the rows.
type RowId = usize;
/// A position among the outcomes.
type Cell = u32;

#[derive(Debug)]
struct Row {
    prefix: Vec<Input>,
    /// The output of the prefix, once asked.
    output: Option<Output>,
    cells: Vec<Cell>,
    /// For an upper row, the row of each next input.
    successors: Option<Vec<RowId>>,
}

/// Angluin's table: a row for each prefix, a column for each suffix, and the outcomes in the cells.
///
/// Each method that adds to it asks for the new cells at once.
///
/// ```
/// use learn_core::{Input, Teacher};
/// use learn_regular::Closing;
/// use learn_regular::parts::ObservationTable;
///
/// let mut teacher = Teacher::dfa(['a'], |word: &[char]| word.len() % 3 == 2);
/// let mut table = ObservationTable::start(&mut teacher)?;
/// table.add_suffixes([vec![Input::new(0)]], &mut teacher)?;
/// assert_eq!(table.conjecture(&Closing::First, &mut teacher)?.table().state_count(), 3);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Debug)]
pub struct ObservationTable {
    rows: Vec<Row>,
    upper: Vec<RowId>,
    suffixes: Vec<Vec<Input>>,
    outcomes: Alphabet<Vec<Output>>,
    /// The state of each distinct upper row, and the first such row of each state.
    states: FxHashMap<Vec<Cell>, State>,
    representatives: Vec<RowId>,
    input_count: usize,
}

impl ObservationTable {
    /// The table whose only upper row is the empty word.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let mut table = Self {
            rows: vec![Row::new(Vec::new())],
            upper: Vec::new(),
            suffixes: Vec::from_iter(queries.kind().has_state_outputs().then(Vec::new)),
            outcomes: Alphabet::new(),
            states: FxHashMap::default(),
            representatives: Vec::new(),
            input_count: 0,
        };
        table.promote(0);
        table.add_inputs(queries)?;
        Ok(table)
    }

    /// Adds the rows for the inputs that are new.
    pub fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.input_count = queries.input_count();
        for row in self.upper.clone() {
            self.promote(row);
        }
        self.fill(queries)
    }

    /// Makes every prefix of a word an upper row.
    pub fn add_prefixes(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        confirm_inputs(self.input_count, word)?;
        let mut row = 0;
        for input in word {
            row = self.successors(row)[input.index()];
            self.promote(row);
        }
        self.fill(queries)
    }

    /// Adds a column for each suffix that has none.
    pub fn add_suffixes(
        &mut self,
        suffixes: impl IntoIterator<Item = Vec<Input>>,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        for suffix in suffixes {
            confirm_inputs(self.input_count, &suffix)?;
            if !self.suffixes.contains(&suffix) {
                self.suffixes.push(suffix);
            }
        }
        self.fill(queries)
    }

    /// The suffixes of the columns, oldest first.
    pub fn suffixes(&self) -> impl ExactSizeIterator<Item = &[Input]> {
        self.suffixes.iter().map(Vec::as_slice)
    }

    /// The length of the longest prefix of a word that has a row, upper or lower.
    pub fn longest_row(&self, word: &[Input]) -> usize {
        let step = |row: &mut RowId, input: &Input| {
            self.successors(*row).get(input.index()).map(|&next| *row = next)
        };
        word.iter().scan(0, step).count()
    }

    /// The number of distinct upper rows.
    pub fn state_count(&self) -> usize {
        self.representatives.len()
    }

    fn state(&self, row: RowId) -> State {
        self.states[&self.rows[row].cells]
    }

    fn successors(&self, row: RowId) -> &[RowId] {
        self.rows[row].successors.as_deref().unwrap_or_default()
    }

    /// Makes a row an upper one, and adds the rows of its successors that are missing.
    fn promote(&mut self, row: RowId) {
        let mut successors = self.rows[row].successors.take().unwrap_or_else(|| {
            self.upper.push(row);
            Vec::new()
        });
        for input in (successors.len()..self.input_count).map(Input::new) {
            successors.push(self.rows.len());
            self.rows.push(Row::new([&self.rows[row].prefix[..], &[input]].concat()));
        }
        self.rows[row].successors = Some(successors);
    }

    /// Makes a row a state, unless an equal one is.
    fn register(&mut self, row: RowId) -> bool {
        let cells = &self.rows[row].cells;
        let is_new = !self.states.contains_key(cells);
        if is_new {
            self.states.insert(cells.clone(), State::new(self.representatives.len()));
            self.representatives.push(row);
        }
        is_new
    }

    /// Asks for the empty cells, and sorts the upper rows into states anew.
    fn fill(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.fill_cells(queries)?;
        let known = self.state_count();
        self.states.clear();
        self.representatives.clear();
        for row in self.upper.clone() {
            if self.register(row) && self.state_count() > known {
                queries.report_states(self.state_count())?;
            }
        }
        Ok(())
    }

    fn fill_cells(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let Self { rows, suffixes, outcomes, .. } = self;
        queries.prefetch(&mut rows.iter().flat_map(|row| {
            let missing = suffixes[row.cells.len()..].iter().map(Vec::as_slice);
            let bare = (suffixes.is_empty() && row.output.is_none()).then_some(&[][..]);
            missing.chain(bare).map(|suffix| Query::word(&row.prefix, suffix))
        }))?;
        // Later rows and columns are the longer ones, and their answers may cover the earlier.
        for row in rows.iter_mut().rev() {
            let filled = row.cells.len();
            for suffix in suffixes[filled..].iter().rev() {
                row.cells.push(outcomes.intern(queries.observe(&row.prefix, suffix)?) as Cell);
            }
            row.cells[filled..].reverse();
            if row.output.is_none() {
                row.output = Some(queries.output(&row.prefix, &[])?);
            }
        }
        Ok(())
    }
}

impl Row {
    fn new(prefix: Vec<Input>) -> Self {
        Self { prefix, output: None, cells: Vec::new(), successors: None }
    }
}
