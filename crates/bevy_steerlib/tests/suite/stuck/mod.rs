//! If there is a way, the agent arrives.

mod cases;
mod followers;
mod funnels;
mod posts;
mod traffic;
mod two_way;
mod yard;
mod yards;

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn start(scenario: &str) -> Game {
    let mut game = Game::new();
    let map = |_: &str| Ok(include_bytes!("cases/tank_door.map").to_vec());
    Scenario::from_bytes("test.ron", scenario.as_bytes(), game.world(), map)
        .unwrap()
        .start(game.world_mut())
        .unwrap();
    game
}

/// The agents of the entries with this name that are left, in the order of their ids.
fn group(game: &mut Game, name: &str) -> Vec<Entity> {
    let mut query = game.world_mut().query::<(&AgentId, Entity, &Group)>();
    let mut found: Vec<_> = query
        .iter(game.world())
        .filter(|(.., group)| group.name() == name)
        .map(|(id, entity, _)| (*id, entity))
        .collect();
    found.sort();
    found.into_iter().map(|(_, entity)| entity).collect()
}

fn have_arrived(game: &Game, agents: &[Entity]) -> bool {
    agents.iter().all(|&agent| game.status(agent) == AgentStatus::Arrived)
}

fn are_gone(game: &Game, agents: &[Entity]) -> bool {
    agents.iter().all(|&agent| game.world().get_entity(agent).is_err())
}

/// A wall 16 thick along x = 0, with a gap between each pair of these y.
fn wall_with_gaps(game: &mut Game, gaps: &[f32]) {
    let ends: Vec<_> = [-3000.0].iter().chain(gaps).chain(&[3000.0]).collect();
    for part in ends.chunks(2) {
        let size = game.at(16.0, part[1] - part[0]);
        game.spawn(Vec2::Y * 0.5 * (part[0] + part[1]), Obstacle::rectangle(size.x, size.y));
    }
}

fn traveller(game: &mut Game, from: Vec2, to: Vec2) -> Entity {
    game.agent(from.x, from.y, (NavigateTo::new(to * game.unit), AvoidAgents::default()))
}
