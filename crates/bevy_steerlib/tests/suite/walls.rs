use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

impl Game {
    pub fn wall(&mut self, from: (f32, f32), to: (f32, f32)) -> Entity {
        let wall = Obstacle::wall(self.at(from.0, from.1), self.at(to.0, to.1));
        self.spawn(Vec2::ZERO, wall)
    }

    pub fn block(&mut self, x: f32, y: f32, width: f32, height: f32) -> Entity {
        self.spawn(Vec2::new(x, y), Obstacle::rectangle(width * self.unit, height * self.unit))
    }

    pub fn outline(&self, points: &[(f32, f32)]) -> Obstacle {
        Obstacle::polygon(points.iter().map(|&(x, y)| self.at(x, y)))
    }

    /// The distance from an agent's centre to the nearest wall, up to 100. It is negative inside one.
    pub fn clearance(&self, agent: Entity) -> f32 {
        let (walls, at) = (self.world().resource::<Walls>(), self.position(agent) * self.unit);
        if walls.contains(at) {
            -1.0
        } else {
            walls.nearest(at, 100.0 * self.unit).map_or(100.0, |(_, gap)| gap / self.unit)
        }
    }
}

#[test]
fn nothing_tunnels_through_a_thin_wall() {
    for (radius, speed) in [(8.0, 1200.0), (0.0, 1200.0), (1.0, 1e5)] {
        in_both_units(30.0, |game| {
            game.wall((0.0, -1e4), (0.0, 1e4));
            let mut rush = |i: i32| {
                game.spawn(
                    Vec2::new(-300.0 - i as f32, 7.0 * i as f32),
                    (game.limits(radius, speed, 40.0 * speed), Seek::new(game.at(300.0, 0.0))),
                )
            };
            let all: Vec<_> = (0..40).map(&mut rush).collect();
            game.watch(2.0, |game| assert!(game.positions(&all).iter().all(|at| at.x < -0.99 * radius)));
            assert!(game.positions(&all).iter().all(|at| at.x > -radius - 0.1));
        });
    }
}

#[test]
fn nobody_escapes_a_jagged_room() {
    for seed in 0..6 {
        in_both_units(20.0, |game| {
            let mut rng = AgentRng::new(seed, 0);
            let corners: Vec<_> = (0..14)
                .map(|i| {
                    Vec2::from_angle(i as f32 * std::f32::consts::TAU / 14.0) * rng.random_range(40.0..400.0)
                })
                .collect();
            (0..14).for_each(|i| _ = game.wall(corners[i].into(), corners[(i + 1) % 14].into()));
            let room = Polygon::new(corners.iter().copied());
            let inside = |at: Vec2| {
                (0..14).any(|i| {
                    [Vec2::ZERO, room.vertices[i], room.vertices[(i + 1) % 14], Vec2::ZERO]
                        .windows(2)
                        .all(|side| (side[1] - side[0]).perp_dot(at - side[0]) >= -1e-2)
                })
            };
            let all: Vec<_> = (0..30)
                .map(|i| {
                    game.spawn(Vec2::ZERO, (game.limits(0.5 * i as f32, 2000.0, 30_000.0), Wander::default()))
                })
                .collect();
            game.watch(8.0, |game| {
                assert_eq!(game.positions(&all).into_iter().find(|at| !inside(*at)), None, "seed {seed}")
            });
        });
    }
}

#[test]
fn an_agent_inside_a_block_gets_out() {
    in_both_units(60.0, |game| {
        game.block(0.0, 0.0, 200.0, 100.0);
        game.block(30.0, 60.0, 200.0, 60.0);
        game.spawn(Vec2::new(-100.0, 0.0), Obstacle::circle(60.0 * game.unit));
        let tiles = Tiles::from_fn(UVec2::splat(10), |tile| u8::from(tile.x > 6)).unwrap();
        game.spawn(Vec2::new(1000.0, 0.0), GridMap::new(tiles, 16.0 * game.unit));
        let all = [(0.0, 0.0), (0.0, 45.0), (-100.0, 0.0), (100.0, 0.0), (1010.0, 80.0)]
            .map(|(x, y)| game.agent(x, y, ()));
        game.run(1.0);
        assert!(all.iter().all(|&agent| game.clearance(agent) > 7.9), "{:?}", game.positions(&all));
        assert!(game.position(all[4]).x > 1112.0);
    });
}

#[test]
fn polygons_block_what_they_cover_however_they_are_given() {
    const CONCAVE: [(f32, f32); 6] =
        [(-50.0, -50.0), (50.0, -50.0), (50.0, 50.0), (0.0, -10.0), (-50.0, 50.0), (-50.0, -50.0)];
    let turned = Transform::from_rotation(Quat::from_rotation_z(1.0)).with_scale(Vec3::new(2.0, -0.7, 1.0));
    for (reversed, frame) in [(false, Transform::IDENTITY), (true, Transform::IDENTITY), (false, turned)] {
        in_both_units(60.0, |game| {
            let mut points = CONCAVE;
            if reversed {
                points.reverse();
            }
            let parent = game.world_mut().spawn(frame).id();
            game.spawn(Vec2::ZERO, (game.outline(&points), ChildOf(parent)));
            let world = |x: f32, y: f32| frame.transform_point(Vec3::new(x, y, 0.0)).truncate();
            let ring = (0..12).map(|i| Vec2::from_angle(i as f32 * 0.52) * 200.0);
            let all: Vec<_> =
                ring.map(|at| game.agent(at.x, at.y, NavigateTo::new(-at * game.unit))).collect();
            game.until(8.0, |game| {
                assert!(all.iter().all(|&agent| game.clearance(agent) > 7.9));
                all.iter().all(|&agent| game.status(agent) == AgentStatus::Arrived)
            });
            let covers = |x, y| game.world().resource::<Walls>().contains(world(x, y) * game.unit);
            assert!(covers(0.0, -30.0) && covers(45.0, 35.0) && !covers(0.0, 10.0) && !covers(60.0, 0.0));
        });
    }
}

#[test]
fn a_moving_obstacle_is_never_overlapped_and_leaves_its_place_free() {
    in_both_units(60.0, |game| {
        let cart = game.block(150.0, -150.0, 60.0, 60.0);
        let crosser = game.agent(0.0, 0.0, NavigateTo::new(game.at(300.0, 0.0)));
        let (idler, late) = (
            game.agent(160.0, 100.0, ()),
            game.agent(-150.0, -150.0, NavigateTo::new(game.at(150.0, -150.0))),
        );
        game.watch(7.0, |game| {
            assert!([crosser, idler, late].iter().all(|&agent| game.clearance(agent) > 7.9));
            game.edit::<Transform>(cart).translation.y += 1.5 * game.unit;
        });
        assert!(
            game.position(crosser).distance(Vec2::X * 300.0) < 0.2
                && game.position(late).distance(Vec2::new(150.0, -150.0)) < 0.2
        );
    });
}

#[test]
fn a_bad_obstacle_is_named_and_blocks_nothing() {
    let polygon = |points: &[(f32, f32)]| Obstacle::polygon(points.iter().copied().map(Vec2::from));
    let cases = [
        (polygon(&[]), "flat"),
        (polygon(&[(50.0, -9.0), (50.0, 0.0), (50.0, 9.0)]), "flat"),
        (polygon(&[(40.0, -9.0), (60.0, 9.0), (60.0, -9.0), (40.0, 20.0)]), "crossing itself"),
        (polygon(&[(40.0, -9.0), (60.0, f32::NAN), (60.0, -9.0)]), "but is NaN"),
        (Obstacle::circle(-30.0), "`radius` must be above 0"),
        (Obstacle::wall(Vec2::X * 50.0, Vec2::X * 50.0), "apart from"),
    ];
    let mut game = Game::new();
    for (obstacle, cause) in cases {
        let error = obstacle.validate().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        game.spawn(Vec2::ZERO, obstacle);
    }
    game.spawn(Vec2::NAN, Obstacle::default());
    game.wall((100.0, -50.0), (100.0, 50.0));
    let agent = game.agent(0.0, 0.0, Seek::new(Vec2::X * 200.0));
    game.run(2.0);
    assert!(game.position(agent).distance(Vec2::X * 92.0) < 0.1);
}

#[test]
fn an_obstacle_that_pins_or_lands_on_an_agent_never_puts_it_through_a_wall() {
    for shape in [Obstacle::circle(40.0), Obstacle::rectangle(80.0, 300.0)] {
        for (is_thick, speed) in [(false, 1.0), (true, 1.0), (false, 170.0), (true, 170.0)] {
            let mut game = Game::new();
            _ = if is_thick {
                game.block(1.0, 0.0, 2.0, 2000.0)
            } else {
                game.wall((0.0, -1000.0), (0.0, 1000.0))
            };
            let agent = game.agent(-9.0, 0.0, ());
            let press = game.spawn(Vec2::new(-200.0, 0.0), shape.clone());
            for _ in 0..(170.0 / speed) as usize {
                game.edit::<Transform>(press).translation.x += speed;
                game.update();
                assert!(
                    game.position(agent).x < 0.0,
                    "{shape:?} at {speed} put it at {}",
                    game.position(agent)
                );
            }
            game.run(1.0);
            assert!(game.position(agent).x < 0.0 && game.clearance(agent) > 7.5, "{}", game.position(agent));
        }
    }
}

#[test]
fn an_agent_that_is_boxed_in_by_falling_crates_climbs_over_them_and_not_the_wall() {
    let mut game = Game::new();
    game.block(1.0, 0.0, 2.0, 2000.0);
    let agent = game.agent(-9.0, 0.0, ());
    game.update();
    for (x, y) in [(-10.0, 0.0), (-40.0, 0.0), (-25.0, 30.0), (-25.0, -30.0), (-5.0, 30.0), (-5.0, -30.0)] {
        game.block(x, y, 40.0, 40.0);
    }
    game.update();
    assert!(game.position(agent).x < 0.0 && game.clearance(agent) > 7.5, "{}", game.position(agent));
}
