//! Divides the world into squares. It is persistent, so an update shares every branch that it leaves alone.

use crate::walls::Bounds;
use glam::Vec2;
use std::sync::Arc;

/// Its size is a power of two and its corners are multiples of half that, so all arithmetic on it is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Square {
    pub min: Vec2,
    pub size: f32,
}

impl Square {
    /// The smallest square round the origin that holds `bounds`.
    pub fn around(bounds: Bounds) -> Self {
        let reach = (-bounds.min).max(bounds.max).max_element().clamp(1e-6, 1e15);
        // Clearing the mantissa rounds down to a power of two.
        let half = 2.0 * f32::from_bits(reach.to_bits() & 0xFF << 23);
        Self { min: Vec2::splat(-half), size: 2.0 * half }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds { min: self.min, max: self.min + self.size }
    }

    /// A number to break ties by, which unlike a chunk's index does not depend on earlier walls.
    #[inline]
    pub fn hash(&self) -> u32 {
        let corner = u64::from(self.min.x.to_bits()) << 32 | u64::from(self.min.y.to_bits());
        ((corner ^ corner >> 29).wrapping_mul(crate::random::GOLDEN) >> 32) as u32
    }

    pub fn quarters(&self) -> [Self; 4] {
        let size = 0.5 * self.size;
        [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(|corner| Self { min: self.min + corner * size, size })
    }

    /// The index of the quarter that holds `point`, or is nearest to it.
    pub fn quarter_at(&self, point: Vec2) -> usize {
        point.cmpge(self.min + 0.5 * self.size).bitmask() as usize
    }

    /// The ends of the side that the two have in common, if they have one.
    pub fn border(&self, other: &Self) -> Option<(Vec2, Vec2)> {
        let (from, to) = (self.min.max(other.min), self.bounds().max.min(other.bounds().max));
        ((to - from).min_element() == 0.0 && from != to).then_some((from, to))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Quadtree {
    pub square: Square,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    /// The index of a chunk.
    Leaf(u32),
    Branch(Arc<[Quadtree; 4]>),
}

impl Quadtree {
    /// The chunk that holds `point`, or is nearest to it.
    pub fn chunk_at(&self, point: Vec2) -> u32 {
        match &self.content {
            Content::Leaf(chunk) => *chunk,
            Content::Branch(children) => children[self.square.quarter_at(point)].chunk_at(point),
        }
    }

    /// The subtree of exactly this square.
    pub fn find(&self, square: Square) -> Option<&Self> {
        match &self.content {
            _ if self.square == square => Some(self),
            Content::Branch(children) if self.square.size > square.size => {
                children[self.square.quarter_at(square.min)].find(square)
            }
            _ => None,
        }
    }

    /// Calls `visit` with each leaf that overlaps or touches `area`.
    pub fn leaves_in(&self, area: Bounds, visit: &mut impl FnMut(Square, u32)) {
        match &self.content {
            _ if !self.square.bounds().overlaps(&area) => {}
            Content::Leaf(chunk) => visit(self.square, *chunk),
            Content::Branch(children) => children.iter().for_each(|child| child.leaves_in(area, visit)),
        }
    }

    /// Calls `visit` with each leaf that `other` does not share.
    pub fn leaves_not_in(&self, other: &Self, visit: &mut impl FnMut(Square, u32)) {
        match (&self.content, other.find(self.square).map(|same| &same.content)) {
            (Content::Leaf(ours), Some(Content::Leaf(theirs))) if ours == theirs => {}
            (Content::Branch(ours), Some(Content::Branch(theirs))) if Arc::ptr_eq(ours, theirs) => {}
            (Content::Leaf(chunk), _) => visit(self.square, *chunk),
            (Content::Branch(children), _) => {
                children.iter().for_each(|child| child.leaves_not_in(other, visit))
            }
        }
    }
}
