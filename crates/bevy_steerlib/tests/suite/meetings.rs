//! Routes, walls and avoidance together.

use crate::{avoiding::*, game::*};
use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use std::f32::consts::TAU;

fn wall(game: &mut Game, from: Vec2, to: Vec2) {
    game.spawn(Vec2::ZERO, Obstacle::wall(from * game.unit, to * game.unit));
}

/// A wall along x = 0, with a door at the origin.
fn doorway(game: &mut Game, width: f32) {
    for side in [-1.0, 1.0] {
        wall(game, Vec2::Y * side * 0.5 * width, Vec2::Y * side * 2000.0);
    }
}

fn traveller(game: &mut Game, from: Vec2, to: Vec2) -> Entity {
    game.agent(from.x, from.y, (NavigateTo::new(to * game.unit), avoid()))
}

fn block(count: usize, columns: usize, centre: Vec2) -> impl Iterator<Item = Vec2> {
    let middle = vec2(columns as f32 - 1.0, (count / columns) as f32 - 1.0) / 2.0;
    (0..count).map(move |at| centre + (vec2((at % columns) as f32, (at / columns) as f32) - middle) * 20.0)
}

/// A corridor along x that seven agents fill from wall to wall, and one who wants to get past them.
fn sealed_corridor(game: &mut Game, control: Control) -> Vec<Entity> {
    for y in [-60.0, 60.0] {
        wall(game, vec2(-2000.0, y), vec2(2000.0, y));
    }
    let mover = traveller(game, Vec2::X * -100.0, Vec2::X * 200.0);
    let row = (-3..=3).map(|place| game.agent(0.0, 17.0 * place as f32, (avoid(), control)));
    std::iter::once(mover).chain(row).collect()
}

#[test]
fn idle_agents_that_seal_the_way_make_room() {
    in_both_units(60.0, |game| {
        let all = sealed_corridor(game, Control::Plugin);
        game.until(6.0, |game| {
            assert!(game.closest(&all) >= 15.2);
            have_arrived(game, &all[..1])
        });
    });
}

#[test]
fn immovable_agents_that_seal_the_way_block_it() {
    in_both_units(60.0, |game| {
        let all = sealed_corridor(game, Control::Paused);
        game.until(3.0, |game| game.status(all[0]) == AgentStatus::Blocked);
        game.watch(10.0, |game| assert!(game.closest(&all) >= 15.2 && game.position(all[0]).x < 0.0));
        assert_eq!(game.status(all[0]), AgentStatus::Blocked);
    });
}

#[test]
fn nobody_is_pushed_into_a_wall() {
    in_both_units(60.0, |game| {
        wall(game, vec2(0.0, -200.0), vec2(0.0, 200.0));
        let victim = game.agent(-20.0, 0.0, avoid());
        game.agent(-100.0, 0.0, Arrive::new(game.at(-9.0, 0.0)));
        game.watch(3.0, |game| assert!(game.position(victim).x < -7.9));
    });
}

#[test]
fn a_hundred_sent_to_one_point_come_to_rest() {
    for start in [Vec2::X * -400.0, Vec2::ONE * 3.0] {
        in_both_units(60.0, |game| {
            let arrivals = game.record::<Arrived>();
            let agents: Vec<_> = block(100, 10, start).map(|at| traveller(game, at, Vec2::ZERO)).collect();
            let seconds = game.until(20.0, |game| {
                assert!(game.closest(&agents) >= 15.2);
                have_arrived(game, &agents) && agents.iter().all(|&agent| game.velocity(agent) == Vec2::ZERO)
            });
            let places = game.positions(&agents);
            let farthest = places.iter().map(|place| place.length()).fold(0.0, f32::max);
            println!("at rest in {seconds} s, within {farthest}");
            game.run(2.0);
            assert_eq!((game.positions(&agents), arrivals.count()), (places, 100));
            assert!(farthest < 160.0);
        });
    }
}

#[test]
fn two_hundred_get_through_a_door() {
    in_both_units(60.0, |game| {
        doorway(game, 24.0);
        let mut agents: Vec<_> =
            block(200, 10, Vec2::X * -150.0).map(|at| traveller(game, at, Vec2::X * 150.0)).collect();
        agents.iter().for_each(|&agent| game.insert(agent, DespawnOnArrival));
        let mut closest = f32::INFINITY;
        let seconds = game.until(90.0, |game| {
            agents.retain(|&agent| game.world().get_entity(agent).is_ok());
            closest = closest.min(game.closest(&agents));
            // No step is long enough to jump the band that this keeps clear.
            let is_in_wall = |at: &Vec2| at.x.abs() < 7.5 && at.y.abs() > 12.0;
            assert!(!game.positions(&agents).iter().any(is_in_wall));
            agents.is_empty()
        });
        println!("through in {seconds} s, never nearer than {closest}");
        assert!(closest >= 15.2);
    });
}

#[test]
fn a_crowd_takes_a_hairpin_abreast_and_uncrushed() {
    // At first the way leads away from the goal, so those who are nearest to it are at the back.
    let mut game = Game::new();
    wall(&mut game, Vec2::X * -3000.0, Vec2::ZERO);
    let order = (NavigateTo::new(Vec2::new(-400.0, 200.0)).with_tolerance(150.0), avoid(), DespawnOnArrival);
    let mut agents: Vec<_> =
        block(400, 20, Vec2::new(-300.0, -230.0)).map(|at| game.spawn(at, order)).collect();
    let mut closest = f32::INFINITY;
    let seconds = game.until(120.0, |game| {
        agents.retain(|&agent| game.world().get_entity(agent).is_ok());
        closest = closest.min(game.closest(&agents));
        agents.is_empty()
    });
    let single_file = 400.0 * 16.0 / 100.0;
    println!("round in {seconds} s, never nearer than {closest}");
    assert!(seconds < 0.6 * single_file && closest >= 15.2, "{seconds} s, {closest}");
}

#[derive(Clone, Copy, Debug)]
enum Meeting {
    Corridor,
    Tunnel,
    Door,
    Overtaking,
    Crossing,
    BlindCorner,
    Room,
}

impl Meeting {
    /// Builds the walls, and returns two trips, each from the middle of one area to that of another.
    fn stage(self, game: &mut Game, rng: &mut AgentRng) -> [(Vec2, Vec2); 2] {
        let (east, north) = (Vec2::X * 200.0, Vec2::Y * 200.0);
        let mut passage = |game: &mut Game, widths: std::ops::Range<f32>| {
            let width = rng.random_range(widths);
            for side in [-1.0, 1.0] {
                let size = game.at(200.0, 2000.0);
                game.spawn(Vec2::Y * side * (1000.0 + 0.5 * width), Obstacle::rectangle(size.x, size.y));
            }
        };
        match self {
            Self::Corridor => passage(game, 33.0..38.0),
            Self::Tunnel => passage(game, 18.0..30.0),
            Self::Door => doorway(game, rng.random_range(18.0..34.0)),
            Self::Overtaking => {
                game.spawn(Vec2::ZERO, Obstacle::circle(rng.random_range(15.0..70.0) * game.unit));
                return [(-east, east), (-1.5 * east, 1.5 * east)];
            }
            Self::Crossing => return [(-east, east), (-north, north)],
            Self::BlindCorner => {
                game.spawn(Vec2::splat(1060.0), Obstacle::rectangle(2000.0 * game.unit, 2000.0 * game.unit));
                return [(east, north), (north, east)];
            }
            // One obstacle in each cell of a lattice, small enough to leave a way between them.
            Self::Room => block(15, 3, Vec2::ZERO).for_each(|cell| {
                let (size, way) =
                    (rng.random_range(8.0..26.0) * game.unit, math::direction(rng.random::<f32>() * TAU));
                let obstacle = match rng.random_range(0..3) {
                    0 => Obstacle::circle(size),
                    1 => Obstacle::wall(-way * size, way * size),
                    _ => Obstacle::polygon([way, way.perp(), -way, -way.perp()].map(|corner| corner * size)),
                };
                game.spawn(cell * 3.6, obstacle);
            }),
        }
        [(-east, east), (east, -east)]
    }

    /// Two to six agents of assorted speeds must all arrive, clear of each other and of the walls.
    fn play(self, game: &mut Game, seed: u64) -> Result<(), String> {
        let mut rng = AgentRng::new(seed, self as u64);
        let trips = self.stage(game, &mut rng);
        // Every third meeting is perfectly symmetric.
        let noise = if seed.is_multiple_of(3) { 0.0 } else { 1.0 };
        let mut spawn = |index: usize| {
            let ((from, to), lane) = (trips[index % 2], [0.0, 30.0, -30.0][index / 2]);
            let across = (to - from).perp().normalize() * lane;
            let mut stray = || (vec2(rng.random(), rng.random()) - 0.5) * 12.0 * noise;
            let (from, to) = (from + across + stray(), to + across + stray());
            let usual =
                if matches!(self, Self::Overtaking) && index.is_multiple_of(2) { 50.0 } else { 100.0 };
            let limits = game.limits(8.0, usual * (1.0 + noise * rng.random_range(-0.2..0.2)), 400.0);
            game.spawn(from, (limits, NavigateTo::new(to * game.unit), avoid()))
        };
        let agents: Vec<_> = (0..2 + seed as usize % 5).map(&mut spawn).collect();
        for _ in 0..(40.0 / game.dt()) as usize {
            game.update();
            let (walls, places) = (game.world().resource::<Walls>(), game.positions(&agents));
            let is_in_wall = |place: &Vec2| walls.nearest(*place * game.unit, 7.5 * game.unit).is_some();
            if game.closest(&agents) < 15.2 || places.iter().any(is_in_wall) {
                return Err(format!("overlap at {places:.0?}"));
            }
            if have_arrived(game, &agents) {
                return Ok(());
            }
        }
        Err(format!("stuck at {:.0?}", game.positions(&agents)))
    }
}

#[test]
fn everyone_gets_through_an_awkward_meeting() {
    use Meeting::*;
    let mut failures = Vec::new();
    for meeting in [Corridor, Tunnel, Door, Overtaking, Crossing, BlindCorner, Room] {
        for seed in 0..30 {
            for unit in [1.0, 0.02] {
                let mut game = Game::at_rate(if seed % 2 == 0 { 60.0 } else { 30.0 });
                game.unit = unit;
                let outcome = meeting.play(&mut game, seed);
                failures
                    .extend(outcome.err().map(|why| format!("{meeting:?}, seed {seed}, unit {unit}: {why}")));
            }
        }
    }
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}
