//! The learner's way to the teacher. Every answer ends up in the tree, those to tests too.

use learn_core::{Error, Input, Output, Queries, Result};

use super::tree::{NodeId, ROOT, Tree};
use crate::letter::{Letter, Step, UNDEFINED};
use crate::{Interface, RegisterTeacher};

#[derive(Debug)]
pub(super) struct Observations {
    /// With every output label seen so far.
    pub(super) interface: Interface,
    pub(super) tree: Tree,
    /// The teacher's outputs, by their ids.
    outputs: Vec<Letter>,
    /// The tree's node for each node of the teacher's cache that has been read, if it has one.
    mirror: Vec<Option<NodeId>>,
    /// Whether the system has ever issued a value.
    issues_values: bool,
}

impl Observations {
    pub(super) fn new(interface: Interface) -> Self {
        let tree = Tree::new(interface.first_value());
        Self {
            interface,
            tree,
            outputs: Vec::new(),
            mirror: vec![Some(ROOT)],
            issues_values: false,
        }
    }

    /// Runs the inputs of `expected`, and gives the length of the first prefix whose output is not
    /// as expected. The run stops there.
    pub(super) fn test(
        &mut self,
        expected: &[Step],
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<usize>> {
        let mut node = ROOT;
        for (index, step) in expected.iter().enumerate() {
            let Some(child) = self.tree.child(node, &step.input) else {
                return self.explore(expected, None, teacher);
            };
            if self.tree[child].step.output != step.output {
                return Ok(Some(index + 1));
            }
            node = child;
        }
        Ok(None)
    }

    /// As [`test`](Self::test), but the output of the step at `unknown` is not known yet. The run
    /// goes on past it unless it may have issued a value, which would shift the later ones.
    pub(super) fn explore(
        &mut self,
        expected: &[Step],
        unknown: Option<usize>,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<usize>> {
        let interface = &self.interface;
        let ids = |step: &Step| {
            (interface.input_id(&step.input, teacher), interface.output_id(&step.output, teacher))
        };
        let (word, wanted): (Vec<Input>, Vec<Output>) = expected.iter().map(ids).unzip();
        self.read_outputs(teacher)?;
        let so_far = &expected[..unknown.map_or(0, |index| index + 1)];
        let unused =
            so_far.iter().fold(self.tree[ROOT].unused, |unused, own| own.unused_after(unused));
        let is_as_expected = |index: usize, output: Output| match self.outputs.get(output.index()) {
            _ if unknown != Some(index) => output == wanted[index],
            Some(letter) => letter.label != UNDEFINED && letter.unused_after(unused) == unused,
            None => !self.issues_values,
        };
        let (mut seen, mut surprise) = (Vec::new(), None);
        teacher.explore(&[], &mut |output| {
            if output != Output::NONE {
                seen.push(output);
                surprise = (!is_as_expected(seen.len() - 1, output)).then_some(seen.len());
            }
            word.get(seen.len()).copied().filter(|_| surprise.is_none())
        })?;
        self.read_outputs(teacher)?;
        let mut node = Some(ROOT);
        for (index, (step, output)) in expected.iter().zip(seen).enumerate() {
            let Some(parent) = node else { break };
            node = self.record(parent, step.input.clone(), output);
            if node.is_some_and(|node| self.tree[node].step.output != self.outputs[output.index()])
            {
                return Err(Error::Corrected(teacher.spell(&word[..=index])));
            }
        }
        Ok(surprise)
    }

    /// Takes in what the teacher has been asked by others, but for answers that may be slips.
    pub(super) fn catch_up(&mut self, teacher: &RegisterTeacher) -> Result<()> {
        self.read_outputs(teacher)?;
        let Some(cache) = teacher.cache() else { return Ok(()) };
        for cached in cache.nodes_from(self.mirror.len()) {
            let (output, mut node) = (cache.output(cached), None);
            if let Some((parent, input)) = cache.parent(cached).filter(|_| output != Output::NONE)
                && let Some(parent) = self.mirror[parent.index()]
                && teacher.known(&cache.word(cached), &[]) == Some(output)
            {
                let input = self.interface.read_input(&teacher.inputs()[input])?;
                node = self.record(parent, input, output);
            }
            self.mirror.push(node);
        }
        Ok(())
    }

    fn read_outputs(&mut self, teacher: &RegisterTeacher) -> Result<()> {
        for text in teacher.outputs().iter().skip(self.outputs.len()) {
            self.outputs.push(self.interface.read_output(text)?);
        }
        Ok(())
    }

    /// The node after a step; none if the run is not canonical, or has ended.
    fn record(&mut self, parent: NodeId, input: Letter, output: Output) -> Option<NodeId> {
        if let Some(known) = self.tree.child(parent, &input) {
            return Some(known);
        }
        let (before, output) = (&self.tree[parent], self.outputs[output.index()].clone());
        let unused = input.unused_after(before.unused);
        let is_canonical = input.is_canonical(before.unused) && output.is_canonical(unused);
        if !is_canonical || before.step.output.label == UNDEFINED {
            return None;
        }
        self.issues_values |= output.unused_after(unused) > unused;
        Some(self.tree.grow(parent, Step { input, output }))
    }
}
