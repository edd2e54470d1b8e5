//! Keeps a hierarchy for each size of body, and brings it up to date when it is wanted.

use super::{
    hierarchy::Hierarchy,
    saved::{Loader, SavedHierarchy},
};
use crate::walls::{
    Walls,
    saved::{LoadError, WallTable},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Bodies share a hierarchy by classes, whose radii have this many bits of mantissa. That makes four to a doubling.
pub(super) const CLASS_BITS: u32 = 2;

/// The first sizes get a hierarchy of exactly their own radius: so many in all, and so many in one class. Most games
/// have no more.
const MAX_EXACT: (usize, usize) = (8, 2);

/// Past this many, the one that has gone unused for longest is dropped.
const MAX_HIERARCHIES: usize = 48;

/// The most steps for which a hierarchy stays out of date, however much work its last update was.
const MAX_DELAY: usize = 15;

/// The nearest radii below and above `radius` that have `bits` bits of mantissa.
pub(super) fn bracket(radius: f32, bits: u32) -> [f32; 2] {
    let rest = (1 << (23 - bits)) - 1;
    [radius.to_bits() & !rest, (radius.to_bits() + rest) & !rest].map(f32::from_bits)
}

#[derive(Clone, Serialize, Deserialize)]
struct Cached<H> {
    hierarchy: H,
    epoch: u32,
    /// The step in which it was last used, and the first in which it may be updated. Without them it is only kept to
    /// save building it again, and decides nothing.
    steps: Option<(u64, u64)>,
}

#[derive(Clone, Default)]
pub(super) struct Hierarchies {
    pub walls: Walls,
    pub epoch: u32,
    exact_radii: Vec<f32>,
    cache: Vec<Cached<Arc<Hierarchy>>>,
    step: u64,
    budget: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct SavedHierarchies {
    walls: usize,
    epoch: u32,
    exact_radii: Vec<f32>,
    in_use: Vec<Cached<SavedHierarchy>>,
    step: u64,
    budget: usize,
}

impl SavedHierarchies {
    pub fn load(self, loader: &mut Loader) -> Result<Hierarchies, LoadError> {
        let Self { walls, epoch, exact_radii, in_use, step, budget } = self;
        let load = |Cached { hierarchy, epoch, steps }| {
            Ok(Cached { hierarchy: loader.hierarchy(hierarchy)?, epoch, steps })
        };
        let cache = in_use.into_iter().take(MAX_HIERARCHIES).map(load).collect::<Result<_, LoadError>>()?;
        Ok(Hierarchies { walls: loader.walls.get(walls)?.clone(), epoch, exact_radii, cache, step, budget })
    }
}

impl Hierarchies {
    pub fn save(&self, table: &mut WallTable) -> SavedHierarchies {
        let Self { ref walls, epoch, ref exact_radii, ref cache, step, budget } = *self;
        let walls = table.add(walls);
        let in_use = cache.iter().filter(|cached| cached.steps.is_some()).map(
            |&Cached { ref hierarchy, epoch, steps }| Cached {
                hierarchy: SavedHierarchy::new(hierarchy, table),
                epoch,
                steps,
            },
        );
        SavedHierarchies {
            walls,
            epoch,
            exact_radii: exact_radii.clone(),
            in_use: in_use.collect(),
            step,
            budget,
        }
    }

    pub fn set_walls(&mut self, walls: &Walls) {
        (self.walls, self.epoch) = (walls.clone(), self.epoch.wrapping_add(1));
        if walls.is_empty() {
            self.cache.clear();
        }
    }

    /// Begins a step in which the router may do `budget` work.
    pub fn begin_step(&mut self, budget: usize) {
        (self.step, self.budget) = (self.step + 1, budget);
    }

    pub fn reset(&mut self) {
        self.exact_radii.clear();
        self.cache.iter_mut().for_each(|cached| cached.steps = None);
    }

    /// From now on it gives bodies the hierarchies that `other` would, and shares those that it has built.
    pub fn follow(&mut self, other: &Self) {
        self.exact_radii.clone_from(&other.exact_radii);
        for Cached { hierarchy, .. } in &other.cache {
            if self.cache.len() < MAX_HIERARCHIES
                && self.cache.iter().all(|it| it.hierarchy.radius != hierarchy.radius)
            {
                self.cache.push(Cached {
                    hierarchy: hierarchy.clone(),
                    epoch: self.epoch.wrapping_sub(1),
                    steps: None,
                });
            }
        }
    }

    /// The radius of the hierarchy that serves a body of `radius`.
    pub fn radius_for(&mut self, radius: f32) -> f32 {
        let bounds = self.walls.bounds();
        // A smaller one would be lost in rounding.
        let least = (1e-5 * (-bounds.min).max(bounds.max).max_element()).max(1e-5);
        let [below, above] = bracket(radius.max(least).min(1e15), CLASS_BITS);
        let in_class = self.exact_radii.iter().filter(|&&other| below < other && other < above).count();
        let has_room = self.exact_radii.len() < MAX_EXACT.0 && in_class < MAX_EXACT.1;
        if has_room && least < radius && radius < above && !self.exact_radii.contains(&radius) {
            self.exact_radii.push(radius);
        }
        if radius > least && self.exact_radii.contains(&radius) { radius } else { above }
    }

    /// The hierarchy of `radius`, and the epoch of its walls.
    ///
    /// Building and updating take no part of the budget, so that an order is answered at once. Instead, an update that
    /// was much work delays the next.
    pub fn get(&mut self, radius: f32) -> (&Arc<Hierarchy>, u32) {
        let index =
            self.cache.iter().position(|cached| cached.hierarchy.radius == radius).unwrap_or_else(|| {
                if self.cache.len() == MAX_HIERARCHIES {
                    self.cache.sort_by_key(|cached| std::cmp::Reverse(cached.steps));
                    self.cache.pop();
                }
                let hierarchy = Arc::new(Hierarchy::new(&self.walls, radius));
                self.cache.push(Cached { hierarchy, epoch: self.epoch, steps: None });
                self.cache.len() - 1
            });
        let cached = &mut self.cache[index];
        let mut due = cached.steps.map_or(0, |(_, due)| due);
        if cached.epoch != self.epoch && due <= self.step {
            let mut work = 0;
            Arc::make_mut(&mut cached.hierarchy).update(&self.walls, &mut work);
            cached.epoch = self.epoch;
            if cached.steps.is_some() {
                due = self.step + (4 * work / self.budget.max(1)).min(MAX_DELAY) as u64;
            }
        }
        cached.steps = Some((self.step, due));
        (&cached.hierarchy, cached.epoch)
    }
}
