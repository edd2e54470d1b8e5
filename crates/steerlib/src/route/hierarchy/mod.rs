//! The graph that routes are searched on, for bodies of one radius.
//!
//! A quadtree divides the world into chunks of a hundred or so edges each. Tiles, obstacles and cliffs are all just edges to
//! it. Each chunk holds a visibility graph of its corners, and portals join it to its neighbours. A search goes from
//! portal to portal by costs that the chunks have worked out beforehand, as in HPA* (Botea, Müller and Schaeffer, 2004).
//!
//! When walls change, only the chunks that they touch are built again. The result is what a new build would give, apart
//! from the numbers of the chunks, so those must never decide anything.

mod chunk;
mod components;
mod limits;
mod local_walls;
mod nodes;
mod portals;
mod quadtree;
mod slot;

pub(super) use chunk::{Chunk, Row, TARGET, Table};
pub(super) use slot::PortalId;

use crate::walls::{Bounds, Changes, Edge, Walls};
use components::Components;
use glam::Vec2;
use limits::*;
use quadtree::{Content, Quadtree, Square};
use slot::{Slot, Slots};
use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

/// A clone is a cheap snapshot, which later updates leave alone.
#[derive(Clone, Debug)]
pub(super) struct Hierarchy {
    pub walls: Walls,
    pub radius: f32,
    tree: Quadtree,
    slots: Slots,
    unused_slots: Vec<u32>,
    components: Arc<Components>,
}

impl Hierarchy {
    pub fn new(walls: &Walls, radius: f32) -> Self {
        // A first leaf that no square matches, so that the update builds everything.
        let (tree, slots) = (
            Quadtree { square: Square::default(), content: Content::Leaf(0) },
            [Slot::default()].into_iter().collect(),
        );
        let mut hierarchy = Self {
            walls: walls.clone(),
            radius,
            tree,
            slots,
            unused_slots: Vec::new(),
            components: Arc::default(),
        };
        hierarchy.rebuild(&Changes::default(), &mut 0);
        hierarchy
    }

    /// Takes in `walls`, and adds what that took to `work`.
    pub fn update(&mut self, walls: &Walls, work: &mut usize) {
        let changes = walls.changes_since(&self.walls);
        self.walls = walls.clone();
        if !changes.is_empty() {
            self.rebuild(&changes, work);
        }
    }

    #[inline]
    pub fn chunk(&self, index: u32) -> &Chunk {
        &self.slots[index as usize].chunk
    }

    /// More than the index of any chunk.
    pub fn chunk_capacity(&self) -> usize {
        self.slots.len()
    }

    /// The chunk that holds `point`. Those on the outside reach on for ever, as there are no walls beyond them.
    pub fn chunk_at(&self, point: Vec2) -> u32 {
        self.tree.chunk_at(point)
    }

    /// Calls `visit` with each chunk that overlaps `area`, and its index.
    pub fn chunks_in(&self, area: Bounds, mut visit: impl FnMut(u32, &Chunk)) {
        self.tree.leaves_in(area, &mut |_, index| visit(index, self.chunk(index)));
    }

    #[inline]
    pub fn twin(&self, id: PortalId) -> PortalId {
        self.slots[id.chunk as usize].twins[usize::from(id.portal)]
    }

    /// A label that two portals share exactly if there is a way between them.
    pub fn component(&self, chunk: &Chunk, portal: usize) -> u32 {
        self.components.label(chunk, portal)
    }

    fn rebuild(&mut self, changes: &Changes, work: &mut usize) {
        let old = self.tree.clone();
        self.tree = self.divide(
            Square::around(self.walls.bounds().inflate(2.0 * MARGIN * self.radius)),
            &old,
            changes,
        );

        // The portals of a chunk depend on its neighbours too.
        let (mut new, mut touched) = (BTreeSet::new(), BTreeMap::new());
        let mut touch = |square: Square| {
            self.tree.leaves_in(square.bounds(), &mut |square, index| _ = touched.insert(index, square))
        };
        self.tree.leaves_not_in(&old, &mut |square, index| {
            touch(square);
            new.insert(index);
        });
        old.leaves_not_in(&self.tree, &mut |square, index| {
            touch(square);
            *self.slots.get_mut(index as usize) = Slot::default();
            self.unused_slots.push(index);
        });

        let (mut borders, mut to_join, mut rebuilt) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (&index, &square) in &touched {
            let (mut positions, mut neighbours) = (Vec::new(), Vec::new());
            self.tree.leaves_in(square.bounds(), &mut |other, neighbour| {
                let Some((from, to)) = square.border(&other) else { return };
                // The second chunk to need a border's portals takes them from the first.
                let portals = borders
                    .remove(&(neighbour, index))
                    .unwrap_or_else(|| portals::place(&self.walls, from, to, self.radius));
                positions.extend_from_slice(&portals);
                neighbours.resize(positions.len(), neighbour);
                borders.extend((neighbour > index).then_some(((index, neighbour), portals)));
            });
            *work += 2 * positions.len();
            let before = self.chunk(index);
            if new.contains(&index)
                || !before.nodes[..before.portals].iter().map(|node| &node.position).eq(&positions)
            {
                rebuilt.push(square.min);
                let chunk = Arc::new(Chunk::new(&self.walls, square, self.radius, &positions, work));
                *self.slots.get_mut(index as usize) =
                    Slot { chunk, twins: vec![PortalId::default(); positions.len()].into() };
            }
            to_join.push((index, neighbours));
        }
        for (chunk, neighbours) in to_join {
            (0..)
                .zip(neighbours)
                .for_each(|(portal, neighbour)| self.join(PortalId { chunk, portal }, neighbour));
        }
        self.components = Components::new(&self.tree, &self.slots, Some(&self.components), &rebuilt);
    }

    /// The tree for `square`. It keeps the branches of `old` that no change touches, and has unbuilt chunks elsewhere.
    fn divide(&mut self, square: Square, old: &Quadtree, changes: &Changes) -> Quadtree {
        let area = square.bounds().inflate(MARGIN * self.radius);
        let surroundings = area.inflate(square.size / MAX_SIZE_RATIO);
        let unchanged = |area: Bounds| old.find(square).filter(|_| !changes.overlaps(area));
        if let Some(kept) = unchanged(surroundings) {
            return kept.clone();
        }
        // Below this the margin would hold more than the square, or rounding would matter.
        let min_size = (4.0 * MARGIN * self.radius).max(1e-4 * square.min.abs().max_element());
        // A large square beside many small ones would have too many portals, so the walls round it count too.
        let is_too_full = || {
            self.exceeds(area, MAX_EDGES, square.size)
                || self.exceeds(surroundings, 4 * MAX_EDGES, square.size / MAX_SIZE_RATIO)
        };
        let content = if square.size > min_size && is_too_full() {
            Content::Branch(Arc::new(square.quarters().map(|quarter| self.divide(quarter, old, changes))))
        } else if let Some(Quadtree { content: Content::Leaf(kept), .. }) = unchanged(area) {
            Content::Leaf(*kept)
        } else {
            if self.unused_slots.is_empty() {
                let first = self.slots.len();
                self.slots.get_mut(first);
                self.unused_slots.extend((first as u32..self.slots.len() as u32).rev());
            }
            Content::Leaf(self.unused_slots.pop().unwrap_or_default())
        };
        Quadtree { square, content }
    }

    /// Whether `area` holds more than `limit` edges, or ground of several costs whose lattice is too fine for `size`.
    fn exceeds(&self, area: Bounds, limit: usize, size: f32) -> bool {
        let mut edges = 0;
        self.walls.regions_in(area, |region| {
            edges +=
                TURN_EDGES * region.turns(self.radius).filter(|&turn| area.distance(turn) == 0.0).count();
        });
        if edges > limit {
            return true;
        }
        let is_one_too_many = |edge: &Edge| {
            edges += if edge.radius > 0.0 { ROUND_EDGE } else { 1 };
            edges > limit
        };
        self.walls.any_in(area, is_one_too_many)
            || self.walls.cost_lattices(area).any(|lattice| size > TILES_PER_CHUNK * lattice.cell_size())
    }

    /// Makes twins of `id` and of the portal in the same place in the chunk `neighbour`.
    fn join(&mut self, id: PortalId, neighbour: u32) {
        let position = self.chunk(id.chunk).nodes[usize::from(id.portal)].position;
        let found = self
            .chunk(neighbour)
            .nodes
            .iter()
            .take(self.chunk(neighbour).portals)
            .position(|node| node.position == position);
        debug_assert!(found.is_some(), "both chunks place the portals of a border alike");
        let twin = found.map_or(id, |portal| PortalId { chunk: neighbour, portal: portal as u16 });
        for (one, other) in [(id, twin), (twin, id)] {
            if self.twin(one) != other {
                Arc::make_mut(&mut self.slots.get_mut(one.chunk as usize).twins)[usize::from(one.portal)] =
                    other;
            }
        }
    }
}
