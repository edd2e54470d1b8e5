//! Agents find their way among Avian's colliders, and wait for a kinematic gate to slide open.
//!
//! Run it with `cargo run --bin colliders` in this folder. It prints the walls, and where the agents went.

use avian2d::prelude::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use steerlib_bridges::{headless, play_and_print};

const YARD: Rect = Rect { min: Vec2::new(-320.0, -160.0), max: Vec2::new(320.0, 160.0) };

fn main() {
    let mut app =
        headless((PhysicsPlugins::default(), SteeringPlugin::default(), ColliderWallsPlugin::default()));
    let world = app.world_mut();
    let fence = vec![YARD.min, YARD.min.with_x(YARD.max.x), YARD.max, YARD.min.with_y(YARD.max.y), YARD.min];
    for (collider, x, y) in [
        (Collider::polyline(fence, None), 0.0, 0.0),
        (Collider::rectangle(32.0, 224.0), 0.0, -48.0),
        (Collider::circle(48.0), -144.0, 48.0),
        (Collider::regular_polygon(64.0, 3), 144.0, 0.0),
    ] {
        world.spawn((RigidBody::Static, collider, Transform::from_xyz(x, y, 0.0)));
    }
    let gate = (RigidBody::Kinematic, Collider::rectangle(32.0, 96.0), Transform::from_xyz(0.0, 112.0, 0.0));
    let gate = world.spawn(gate).id();
    for y in [-96.0, -64.0, -32.0] {
        let order = NavigateTo::new(Vec2::new(280.0, y));
        world.spawn((order, AvoidAgents::default(), Transform::from_xyz(-280.0, y, 0.0)));
    }
    assert_eq!(play_and_print(&mut app, 2, YARD), 0, "the gate is shut");

    app.world_mut().entity_mut(gate).insert(LinearVelocity(Vec2::new(0.0, 50.0)));
    assert_eq!(play_and_print(&mut app, 15, YARD), 3, "the gate has opened");
}
