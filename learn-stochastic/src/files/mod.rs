//! Reading and writing machines. Each reader fills a [`Draft`], which checks what they share.

mod dot;
mod json;
mod prism;

use learn_core::format::{Document, FileError, Loaded, cite};
use learn_core::{Alphabet, Input, Output};

use crate::machine::same_row;
use crate::{Branching, BranchingMachine, Transition};

type Result<T> = std::result::Result<T, FileError>;

/// How far from 1 the probabilities of one input may sum, since files round them.
const ROUNDING: f64 = 0.002;

impl BranchingMachine {
    /// Whether a file declares one of the three kinds, or is DOT that shows one.
    #[doc(hidden)]
    pub fn recognizes(document: &Document) -> bool {
        match document.declared_kind() {
            Some(name) => Branching::named(name).is_some(),
            None => document.graph().and_then(dot::detect).is_some(),
        }
    }

    /// Reads DOT as AALpy writes it, or JSON. `initial` names the initial state.
    ///
    /// Given a `kind`, an MDP can be read as a stochastic machine, and either as a nondeterministic
    /// one. The JSON of a Mealy or Moore machine is read as a machine that never branches.
    pub fn read(
        document: &Document,
        kind: Option<Branching>,
        initial: Option<&str>,
    ) -> Result<Loaded<Self>> {
        let declared = document.declared_kind().and_then(Branching::named);
        let loaded = match document.graph() {
            Some(graph) => {
                let own = declared.or(kind.filter(|&kind| kind == Branching::Mdp));
                let own = own.or_else(|| dot::detect(graph)).or(kind);
                dot::read(graph, own.unwrap_or(Branching::Nondeterministic), initial)?
            }
            None => Loaded::new(json::read(document.text(), initial)?),
        };
        loaded.try_map(|machine| match kind.filter(|&kind| kind != machine.kind) {
            None => Ok(machine),
            Some(Branching::Mdp) => {
                Err(FileError::new("the file gives its states no outputs, so it is no MDP"))
            }
            Some(Branching::Stochastic)
                if !machine.kind.has_probabilities() && machine.rows().any(|row| row.len() > 1) =>
            {
                Err(FileError::new("the file has no probabilities, so it is no stochastic machine"))
            }
            Some(kind) => Ok(machine.into_mealy(kind)),
        })
    }
}

/// A machine as a file gives it, not yet checked.
struct Draft {
    machine: BranchingMachine,
    /// What messages call each state.
    names: Vec<String>,
    /// With their lines, or 0.
    edges: Vec<(Transition, usize)>,
}

/// A transition as a file spells it. An MDP's has no output.
struct Edge<'t> {
    from: usize,
    input: &'t str,
    output: Option<&'t str>,
    to: usize,
    probability: f64,
    count: u64,
    line: usize,
}

impl Draft {
    fn new(kind: Branching, names: Vec<String>) -> Self {
        let machine = BranchingMachine::blank(kind, Alphabet::new(), Alphabet::new());
        Self { machine, names, edges: Vec::new() }
    }

    fn add_state_output(&mut self, output: &str) {
        let output = Output::new(self.machine.outputs.intern(output));
        self.machine.state_outputs.push(output);
    }

    fn add(&mut self, edge: Edge<'_>) -> Result<()> {
        let Edge { from, input, output, to, probability, count, line } = edge;
        let fail = |cause: String| Err(FileError::new(cause).on_line(line));
        if from.max(to) >= self.names.len() {
            return fail(format!("a transition names state {}, which is not listed", from.max(to)));
        }
        let place = || format!("state {} on the input {}", cite(&self.names[from]), cite(input));
        if !(0.0..=1.0 + ROUNDING).contains(&probability) {
            return fail(format!(
                "{} has the probability {probability}, not one from 0 to 1",
                place()
            ));
        }
        let output = match (self.machine.state_outputs.get(to), output) {
            (Some(&output), None) => output,
            (None, Some(output)) => Output::new(self.machine.outputs.intern(output)),
            (Some(_), Some(_)) => {
                return fail(format!("{} has an output, but an MDP's are its states'", place()));
            }
            (None, None) => return fail(format!("{} has no output", place())),
        };
        let input = Input::new(self.machine.inputs.intern(input));
        self.edges.push((Transition { from, input, output, to, probability, count }, line));
        Ok(())
    }

    fn finish(mut self, initial: usize) -> Result<BranchingMachine> {
        if initial >= self.names.len() {
            return Err(FileError::new(format!("the initial state {initial} is not listed")));
        }
        self.edges.sort_by_key(|(t, _)| (t.from, t.input, t.output));
        let mut transitions: Vec<Transition> = Vec::new();
        for row in self.edges.chunk_by(|a, b| same_row(&a.0, &b.0)) {
            let (first, line) = row[0];
            let place = || {
                let (state, input) = (&self.names[first.from], &self.machine.inputs[first.input]);
                format!("state {} on the input {}", cite(state), cite(input))
            };
            let sum: f64 = row.iter().map(|(t, _)| t.probability).sum();
            if self.machine.kind.has_probabilities() && (sum - 1.0).abs() > ROUNDING {
                let cause =
                    format!("the probabilities of {} sum to {}, not 1", place(), sum as f32);
                return Err(FileError::new(cause).on_line(line));
            }
            for (next, line) in row.iter().filter(|(t, _)| t.probability > 0.0) {
                match transitions
                    .last_mut()
                    .filter(|t| same_row(t, next) && t.output == next.output)
                {
                    None => transitions.push(*next),
                    Some(twin) if twin.to == next.to => {
                        twin.probability += next.probability;
                        twin.count = twin.count.saturating_add(next.count);
                    }
                    Some(_) => {
                        let (place, output) = (place(), cite(&self.machine.outputs[next.output]));
                        return Err(FileError::new(format!(
                            "{place} gives {output} on the way to two states, but an input and its \
                             output must decide the next state"
                        ))
                        .on_line(*line));
                    }
                }
            }
        }
        Ok(BranchingMachine { initial, ..self.machine }.with(self.names.len(), transitions))
    }
}

impl BranchingMachine {
    /// The transitions in an order that does not depend on how outputs are numbered.
    fn in_file_order(&self) -> Vec<&Transition> {
        let mut all = Vec::from_iter(&self.transitions);
        all.sort_by_key(|t| (t.from, t.input, &self.outputs[t.output]));
        all
    }
}
