//! Bevy's task pools belong to the process, so the smallest that it makes by default needs a program of its own.

use bevy::{
    diagnostic::DiagnosticsStore,
    prelude::*,
    tasks::{ComputeTaskPool, TaskPoolBuilder, available_parallelism},
    time::TimeUpdateStrategy,
};
use bevy_steerlib::{SteeringDiagnosticsPlugin, prelude::*, steerlib::math};

/// The bits of each agent's pose after some frames of a changing flock, and the batches that another thread took.
fn play(max_threads: usize) -> (Vec<[u32; 3]>, f64) {
    let settings = SteeringSettings::default().with_max_threads(max_threads);
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin::default().with_settings(settings)))
        .add_plugins(SteeringDiagnosticsPlugin::default())
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    let spawn = |app: &mut App, id: u64| {
        let place = Transform::from_translation((math::fan(id) * 11.0 * (id as f32).sqrt()).extend(0.0));
        let mut agent = app.world_mut().spawn((Flock::default(), Wander::default(), place));
        if id.is_multiple_of(3) {
            agent.insert(Seek::new(Vec2::ZERO));
        }
        agent.id()
    };
    let (mut agents, mut shared) = (Vec::from_iter((0..30_000).map(|id| spawn(&mut app, id))), 0.0);
    for frame in 0..20 {
        app.world_mut().despawn(agents[frame * 7]);
        agents[frame * 7] = spawn(&mut app, frame as u64);
        app.update();
        let batches =
            app.world().resource::<DiagnosticsStore>().get(&SteeringDiagnosticsPlugin::SHARED_BATCHES);
        shared += batches.and_then(|it| it.value()).unwrap_or(0.0);
    }
    let bits = |pose: &Transform| [pose.translation.x, pose.translation.y, pose.rotation.z].map(f32::to_bits);
    (agents.iter().map(|&agent| bits(app.world().get(agent).unwrap())).collect(), shared)
}

#[test]
fn a_pool_of_one_thread_helps_the_main_thread_and_changes_no_bit() {
    ComputeTaskPool::get_or_init(|| TaskPoolBuilder::new().num_threads(1).build());
    let [(alone, none), (together, shared)] = [1, usize::MAX].map(play);
    assert!(alone == together);
    assert_eq!((none, shared > 0.0), (0.0, available_parallelism() > 1));
}
