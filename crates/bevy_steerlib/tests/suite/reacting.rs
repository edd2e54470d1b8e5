//! The behaviours that steer by the walls in sight.

use crate::game::{Game, birds, in_both_units};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use std::f32::consts::TAU;

const RADIUS: f32 = 8.0;

fn pillar(game: &mut Game, x: f32, y: f32, radius: f32) {
    let obstacle = Obstacle::circle(radius * game.unit);
    game.spawn(Vec2::new(x, y), obstacle);
}

fn block(game: &mut Game, x: f32, y: f32, width: f32, height: f32) {
    let obstacle = Obstacle::rectangle(width * game.unit, height * game.unit);
    game.spawn(Vec2::new(x, y), obstacle);
}

/// Thin walls from each point to the next.
fn fence(game: &mut Game, points: &[(f32, f32)]) {
    for pair in points.windows(2) {
        let wall = Obstacle::wall(game.at(pair[0].0, pair[0].1), game.at(pair[1].0, pair[1].1));
        game.spawn(Vec2::ZERO, wall);
    }
}

/// An L, with five inner corners and one outer.
fn room(game: &mut Game) {
    let (near, far) = (-200.0, 400.0);
    fence(
        game,
        &[(near, near), (far, near), (far, 150.0), (150.0, 150.0), (150.0, far), (near, far), (near, near)],
    );
}

/// The gap between an agent's body and the nearest wall.
fn gap(game: &Game, agent: Entity) -> f32 {
    let nearest = game.world().resource::<Walls>().nearest(game.position(agent) * game.unit, 1e3 * game.unit);
    nearest.unwrap().1 / game.unit - RADIUS
}

fn is_seen(game: &Game, agent: Entity, from: Vec2) -> bool {
    game.world().resource::<Walls>().is_clear(from * game.unit, game.position(agent) * game.unit, 0.0)
}

/// Sends a `Detour` from the origin to (500, 0), and returns the way that it took.
fn detour(game: &mut Game) -> Vec<Vec2> {
    let (arrivals, order) = (game.record::<Arrived>(), Detour::new(game.at(500.0, 0.0)));
    let (agent, mut way) = (game.agent(0.0, 0.0, order), Vec::new());
    game.until(20.0, |game| {
        way.push(game.position(agent));
        game.status(agent) == AgentStatus::Arrived
    });
    game.run(0.5);
    assert!(game.position(agent).distance(Vec2::new(500.0, 0.0)) < 0.5 && arrivals.count() == 1);
    way
}

fn length(way: &[Vec2]) -> f32 {
    way.windows(2).map(|step| step[0].distance(step[1])).sum()
}

#[test]
fn a_seeker_passes_a_pillar_that_is_dead_ahead_without_touching_or_dithering() {
    for rate in [20.0, 60.0] {
        in_both_units(rate, |game| {
            pillar(game, 250.0, 0.0, 50.0);
            let seek = Seek::new(game.at(600.0, 0.0));
            let agent = game.agent(0.0, 0.0, (seek, AvoidObstacles::default()));
            let mut aside = 0.0;
            game.until(4.0, |game| {
                let position = game.position(agent);
                assert!(gap(game, agent) > 1.0, "touched at {position}");
                assert!(position.y.abs() >= aside || position.x > 235.0, "turned back at {position}");
                aside = position.y.abs();
                position.x > 290.0
            });
        });
    }
}

#[test]
fn walls_beside_and_behind_are_not_avoided() {
    in_both_units(60.0, |game| {
        pillar(game, -40.0, 0.0, 30.0);
        fence(game, &[(0.0, 14.0), (400.0, 14.0)]);
        let seek = Seek::new(game.at(600.0, 0.0));
        let agent = game.agent(0.0, 0.0, (seek, AvoidObstacles::default()));
        game.run(3.0);
        assert!(game.position(agent).y == 0.0 && game.position(agent).x > 280.0);
    });
}

#[test]
fn wanderers_roam_a_room_without_touching_it() {
    in_both_units(60.0, |game| {
        room(game);
        pillar(game, 200.0, -30.0, 40.0);
        let roam = (Wander::default(), AvoidObstacles::default());
        let agents: Vec<_> = (0..6).map(|_| game.agent(0.0, 0.0, roam)).collect();
        let mut travelled = [0.0; 6];
        game.watch(30.0, |game| {
            for (&agent, travelled) in agents.iter().zip(&mut travelled) {
                assert!(gap(game, agent) > 0.0, "touched at {}", game.position(agent));
                *travelled += game.velocity(agent).length() * game.dt();
            }
        });
        assert!(travelled.iter().all(|&travelled| travelled > 2000.0), "{travelled:?}");
    });
}

#[test]
fn a_flock_splits_round_a_pillar_and_joins_again() {
    in_both_units(60.0, |game| {
        pillar(game, 300.0, 0.0, 50.0);
        let bird = (birds(), Seek::new(game.at(2000.0, 0.0)).with_weight(0.5), AvoidObstacles::default());
        let flock: Vec<_> =
            (0..25).map(|i| game.agent((i / 5 * 20) as f32, (i % 5 * 20 - 40) as f32, bird)).collect();
        let widest_gap = |game: &Game| {
            let mut heights: Vec<_> = game.positions(&flock).iter().map(|position| position.y).collect();
            heights.sort_by(f32::total_cmp);
            heights.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f32::max)
        };
        let mut passed = [None; 25];
        game.until(6.0, |game| {
            for (position, passed) in game.positions(&flock).into_iter().zip(&mut passed) {
                *passed = passed.or((position.x > 300.0).then_some(position.y > 0.0));
            }
            passed.iter().all(Option::is_some)
        });
        let left = passed.iter().filter(|&&is_left| is_left == Some(true)).count();
        assert!((5..=20).contains(&left), "{left} of 25 passed on the left");
        game.until(12.0, |game| widest_gap(game) < 24.0);
    });
}

#[test]
fn a_follower_laps_a_room_at_its_distance_on_either_hand() {
    for (side, sense) in [(WallSide::Left, -1.0), (WallSide::Right, 1.0)] {
        in_both_units(60.0, |game| {
            room(game);
            let follow = FollowWall::new(side).with_gap(20.0 * game.unit);
            let agent = game.agent(0.0, -100.0, follow);
            game.run(2.0);
            let (mut last, mut turned) = (game.position(agent), 0.0);
            game.until(30.0, |game| {
                let (position, gap) = (game.position(agent), gap(game, agent));
                assert!((15.0..25.0).contains(&gap), "{gap} from the wall at {position}");
                turned += std::mem::replace(&mut last, position).angle_to(position);
                turned * sense > TAU
            });
        });
    }
}

#[test]
fn a_hider_keeps_any_shape_between_itself_and_the_threat() {
    let covers: [fn(&mut Game); 3] = [
        |game| pillar(game, 0.0, 0.0, 40.0),
        |game| block(game, 0.0, 0.0, 80.0, 120.0),
        |game| fence(game, &[(-20.0, -70.0), (20.0, 70.0)]),
    ];
    for cover in covers {
        in_both_units(60.0, |game| {
            cover(game);
            let agent = game.agent(-120.0, 0.0, ());
            for threat in [Vec2::new(-300.0, 0.0), Vec2::new(300.0, -60.0)] {
                let hide = Hide::new(threat * game.unit);
                game.insert(agent, hide);
                game.update();
                assert!(is_seen(game, agent, threat));
                game.run(5.0);
                assert!(!is_seen(game, agent, threat), "seen at {}", game.position(agent));
                assert!(game.velocity(agent).length() < 0.1 && (gap(game, agent) - RADIUS).abs() < 0.5);
            }
        });
    }
}

#[test]
fn a_hider_with_no_cover_runs_until_out_of_range() {
    in_both_units(60.0, |game| {
        let hide = Hide::new(Vec2::ZERO).with_range(150.0 * game.unit);
        let agent = game.agent(20.0, 0.0, hide);
        game.run(3.0);
        assert!((150.0..170.0).contains(&game.position(agent).x));
    });
}

#[test]
fn a_detour_takes_the_nearer_end_of_each_obstacle() {
    in_both_units(60.0, |game| {
        block(game, 130.0, 60.0, 40.0, 200.0);
        fence(game, &[(350.0, -400.0), (350.0, 30.0)]);
        let way = detour(game);
        assert!(way.iter().all(|point| point.y.abs() < 65.0) && length(&way) < 570.0, "{}", length(&way));
    });
}

#[test]
fn a_detour_gets_out_of_a_pocket() {
    in_both_units(60.0, |game| {
        fence(game, &[(-80.0, 70.0), (150.0, 70.0), (150.0, -70.0), (-80.0, -70.0)]);
        let length = length(&detour(game));
        assert!(length < 770.0, "{length}");
    });
}
