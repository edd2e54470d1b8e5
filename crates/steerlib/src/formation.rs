//! The slots of formations, and who takes which.
//!
//! Slots are in units of the spacing, with +x ahead and +y to the left.

use crate::math;
use glam::Vec2;
use std::f32::consts::{PI, TAU};

/// Slot `index` of `count` in ranks of `columns`, centred on the origin. A short last rank is centred too.
pub fn grid(index: usize, count: usize, columns: usize) -> Vec2 {
    let columns = columns.clamp(1, count.max(1));
    let (rank, ranks) = (index / columns, count.div_ceil(columns));
    let width = columns.min(count - rank * columns);
    Vec2::new(0.5 * (ranks - 1) as f32 - rank as f32, 0.5 * (width - 1) as f32 - (index % columns) as f32)
}

/// Slot `index` of a V with its tip on the origin.
pub fn wedge(index: usize) -> Vec2 {
    let side = if index % 2 == 1 { 1.0 } else { -1.0 };
    Vec2::new(-0.8, 0.6 * side) * index.div_ceil(2) as f32
}

/// Slot `index` of `count` round the origin, at least one spacing from it and from each other.
pub fn circle(index: usize, count: usize) -> Vec2 {
    let radius = 0.5 / math::direction(PI / count.max(6) as f32).y;
    math::direction(TAU * index as f32 / count as f32) * radius
}

/// Assigns slots, and keeps its memory from one call to the next.
#[derive(Debug, Default)]
#[doc(alias = "slot_assignment")]
pub struct Usher {
    taken: Vec<bool>,
}

impl Usher {
    /// Makes `held` a permutation of its own indices, changing only the entries that are out of range or repeated.
    pub fn seat(&mut self, held: &mut [usize]) {
        self.taken.clear();
        self.taken.resize(held.len(), false);
        for slot in held.iter_mut() {
            if self.taken.get_mut(*slot).is_none_or(|taken| std::mem::replace(taken, true)) {
                *slot = usize::MAX;
            }
        }
        let free = (0..held.len()).filter(|&slot| !self.taken[slot]);
        held.iter_mut().filter(|slot| **slot == usize::MAX).zip(free).for_each(|(slot, free)| *slot = free);
    }
}

/// Lets each member in `turns` swap slots with any other, wherever that cuts their summed squared distances by
/// more than `worth`. Once no swap is left, no two members have to pass each other.
pub fn swap_slots(
    positions: &[Vec2],
    slots: &[Vec2],
    held: &mut [usize],
    turns: impl Iterator<Item = usize>,
    worth: f32,
) {
    for a in turns {
        for b in 0..held.len() {
            if 2.0 * (positions[a] - positions[b]).dot(slots[held[b]] - slots[held[a]]) > worth {
                held.swap(a, b);
            }
        }
    }
}
