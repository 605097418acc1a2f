//! PRISM's language: one module, with a variable for the state and one for the last output.

use std::collections::HashSet;

use learn_core::Alphabet;

use crate::{BranchingMachine, Transition};

/// PRISM's keywords and built-in labels, and the names that the module itself uses.
const RESERVED: &str = "A bool C ceil clock const csg ctmc ctmdp deadlock double dtmc E endinit \
    endinvariant endmodule endobservables endplayer endrewards endsystem F false filter floor formula \
    func G global I init int invariant label log lts max mdp min mod module nondeterministic \
    observable observables of P player Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin pomdp popta pow prob \
    probabilistic pta R rate rewards Rmax Rmaxmax Rmaxmin Rmin Rminmax Rminmin round S smg \
    stochastic system true U W X machine state output";

impl BranchingMachine {
    /// An MDP in PRISM's language, with an action for each input and a label for each output.
    /// A nondeterministic machine has a command for each of its transitions.
    pub fn to_prism(&self) -> String {
        let (actions, labels) = (identifiers(&self.inputs), identifiers(&self.outputs));
        let mut text = String::from("mdp\n\n");
        for (symbols, names) in [(&self.inputs, &actions), (&self.outputs, &labels)] {
            let renamed = symbols.iter().zip(names).filter(|(symbol, name)| symbol != name);
            text.extend(
                renamed.map(|(symbol, name)| {
                    format!("// {name} is \"{}\"\n", symbol.escape_default())
                }),
            );
        }
        // Output 0 is that of a Mealy machine before its first step.
        let first = self.state_outputs.get(self.initial).map_or(0, |output| output.index() + 1);
        text += &format!(
            "module machine\n  state : [0..{}] init {};\n  output : [0..{}] init {first};\n\n",
            (self.states - 1).max(1),
            self.initial,
            labels.len().max(1),
        );
        let update =
            |t: &Transition| format!("(state'={}) & (output'={})", t.to, t.output.index() + 1);
        for row in self.rows() {
            let guard = format!("  [{}] state={} ->", actions[row[0].input.index()], row[0].from);
            if self.kind.has_probabilities() {
                // PRISM allows less rounding than our files do.
                let sum: f64 = row.iter().map(|t| t.probability).sum();
                let choices =
                    row.iter().map(|t| format!("{} : {}", t.probability / sum, update(t)));
                text += &format!("{guard} {};\n", Vec::from_iter(choices).join(" + "));
            } else {
                text.extend(row.iter().map(|t| format!("{guard} {};\n", update(t))));
            }
        }
        text += "endmodule\n\n";
        text.extend(
            (1..)
                .zip(&labels)
                .map(|(number, name)| format!("label \"{name}\" = output={number};\n")),
        );
        text
    }
}

/// A distinct identifier for each symbol, as close to it as PRISM allows.
fn identifiers(symbols: &Alphabet<String>) -> Vec<String> {
    let mut taken: HashSet<String> = RESERVED.split_whitespace().map(String::from).collect();
    let identifier = |symbol: &String| {
        let mut stem = symbol.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'x');
        }
        let (mut name, mut number) = (stem.clone(), 1);
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    };
    symbols.iter().map(identifier).collect()
}
