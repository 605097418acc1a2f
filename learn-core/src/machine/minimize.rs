//! Hopcroft's minimisation (1971), over the transitions that are present, so that partial
//! machines need no sink.
//!
//! Invariant: states in different blocks are told apart by some word.

use rustc_hash::FxHashMap;

use crate::{Input, Kind, Output, State, Table};

impl Table {
    /// The minimal table with the same behaviour, numbered breadth-first.
    ///
    /// A complete DFA stays complete. A partial one loses its dead states.
    pub fn minimized(&self) -> Table {
        self.minimize(self.kind() == Kind::Dfa && !self.is_complete())
    }

    /// Like [`minimized`](Self::minimized), but every DFA loses its dead states. The initial
    /// state stays, even if it is dead.
    pub fn minimized_without_sink(&self) -> Table {
        self.minimize(self.kind() == Kind::Dfa)
    }

    fn minimize(&self, drop_dead: bool) -> Table {
        let incoming = Incoming::of(self);
        let kept = if drop_dead { live(self, &incoming) } else { vec![true; self.state_count()] };
        let mut partition = Partition::by_outputs(self, &kept);
        let mut sources = vec![Vec::new(); self.input_count()];
        let mut inputs = Vec::new();
        // A split gives the new number to the smaller half, so each number is a splitter once.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            for &state in partition.members(splitter) {
                for &(source, input) in incoming.to(state) {
                    if sources[input.index()].is_empty() {
                        inputs.push(input);
                    }
                    sources[input.index()].push(source);
                }
            }
            for input in inputs.drain(..) {
                partition.split(sources[input.index()].drain(..));
            }
            splitter += 1;
        }
        self.quotient(|state| kept[state.index()].then(|| partition.block_of[state.index()]))
    }
}

/// Which states of a DFA can reach an accepting one.
fn live(table: &Table, incoming: &Incoming) -> Vec<bool> {
    let mut live: Vec<_> =
        table.states().map(|s| table.state_output(s) == Output::ACCEPT).collect();
    let mut pending: Vec<_> = table.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for &(source, _) in incoming.to(state) {
            if !std::mem::replace(&mut live[source.index()], true) {
                pending.push(source);
            }
        }
    }
    live
}

/// The transitions, grouped by target.
struct Incoming {
    starts: Vec<usize>,
    edges: Vec<(State, Input)>,
}

impl Incoming {
    fn of(table: &Table) -> Self {
        let all = || table.states().flat_map(|s| table.transitions(s).map(move |(i, t)| (s, i, t)));
        let mut starts = vec![0; table.state_count() + 1];
        all().for_each(|(_, _, target)| starts[target.index()] += 1);
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut edges = vec![(State::INITIAL, Input::new(0)); starts[table.state_count()]];
        all().for_each(|(source, input, target)| {
            starts[target.index()] -= 1;
            edges[starts[target.index()]] = (source, input);
        });
        Self { starts, edges }
    }

    fn to(&self, state: State) -> &[(State, Input)] {
        &self.edges[self.starts[state.index()]..self.starts[state.index() + 1]]
    }
}

/// A range of `Partition::states`, whose first `marked` are being split off.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<State>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_outputs(table: &Table, kept: &[bool]) -> Self {
        let mut classes = FxHashMap::default();
        let mut block_of = vec![0; table.state_count()];
        let mut states: Vec<_> = table.states().filter(|state| kept[state.index()]).collect();
        for &state in &states {
            let outputs: Vec<_> = match table.kind().has_state_outputs() {
                true => vec![table.state_output(state)],
                false => table.inputs().map(|input| table.step_output(state, input)).collect(),
            };
            let fresh = classes.len();
            block_of[state.index()] = *classes.entry(outputs).or_insert(fresh);
        }
        states.sort_by_key(|state| block_of[state.index()]);
        let mut position = vec![0; table.state_count()];
        let mut blocks = Vec::new();
        for (at, state) in states.iter().enumerate() {
            position[state.index()] = at;
            if block_of[state.index()] == blocks.len() {
                blocks.push(Block { start: at, end: at, marked: 0 });
            }
            blocks[block_of[state.index()]].end += 1;
        }
        Self { states, position, block_of, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[State] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates the given states, which are distinct, from the rest of their blocks.
    fn split(&mut self, chosen: impl Iterator<Item = State>) {
        for state in chosen {
            let number = self.block_of[state.index()];
            let block = &mut self.blocks[number];
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (self.position[state.index()], block.start + block.marked);
            block.marked += 1;
            self.position.swap(state.index(), self.states[to].index());
            self.states.swap(from, to);
        }
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number];
            let middle = block.start + std::mem::take(&mut block.marked);
            let (start, end) = if middle == block.end {
                continue;
            } else if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for state in &self.states[start..end] {
                self.block_of[state.index()] = self.blocks.len();
            }
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
