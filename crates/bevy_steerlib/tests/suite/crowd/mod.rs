mod every_model;
mod floor_field;
mod personal_space;
mod social_force;
mod swarm;

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// A game in metres.
fn street(ticks_per_second: f64) -> Game {
    Game::with(SteeringPlugin::default().with_tick_rate(ticks_per_second).with_units_per_metre(1.0))
}

fn person(model: CrowdModel) -> (Agent, Pedestrian) {
    (Agent::new(0.2, 3.0, 10.0), Pedestrian::new(model))
}

fn wall(game: &mut Game, from: (f32, f32), to: (f32, f32)) -> Entity {
    game.spawn(Vec2::ZERO, Obstacle::wall(from.into(), to.into()))
}
