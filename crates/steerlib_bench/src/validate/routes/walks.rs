//! How far agents really travel, through the plugin's whole tick.

use super::data::{Length, Problem};
use super::lengths::RADIUS;
use crate::harness::{self, DT};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const WALKERS: usize = 160;

/// Enough to give every walker its route within a few seconds.
const ROUTE_BUDGET: usize = 200_000;

/// The default agent's proportions, in tiles.
const SPEED: f32 = 12.5 * RADIUS;

/// Problems are listed by length, so this takes some of every length.
pub fn sample(problems: &[Problem]) -> Vec<Problem> {
    problems.iter().step_by(problems.len().div_ceil(WALKERS)).copied().collect()
}

/// Sends one agent on each trip, all at once.
pub fn distances(tiles: &Tiles, problems: &[Problem]) -> Vec<Length> {
    let mut app = harness::app(Bounds::Open, 1);
    let world = app.world_mut();
    world.resource_mut::<SteeringSettings>().route_budget = Some(ROUTE_BUDGET);
    world.spawn(GridMap::new(tiles.clone(), 1.0));
    let spawn = |problem: &Problem| {
        let start = Transform::from_translation(problem.from.extend(0.0));
        let entity =
            world.spawn((Agent::new(RADIUS, SPEED, 4.0 * SPEED), NavigateTo::new(problem.to), start));
        (entity.id(), Walk { position: problem.from, ..default() })
    };
    let mut walks: Vec<_> = problems.iter().map(spawn).collect();

    let longest = problems.iter().map(|problem| problem.length).fold(0.0, f64::max) as f32;
    for _ in 0..((30.0 + 3.0 * longest / SPEED) / DT) as u32 {
        harness::tick(&mut app);
        for (entity, walk) in &mut walks {
            if let Some((motion, steering)) =
                app.world().get::<Motion>(*entity).zip(app.world().get::<Steering>(*entity))
            {
                walk.step(motion.position(), tiles);
                walk.has_arrived = steering.status() == AgentStatus::Arrived;
            }
        }
        if walks.iter().all(|(_, walk)| walk.has_arrived) {
            break;
        }
    }
    walks.iter().zip(problems).map(|((_, walk), problem)| walk.length(problem)).collect()
}

/// No walk that keeps to free tiles is shorter than this, whatever the agent's radius.
///
/// A piece of it one tile long stays within 2 x 2 tiles, so the tiles at its ends are at most 2 apart on the grid.
/// Its first 0.5 and its last `0.5 - RADIUS` stay in one tile. So `grid_length <= 2 * ceil(walk - 1 + RADIUS)`.
/// The 8% that any-angle paths save in the open is no bound, as grid paths swing wider round corners.
pub fn lower_bound(grid_length: f64) -> f64 {
    0.5 * grid_length - f64::from(RADIUS)
}

#[derive(Default)]
struct Walk {
    position: Vec2,
    travelled: f64,
    has_arrived: bool,
    crossed_wall: bool,
}

impl Walk {
    /// A step is much shorter than [`RADIUS`], so every tile that its bounding box touches must be free.
    fn step(&mut self, to: Vec2, tiles: &Tiles) {
        let area = Rect::from_corners(self.position, to);
        let (min, max) = (area.min.as_uvec2(), area.max.as_uvec2());
        let is_blocked = |y| (min.x..=max.x).any(|x| tiles.cost(UVec2::new(x, y)) == Tiles::BLOCKED);
        self.crossed_wall |= area.min.min_element() < 0.0 || (min.y..=max.y).any(is_blocked);
        self.travelled += f64::from(to.distance(self.position));
        self.position = to;
    }

    fn length(&self, problem: &Problem) -> Length {
        // The agent's status is not enough: it must also be there.
        let is_there = self.has_arrived && self.position.distance(problem.to) <= RADIUS;
        match (self.crossed_wall, is_there) {
            (true, _) => Err("crossed a blocked tile"),
            (false, false) => Err("never arrived"),
            (false, true) => Ok(self.travelled),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_through_a_wall_fails_and_the_tightest_one_round_it_passes() {
        let tiles = Tiles::parse(b"...\n.#.").unwrap();
        let problem = Problem { from: vec2(0.5, 0.5), to: vec2(2.5, 0.5), length: 4.0 };
        let length = |turns: &[Vec2]| {
            let mut walk = Walk { position: problem.from, has_arrived: true, ..default() };
            turns.iter().chain([&problem.to]).for_each(|&to| walk.step(to, &tiles));
            walk.length(&problem)
        };
        assert_eq!(length(&[]), Err("crossed a blocked tile"));
        assert_eq!(length(&[vec2(0.5, -0.5), vec2(2.5, -0.5)]), Err("crossed a blocked tile"));
        assert!(length(&[vec2(0.99, 1.01), vec2(2.01, 1.01)]).unwrap() >= lower_bound(problem.length));
    }
}
