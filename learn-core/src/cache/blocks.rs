//! The children of the nodes that have several, as small hash tables in one array.
//!
//! Invariant: an input sits in one of its few places in a block, with no empty one before it.

use std::ops::Range;

use super::Node;
use crate::Input;

/// The root is nobody's child, so it marks an empty slot.
pub(super) type Slot = (Input, Node);
pub(super) const EMPTY: Slot = (Input::new(0), Node::ROOT);

#[inline]
pub(super) fn is_filled(slot: &Slot) -> bool {
    slot.1 != Node::ROOT
}

/// A range of slots, packed as a flag bit, a size class and an offset in units of the smallest size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block(pub(super) u32);

impl Block {
    pub(super) const FLAG: u32 = 1 << 31;
    const OFFSET_BITS: u32 = 26;
    /// The smallest size, and the number of slots in which an input may sit.
    const UNIT: usize = 4;

    #[inline]
    fn class(self) -> usize {
        ((self.0 & !Self::FLAG) >> Self::OFFSET_BITS) as usize
    }

    #[inline]
    fn range(self) -> Range<usize> {
        let start = (self.0 & ((1 << Self::OFFSET_BITS) - 1)) as usize * Self::UNIT;
        start..start + (Self::UNIT << self.class())
    }

    #[inline]
    fn places(self, input: Input) -> impl Iterator<Item = usize> {
        let (start, mask) = (self.range().start, self.range().len() - 1);
        (0..Self::UNIT).map(move |probe| start + ((input.index() + probe) & mask))
    }
}

/// All blocks of one cache.
#[derive(Clone, Debug)]
pub(super) struct Blocks {
    slots: Vec<Slot>,
    /// Outgrown blocks, by size class.
    spare: Vec<Vec<Block>>,
    /// Room for the slots of a block that is being moved.
    members: Vec<Slot>,
}

impl Blocks {
    pub(super) fn new() -> Self {
        Self { slots: Vec::new(), spare: vec![Vec::new(); 32], members: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn find(&self, block: Block, input: Input) -> Option<Node> {
        let mut filled = block.places(input).map(|place| self.slots[place]).take_while(is_filled);
        filled.find(|slot| slot.0 == input).map(|slot| slot.1)
    }

    /// A block's slots, the empty ones too.
    #[inline]
    pub(super) fn slots(&self, block: Block) -> &[Slot] {
        &self.slots[block.range()]
    }

    /// A new block, unless slots have run out.
    pub(super) fn start(&mut self, members: [Slot; 2]) -> Option<Block> {
        self.fill(0, &members)
    }

    /// The block with one more slot: itself or a larger one, unless slots have run out.
    #[inline]
    pub(super) fn add(&mut self, block: Block, slot: Slot) -> Option<Block> {
        if self.place(block, slot) { Some(block) } else { self.grow(block, slot) }
    }

    fn grow(&mut self, old: Block, extra: Slot) -> Option<Block> {
        let mut members = std::mem::take(&mut self.members);
        members.clear();
        members.extend(self.slots(old).iter().copied().filter(is_filled).chain([extra]));
        let block = self.fill(old.class() + 1, &members)?;
        self.spare[old.class()].push(old);
        self.members = members;
        Some(block)
    }

    /// A block of this class or the first above it in which all members find a place.
    fn fill(&mut self, mut class: usize, members: &[Slot]) -> Option<Block> {
        loop {
            let block = self.allocate(class)?;
            if members.iter().all(|&slot| self.place(block, slot)) {
                return Some(block);
            }
            self.spare[class].push(block);
            class += 1;
        }
    }

    fn place(&mut self, block: Block, slot: Slot) -> bool {
        let free = block.places(slot.0).find(|&place| !is_filled(&self.slots[place]));
        free.map(|place| self.slots[place] = slot).is_some()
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
