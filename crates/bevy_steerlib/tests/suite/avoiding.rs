use crate::{allocation::allocated, game::*};
use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::math};
use std::f32::consts::TAU;

pub fn avoid() -> AvoidAgents {
    default()
}

fn walker(game: &mut Game, from: Vec2, to: Vec2) -> Entity {
    game.agent(from.x, from.y, (Arrive::new(to * game.unit), avoid()))
}

fn swap(game: &mut Game) -> [Entity; 2] {
    [-200.0, 200.0].map(|x| walker(game, Vec2::X * x, Vec2::X * -x))
}

fn ring(count: usize, radius: f32) -> impl Iterator<Item = Vec2> {
    (0..count).map(move |index| math::direction(TAU * index as f32 / count as f32) * radius)
}

pub fn have_arrived(game: &Game, agents: &[Entity]) -> bool {
    agents.iter().all(|&agent| game.status(agent) == AgentStatus::Arrived)
}

/// Runs until the `movers` have arrived, and checks on every tick that `all` keep their limits and stay 15.2 apart.
#[track_caller]
fn cross(game: &mut Game, limit: f32, movers: &[Entity], all: &[Entity]) {
    let mut before: Vec<_> = all.iter().map(|&agent| game.velocity(agent)).collect();
    let mut closest = f32::INFINITY;
    let seconds = game.until(limit, |game| {
        for (&agent, before) in all.iter().zip(&mut before) {
            let velocity = game.velocity(agent);
            assert!(velocity.length() <= 100.01 && velocity.distance(*before) <= 400.1 * game.dt());
            *before = velocity;
        }
        closest = closest.min(game.closest(all));
        have_arrived(game, movers)
    });
    println!("done in {seconds} s, never nearer than {closest}");
    assert!(closest >= 15.2);
}

#[test]
fn two_swap_along_one_line_and_keep_right() {
    for rate in [20.0, 60.0] {
        in_both_units(rate, |game| {
            let pair = swap(game);
            game.run(2.0);
            assert!(game.position(pair[0]).y < -4.0 && game.position(pair[1]).y > 4.0);
            cross(game, 3.0, &pair, &pair);
        });
    }
}

#[test]
fn sixteen_cross_a_circle() {
    for rate in [30.0, 60.0] {
        in_both_units(rate, |game| {
            let agents: Vec<_> = ring(16, 200.0).map(|start| walker(game, start, -start)).collect();
            cross(game, 20.0, &agents, &agents);
        });
    }
}

#[test]
fn two_hundred_and_fifty_cross_a_circle() {
    let mut game = Game::at_rate(10.0);
    let agents: Vec<_> = ring(250, 200.0)
        .map(|start| game.spawn(start, (Agent::new(1.5, 1.0, 4.0), Arrive::new(-start), avoid())))
        .collect();
    let mut closest = f32::INFINITY;
    let seconds = game.until(500.0, |game| {
        closest = closest.min(game.closest(&agents));
        have_arrived(game, &agents)
    });
    println!("done in {seconds} s, with {}% overlap", 100.0 * (1.0 - closest / 3.0));
    assert!(closest > 0.95 * 3.0);
}

#[test]
fn neighbours_of_equal_velocity_are_left_alone() {
    in_both_units(60.0, |game| {
        let velocity = game.at(60.0, 0.0);
        let go = (Seek::new(game.at(1e9, 0.0)), Motion::from_velocity(velocity));
        let pair = [0.0, 17.0].map(|y| game.agent(0.0, y, (go, avoid())));
        let alone = game.agent(0.0, 0.0, go);
        game.edit::<Agent>(alone).layers = Layers::NONE;
        game.watch(2.0, |game| {
            assert_eq!(game.velocity(pair[0]), game.velocity(alone));
            assert!(game.velocity(pair[1]).distance(game.velocity(alone)) < 1e-3);
        });
    });
}

#[test]
fn a_slow_agent_pressed_by_fast_ones_keeps_its_top_speed() {
    in_both_units(60.0, |game| {
        let slow =
            game.spawn(Vec2::ZERO, (game.limits(8.0, 10.0, 400.0), Seek::new(game.at(900.0, 0.0)), avoid()));
        let mut all: Vec<_> =
            ring(10, 100.0).map(|at| game.agent(at.x, at.y, (Seek::new(slow), avoid()))).collect();
        all.push(slow);
        game.watch(8.0, |game| {
            assert!(game.velocity(slow).length() <= 10.001);
            assert!(game.closest(&all) >= 15.2);
        });
    });
}

#[test]
fn a_speed_limit_holds_while_dodging() {
    #[derive(Component)]
    struct Mud;
    impl Validate for Mud {}
    impl Behaviour for Mud {}
    let mut game = Game::new();
    game.add_behaviour::<Mud, _>(|mut steer: Steer<Mud>| {
        steer.each(|_, agent| {
            agent.limit_speed(20.0);
            None
        });
    });
    let pair = swap(&mut game);
    game.insert(pair[0], Mud);
    game.watch(6.0, |game| assert!(game.velocity(pair[0]).length() <= 20.001 && game.closest(&pair) >= 15.2));
    assert!(have_arrived(&game, &pair[1..]));
}

#[test]
fn a_row_of_idle_agents_steps_aside() {
    for along in [Vec2::Y, Vec2::X] {
        in_both_units(60.0, |game| {
            let mut all: Vec<_> = (-3..=3)
                .map(|place| along * 17.0 * place as f32)
                .map(|at| game.agent(at.x, at.y, avoid()))
                .collect();
            let mover = walker(game, Vec2::X * -200.0, Vec2::X * 200.0);
            all.push(mover);
            cross(game, 6.0, &[mover], &all);
            game.run(1.0);
            assert!(all.iter().all(|&agent| game.velocity(agent) == Vec2::ZERO));
        });
    }
}

#[test]
fn those_who_do_not_give_way_are_walked_round() {
    let kinds: [fn(&mut Game, Entity); 5] = [
        |game, agent| game.insert(agent, (avoid(), Control::Game)),
        |game, agent| game.insert(agent, (avoid(), Control::Paused)),
        |game, agent| game.insert(agent, (avoid(), game.limits(8.0, 0.0, 400.0))),
        |game, agent| game.insert(agent, avoid().with_enabled(false)),
        |_, _| {},
    ];
    for kind in kinds {
        in_both_units(60.0, |game| {
            let mut all: Vec<_> = (-3..=3).map(|place| game.agent(0.0, 17.0 * place as f32, ())).collect();
            all.iter().for_each(|&agent| kind(game, agent));
            game.update();
            let row = game.positions(&all);
            let mover = walker(game, Vec2::X * -200.0, Vec2::X * 200.0);
            all.push(mover);
            cross(game, 10.0, &[mover], &all);
            assert_eq!(game.positions(&all[..7]), row);
        });
    }
}

#[test]
fn the_higher_priority_keeps_its_line() {
    in_both_units(60.0, |game| {
        let pair = swap(game);
        game.edit::<AvoidAgents>(pair[1]).priority = 1;
        let mut swerves = [0.0f32; 2];
        game.watch(5.5, |game| {
            swerves = [0, 1].map(|one| swerves[one].max(game.position(pair[one]).y.abs()))
        });
        assert!(have_arrived(game, &pair) && swerves[0] > 3.0 * swerves[1], "{swerves:?}");
    });
}

#[test]
fn an_arrived_agent_steps_aside_and_returns() {
    in_both_units(60.0, |game| {
        let pair = [walker(game, Vec2::ZERO, Vec2::ZERO), walker(game, Vec2::X * -200.0, Vec2::X * 200.0)];
        game.until(3.0, |game| game.position(pair[0]).length() > 8.0);
        cross(game, 3.5, &pair, &pair);
    });
}

#[test]
fn an_agent_waits_beside_whoever_stands_on_its_goal() {
    in_both_units(60.0, |game| {
        let player = game.agent(0.0, 0.0, Control::Game);
        let pet = game.agent(-200.0, 0.0, (Arrive::new(player), avoid()));
        game.run(8.0);
        game.watch(2.0, |game| {
            assert!(game.velocity(pet).length() < 0.5 && game.distance(pet, player) < 18.0)
        });
    });
}

#[test]
fn idle_agents_stand_still() {
    in_both_units(60.0, |game| {
        let agents: Vec<_> =
            (0..25).map(|at| game.agent((at % 5) as f32 * 17.0, (at / 5) as f32 * 17.0, avoid())).collect();
        game.update();
        let start = game.positions(&agents);
        game.run(10.0);
        assert_eq!(game.positions(&agents), start);
    });
}

#[test]
fn a_pile_comes_apart_and_rests() {
    in_both_units(60.0, |game| {
        let agents: Vec<_> = (0..50).map(|_| game.agent(0.0, 0.0, avoid())).collect();
        game.run(1.0);
        let places = game.positions(&agents);
        assert!(game.closest(&agents) > 15.8 && places.iter().all(|place| place.length() < 100.0));
        game.run(1.0);
        assert_eq!(game.positions(&agents), places);
    });
}

#[test]
fn a_giant_is_seen_through_a_crowd() {
    let mut game = Game::new();
    let giant = game.spawn(Vec2::X * -300.0, (Agent::new(80.0, 50.0, 400.0), Seek::new(Vec2::X * 1e4)));
    let crowd: Vec<_> =
        (0..49).map(|at| game.agent((at % 7) as f32 * 17.0, (at / 7 - 3) as f32 * 17.0, avoid())).collect();
    game.watch(12.0, |game| assert!(crowd.iter().all(|&agent| game.distance(agent, giant) > 0.95 * 88.0)));
}

#[test]
fn other_layers_are_walked_through() {
    let mut game = Game::new();
    let pair = swap(&mut game);
    game.edit::<Agent>(pair[0]).layers = Layers::layer(1);
    pair.iter().for_each(|&agent| game.edit::<AvoidAgents>(agent).layers = LayerFilter::Own);
    game.watch(5.0, |game| assert!(pair.iter().all(|&agent| game.position(agent).y == 0.0)));
    assert!(have_arrived(&game, &pair));
}

#[test]
fn agents_meet_across_a_seam() {
    let mut game = Game::wrapping(Vec2::splat(400.0));
    let pair = [-300.0, 300.0].map(|x| walker(&mut game, Vec2::X * x, Vec2::X * -x));
    game.run(1.1);
    assert!((game.position(pair[0]).y - game.position(pair[1]).y).abs() > 14.0);
    cross(&mut game, 3.0, &pair, &pair);
}

#[test]
fn vehicles_dodge_without_sliding_sideways() {
    let mut game = Game::new();
    let pair = swap(&mut game);
    pair.iter().for_each(|&agent| game.insert(agent, Vehicle::default()));
    game.until(9.0, |game| {
        assert!(pair.iter().all(|&agent| game.velocity(agent).perp_dot(game.heading(agent)).abs() < 1.0));
        assert!(game.closest(&pair) >= 15.2);
        have_arrived(game, &pair)
    });
}

#[test]
fn a_crowd_allocates_nothing() {
    let mut game = Game::new();
    game.scatter(400, Vec2::splat(250.0), (birds(), avoid()));
    game.run(0.5);
    assert_eq!(allocated(&mut game, 30), 0);
}

#[test]
fn a_thousand_on_one_point_spread_out_and_keep_off_a_giant() {
    let mut game = Game::new();
    let giant = (Agent::default().with_radius(150.0), Control::Game, Transform::from_xyz(300.0, 0.0, 0.0));
    game.world_mut().spawn(giant);
    let agents = Vec::from_iter((0..1000).map(|id| {
        let goal = bevy_steerlib::steerlib::math::fan(id) * 5000.0;
        game.world_mut().spawn((Seek::new(goal), AvoidAgents::default())).id()
    }));
    for _ in 0..300 {
        game.update();
        assert!(game.positions(&agents).iter().all(|at| at.distance(Vec2::X * 300.0) > 150.0));
    }
    let places = game.positions(&agents);
    let overlap =
        |(index, one): (usize, &Vec2)| places[..index].iter().any(|other| one.distance(*other) < 14.0);
    assert_eq!(places.iter().enumerate().filter(|&it| overlap(it)).count(), 0);
}
