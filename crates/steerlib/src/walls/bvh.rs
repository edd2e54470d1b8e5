//! A bounding volume hierarchy. Unlike a grid it suits walls of any length, and finds each of them once.

use glam::Vec2;

const LEAF_SIZE: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub min: Vec2,
    pub max: Vec2,
}

impl Bounds {
    pub const EMPTY: Self = Self { min: Vec2::INFINITY, max: Vec2::NEG_INFINITY };

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// Whether a disc of `radius` may touch it on the way from `from` to `to`.
    #[inline]
    pub fn is_near(&self, from: Vec2, to: Vec2, radius: f32) -> bool {
        let (min, max, way) = (self.min - radius, self.max + radius, to - from);
        let (middle, half) = (0.5 * (min + max), 0.5 * (max - min));
        (from.min(to).cmple(max) & from.max(to).cmpge(min)).all()
            && (way == Vec2::ZERO || way.perp_dot(middle - from).abs() <= 1.001 * half.dot(way.perp().abs()))
    }
}

pub(super) trait Bounded {
    fn bounds(&self) -> Bounds;

    /// Breaks ties, so that the tree does not depend on the order of its items.
    fn rank(&self) -> [u32; 5];
}

#[derive(Debug)]
struct Node {
    bounds: Bounds,
    /// The items under it.
    first: u32,
    count: u32,
    /// The node after all those under it. Its first child follows it directly.
    skip: u32,
}

#[derive(Debug)]
pub(super) struct Bvh<T> {
    nodes: Vec<Node>,
    items: Vec<T>,
}

impl<T> Default for Bvh<T> {
    fn default() -> Self {
        Self { nodes: Vec::new(), items: Vec::new() }
    }
}

impl<T: Bounded> Bvh<T> {
    pub fn new(mut items: Vec<T>) -> Self {
        let mut nodes = Vec::new();
        if !items.is_empty() {
            build(&mut nodes, &mut items, 0);
        }
        Self { nodes, items }
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes.first().map_or(Bounds::EMPTY, |root| root.bounds)
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Whether `test` holds for any item that a disc of `radius` may touch on the way from `from` to `to`.
    #[inline]
    pub fn any(&self, from: Vec2, to: Vec2, radius: f32, mut test: impl FnMut(&T) -> bool) -> bool {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            at = if node.bounds.is_near(from, to, radius) {
                if node.count as usize <= LEAF_SIZE
                    && self.items[node.first as usize..][..node.count as usize].iter().any(&mut test)
                {
                    return true;
                }
                at + 1
            } else {
                node.skip as usize
            };
        }
        false
    }
}

fn build<T: Bounded>(nodes: &mut Vec<Node>, items: &mut [T], first: usize) {
    let (at, bounds) = (nodes.len(), items.iter().map(T::bounds).fold(Bounds::EMPTY, Bounds::union));
    nodes.push(Node { bounds, first: first as u32, count: items.len() as u32, skip: 0 });
    if items.len() <= LEAF_SIZE {
        items.sort_unstable_by_key(T::rank);
    } else {
        let (axis, half) = ((bounds.max - bounds.min).max_position(), items.len() / 2);
        let middle = |item: &T| item.bounds().min[axis] + item.bounds().max[axis];
        items.select_nth_unstable_by(half, |a, b| {
            middle(a).total_cmp(&middle(b)).then_with(|| a.rank().cmp(&b.rank()))
        });
        build(nodes, &mut items[..half], first);
        build(nodes, &mut items[half..], first + half);
    }
    nodes[at].skip = nodes.len() as u32;
}
