//! The flat transition table under every machine and hypothesis.
//!
//! This is the one place that knows where a kind keeps its outputs. Everything else sees each
//! word as having one output, that of its last step.

use std::fmt;

use crate::{Input, Output, State};

/// Where a machine's outputs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Each state accepts or rejects. A missing transition rejects.
    Dfa,
    /// Each transition has an output.
    Mealy,
    /// Each state has an output.
    Moore,
}

impl Kind {
    /// Whether states have outputs, so that the empty word has one and can tell states apart.
    #[inline]
    pub fn has_state_outputs(self) -> bool {
        self != Kind::Mealy
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Kind::Dfa => "dfa",
            Kind::Mealy => "mealy",
            Kind::Moore => "moore",
        })
    }
}

/// A deterministic machine over ids: what a learner builds and an equivalence oracle tests.
///
/// It starts in [`State::INITIAL`]. A hypothesis is always complete; a table read from a file may
/// lack transitions. Like a slice, a table panics on an id that is not its own.
///
/// ```
/// use learn_core::{Input, Kind, Output, State, Table};
///
/// // Words of odd length.
/// let (mut table, a) = (Table::new(Kind::Dfa, 1), Input::new(0));
/// let odd = table.add_state();
/// table.set_state_output(odd, Output::ACCEPT);
/// table.set_target(State::INITIAL, a, odd);
/// table.set_target(odd, a, State::INITIAL);
/// assert_eq!(table.output(&[a, a, a]), Output::ACCEPT);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    kind: Kind,
    states: usize,
    inputs: usize,
    targets: Vec<State>,
    /// One for each state or for each transition, as the kind has it.
    outputs: Vec<Output>,
}

impl Table {
    /// A table with only the initial state, and no transitions.
    pub fn new(kind: Kind, input_count: usize) -> Self {
        let (targets, outputs) = (Vec::new(), Vec::new());
        let mut table = Self { kind, states: 0, inputs: input_count, targets, outputs };
        table.add_state();
        table
    }

    /// Adds a state with no transitions. In a DFA it rejects.
    pub fn add_state(&mut self) -> State {
        self.states += 1;
        self.targets.resize(self.states * self.inputs, State::MISSING);
        let outputs = if self.kind.has_state_outputs() { self.states } else { self.targets.len() };
        self.outputs.resize(outputs, self.undefined_output());
        State::new(self.states - 1)
    }

    /// Grows the alphabet to `input_count` inputs. The new ones have no transitions.
    pub fn widen(&mut self, input_count: usize) {
        fn widened<T: Copy>(cells: &[T], rows: usize, old: usize, new: usize, blank: T) -> Vec<T> {
            let mut wide = vec![blank; rows * new];
            for row in 0..rows {
                wide[row * new..][..old].copy_from_slice(&cells[row * old..][..old]);
            }
            wide
        }
        let (rows, old) = (self.states, self.inputs);
        if input_count > old {
            self.targets = widened(&self.targets, rows, old, input_count, State::MISSING);
            if !self.kind.has_state_outputs() {
                self.outputs = widened(&self.outputs, rows, old, input_count, Output::NONE);
            }
            self.inputs = input_count;
        }
    }

    /// Adds or redirects a transition.
    #[inline]
    pub fn set_target(&mut self, state: State, input: Input, target: State) {
        let cell = self.cell(state, input);
        self.targets[cell] = target;
    }

    /// Sets a state's output. A Mealy machine has none, and ignores this.
    #[inline]
    pub fn set_state_output(&mut self, state: State, output: Output) {
        if self.kind.has_state_outputs() {
            self.outputs[state.index()] = output;
        }
    }

    /// Sets a transition's output. Only a Mealy machine has one; the others ignore this.
    #[inline]
    pub fn set_transition_output(&mut self, state: State, input: Input, output: Output) {
        if !self.kind.has_state_outputs() {
            let cell = self.cell(state, input);
            self.outputs[cell] = output;
        }
    }

    /// Where the outputs are.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of states, at least 1.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The number of inputs.
    #[inline]
    pub fn input_count(&self) -> usize {
        self.inputs
    }

    /// The number of transitions that are present.
    pub fn transition_count(&self) -> usize {
        self.targets.iter().filter(|&&target| target != State::MISSING).count()
    }

    /// Whether every state has a transition on every input.
    pub fn is_complete(&self) -> bool {
        !self.targets.contains(&State::MISSING)
    }

    /// All states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.states).map(State::new)
    }

    /// All inputs, in order.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = Input> + Clone + use<> {
        (0..self.inputs).map(Input::new)
    }

    /// The transitions that leave a state, in the order of their inputs.
    pub fn transitions(&self, state: State) -> impl Iterator<Item = (Input, State)> + '_ {
        self.inputs().filter_map(move |input| Some((input, self.target(state, input)?)))
    }

    /// Where a transition leads, if it is present.
    #[inline]
    pub fn target(&self, state: State, input: Input) -> Option<State> {
        Some(self.targets[self.cell(state, input)]).filter(|&target| target != State::MISSING)
    }

    /// Where a transition of a complete table leads.
    ///
    /// # Panics
    /// If the transition is missing, which in a hypothesis it never is.
    #[inline]
    pub fn next(&self, state: State, input: Input) -> State {
        self.target(state, input).expect("the table is complete")
    }

    /// Where a word leads from a state of a complete table. Panics as [`next`](Self::next) does.
    #[inline]
    pub fn reach(&self, from: State, word: &[Input]) -> State {
        word.iter().fold(from, |state, &input| self.next(state, input))
    }

    /// A state's output; [`Output::NONE`] in a Mealy machine.
    #[inline]
    pub fn state_output(&self, state: State) -> Output {
        if self.kind.has_state_outputs() { self.outputs[state.index()] } else { Output::NONE }
    }

    /// The output seen on taking a transition: its own, or that of the state it reaches.
    #[inline]
    pub fn step_output(&self, state: State, input: Input) -> Output {
        assert!(input.index() < self.inputs, "the input is not in the table's alphabet");
        self.advance(&mut Some(state), input)
    }

    /// The output after each prefix of a word, from the empty one: one more than it has inputs.
    ///
    /// From a missing transition on, a DFA rejects and the other kinds give [`Output::NONE`].
    #[inline]
    pub fn trace<'a>(&'a self, word: &'a [Input]) -> impl Iterator<Item = Output> + 'a {
        self.trace_from(State::INITIAL, word)
    }

    /// Like [`trace`](Self::trace), from any state.
    #[inline]
    pub fn trace_from<'a>(
        &'a self,
        from: State,
        word: &'a [Input],
    ) -> impl Iterator<Item = Output> + 'a {
        let mut at = Some(from);
        let steps = word.iter().map(move |&input| self.advance(&mut at, input));
        std::iter::once(self.state_output(from)).chain(steps)
    }

    /// The output of a word's last step.
    pub fn output(&self, word: &[Input]) -> Output {
        self.trace(word).last().unwrap_or(Output::NONE)
    }

    /// Takes one step of a run that may have left the table, and returns its output.
    #[inline(always)]
    pub(crate) fn advance(&self, at: &mut Option<State>, input: Input) -> Output {
        let Some(state) = at.take().filter(|_| input.index() < self.inputs) else {
            return self.undefined_output();
        };
        let cell = state.index() * self.inputs + input.index();
        let target = self.targets[cell];
        if target == State::MISSING {
            return self.undefined_output();
        }
        *at = Some(target);
        self.outputs[if self.kind.has_state_outputs() { target.index() } else { cell }]
    }

    #[inline]
    pub(crate) fn undefined_output(&self) -> Output {
        if self.kind == Kind::Dfa { Output::REJECT } else { Output::NONE }
    }

    #[inline]
    fn cell(&self, state: State, input: Input) -> usize {
        assert!(input.index() < self.inputs, "the input is not in the table's alphabet");
        state.index() * self.inputs + input.index()
    }
}
