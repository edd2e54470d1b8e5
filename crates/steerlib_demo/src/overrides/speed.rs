//! A multiplier on every agent's top speed, which outlasts a change of count but not a reset or a reload.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{CurrentScene, Opened, Reset};

#[derive(Resource)]
pub(crate) struct SpeedScale(pub f32);

pub(crate) fn plugin(app: &mut App) {
    let apply =
        apply.run_if(resource_exists::<CurrentScene>).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop);
    app.insert_resource(SpeedScale(1.0))
        .add_observer(clear::<Opened>)
        .add_observer(clear::<Reset>)
        .add_systems(RunFixedMainLoop, apply);
}

fn clear<E: Event>(_: On<E>, mut scale: ResMut<SpeedScale>) {
    scale.0 = 1.0;
}

fn apply(
    scale: Res<SpeedScale>,
    scene: Res<CurrentScene>,
    mut agents: Query<&mut Agent>,
    mut applied: Local<f32>,
) {
    let before = if scene.is_changed() { 1.0 } else { *applied };
    if scale.0 != before {
        agents.iter_mut().for_each(|mut agent| agent.max_speed *= scale.0 / before);
    }
    *applied = scale.0;
}
