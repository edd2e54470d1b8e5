//! Each test's crowd is large enough for its own pass to be split between threads, and for no other.

use crate::game::*;
use bevy::{diagnostic::DiagnosticsStore, prelude::*};
use bevy_steerlib::{SteeringDiagnosticsPlugin, prelude::*};

fn crowd(count: usize, threads: usize, model: impl Bundle + Clone) -> (Game, Vec<Entity>) {
    let mut game = Game::new();
    game.add_plugins(SteeringDiagnosticsPlugin::default());
    game.settings().max_threads = threads;
    let agents =
        game.scatter(count, Vec2::splat(12.0 * (count as f32).sqrt()), (Arrive::new(Vec2::ZERO), model));
    (game, agents)
}

/// Runs a tick, and says whether a second thread did any of it.
fn tick_is_shared(game: &mut Game) -> bool {
    game.update();
    let store = game.world().resource::<DiagnosticsStore>();
    store.get(&SteeringDiagnosticsPlugin::SHARED_BATCHES).unwrap().value().unwrap() > 0.0
}

fn moves_alike_on_one_thread_and_two(count: usize, model: impl Bundle + Clone) {
    let (mut control, _) = crowd(count, 2, ());
    let [(mut one, alone), (mut two, shared)] = [1, 2].map(|threads| crowd(count, threads, model.clone()));
    // On a busy machine the first thread can finish a tick before the second wakes, so only shared ticks count.
    let mut shared_ticks = 0;
    two.update();
    one.update();
    for _ in 0..2000 {
        assert!(!tick_is_shared(&mut control) && !tick_is_shared(&mut one));
        shared_ticks += usize::from(tick_is_shared(&mut two));
        if shared_ticks == 20 {
            return assert!(one.positions(&alone) == two.positions(&shared));
        }
    }
    panic!("a second thread helped in only {shared_ticks} ticks");
}

#[test]
fn avoidance() {
    moves_alike_on_one_thread_and_two(1500, AvoidAgents::default());
}

#[test]
fn social_forces() {
    moves_alike_on_one_thread_and_two(1500, Pedestrian::new(CrowdModel::SocialForce));
}

#[test]
fn personal_space() {
    moves_alike_on_one_thread_and_two(1500, Pedestrian::new(CrowdModel::PersonalSpace));
}

#[test]
fn swarms() {
    moves_alike_on_one_thread_and_two(1500, Pedestrian::new(CrowdModel::Swarm));
}

/// The automaton itself runs on one thread. What is split is the pass that all models share.
#[test]
fn floor_fields() {
    moves_alike_on_one_thread_and_two(4200, Pedestrian::new(CrowdModel::FloorField));
}
