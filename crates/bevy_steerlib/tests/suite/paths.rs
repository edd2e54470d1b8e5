use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn path(game: &Game, points: &[(f32, f32)]) -> FollowPath {
    FollowPath::new(points.iter().map(|&(x, y)| game.at(x, y)))
}

fn indices(log: &Log<WaypointReached>) -> Vec<usize> {
    log.all().iter().map(|reached| reached.index).collect()
}

#[test]
fn degenerate_paths_idle_or_reach_their_end() {
    for mode in [PathMode::Once, PathMode::Loop, PathMode::BackAndForth] {
        in_both_units(60.0, |game| {
            let ends = game.record::<PathEnded>();
            let (a, b) = ((90.0, 30.0), (-40.0, 60.0));
            let paths = [
                path(game, &[]).with_mode(mode),
                path(game, &[a]).with_mode(mode),
                path(game, &[a, a, a]).with_mode(mode),
                path(game, &[b, b, (0.0, 0.0), a, a]),
            ];
            let [idler, agents @ ..] = paths.map(|path| game.agent(0.0, 0.0, path));
            game.run(6.0);
            assert_eq!(
                (game.position(idler), game.status(idler), ends.count()),
                (Vec2::ZERO, AgentStatus::Idle, 3)
            );
            for agent in agents {
                assert!(game.position(agent).distance(a.into()) < 0.1 && game.velocity(agent) == Vec2::ZERO);
            }
        });
    }
}

#[test]
fn a_fast_follower_takes_a_tight_spiral_in_order() {
    for acceleration in [400.0, 4000.0] {
        in_both_units(20.0, |game| {
            // A long run-up, then coils that pass 30 apart, with waypoints every 50.
            let mut points: Vec<_> = (-30..0).map(|i| Vec2::new(250.0, 50.0 * i as f32)).collect();
            let (mut angle, mut radius) = (0.0, 250.0);
            while radius > 100.0 {
                points.push(Vec2::from_angle(angle) * radius);
                (angle, radius) =
                    (angle + 50.0 / radius, radius - 30.0 * 50.0 / (radius * std::f32::consts::TAU));
            }
            let (passed, ends) = (game.record::<WaypointReached>(), game.record::<PathEnded>());
            let follow = FollowPath::new(points.iter().map(|point| point * game.unit));
            let agent = game.spawn(points[0], (game.limits(8.0, 600.0, acceleration), follow));
            let mut fastest = 0.0f32;
            game.until(50.0, |game| {
                let (at, next) = (game.position(agent), passed.count().clamp(1, points.len() - 1));
                let near = &points[next.saturating_sub(2)..points.len().min(next + 2)];
                assert!(
                    bevy_steerlib::steerlib::path::nearest(near, false, at).unwrap().distance(at) < 15.0,
                    "strayed at {next}"
                );
                assert!(
                    game.velocity(agent).dot(points[next] - points[next - 1]) >= 0.0,
                    "turned back at {next}"
                );
                fastest = fastest.max(game.velocity(agent).length());
                ends.count() == 1
            });
            assert!(fastest > 599.0 && indices(&passed).into_iter().eq(0..points.len()));
        });
    }
}

#[test]
fn paths_loop_and_go_back_and_forth() {
    for (mode, order) in
        [(PathMode::Loop, [0, 1, 2, 0, 1, 2, 0]), (PathMode::BackAndForth, [0, 1, 2, 1, 0, 1, 2])]
    {
        in_both_units(60.0, |game| {
            let (passed, points) =
                (game.record::<WaypointReached>(), [(0.0, 50.0), (150.0, 50.0), (150.0, 200.0)]);
            let agent = game.agent(0.0, 0.0, path(game, &points).with_mode(mode));
            for (count, index) in (1..).zip(order) {
                game.until(4.0, |_| passed.count() == count);
                assert!(game.position(agent).distance(points[index].into()) < 12.0);
            }
            assert_eq!(indices(&passed), order);
        });
    }
}

#[test]
fn a_wanderer_keeps_to_the_road() {
    in_both_units(60.0, |game| {
        let road = [(0.0, 0.0), (400.0, 0.0), (400.0, 300.0), (0.0, 300.0)].map(Vec2::from);
        let stay = StayOnPath::new(road.map(|point| point * game.unit))
            .with_width(80.0 * game.unit)
            .with_closed(true);
        let all: Vec<_> =
            (0..30).map(|_| game.agent(200.0, 0.0, (Wander::default(), stay.clone()))).collect();
        let mut farthest = 0.0f32;
        game.watch(30.0, |game| {
            for at in game.positions(&all) {
                assert!(bevy_steerlib::steerlib::path::nearest(&road, true, at).unwrap().distance(at) < 40.0);
                farthest = farthest.max(at.y);
            }
        });
        assert!(farthest > 280.0);
    });
}
