//! A behaviour of your own: each boid tails the nearest one ahead of it, so they fly in strings.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[derive(Component)]
#[require(Agent)]
struct Tail {
    gap: f32,
}

impl Validate for Tail {}
impl Behaviour for Tail {}

fn tail(mut steer: Steer<Tail>, neighbours: Neighbours) {
    steer.each(|tail, agent| {
        // With nobody ahead it proposes nothing, and `Wander` leads the string.
        let ahead = neighbours.of(agent, 120.0).in_cone(agent.heading, 100.0).nearest::<1>().next()?;
        let place = ahead.offset - ahead.heading * tail.gap;
        Some(agent.snap_to(ahead.velocity + 3.0 * place))
    });
}

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .add_behaviour::<Tail, _>(tail)
        .add_systems(Startup, spawn)
        .run();
}

fn spawn(mut commands: Commands) {
    commands.spawn(Camera2d);
    for _ in 0..120 {
        let roam = (Wander::default().with_weight(0.4), Separation::default(), StayWithin::view());
        commands.spawn((Tail { gap: 26.0 }, roam, BoidSprite::default()));
    }
}
