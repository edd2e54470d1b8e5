//! Labels the portals, so that two have one label exactly if there is a way between them.
//!
//! One wall can change the labels everywhere. So each square of the quadtree keeps only how the labels of its quarters
//! join up within it, and a change is worked out again only in the squares that hold it.

use super::{
    Chunk,
    quadtree::{Content, Quadtree, Square},
    slot::Slots,
};
use glam::Vec2;
use std::sync::Arc;

/// The connected components within one square.
#[derive(Debug, Default)]
pub(super) struct Components {
    square: Square,
    /// A chunk has none.
    quarters: Vec<Arc<Components>>,
    /// The label of each of a chunk's portals, or else of each label of each quarter in turn.
    labels: Vec<u32>,
    count: u32,
    /// The bits of the position of each portal on its border, and that portal's label.
    border: Vec<([u32; 2], u32)>,
}

impl Components {
    /// Those of `tree`. They are taken from `old` wherever no chunk has been `rebuilt`, each known by its corner.
    pub fn new(tree: &Quadtree, slots: &Slots, old: Option<&Arc<Self>>, rebuilt: &[Vec2]) -> Arc<Self> {
        match (&tree.content, old.filter(|old| old.square == tree.square)) {
            (_, Some(old)) if rebuilt.is_empty() => old.clone(),
            (Content::Leaf(index), _) => Arc::new(Self::of_chunk(&slots[*index as usize].chunk)),
            (Content::Branch(children), old) => {
                let quarter = |(index, child): (usize, &Quadtree)| {
                    let inside: Vec<_> = rebuilt
                        .iter()
                        .copied()
                        .filter(|&corner| tree.square.quarter_at(corner) == index)
                        .collect();
                    Self::new(child, slots, old.and_then(|old| old.quarters.get(index)), &inside)
                };
                Arc::new(Self::join(tree.square, children.iter().enumerate().map(quarter).collect()))
            }
        }
    }

    /// The label of a portal of `chunk`.
    pub fn label(&self, chunk: &Chunk, portal: usize) -> u32 {
        let index = self.square.quarter_at(chunk.square.min);
        let Some(quarter) = self.quarters.get(index) else { return self.labels[portal] };
        let before: u32 = self.quarters[..index].iter().map(|quarter| quarter.count).sum();
        self.labels[(before + quarter.label(chunk, portal)) as usize]
    }

    fn of_chunk(chunk: &Chunk) -> Self {
        let first_reached = |portal: usize| {
            chunk.to_portal(portal).costs.iter().position(|cost| cost.is_finite()).unwrap_or(portal)
        };
        let (labels, count) = number_sets(&Vec::from_iter((0..chunk.portals).map(first_reached)));
        let border = chunk
            .nodes
            .iter()
            .zip(&labels)
            .map(|(node, &label)| (node.position.to_array().map(f32::to_bits), label))
            .collect();
        Self { square: chunk.square, quarters: Vec::new(), labels, count, border }
    }

    fn join(square: Square, quarters: Vec<Arc<Self>>) -> Self {
        let (mut portals, mut parents) = (Vec::new(), Vec::new());
        for quarter in &quarters {
            let first = parents.len();
            portals
                .extend(quarter.border.iter().map(|&(position, label)| (position, first + label as usize)));
            parents.extend(first..first + quarter.count as usize);
        }
        portals.sort_unstable();
        // A portal that two quarters list lies between them, and joins their components.
        let mut border = Vec::new();
        for sides in portals.chunk_by(|one, other| one.0 == other.0) {
            if let [(_, one), (_, other)] = *sides {
                let [one, other] = [one, other].map(|label| find_root(&mut parents, label));
                parents[one.max(other)] = one.min(other);
            } else {
                border.push(sides[0]);
            }
        }
        let (labels, count) = number_sets(&parents);
        let border = border.into_iter().map(|(position, label)| (position, labels[label])).collect();
        Self { square, quarters, labels, count, border }
    }
}

/// The find of a union-find, with path halving.
fn find_root(parents: &mut [usize], mut item: usize) -> usize {
    while parents[item] != item {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    item
}

/// Numbers the trees of a forest in which no parent comes after its child. Returns each item's number, and the count.
fn number_sets(parents: &[usize]) -> (Vec<u32>, u32) {
    let (mut numbers, mut count) = (Vec::with_capacity(parents.len()), 0);
    for (item, &parent) in parents.iter().enumerate() {
        numbers.push(if parent == item { count } else { numbers[parent] });
        count += u32::from(parent == item);
    }
    (numbers, count)
}
