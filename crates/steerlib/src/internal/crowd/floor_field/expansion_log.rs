//! The cells of a static field in the order they were measured, so that it can be rolled back.

use super::{
    cells::{Cell, CellMap},
    dirty_region::DirtyRegion,
};
use crate::walls::Bounds;
use glam::Vec2;

/// A block is two to the power of this many cells wide.
const BLOCK_BITS: i32 = 4;

/// A point, and how far it is from the goal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub point: Vec2,
    pub distance: f32,
}

/// How one cell was measured.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expansion {
    pub cell: Cell,
    pub node: Node,
    /// The last turn on its way from the goal.
    pub parent: Node,
    /// The far end of the line of sight that was tried. It may cross ground that no body can enter.
    pub sight: Vec2,
}

/// The expansions of a square of cells, in order, and the box round their lines of sight.
#[derive(Clone, Debug)]
struct Block {
    indices: Vec<u32>,
    bounds: Bounds,
}

#[derive(Clone, Debug, Default)]
pub(super) struct ExpansionLog {
    entries: Vec<Expansion>,
    blocks: CellMap<Block>,
}

impl ExpansionLog {
    pub fn get(&self, index: u32) -> Expansion {
        self.entries[index as usize]
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.blocks.clear();
    }

    /// Adds `expansion`, and returns its index.
    pub fn push(&mut self, expansion: Expansion) -> u32 {
        let (index, empty) =
            (self.entries.len() as u32, Block { indices: Vec::new(), bounds: Bounds::EMPTY });
        let block = self.blocks.entry(expansion.cell >> BLOCK_BITS).or_insert(empty);
        block.indices.push(index);
        block.bounds = block.bounds.union(Bounds::around([expansion.node.point, expansion.sight]));
        self.entries.push(expansion);
        index
    }

    /// Drops all but the first `count` expansions, and returns their cells. The boxes stay, as too large is safe.
    pub fn truncate(&mut self, count: u32) -> Vec<Cell> {
        for block in self.blocks.values_mut() {
            block.indices.truncate(block.indices.partition_point(|&index| index < count));
        }
        self.entries.drain(count as usize..).map(|expansion| expansion.cell).collect()
    }

    /// The index of the first expansion that `dirty` can affect. Lines of sight are tried with a disc of `radius`.
    pub fn first_affected(&self, dirty: &DirtyRegion, radius: f32) -> Option<u32> {
        let is_affected = |&index: &u32| {
            let Expansion { node, sight, .. } = self.get(index);
            dirty.contains(node.point) || dirty.is_crossed(node.point, sight, radius)
        };
        // The least is the same in any order of blocks.
        self.blocks.values().filter(|block| dirty.overlaps(block.bounds)).fold(None, |first, block| {
            let earlier = block.indices.iter().copied();
            earlier.take_while(|&index| first.is_none_or(|first| index < first)).find(is_affected).or(first)
        })
    }
}
