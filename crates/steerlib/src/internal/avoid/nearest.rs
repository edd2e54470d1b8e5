//! Finds each agent's k nearest neighbours.
//!
//! Every candidate is shown to all lanes at once. Its gap and its slot are packed into one integer key, so that
//! a chain of minima and maxima sorts it into each lane's list with no branch.

use super::{OrcaAgent, batch::Batch, solution::MAX_NEIGHBOURS};
use crate::{
    Space,
    grid::LANES,
    wide::{Bound, Vectors},
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};

/// The key of the widest gap that a search can find.
const MAX_GAP_KEY: f32 = (1 << 30) as f32;

const EMPTY: i32 = i32::MAX;

/// Agents search together only if they are fewer than this many slots apart.
const GROUP_SLOTS: usize = 4 * LANES;

impl<S: Simd> Batch<'_, S> {
    /// The slots of the bodies nearest to each agent, nearest first. Its own slot stands for nobody.
    ///
    /// They are measured edge to edge, so that a large body is not missed among small ones.
    #[inline(always)]
    pub fn nearest(&self) -> [u32x8<S>; MAX_NEIGHBOURS] {
        let touching = self.radius + self.crowd.candidates.largest_radius;
        let farthest = touching + self.max_speed * self.horizon * 2.0;
        let initial = self.radius * OrcaAgent::search_radius(1.0);
        let mut reach = initial.at_least(touching + self.radius).at_least(farthest * 0.125).at_most(farthest);

        // Whoever finds too few looks twice as far.
        let empty = i32x8::splat(self.simd, EMPTY);
        let mut keys = [empty; MAX_NEIGHBOURS];
        let mut searching = mask32x8::splat(self.simd, true);
        while searching.any_true() {
            let group = self.group(searching);
            for key in &mut keys {
                *key = group.select(empty, *key);
            }
            self.search(group, reach, &mut keys);
            let wants_more = group & keys[MAX_NEIGHBOURS - 1].simd_eq(empty) & reach.simd_lt(farthest);
            reach = wants_more.select((reach * 2.0).at_least(f32::MIN_POSITIVE).at_most(farthest), reach);
            searching = searching & !group | wants_more;
        }

        let mut slots = [self.slot; MAX_NEIGHBOURS];
        for (slot, key) in slots.iter_mut().zip(keys) {
            *slot = key.simd_eq(empty).select(self.slot, (key & self.slot_bits()).bitcast());
        }
        slots
    }

    /// The first of the `searching` lanes, and those of the others that stand near it in its row.
    #[inline(always)]
    fn group(&self, searching: mask32x8<S>) -> mask32x8<S> {
        let first = self.slots[searching.to_bitmask().trailing_zeros() as usize];
        searching & self.slot.simd_lt(self.grid.row_end(first).min(first + GROUP_SLOTS) as u32)
    }

    /// Sorts everyone within `reach` of the lanes in `group` into their `keys`.
    #[inline(always)]
    fn search(&self, group: mask32x8<S>, reach: f32x8<S>, keys: &mut [i32x8<S>; MAX_NEIGHBOURS]) {
        let (simd, largest, lanes) = (self.simd, self.crowd.candidates.largest_radius, group.to_bitmask());
        let (first, last) = (self.slots[lanes.trailing_zeros() as usize], self.slots[lanes.ilog2() as usize]);
        let reach = group.select(reach, f32x8::splat(simd, 0.0));
        let window = self.grid.around_slots(first, last, reach.reduce_max());
        let space = if window.crosses_edge() { self.grid.space() } else { Space::OPEN };
        let (scale, gap_bits) = (f32x8::splat(simd, MAX_GAP_KEY) / (reach + largest), !self.slot_bits());
        for run in window {
            for slot in self.crowd.candidates.among(run) {
                let (slot, other) = (slot as u32, &self.crowd.proxies[slot]);
                let squared =
                    (Vectors::splat(simd, other.position) - self.position).shortest(space).length_squared();
                let counts = squared.simd_lt(reach * reach) & self.sees(slot, other.layers);
                if other.radius <= largest {
                    let gap: i32x8<S> = ((squared.sqrt() + (largest - other.radius)) * scale).to_int();
                    insert(keys, counts, gap & gap_bits | slot as i32);
                }
            }
        }
        // A giant counts as would the largest of the others, with its edge in the same place.
        for &slot in &self.crowd.candidates.giants {
            let giant = &self.crowd.proxies[slot as usize];
            let offset = (Vectors::splat(simd, giant.position) - self.position).shortest(self.grid.space());
            let distance = (offset.length() + (largest - giant.radius)).at_least(0.0);
            let counts = distance.simd_lt(reach) & self.sees(slot, giant.layers);
            if counts.any_true() {
                insert(keys, counts, (distance * scale).to_int::<i32x8<S>>() & gap_bits | slot as i32);
            }
        }
    }

    /// Which lanes avoid the member in `slot`, who is on `layers`.
    #[inline(always)]
    fn sees(&self, slot: u32, layers: u32) -> mask32x8<S> {
        !(self.slot.simd_eq(slot) | (self.avoid_layers & layers).simd_eq(0))
    }

    /// The bits of a key that hold the slot. Even a million members leave a thousand steps for the gap.
    #[inline(always)]
    fn slot_bits(&self) -> i32 {
        (self.crowd.proxies.len().next_power_of_two() - 1) as i32
    }
}

/// Sorts `key` into the list of each lane in which it `counts`.
#[inline(always)]
fn insert<S: Simd>(keys: &mut [i32x8<S>; MAX_NEIGHBOURS], counts: mask32x8<S>, key: i32x8<S>) {
    let mut key = counts.select(key, i32x8::splat(key.simd, EMPTY));
    for kept in keys {
        (*kept, key) = (kept.min(key), kept.max(key));
    }
}
