//! A rectangular room that people leave by its doors.

use super::sim::CrowdSim;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// People steer to a point this far outside a door, and vanish within [`TOLERANCE`] of it, so that the goal
/// holds nobody up.
const GOAL: f32 = 3.0;
const TOLERANCE: f32 = 1.0;

pub struct Room {
    pub floor: Rect,
    /// The goal outside each door.
    goals: Vec<Vec2>,
}

impl Room {
    /// Builds the walls, with doors of one `width` centred at these distances along the bottom and top walls.
    pub fn new(sim: &mut CrowdSim, size: Vec2, width: f32, bottom: &[f32], top: &[f32]) -> Self {
        let mut goals = Vec::new();
        for (y, doors, outwards) in [(0.0, bottom, -GOAL), (size.y, top, GOAL)] {
            let mut from = Vec2::new(0.0, y);
            for &x in doors {
                sim.wall(&[from, Vec2::new(x - 0.5 * width, y)]);
                from.x = x + 0.5 * width;
                goals.push(Vec2::new(x, y + outwards));
            }
            sim.wall(&[from, Vec2::new(size.x, y)]);
        }
        sim.wall(&[Vec2::ZERO, size.with_x(0.0)]);
        sim.wall(&[size.with_y(0.0), size]);
        Self { floor: Rect::from_corners(Vec2::ZERO, size), goals }
    }

    /// A square room with one door in the middle of a wall.
    pub fn square(sim: &mut CrowdSim, side: f32, door: f32) -> Self {
        Self::new(sim, Vec2::splat(side), door, &[0.5 * side], &[])
    }

    /// Spawns someone at a free spot, bound for the nearest door.
    pub fn spawn(&self, sim: &mut CrowdSim, body: Agent, rest: impl Bundle) -> Entity {
        let spot = sim.free_spot(self.floor, body.radius);
        let nearest = self.goals.iter().min_by(|a, b| a.distance(spot).total_cmp(&b.distance(spot)));
        let order = NavigateTo::new(nearest.copied().unwrap_or(spot)).with_tolerance(TOLERANCE);
        sim.spawn(spot, body, (order, DespawnOnArrival, rest))
    }

    /// How many people have crossed a threshold.
    pub fn escaped(&self, sim: &CrowdSim) -> usize {
        sim.everyone()
            .filter(|person| person.is_none_or(|person| !self.floor.contains(person.position)))
            .count()
    }

    /// Runs until `count` people are out, and returns the time on the clock, or `None` at the `limit`.
    pub fn time_until_out(&self, sim: &mut CrowdSim, count: usize, limit: f64) -> Option<f64> {
        sim.time_until(limit, |sim| self.escaped(sim) >= count)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::sim::BODY, *};

    #[test]
    fn people_leave_by_doors_in_either_wall_and_not_without_one() {
        for (bottom, top, leaves) in
            [(&[2.0][..], &[][..], true), (&[], &[1.0, 3.0], true), (&[], &[], false)]
        {
            let mut sim = CrowdSim::new(1, 20, Bounds::Open);
            let room = Room::new(&mut sim, Vec2::splat(4.0), 1.0, bottom, top);
            sim.spawn(Vec2::splat(2.0), BODY, NavigateTo::new(Vec2::new(9.0, 2.0)));
            assert_eq!(room.time_until_out(&mut sim, 1, 5.0).is_some(), leaves);
        }
    }
}
