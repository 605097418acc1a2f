//! All runs so far, in order and as a prefix tree with counts.

use learn_core::format::cite;
use learn_core::{Alphabet, Error, Input, Output, Result};
use rustc_hash::FxHashSet;

use crate::{Branching, BranchingMachine};

/// With this many outputs, of which most came only once, a system's replies hold a token or a time.
const MANY_OUTPUTS: usize = 2_000;

const STEPS_PER_TEST: usize = 10;
const FEWEST_TESTS: usize = 20;

pub(super) type Step = (Input, Output);

/// Ends a list of nodes. It is the root's index, and the root is nobody's child.
pub(super) const END: usize = 0;

/// A step of the tree, and the place that it leads to. Siblings are sorted by their steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) step: Step,
    pub(super) count: u32,
    pub(super) first_child: u32,
    pub(super) next_sibling: u32,
    /// Where the first run that took it has it, in [`Samples::steps`].
    pub(super) origin: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Tree(pub(super) Vec<Node>);

impl Tree {
    pub(super) fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let link = |node: u32| Some(node as usize).filter(|&node| node != END);
        std::iter::successors(link(self.0[parent].first_child), move |&at| {
            link(self.0[at].next_sibling)
        })
    }

    /// The child with this step, or else the child after which it belongs.
    pub(super) fn find(&self, parent: usize, step: Step) -> Result<usize, usize> {
        match self.children(parent).take_while(|&child| self.0[child].step <= step).last() {
            Some(child) if self.0[child].step == step => Ok(child),
            before => Err(before.unwrap_or(END)),
        }
    }

    pub(super) fn attach(&mut self, parent: usize, before: usize, child: usize) {
        let link = match before {
            END => &mut self.0[parent].first_child,
            _ => &mut self.0[before].next_sibling,
        };
        self.0[child].next_sibling = std::mem::replace(link, child as u32);
    }
}

#[derive(Debug)]
pub(super) struct Samples {
    pub(super) kind: Branching,
    pub(super) inputs: Alphabet<String>,
    pub(super) outputs: Alphabet<String>,
    pub(super) tree: Tree,
    /// The runs, end to end.
    pub(super) steps: Vec<Step>,
    /// How often each output was seen.
    pub(super) frequencies: Vec<u32>,
    /// The pairs of outputs, each in both orders, with which one input has continued one trace.
    alternatives: FxHashSet<(Output, Output)>,
    starts: Vec<u32>,
    first_output: Option<Output>,
}

impl Samples {
    pub(super) fn new(kind: Branching, inputs: Alphabet<String>) -> Self {
        let step = (Input::new(0), Output::new(0));
        let root = Node { step, count: 0, first_child: 0, next_sibling: 0, origin: 0 };
        Self {
            kind,
            inputs,
            outputs: Alphabet::new(),
            tree: Tree(vec![root]),
            steps: Vec::new(),
            frequencies: Vec::new(),
            alternatives: FxHashSet::default(),
            starts: Vec::new(),
            first_output: None,
        }
    }

    /// Adds a run. `first` is the output after the reset, which only an MDP has.
    pub(super) fn add<'o>(
        &mut self,
        first: Option<&str>,
        run: impl Iterator<Item = (Input, &'o str)>,
    ) -> Result<()> {
        if self.kind == Branching::Mdp {
            self.start_with(first)?;
        }
        self.starts.push(self.steps.len() as u32);
        let mut at = 0;
        for (input, output) in run {
            let step = (input, Output::new(self.outputs.intern(output)));
            self.frequencies.resize(self.outputs.len(), 0);
            self.frequencies[step.1.index()] += 1;
            at = self.tree.find(at, step).unwrap_or_else(|before| {
                let siblings = self.tree.children(at).map(|child| self.tree.0[child].step);
                for (_, other) in siblings.filter(|sibling| sibling.0 == input) {
                    self.alternatives.extend([(other, step.1), (step.1, other)]);
                }
                let (child, origin) = (self.tree.0.len(), self.steps.len() as u32);
                self.tree.0.push(Node { step, count: 0, first_child: 0, next_sibling: 0, origin });
                self.tree.attach(at, before, child);
                child
            });
            self.tree.0[at].count += 1;
            self.steps.push(step);
        }
        if self.outputs.len() > MANY_OUTPUTS.max(self.steps.len() / 4) {
            let cause = "ever new outputs appear, so they hold a random token, a time or a count; map it to a fixed output";
            return Err(Error::Invalid(cause.into()));
        }
        Ok(())
    }

    fn start_with(&mut self, first: Option<&str>) -> Result<()> {
        let silent = "an MDP has an output before its first input, but this run has none; without one, the kind is `stochastic`";
        let first = first.ok_or_else(|| Error::Invalid(silent.into()))?;
        let output = Output::new(self.outputs.intern(first));
        match *self.first_output.get_or_insert(output) {
            usual if usual == output => Ok(()),
            usual => Err(Error::Invalid(format!(
                "an MDP has one initial state, but runs start with both {} and {}; the kind `stochastic` ignores that output",
                cite(&self.outputs[usual]),
                cite(first)
            ))),
        }
    }

    pub(super) fn has_branched(&self) -> bool {
        !self.alternatives.is_empty()
    }

    pub(super) fn are_alternatives(&self, a: Output, b: Output) -> bool {
        self.alternatives.contains(&(a, b))
    }

    pub(super) fn run_count(&self) -> usize {
        self.starts.len()
    }

    /// About how many tests it takes to merge the tree.
    pub(super) fn expected_tests(&self) -> f64 {
        (self.steps.len() / STEPS_PER_TEST).max(FEWEST_TESTS) as f64
    }

    /// Runs plus steps.
    pub(super) fn cost(&self) -> usize {
        self.starts.len() + self.steps.len()
    }

    /// The run that has the step at `origin`, up to and with that step.
    pub(super) fn run_until(&self, origin: u32) -> &[Step] {
        let start = self.starts[self.starts.partition_point(|&start| start <= origin) - 1];
        &self.steps[start as usize..=origin as usize]
    }

    /// The runs from the one with this number on.
    pub(super) fn runs_from(&self, first: usize) -> impl ExactSizeIterator<Item = &[Step]> {
        (first..self.run_count()).map(|run| {
            let end = self.starts.get(run + 1).map_or(self.steps.len(), |&end| end as usize);
            &self.steps[self.starts[run] as usize..end]
        })
    }

    /// A hypothesis, which is always a stochastic Mealy machine, as a minimal one of the wanted kind.
    pub(super) fn model(&self, hypothesis: &BranchingMachine) -> BranchingMachine {
        let mut machine = BranchingMachine { outputs: self.outputs.clone(), ..hypothesis.clone() };
        if self.kind != Branching::Mdp {
            return machine.into_mealy(self.kind).canonical();
        }
        let first = self.first_output.unwrap_or_else(|| Output::new(machine.outputs.intern("")));
        machine.to_mdp(first).canonical()
    }
}
