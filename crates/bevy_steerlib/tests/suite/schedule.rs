use crate::game::*;
use bevy::{
    ecs::schedule::{LogLevel, ScheduleBuildSettings},
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};
use bevy_steerlib::prelude::*;

#[derive(Component)]
#[require(Agent)]
struct Wind;
impl Validate for Wind {}
impl Behaviour for Wind {}

fn blow(mut steer: Steer<Wind>) {
    steer.each(|_, agent| Some(Vec2::Y * agent.max_acceleration));
}

#[test]
fn no_two_systems_have_an_ambiguous_order() {
    let mut app = App::new();
    app.add_plugins((TimePlugin, SteeringPlugin::default())).add_behaviour::<Wind, _>(blow);
    app.world_mut().schedule_scope(FixedUpdate, |world, schedule| {
        schedule
            .set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() });
        if let Err(error) = schedule.initialize(world) {
            panic!("{}", error.to_string(schedule.graph(), world));
        }
    });
}

#[test]
fn a_behaviour_can_be_registered_before_the_plugin() {
    let mut app = App::new();
    app.add_behaviour::<Wind, _>(blow).add_plugins((TimePlugin, SteeringPlugin::default()));
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    let mut game = Game::from(app);
    let leaf = game.spawn(Vec2::ZERO, Wind);
    game.run(1.0);
    assert!(game.position(leaf).y > 50.0);
}

#[test]
fn ticks_can_run_in_another_schedule() {
    let mut game = Game::with(SteeringPlugin::default().with_schedule(Update));
    let agent = game.spawn(Vec2::ZERO, Seek::new(Vec2::X * 500.0));
    game.set_frame(0.001);
    game.update();
    assert!(game.drawn(agent).x > 0.0);
    assert_eq!(game.drawn(agent), game.position(agent));
}
