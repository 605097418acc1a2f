//! Minimisation by partition refinement, without listing the input symbols.
//!
//! A diagram's *signature* names the function that it computes from symbols to classes of states.
//! A class splits where its states' signatures differ. Its largest part keeps its number, as in
//! Hopcroft's algorithm, and only the diagrams that lead into the other parts are signed again. So
//! a state changes class at most log n times, where Moore's algorithm can take n full rounds.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Automaton, Diagram, Node};

impl Automaton {
    /// The minimal automaton, if every state can be reached. None if the signatures run out.
    pub(super) fn minimized(&self) -> Option<Self> {
        let mut partition = Partition::new(self.state_count());
        let verdict = |state: usize| Diagram::leaf(self.accepting[state].into());
        partition.split(&mut (0..self.state_count()).map(|s| (0, verdict(s), s as u32)).collect());

        let mut signatures = Signatures::new(self);
        let (mut touched, mut signed): (Vec<_>, _) =
            ((0..self.state_count()).collect(), Vec::new());
        while !touched.is_empty() {
            for state in touched.drain(..).filter(|&state| !partition.is_alone(state)) {
                let signature = signatures.of(self.roots[state], &partition.class);
                signed.push((partition.class[state], signature, state as u32));
            }
            partition.split(&mut signed);
            signatures.outdate(&partition.moved, &mut touched)?;
        }
        Some(self.quotient(&partition))
    }

    /// One state for each class, in the order of their first members, with equal nodes merged.
    fn quotient(&self, partition: &Partition) -> Self {
        let (mut numbers, mut members) = (vec![None; partition.ranges.len()], Vec::new());
        let mut number = |(state, &class): (usize, &u32)| {
            *numbers[class as usize].get_or_insert_with(|| {
                members.push(state);
                members.len() as u32 - 1
            })
        };
        let classes: Vec<u32> = partition.class.iter().enumerate().map(&mut number).collect();

        // In a first round, signatures are handed out exactly as a reduced diagram's nodes are.
        let mut signatures = Signatures::new(self);
        let roots =
            members.iter().map(|&state| signatures.of(self.roots[state], &classes)).collect();
        let blank = Node { track: 0, children: [Diagram::leaf(0); 2] };
        let mut nodes = vec![blank; signatures.issued];
        for (node, signature) in signatures.round {
            nodes[signature.index()] = node;
        }
        Self {
            nodes,
            roots,
            accepting: members.iter().map(|&state| self.accepting[state]).collect(),
        }
    }
}

struct Signatures<'a> {
    automaton: &'a Automaton,
    current: Vec<Option<Diagram>>,
    /// An outdated node leads into a new class, so no signature of an earlier round can be its own.
    round: FxHashMap<Node, Diagram>,
    issued: usize,
    parents: Option<Parents>,
    pending: Vec<Diagram>,
}

impl<'a> Signatures<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let (current, round) = (vec![None; automaton.nodes.len()], FxHashMap::default());
        Self { automaton, current, round, issued: 0, parents: None, pending: Vec::new() }
    }

    #[inline]
    fn of(&mut self, diagram: Diagram, classes: &[u32]) -> Diagram {
        match diagram.is_leaf() {
            true => Diagram::leaf(classes[diagram.index()] as usize),
            false => {
                self.current[diagram.index()].unwrap_or_else(|| self.sign(diagram.index(), classes))
            }
        }
    }

    fn sign(&mut self, node: usize, classes: &[u32]) -> Diagram {
        let Node { track, children: [low, high] } = self.automaton.nodes[node];
        let children = [self.of(low, classes), self.of(high, classes)];
        let signature = match children[0] == children[1] {
            true => children[0],
            false => *self.round.entry(Node { track, children }).or_insert_with(|| {
                self.issued += 1;
                Diagram::inner(self.issued - 1)
            }),
        };
        *self.current[node].insert(signature)
    }

    /// Starts a round: forgets the signatures above `moved`, and lists the states that had them.
    fn outdate(&mut self, moved: &[u32], touched: &mut Vec<usize>) -> Option<()> {
        if moved.is_empty() {
            return Some(());
        }
        // Clearing takes time in step with the capacity, which a small round must not pay.
        let used = self.round.len();
        self.round.clear();
        self.round.shrink_to(4 * used);

        let parents = self.parents.get_or_insert_with(|| Parents::new(self.automaton));
        self.pending.extend(moved.iter().map(|&state| Diagram::leaf(state as usize)));
        while let Some(diagram) = self.pending.pop() {
            for &parent in parents.of(diagram) {
                if parent.is_leaf() {
                    touched.push(parent.index());
                } else if self.current[parent.index()].take().is_some() {
                    self.pending.push(parent);
                }
            }
        }
        (self.issued + self.current.len() < Diagram::CAPACITY).then_some(())
    }
}

/// For each diagram, the nodes that have it as a child, and the states that have it as transitions.
struct Parents {
    nodes: usize,
    starts: Vec<u32>,
    parents: Vec<Diagram>,
}

impl Parents {
    fn new(automaton: &Automaton) -> Self {
        let Automaton { nodes, roots, .. } = automaton;
        let edges = || {
            let inner = nodes.iter().enumerate();
            let inner = inner.flat_map(|(at, node)| node.children.map(|c| (c, Diagram::inner(at))));
            inner.chain(roots.iter().enumerate().map(|(state, &root)| (root, Diagram::leaf(state))))
        };
        let slot = |child| Self::slot(nodes.len(), child);
        let mut starts = vec![0; nodes.len() + roots.len() + 1];
        edges().for_each(|(child, _)| starts[slot(child)] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut parents = vec![Diagram::leaf(0); 2 * nodes.len() + roots.len()];
        edges().for_each(|(child, parent)| {
            starts[slot(child)] -= 1;
            parents[starts[slot(child)] as usize] = parent;
        });
        Self { nodes: nodes.len(), starts, parents }
    }

    #[inline]
    fn slot(nodes: usize, diagram: Diagram) -> usize {
        diagram.index() + if diagram.is_leaf() { nodes } else { 0 }
    }

    #[inline]
    fn of(&self, diagram: Diagram) -> &[Diagram] {
        let slot = Self::slot(self.nodes, diagram);
        &self.parents[self.starts[slot] as usize..self.starts[slot + 1] as usize]
    }
}

/// Classes of states, each a range of `order`.
struct Partition {
    class: Vec<u32>,
    ranges: Vec<Range<u32>>,
    order: Vec<u32>,
    place: Vec<u32>,
    /// The states that the last split took out of their class.
    moved: Vec<u32>,
}

impl Partition {
    fn new(states: usize) -> Self {
        let all = 0..states as u32;
        let (order, place) = (all.clone().collect(), all.clone().collect());
        Self { class: vec![0; states], ranges: vec![all], order, place, moved: Vec::new() }
    }

    #[inline]
    fn is_alone(&self, state: usize) -> bool {
        self.ranges[self.class[state] as usize].len() == 1
    }

    /// Takes (class, signature, state), and splits by signature. Unlisted states stay together.
    fn split(&mut self, signed: &mut Vec<(u32, Diagram, u32)>) {
        let first_new = self.ranges.len();
        signed.sort_unstable_by_key(|&(class, signature, _)| (class, signature));
        for members in signed.chunk_by(|a, b| a.0 == b.0) {
            let class = members[0].0 as usize;
            let Range { start: mut next, end } = self.ranges[class];
            let mut largest = next + members.len() as u32..end;
            for group in members.chunk_by(|a, b| a.1 == b.1) {
                let mut part = next..next + group.len() as u32;
                next = part.end;
                part.clone().zip(group).for_each(|(place, member)| self.put(member.2, place));
                if part.len() > largest.len() {
                    std::mem::swap(&mut part, &mut largest);
                }
                if !part.is_empty() {
                    self.ranges.push(part);
                }
            }
            self.ranges[class] = largest;
        }
        signed.clear();
        self.moved.clear();
        for (class, range) in self.ranges.iter().enumerate().skip(first_new) {
            let states = &self.order[range.start as usize..range.end as usize];
            states.iter().for_each(|&state| self.class[state as usize] = class as u32);
            self.moved.extend(states);
        }
    }

    fn put(&mut self, state: u32, place: u32) {
        let (old, other) = (self.place[state as usize], self.order[place as usize]);
        self.order.swap(old as usize, place as usize);
        self.place[other as usize] = old;
        self.place[state as usize] = place;
    }
}
