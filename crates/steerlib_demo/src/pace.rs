//! A live multiple of every agent's top speed, which outlasts a change of count but not a reset or a reload.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{Opened, Playing, Reset};

#[derive(Resource)]
pub(crate) struct Pace(pub f32);

pub(crate) fn plugin(app: &mut App) {
    let apply = apply.run_if(resource_exists::<Playing>).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop);
    app.insert_resource(Pace(1.0))
        .add_observer(forget::<Opened>)
        .add_observer(forget::<Reset>)
        .add_systems(RunFixedMainLoop, apply);
}

fn forget<E: Event>(_: On<E>, mut pace: ResMut<Pace>) {
    pace.0 = 1.0;
}

fn apply(pace: Res<Pace>, playing: Res<Playing>, mut agents: Query<&mut Agent>, mut applied: Local<f32>) {
    let before = if playing.is_changed() { 1.0 } else { *applied };
    if pace.0 != before {
        agents.iter_mut().for_each(|mut agent| agent.max_speed *= pace.0 / before);
    }
    *applied = pace.0;
}
