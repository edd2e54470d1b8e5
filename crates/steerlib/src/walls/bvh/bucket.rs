//! The bottom of the hierarchy: a few dozen items, split at their medians and laid out flat.

use crate::walls::{Bounded, Bounds};

const LEAF_SIZE: usize = 4;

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
pub(super) struct Bucket<T> {
    nodes: Vec<Node>,
    pub items: Vec<T>,
}

impl<T: Bounded> Bucket<T> {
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

    #[inline]
    pub fn any(&self, enters: &impl Fn(&Bounds) -> bool, test: &mut impl FnMut(&T) -> bool) -> bool {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            at = if enters(&node.bounds) {
                if node.count as usize <= LEAF_SIZE
                    && self.items[node.first as usize..][..node.count as usize].iter().any(&mut *test)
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
