mod checksum;
mod completeness;
mod entities;
mod exact;
mod files;
mod own_types;
mod reflection;
#[cfg(all(feature = "scenario", feature = "life", feature = "terrain"))]
mod version_1;

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;
use serde::{Deserialize, Serialize};

const SIDE: u32 = 40;
const CELL: f32 = 16.0;

/// The tick that the town's own rules have reached.
#[derive(Resource, Clone, Default, Serialize, Deserialize)]
struct Clock(u64);

#[derive(Component, Clone, Serialize, Deserialize)]
struct Player;

/// An app that has the town's rules, and nothing in it.
fn app() -> Game {
    let mut game = Game::new();
    game.save_resource::<Clock>("clock").save_component::<Player>("player");
    game.add_systems(FixedUpdate, play.run_if(resource_exists::<Clock>).before(SteeringSystems::Prepare));
    game
}

/// Rooms with `agents` navigators, some asleep, whose searches take many ticks. A door, a cart and a player move, and
/// agents come and go.
fn town(agents: u64) -> Game {
    let mut game = app();
    populate(&mut game, agents);
    game
}

fn populate(game: &mut Game, agents: u64) {
    game.settings().route_budget = Some(300);
    let mut detail = LevelOfDetail::new(200.0);
    detail.follows_camera = false;
    game.insert_resource(detail).init_resource::<Clock>();
    let is_wall = |along: u32, across: u32| along.is_multiple_of(13) && !(5..8).contains(&(across % 13));
    let tiles =
        Tiles::from_fn(UVec2::splat(SIDE), |at| u8::from(!is_wall(at.x, at.y) && !is_wall(at.y, at.x)));
    game.spawn(Vec2::ZERO, GridMap::new(tiles.unwrap(), CELL));
    game.spawn(Vec2::new(100.0, 310.0), Obstacle::rectangle(30.0, 20.0));
    let player = game.spawn(Vec2::splat(310.0), (Control::Game, Agent::default(), Player, Focus));
    let mut rng = AgentRng::new(1, 0);
    for index in 0..agents {
        let start = spot(&mut rng);
        let target: Target = match index % 4 {
            0 => player.into(),
            1 => start.into(),
            _ => spot(&mut rng).into(),
        };
        game.spawn(start, (NavigateTo::new(target), AvoidAgents::default()));
    }
}

/// A point in some room.
fn spot(rng: &mut AgentRng) -> Vec2 {
    let mut along = || rng.random_range(0..3) as f32 * 13.0 + rng.random_range(2.0..12.0);
    Vec2::new(along(), along()) * CELL
}

fn play(
    mut commands: Commands,
    mut clock: ResMut<Clock>,
    mut map: Single<&mut GridMap>,
    mut player: Single<&mut Transform, With<Player>>,
    mut cart: Single<&mut Transform, (With<Obstacle>, Without<Player>)>,
    mut walkers: Query<(&AgentId, Entity, &mut NavigateTo)>,
) {
    clock.0 += 1;
    let (tick, mut rng) = (clock.0, AgentRng::new(2, clock.0));
    player.translation.x += if tick % 160 < 80 { 0.9 } else { -0.9 };
    cart.translation.y += if tick % 100 < 50 { 1.0 } else { -1.0 };
    if tick.is_multiple_of(23) {
        (5..8).for_each(|y| map.tiles_mut().set(UVec2::new(13, y), (tick % 2) as u8));
    }
    let chosen = rng.random_range(0..walkers.iter().len());
    let (_, walker, mut order) = walkers.iter_mut().sort::<&AgentId>().nth(chosen).unwrap();
    match tick % 5 {
        0 => commands.entity(walker).despawn(),
        1 => order.target = spot(&mut rng).into(),
        2 => {
            let start = Transform::from_translation(spot(&mut rng).extend(0.0));
            commands.spawn((
                start,
                NavigateTo::new(spot(&mut rng)),
                Wander::default(),
                AvoidAgents::default(),
            ));
        }
        _ => {}
    }
}

/// Every agent, as the public components show it. This does not lean on the checksum that is under test.
fn bits(game: &mut Game) -> Vec<(AgentId, [[u32; 2]; 3], AgentStatus)> {
    let mut agents = game.world_mut().query::<(&AgentId, &Motion, &Steering)>();
    let each = agents.iter(game.world()).sort::<&AgentId>().map(|(&id, motion, steering)| {
        let vectors = [motion.position(), motion.velocity, motion.heading()];
        (id, vectors.map(|it| it.to_array().map(f32::to_bits)), steering.status())
    });
    each.collect()
}

fn step(game: &mut Game, ticks: u32) {
    (0..ticks).for_each(|_| game.update());
}

fn capture(game: &mut Game) -> SteeringState {
    SteeringState::capture(game.world_mut())
}

/// `into`, with a save of `from` restored in it.
fn reload(from: &mut Game, mut into: Game) -> Game {
    let file = capture(from).to_bytes().unwrap();
    SteeringState::from_bytes(&file).unwrap().restore(into.world_mut()).unwrap();
    into
}

fn the<C: Component>(game: &mut Game) -> Entity {
    game.world_mut().query_filtered::<Entity, With<C>>().single(game.world()).unwrap()
}

/// Plays both for `ticks`, in which they must agree.
#[track_caller]
fn assert_in_step(one: &mut Game, other: &mut Game, ticks: u32) {
    for tick in 0..ticks {
        one.update();
        other.update();
        assert!(bits(one) == bits(other), "they part after {tick} ticks");
    }
    assert_eq!(capture(one).checksum(), capture(other).checksum());
}
