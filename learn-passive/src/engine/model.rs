//! The red states as a machine. A transition that no trace takes stays undefined.

use learn_core::{Dfa, Error, Kind, Machine, Output, Result, State, Table};

use super::Merger;

impl Merger {
    /// The DFA of the red states. A state for which no trace gives a verdict rejects. In a log
    /// with no verdicts at all, the states in which traces end accept.
    pub fn to_dfa(&self) -> Result<Dfa<String>> {
        let verdict = |red| match self.state(red).output() {
            Output::NONE => Output::from(self.state(red).ends() > 0 && !self.tree.has_outputs),
            shown => shown,
        };
        Dfa::dfa(self.inputs().clone(), self.table(verdict))
    }

    /// The Mealy or Moore machine of the red states. A transition whose output no trace shows is
    /// left out, and an initial state whose output none shows gets the empty one.
    pub fn to_machine(&self) -> Result<Machine<String, String>> {
        if self.kind() == Kind::Dfa {
            return Err(Error::Invalid("the traces were read for a DFA".into()));
        }
        let mut outputs = self.outputs().clone();
        let is_unknown = self.state(State::INITIAL).output() == Output::NONE;
        let blank = match self.kind().has_state_outputs() && is_unknown {
            true => Output::new(outputs.intern("")),
            false => Output::NONE,
        };
        let output = |red| Some(self.state(red).output()).filter(|&o| o != Output::NONE);
        let table = self.table(|red| output(red).unwrap_or(blank));
        Machine::new(self.inputs().clone(), outputs, table)
    }

    fn table(&self, state_output: impl Fn(State) -> Output) -> Table {
        let mut table = Table::new(self.kind(), self.inputs().len());
        for red in self.reds() {
            if red != State::INITIAL {
                table.add_state();
            }
            table.set_state_output(red, state_output(red));
            for edge in self.state(red).edges() {
                let is_shown = self.kind() == Kind::Dfa || edge.output != Output::NONE;
                if let Some(target) = edge.target.filter(|_| is_shown) {
                    table.set_target(red, edge.input, target);
                    table.set_transition_output(red, edge.input, edge.output);
                }
            }
        }
        table.renumbered()
    }
}
