//! SteerLib says where bodies want to go, and Avian moves them. Two teams swap sides past a slanting wall.
//!
//! Nothing here steers round anything, so every detour is the physics engine's. Run it with `cargo run --bin bodies`
//! in this folder: it prints what happened, and fails unless the bodies collided and still arrived.

use std::process::ExitCode;

use avian2d::prelude::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use steerlib_bridges::headless;

const RADIUS: f32 = 8.0;
const PER_TEAM: u8 = 4;
const TICKS: u32 = 64 * 15;

#[derive(Component)]
struct Wall;

#[derive(Component)]
struct Goal(Vec2);

#[derive(Resource, Default)]
struct Counts {
    wall_hits: usize,
    body_hits: usize,
    arrivals: usize,
}

fn main() -> ExitCode {
    let mut app =
        headless((PhysicsPlugins::default().with_length_unit(2.0 * RADIUS), SteeringPlugin::default()));
    app.insert_resource(Gravity::ZERO)
        .init_resource::<Counts>()
        .add_systems(Startup, spawn)
        // Avian steps in `FixedPostUpdate`, straight after these.
        .add_systems(
            FixedUpdate,
            (read_velocity.before(SteeringSystems::Prepare), write_velocity.after(SteeringSystems::Sync)),
        )
        .add_systems(Update, count_hits)
        .add_observer(|_: On<Arrived>, mut counts: ResMut<Counts>| counts.arrivals += 1);
    (0..TICKS).for_each(|_| app.update());
    report(app.world_mut())
}

/// Tells the plugin what the collisions have left of each body's velocity.
fn read_velocity(mut bodies: Query<(&LinearVelocity, &mut Motion)>) {
    for (velocity, mut motion) in &mut bodies {
        motion.velocity = velocity.0;
    }
}

/// Hands the wanted velocity to the engine. An unchanged one is left alone, so that a body at rest can sleep.
fn write_velocity(mut bodies: Query<(&Motion, &mut LinearVelocity)>) {
    for (motion, mut velocity) in &mut bodies {
        velocity.set_if_neq(LinearVelocity(motion.velocity));
    }
}

fn spawn(mut commands: Commands) {
    let slant = Transform::from_xyz(-80.0, 0.0, 0.0).with_rotation(Quat::from_rotation_z(0.7));
    commands.spawn((Wall, RigidBody::Static, Collider::rectangle(90.0, 10.0), Friction::ZERO, slant));
    for side in [-1.0, 1.0] {
        for rank in 0..PER_TEAM {
            // The teams' lanes are under a radius apart, so they meet nearly head on.
            let start = Vec2::new(200.0 * side, 30.0 * f32::from(rank) - 45.0 + 3.0 * side);
            let goal = start.with_x(-start.x);
            commands.spawn((
                (Agent::default().with_radius(RADIUS), Control::Physics, Arrive::new(goal), Goal(goal)),
                (RigidBody::Dynamic, Collider::circle(RADIUS), Friction::ZERO, CollisionEventsEnabled),
                Transform::from_translation(start.extend(0.0)),
            ));
        }
    }
}

fn count_hits(
    mut hits: MessageReader<CollisionStart>,
    walls: Query<(), With<Wall>>,
    mut counts: ResMut<Counts>,
) {
    for hit in hits.read() {
        if walls.contains(hit.collider1) || walls.contains(hit.collider2) {
            counts.wall_hits += 1;
        } else {
            counts.body_hits += 1;
        }
    }
}

fn report(world: &mut World) -> ExitCode {
    let mut bodies = world.query::<(&Position, &Goal)>();
    let miss = bodies.iter(world).map(|(position, goal)| position.distance(goal.0)).fold(0.0, f32::max);
    let (count, &Counts { wall_hits, body_hits, arrivals }) = (bodies.iter(world).count(), world.resource());
    println!("{wall_hits} collisions with the wall, and {body_hits} between bodies");
    println!("{arrivals} of {count} arrived, and the farthest is {miss:.3} from its goal");
    if wall_hits > 0 && body_hits > 0 && arrivals == count && miss < 0.1 * RADIUS {
        ExitCode::SUCCESS
    } else {
        eprintln!("error: the bodies should collide with the wall and each other, and all arrive");
        ExitCode::FAILURE
    }
}
