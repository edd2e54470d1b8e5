//! Narrows a formation among walls. The slots that do not fit fall in behind, along the way that the anchor came.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use steerlib::walls::Walls;

/// A slot has to fit for this many seconds of the anchor's travel, so that the ranks close before a gap.
const LOOK_AHEAD: f32 = 0.6;

/// Where an anchor has been, the latest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Trail(VecDeque<Vec2>);

/// A formation's place and size in this tick.
pub(super) struct Layout {
    pub position: Vec2,
    pub velocity: Vec2,
    pub facing: Vec2,
    pub spacing: f32,
    /// That of the largest member.
    pub radius: f32,
}

impl Trail {
    /// Follows the anchor, and keeps enough for `count` slots in single file.
    pub fn extend(&mut self, layout: &Layout, count: usize) {
        let step = self.0.front().map_or(f32::INFINITY, |last| last.distance(layout.position));
        if step > 8.0 * layout.spacing.max(layout.radius) {
            // It was teleported.
            self.0.clear();
        }
        if step > 0.5 * layout.spacing {
            self.0.truncate(2 * count + 2);
            self.0.push_front(layout.position);
        }
    }

    /// Moves those of `slots` that do not fit, and sets their `velocities`. All are relative to the anchor.
    pub fn narrow(
        &self,
        layout: &Layout,
        walls: &Walls,
        slots: &mut [Vec2],
        velocities: &mut [Vec2],
        misfits: &mut Vec<usize>,
    ) {
        let &Layout { position, velocity, facing, spacing, radius } = layout;
        let fits = |slot: Vec2| {
            let slot = position + slot;
            walls.is_clear(position, slot, 0.0)
                && walls.is_clear(slot, slot + velocity * LOOK_AHEAD, 0.95 * radius)
        };
        let (mut behind, mut half_width) = (0.0_f32, 0.0_f32);
        misfits.clear();
        for (index, &slot) in slots.iter().enumerate() {
            half_width = half_width.max(facing.perp_dot(slot).abs());
            if fits(slot) {
                behind = behind.max(spacing - facing.dot(slot));
            } else {
                misfits.push(index);
            }
        }

        let mut left = &misfits[..];
        while !left.is_empty() {
            let (centre, forward) = self.at(layout, walls, behind);
            let room =
                |side: f32| half_width * free_part(walls, centre, forward.perp() * side * half_width, radius);
            let (port, starboard) = (room(1.0), room(-1.0));
            let (rank, rest) =
                left.split_at((((port + starboard) / spacing) as usize).saturating_add(1).min(left.len()));
            let half = 0.5 * (rank.len() - 1) as f32 * spacing;
            let middle = 0.0_f32.min(port - half).max(half - starboard);
            for (place, &index) in rank.iter().enumerate() {
                let slot = centre + forward.perp() * (middle + half - place as f32 * spacing);
                slots[index] = walls.free(slot, radius) - position;
                velocities[index] = forward * velocity.length() - velocity;
            }
            (left, behind) = (rest, behind + spacing);
        }
    }

    /// The point that lies `distance` back along it, and the direction of travel there. Past its end it runs straight on.
    fn at(&self, layout: &Layout, walls: &Walls, mut distance: f32) -> (Vec2, Vec2) {
        let (mut point, mut forward) = (layout.position, layout.facing);
        for &earlier in &self.0 {
            let length = point.distance(earlier);
            forward = (point - earlier).normalize_or(forward);
            if distance <= length {
                return (point - forward * distance, forward);
            }
            (point, distance) = (earlier, distance - length);
        }
        (point - forward * distance * free_part(walls, point, -forward * distance, layout.radius), forward)
    }
}

/// The fraction of `step` that a body can take from `from`.
fn free_part(walls: &Walls, from: Vec2, step: Vec2, radius: f32) -> f32 {
    walls.cast(from, step, radius).map_or(1.0, |(touch, _)| touch.share)
}
