//! How much crowds slow the ground, as in the density costs of van Toll, Cook and Geraerts (2012).

use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::f32::consts::PI;

/// A cell is at least this many times the mean radius wide.
const CELL_RADII: f32 = 3.0;

/// The fraction of its area that a waiting crowd fills.
const PACKING: f32 = 0.5;

/// The most that a crowd multiplies the time of a walk by.
const MAX_SLOWDOWN: f32 = 20.0;

/// A body with less speed loss than this is in free flow.
const MIN_SPEED_LOSS: f32 = 0.4;

/// The seconds over which it is averaged. Without that, a crowd would swing between two ways.
const SMOOTHING: f32 = 1.0;

/// For each congested cell, the length that a unit of the way through it adds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Congestion {
    cell: f32,
    /// Sorted.
    cells: Vec<([i32; 2], f32)>,
}

impl Congestion {
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Lets `dt` seconds pass among `bodies`, each a position, a radius and a speed loss. Their order does not matter.
    pub fn update(&mut self, bodies: impl Iterator<Item = (Vec2, f32, f32)> + Clone, dt: f32) {
        let held_up = bodies.filter(|&(_, radius, loss)| radius > 0.0 && loss > MIN_SPEED_LOSS);
        if self.cells.is_empty() {
            // The mean of the bits is that of the logarithms, and is exact in any order.
            let (sum, count) = held_up
                .clone()
                .fold((0, 0), |(sum, count), (_, radius, _)| (sum + u64::from(radius.to_bits()), count + 1));
            self.cell = CELL_RADII * f32::from_bits((sum / u64::max(count, 1)) as u32);
        }
        let (cell, weight) = (self.cell, dt / (dt + SMOOTHING));
        self.cells.iter_mut().for_each(|(_, delay)| *delay *= 1.0 - weight);
        self.cells.extend(held_up.map(|(position, radius, loss)| {
            let cover = (PI * radius * radius / (PACKING * cell * cell)).min(1.0);
            (key(position, cell), weight * cover * ((1.0 - loss).recip().min(MAX_SLOWDOWN) - 1.0))
        }));
        self.cells.sort_unstable_by_key(|&(key, delay)| (key, delay.to_bits()));
        self.cells.dedup_by(|later, first| {
            first.1 += if later.0 == first.0 { later.1 } else { 0.0 };
            later.0 == first.0
        });
        self.cells.retain(|&(_, delay)| delay > 0.1 * weight);
    }

    /// The length that congestion adds to the line from `from` to `to`.
    pub fn delay(&self, from: Vec2, to: Vec2) -> f32 {
        if self.is_empty() {
            return 0.0;
        }
        let steps = (from.distance(to) / self.cell).ceil().clamp(1.0, 256.0);
        let delays = (0..steps as u32).filter_map(|step| {
            let key = key(from.lerp(to, (step as f32 + 0.5) / steps), self.cell);
            Some(self.cells[self.cells.binary_search_by_key(&key, |cell| cell.0).ok()?].1)
        });
        delays.sum::<f32>() * from.distance(to) / steps
    }
}

fn key(point: Vec2, cell: f32) -> [i32; 2] {
    (point / cell).floor().as_ivec2().to_array()
}
