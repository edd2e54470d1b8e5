//! How far agents really travel, through the plugin's whole tick.

use super::{data::Problem, lengths::RADIUS};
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

/// Sends one agent on each trip, all at once. The distance is `None` for one that does not arrive.
pub fn distances(tiles: &Tiles, problems: &[Problem]) -> Vec<Option<f64>> {
    let mut app = harness::app(Bounds::Open, 1);
    let world = app.world_mut();
    world.resource_mut::<SteeringSettings>().route_budget = Some(ROUTE_BUDGET);
    world.spawn(GridMap::new(tiles.clone(), 1.0));
    let spawn = |problem: &Problem| {
        let start = Transform::from_translation(problem.from.extend(0.0));
        let entity =
            world.spawn((Agent::new(RADIUS, SPEED, 4.0 * SPEED), NavigateTo::new(problem.to), start));
        Walker { entity: entity.id(), position: problem.from, travelled: 0.0, has_arrived: false }
    };
    let mut walkers: Vec<_> = problems.iter().map(spawn).collect();

    let longest = problems.iter().map(|problem| problem.length).fold(0.0, f64::max) as f32;
    for _ in 0..((30.0 + 3.0 * longest / SPEED) / DT) as u32 {
        harness::tick(&mut app);
        walkers.iter_mut().for_each(|walker| walker.observe(app.world()));
        if walkers.iter().all(|walker| walker.has_arrived) {
            break;
        }
    }
    // An agent's own word is not enough: it must also be there.
    let distance = |(walker, problem): (&Walker, &Problem)| {
        (walker.has_arrived && walker.position.distance(problem.to) <= RADIUS).then_some(walker.travelled)
    };
    walkers.iter().zip(problems).map(distance).collect()
}

struct Walker {
    entity: Entity,
    position: Vec2,
    travelled: f64,
    has_arrived: bool,
}

impl Walker {
    fn observe(&mut self, world: &World) {
        if let (Some(motion), Some(steering)) =
            (world.get::<Motion>(self.entity), world.get::<Steering>(self.entity))
        {
            self.travelled += f64::from(motion.position().distance(self.position));
            (self.position, self.has_arrived) =
                (motion.position(), steering.status() == AgentStatus::Arrived);
        }
    }
}
