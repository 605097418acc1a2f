//! Folding a tree into the automaton, and the journal from which that is undone.

use learn_core::{Input, Output, State};

use super::merger::{Blue, Merger, Red, Spot};
use super::score::{Pair, Score};
use super::tree::{NONE, Node, children};

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    GotOutput {
        node: u32,
    },
    /// `node`, which had this sibling, became the first child of `parent`.
    Adopted {
        node: u32,
        parent: u32,
        sibling: u32,
    },
    FilledCell {
        cell: u32,
    },
    Recounted {
        edge: u32,
        taken: u32,
    },
    Visited {
        red: u32,
        times: u32,
    },
    AddedBlue,
}

impl Merger {
    /// Leads a blue node's edge to a red state, and folds its tree in from there. A trial, which
    /// is not to `KEEP`, leaves the counts as they were.
    pub(super) fn fold<const KEEP: bool>(
        &mut self,
        blue: Blue,
        red: State,
        score: &(impl Score + ?Sized),
    ) -> Option<f64> {
        self.node_mut(blue.node).red = red.index() as u32;
        self.queue.clear();
        let mut evidence = self.join::<KEEP>(blue.node, blue.node, score)?;
        let mut done = 0;
        while let Some(&(kept, folded)) = self.queue.get(done) {
            done += 1;
            let mut child = self.node(folded).child;
            while child != NONE {
                let Node { input, sibling, .. } = *self.node(child);
                match self.edge(kept, input) {
                    Some(edge) => evidence += self.join::<KEEP>(edge, child, score)?,
                    None => self.adopt::<KEEP>(kept, child),
                }
                child = sibling;
            }
        }
        Some(evidence)
    }

    /// Makes `folded` one with the state that `edge` leads to, and queues their successors.
    #[inline]
    fn join<const KEEP: bool>(
        &mut self,
        edge: u32,
        folded: u32,
        score: &(impl Score + ?Sized),
    ) -> Option<f64> {
        self.work += 1;
        let (kept, Node { output, surprise, taken, child, .. }) =
            (self.target(edge), *self.node(folded));
        let holder = if self.tree.kind.has_state_outputs() { self.node_of(kept) } else { edge };
        let known = self.node(holder).output;
        let is_shared = holder != folded && output != Output::NONE && known != Output::NONE;
        if is_shared && known != output {
            return None;
        }
        let evidence = score.evidence(&Pair { merger: self, kept, folded, is_shared })?;
        if known == Output::NONE && output != Output::NONE {
            let node = self.node_mut(holder);
            (node.output, node.surprise) = (output, surprise);
            self.journal.push(Change::GotOutput { node: holder });
        }
        if KEEP && edge != folded {
            self.recount(edge, self.node(edge).taken + taken);
        }
        if let (true, Spot::Red(red)) = (KEEP, kept) {
            self.reds[red as usize].visits += taken;
            self.journal.push(Change::Visited { red, times: taken });
        }
        if child != NONE {
            self.queue.push((kept, folded));
        }
        Some(evidence)
    }

    /// Hangs a tree under a state that has no edge on its input.
    #[inline]
    fn adopt<const KEEP: bool>(&mut self, parent: Spot, node: u32) {
        if !KEEP {
            self.recount(node, 0);
        }
        match parent {
            Spot::Red(red) => {
                let cell = self.cell(red, self.node(node).input);
                self.cells[cell] = node;
                self.journal.push(Change::FilledCell { cell: cell as u32 });
                if KEEP {
                    self.add_blue(red, node);
                }
            }
            Spot::Node(parent) => {
                let eldest = std::mem::replace(&mut self.node_mut(parent).child, node);
                let sibling = std::mem::replace(&mut self.node_mut(node).sibling, eldest);
                self.journal.push(Change::Adopted { node, parent, sibling });
            }
        }
    }

    pub(super) fn promote(&mut self, node: u32, depth: u32) {
        let red = self.reds.len() as u32;
        self.reds.push(Red { node, visits: self.node(node).taken, depth });
        self.node_mut(node).red = red;
        self.cells.resize(self.reds.len() * self.tree.inputs.len(), NONE);
        for child in Vec::from_iter(children(&self.tree.nodes, node)) {
            let cell = self.cell(red, self.node(child).input);
            self.cells[cell] = child;
            self.add_blue(red, child);
        }
    }

    /// Undoes the changes since the journal had this length, all made for one blue node.
    pub(super) fn revert(&mut self, blue: Blue, journal_length: usize) {
        let nodes = &mut self.tree.nodes;
        for change in self.journal.drain(journal_length..).rev() {
            match change {
                Change::GotOutput { node } => nodes[node as usize].output = Output::NONE,
                Change::Adopted { node, parent, sibling } => {
                    nodes[parent as usize].child = nodes[node as usize].sibling;
                    nodes[node as usize].sibling = sibling;
                }
                Change::FilledCell { cell } => self.cells[cell as usize] = NONE,
                Change::Recounted { edge, taken } => nodes[edge as usize].taken = taken,
                Change::Visited { red, times } => self.reds[red as usize].visits -= times,
                Change::AddedBlue => drop(self.blues.pop()),
            }
        }
        nodes[blue.node as usize].red = NONE;
    }

    #[inline]
    fn recount(&mut self, edge: u32, taken: u32) {
        let taken = std::mem::replace(&mut self.node_mut(edge).taken, taken);
        self.journal.push(Change::Recounted { edge, taken });
    }

    fn add_blue(&mut self, red: u32, node: u32) {
        self.blues.push(Blue { node, source: State::new(red as usize) });
        self.journal.push(Change::AddedBlue);
    }

    #[inline]
    pub(super) fn edge(&self, from: Spot, input: Input) -> Option<u32> {
        match from {
            Spot::Red(red) => Some(self.cells[self.cell(red, input)]).filter(|&edge| edge != NONE),
            Spot::Node(node) => {
                children(&self.tree.nodes, node).find(|&child| self.node(child).input == input)
            }
        }
    }

    #[inline]
    pub(super) fn target(&self, edge: u32) -> Spot {
        match self.node(edge).red {
            NONE => Spot::Node(edge),
            red => Spot::Red(red),
        }
    }

    #[inline]
    pub(super) fn node_of(&self, spot: Spot) -> u32 {
        match spot {
            Spot::Red(red) => self.reds[red as usize].node,
            Spot::Node(node) => node,
        }
    }

    #[inline]
    pub(super) fn cell(&self, red: u32, input: Input) -> usize {
        red as usize * self.tree.inputs.len() + input.index()
    }

    #[inline]
    pub(super) fn node(&self, node: u32) -> &Node {
        &self.tree.nodes[node as usize]
    }

    #[inline]
    fn node_mut(&mut self, node: u32) -> &mut Node {
        &mut self.tree.nodes[node as usize]
    }
}
