//! The query cache: a prefix tree of every word asked, with the outputs that were observed.
//!
//! Nodes are only ever appended, each after its parent, so one pass in order visits the tree top
//! down. Most nodes have one child and point straight at it; the others keep a small hash table.

mod walks;

use crate::{Input, Output};

/// A word in the [`Cache`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    /// The empty word.
    pub const ROOT: Self = Self(0);

    /// Its position in the order of insertion, for keeping data beside the cache.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A moment in the life of a [`Cache`]. The default is its beginning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision {
    nodes: usize,
    changes: usize,
}

/// Past answers, which a learner or an oracle may read at no cost.
#[derive(Clone, Debug)]
pub struct Cache {
    entries: Vec<Entry>,
    slots: Vec<Slot>,
    /// Outgrown blocks of slots, by size class.
    spare: Vec<Vec<Block>>,
    /// Room for the slots of a block that is being moved.
    members: Vec<Slot>,
    /// The nodes whose output was set after a later node had been added.
    changed: Vec<Node>,
    limit: usize,
    is_full: bool,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    parent: Node,
    input: Input,
    output: Output,
    /// 0 for none, the only child's index, or a [`Block`].
    children: u32,
}

/// The root is nobody's child, so it marks an empty slot.
type Slot = (Input, Node);
const EMPTY: Slot = (Input::new(0), Node::ROOT);

/// A range of slots, packed as a flag bit, a size class and an offset in units of the smallest size.
#[derive(Clone, Copy, Debug)]
struct Block(u32);

impl Block {
    const FLAG: u32 = 1 << 31;
    const OFFSET_BITS: u32 = 26;
    /// The smallest size, and the number of slots in which an input may sit.
    const UNIT: usize = 4;

    #[inline]
    fn class(self) -> usize {
        ((self.0 & !Self::FLAG) >> Self::OFFSET_BITS) as usize
    }

    #[inline]
    fn range(self) -> std::ops::Range<usize> {
        let start = (self.0 & ((1 << Self::OFFSET_BITS) - 1)) as usize * Self::UNIT;
        start..start + (Self::UNIT << self.class())
    }

    #[inline]
    fn places(self, input: Input) -> impl Iterator<Item = usize> {
        let (start, mask) = (self.range().start, self.range().len() - 1);
        (0..Self::UNIT).map(move |probe| start + ((input.index() + probe) & mask))
    }
}

impl Default for Cache {
    fn default() -> Self {
        Self::new()
    }
}

impl Cache {
    /// The default limit on nodes, which take about 20 bytes each.
    pub const DEFAULT_LIMIT: usize = 150_000_000;

    /// An empty tree, for a learner that keeps observations of its own.
    pub fn new() -> Self {
        let root = Entry { parent: Node::ROOT, input: EMPTY.0, output: Output::NONE, children: 0 };
        let (slots, spare, members) = (Vec::new(), vec![Vec::new(); 32], Vec::new());
        Self {
            entries: vec![root],
            slots,
            spare,
            members,
            changed: Vec::new(),
            limit: Self::DEFAULT_LIMIT,
            is_full: false,
        }
    }

    pub(crate) fn set_limit(&mut self, nodes: usize) {
        self.limit = nodes.min(Block::FLAG as usize);
    }

    /// The number of nodes, the root included.
    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has had to turn a word away.
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    /// The nodes from position `first` on, in the order of insertion: parents before children.
    pub fn nodes_from(&self, first: usize) -> impl Iterator<Item = Node> + use<> {
        (first..self.entries.len()).map(|index| Node(index as u32))
    }

    /// The present moment, for [`changed_since`](Self::changed_since).
    pub fn revision(&self) -> Revision {
        Revision { nodes: self.entries.len(), changes: self.changed.len() }
    }

    /// Each node that is new since then, or whose output is. Some may come twice, or be unchanged.
    pub fn changed_since(&self, then: Revision) -> impl Iterator<Item = Node> + '_ {
        let old = self.changed.iter().skip(then.changes).filter(move |n| n.index() < then.nodes);
        old.copied().chain(self.nodes_from(then.nodes.saturating_sub(1)))
    }

    /// The output of the node's word; [`Output::NONE`] where only extensions of it were answered.
    #[inline]
    pub fn output(&self, node: Node) -> Output {
        self.entries[node.index()].output
    }

    /// The node's word without its last input, and that input. The root has none.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<(Node, Input)> {
        let entry = &self.entries[node.index()];
        (node != Node::ROOT).then_some((entry.parent, entry.input))
    }

    /// The node's word followed by `input`, if the cache holds it.
    #[inline(always)]
    pub fn child(&self, node: Node, input: Input) -> Option<Node> {
        match self.entries[node.index()].children {
            0 => None,
            only if only < Block::FLAG => {
                (self.entries[only as usize].input == input).then_some(Node(only))
            }
            block => {
                let slots = Block(block).places(input).map(|place| self.slots[place]);
                let mut filled = slots.take_while(|slot| slot.1 != Node::ROOT);
                filled.find(|slot| slot.0 == input).map(|slot| slot.1)
            }
        }
    }

    /// The node's children, in no particular order.
    pub fn children(&self, node: Node) -> impl Iterator<Item = (Input, Node)> + '_ {
        let (only, block) = match self.entries[node.index()].children {
            only if only < Block::FLAG => ((self.entries[only as usize].input, Node(only)), 0..0),
            block => (EMPTY, Block(block).range()),
        };
        let slots = std::iter::once(only).chain(self.slots[block].iter().copied());
        slots.filter(|slot| slot.1 != Node::ROOT)
    }

    /// The node's word followed by `word`, if the cache holds it.
    #[inline]
    pub fn descend(&self, node: Node, word: &[Input]) -> Option<Node> {
        word.iter().try_fold(node, |node, &input| self.child(node, input))
    }

    /// The node's word.
    pub fn word(&self, node: Node) -> Vec<Input> {
        let links = std::iter::successors(self.parent(node), |&(above, _)| self.parent(above));
        let mut word: Vec<_> = links.map(|(_, input)| input).collect();
        word.reverse();
        word
    }

    /// The node's word followed by `input`, which is added if need be, unless the cache is full.
    #[inline]
    pub fn extend(&mut self, node: Node, input: Input) -> Option<Node> {
        let child = self.child(node, input).or_else(|| self.add_child(node, input));
        self.is_full |= child.is_none();
        child
    }

    /// Records `outputs[0]` at `node` and the rest along `word`, as far as the limit allows.
    pub(crate) fn insert(&mut self, mut node: Node, word: &[Input], outputs: &[Output]) {
        self.set_output(node, outputs[0]);
        for (&input, &output) in word.iter().zip(&outputs[1..]) {
            match self.extend(node, input) {
                Some(child) => node = child,
                None => return,
            }
            self.set_output(node, output);
        }
    }

    /// Records the output of a node's word. A known one is replaced, except by [`Output::NONE`].
    #[inline]
    pub fn set_output(&mut self, node: Node, output: Output) {
        if output != Output::NONE
            && std::mem::replace(&mut self.entries[node.index()].output, output) != output
            && node.index() + 1 < self.entries.len()
        {
            self.changed.push(node);
        }
    }

    #[inline]
    fn add_child(&mut self, parent: Node, input: Input) -> Option<Node> {
        if self.entries.len() >= self.limit {
            return None;
        }
        let child = Node(self.entries.len() as u32);
        let children = self.entries[parent.index()].children;
        self.entries[parent.index()].children = match children {
            0 => child.0,
            block if block >= Block::FLAG && self.place(Block(block), (input, child)) => block,
            _ => self.grow(parent, (input, child))?.0,
        };
        self.entries.push(Entry { parent, input, output: Output::NONE, children: 0 });
        Some(child)
    }

    fn place(&mut self, block: Block, slot: Slot) -> bool {
        let free = block.places(slot.0).find(|&place| self.slots[place].1 == Node::ROOT);
        free.map(|place| self.slots[place] = slot).is_some()
    }

    /// A larger block with the parent's children and `extra`, unless slots have run out.
    fn grow(&mut self, parent: Node, extra: Slot) -> Option<Block> {
        let mut members = std::mem::take(&mut self.members);
        members.clear();
        members.extend(self.children(parent).chain([extra]));
        let old = Some(Block(self.entries[parent.index()].children)).filter(|b| b.0 >= Block::FLAG);
        for class in old.map_or(0, |block| block.class() + 1).. {
            let block = self.allocate(class)?;
            if members.iter().all(|&slot| self.place(block, slot)) {
                if let Some(old) = old {
                    self.spare[old.class()].push(old);
                }
                self.members = members;
                return Some(block);
            }
            self.spare[class].push(block);
        }
        None
    }

    fn allocate(&mut self, class: usize) -> Option<Block> {
        if let Some(block) = self.spare[class].pop() {
            self.slots[block.range()].fill(EMPTY);
            return Some(block);
        }
        let offset = self.slots.len() / Block::UNIT;
        if offset + (1 << class) > 1 << Block::OFFSET_BITS {
            return None;
        }
        self.slots.resize(self.slots.len() + (Block::UNIT << class), EMPTY);
        Some(Block(Block::FLAG | (class as u32) << Block::OFFSET_BITS | offset as u32))
    }
}
