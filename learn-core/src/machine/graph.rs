//! Conversion to and from petgraph's graphs.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::{Alphabet, Error, Input, Kind, Machine, Output, Result, State, Symbol, Table};

/// A machine as a graph. Outputs are on the nodes, or for a Mealy machine beside the inputs.
pub type MachineGraph<I, O> = DiGraph<Option<O>, (I, Option<O>)>;

impl<I: Symbol, O: Symbol> Machine<I, O> {
    /// The machine as a graph whose node 0 is the initial state.
    pub fn to_graph(&self) -> MachineGraph<I, O> {
        let table = &self.table;
        let symbol = |output: Output| self.outputs.get(output.index()).cloned();
        let mut graph = DiGraph::new();
        for state in table.states() {
            graph.add_node(symbol(table.state_output(state)));
        }
        for state in table.states() {
            for (input, target) in table.transitions(state) {
                let own = !table.kind().has_state_outputs();
                let output = symbol(table.step_output(state, input)).filter(|_| own);
                let (from, to) = (NodeIndex::new(state.index()), NodeIndex::new(target.index()));
                graph.add_edge(from, to, (self.inputs[input].clone(), output));
            }
        }
        graph
    }

    /// The Mealy machine that a graph draws, from node 0. Every edge needs an output.
    pub fn mealy_from_graph(graph: &MachineGraph<I, O>) -> Result<Self> {
        Self::from_graph(Kind::Mealy, Alphabet::new(), graph)
    }

    /// The Moore machine that a graph draws, from node 0. Every node needs an output.
    pub fn moore_from_graph(graph: &MachineGraph<I, O>) -> Result<Self> {
        Self::from_graph(Kind::Moore, Alphabet::new(), graph)
    }

    fn from_graph(
        kind: Kind,
        mut outputs: Alphabet<O>,
        graph: &MachineGraph<I, O>,
    ) -> Result<Self> {
        if graph.node_count() == 0 {
            return Err(Error::Invalid("the graph has no node to start in".into()));
        }
        let inputs: Alphabet<I> = graph.edge_weights().map(|(input, _)| input.clone()).collect();
        let mut id = |output: &Option<O>| match output {
            Some(output) => Output::new(outputs.intern(output)),
            None => Output::NONE,
        };
        let mut table = Table::new(kind, inputs.len());
        for (index, output) in graph.node_weights().enumerate() {
            let state = if index == 0 { State::INITIAL } else { table.add_state() };
            table.set_state_output(state, id(output));
        }
        for edge in graph.edge_references() {
            let (symbol, output) = edge.weight();
            let state = State::new(edge.source().index());
            let input = Input::new(inputs.index_of(symbol).expect("collected from these edges"));
            if table.target(state, input).is_some() {
                let node = state.index();
                return Err(Error::Invalid(format!("node {node} has two edges on {symbol:?}")));
            }
            table.set_target(state, input, State::new(edge.target().index()));
            table.set_transition_output(state, input, id(output));
        }
        Self::checked(inputs, outputs, table)
    }
}

impl<I: Symbol> Machine<I, bool> {
    /// The DFA that a graph draws, from node 0. Every node says whether it accepts.
    pub fn dfa_from_graph(graph: &MachineGraph<I, bool>) -> Result<Self> {
        Self::from_graph(Kind::Dfa, Alphabet::verdicts(), graph)
    }
}
