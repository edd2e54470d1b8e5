use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// Counts its thoughts and the time that they cover, and proposes nothing.
#[derive(Component, Default)]
#[require(Agent)]
struct Clock {
    thoughts: u32,
    seconds: f32,
    is_busy: bool,
}

impl Validate for Clock {}
impl Behaviour for Clock {}

fn game(detail: LevelOfDetail) -> Game {
    let mut game = Game::at_rate(64.0);
    game.insert_resource(detail).add_behaviour::<Clock, _>(|mut steer: Steer<Clock>| {
        steer.each(|clock, agent| {
            (clock.thoughts, clock.seconds) = (clock.thoughts + 1, clock.seconds + agent.dt);
            clock.is_busy.then_some(Vec2::ZERO)
        });
    });
    game.spawn(Vec2::ZERO, Focus);
    game
}

fn busy() -> Clock {
    Clock { is_busy: true, ..default() }
}

#[test]
fn each_doubling_of_the_distance_halves_the_thoughts_and_loses_no_time() {
    let mut game = game(LevelOfDetail::new(100.0));
    let agents = [90.0, 110.0, 210.0, 410.0, 9000.0].map(|x| game.spawn(Vec2::X * x, busy()));
    game.run(1.0);
    assert_eq!(agents.map(|agent| game.get::<Clock>(agent).thoughts), [64, 32, 16, 8, 8]);
    assert_eq!(agents.map(|agent| game.get::<Clock>(agent).seconds), [1.0; 5]);

    game.world_mut().remove_resource::<LevelOfDetail>();
    game.run(1.0);
    assert_eq!(game.get::<Clock>(agents[4]).thoughts, 8 + 64);
}

#[test]
fn areas_take_turns() {
    let mut game = game(LevelOfDetail::new(100.0));
    let agents: Vec<_> =
        (0..80).map(|row| game.spawn(Vec2::new(5000.0, 25.0 * row as f32), busy())).collect();
    let total = |game: &Game| agents.iter().map(|&agent| game.get::<Clock>(agent).thoughts).sum::<u32>();
    game.update();
    let mut before = total(&game);
    game.watch(0.5, |game| assert_eq!(total(game) - std::mem::replace(&mut before, total(game)), 10));
}

#[test]
fn the_idle_sleep_until_they_are_given_an_order() {
    let mut game = game(LevelOfDetail::new(100.0));
    let agent = game.spawn(Vec2::ZERO, Clock::default());
    game.run(1.0 + 2.0 / 64.0);
    assert!(game.get::<Clock>(agent).thoughts <= 10);
    game.insert(agent, Seek::new(Vec2::X * 90.0));
    game.update();
    assert_eq!(game.velocity(agent), Vec2::X * 400.0 / 64.0);
}

#[test]
fn far_agents_move_smoothly_stay_out_of_walls_and_arrive() {
    let mut game = game(LevelOfDetail::new(1.0));
    game.spawn(Vec2::new(1150.0, 0.0), Obstacle::wall(Vec2::Y * -90.0, Vec2::Y * 90.0));
    let rammer = game.spawn(Vec2::new(1000.0, 40.0), Seek::new(Vec2::new(2000.0, 40.0)));
    let walker = game.spawn(Vec2::new(1000.0, 0.0), NavigateTo::new(Vec2::new(1300.0, 0.0)));
    let wanderer = game.spawn(Vec2::splat(-3000.0), Wander::default());
    let mut before = Vec2::ZERO;
    game.watch(10.0, |game| {
        assert!(game.position(rammer).x < 1142.1);
        let velocity = game.velocity(wanderer);
        assert!(velocity.distance(std::mem::replace(&mut before, velocity)) <= 400.1 / 64.0);
    });
    assert!(before.length() > 70.0);
    assert_eq!(game.status(walker), AgentStatus::Arrived);
    assert!(game.position(walker).distance(Vec2::X * 1300.0) < 8.0, "{}", game.position(walker));
}

#[test]
fn a_far_flock_still_lines_up() {
    let mut game = Game::wrapping(Vec2::splat(250.0));
    game.insert_resource(LevelOfDetail::new(100.0));
    let flock = game.scatter(150, Vec2::splat(250.0), birds());
    game.run(25.0);
    let order = mean(flock.iter().map(|&bird| game.heading(bird))).length();
    assert!(order > 0.7, "{order}");
}

#[test]
fn far_agents_still_avoid_each_other() {
    let mut game = game(LevelOfDetail::new(1.0).with_max_interval(4));
    let ends = [Vec2::new(1000.0, 0.0), Vec2::new(1300.0, 0.0)];
    let pair = [0, 1].map(|end| game.spawn(ends[end], (Arrive::new(ends[1 - end]), AvoidAgents::default())));
    game.update();
    game.watch(8.0, |game| assert!(game.closest(&pair) > 15.0, "{}", game.closest(&pair)));
    assert!(game.position(pair[0]).distance(ends[1]) < 2.0);
}

#[test]
fn an_invalid_level_of_detail_is_off() {
    for detail in [LevelOfDetail::new(f32::NAN), LevelOfDetail::new(9.0).with_max_interval(0)] {
        let mut game = game(detail);
        let agent = game.spawn(Vec2::X * 900.0, busy());
        game.run(0.5);
        assert_eq!(game.get::<Clock>(agent).thoughts, 32);
    }
}
