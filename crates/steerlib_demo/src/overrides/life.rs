//! Applies the settings of a scene's living groups, which outlast a reset but not a reload or a change of scene.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{CurrentScene, LifeOverrides, Opened};
use crate::stats::populations::PopulationSetup;

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<LifeOverrides>.or_eager(resource_exists_and_changed::<CurrentScene>);
    let apply = apply.run_if(stale).after(PopulationSetup);
    app.init_resource::<LifeOverrides>()
        .add_observer(|_: On<Opened>, mut overrides: ResMut<LifeOverrides>| *overrides = default())
        .add_systems(RunFixedMainLoop, apply.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
}

/// The young are clones of their mothers, so they inherit it.
fn apply(overrides: Res<LifeOverrides>, mut agents: Query<(&Group, &mut Life)>) {
    for (group, mut life) in &mut agents {
        if let Some(values) = overrides.0.get(group) {
            (life.cap, life.life_span) =
                (values.cap.unwrap_or(life.cap), values.life_span.unwrap_or(life.life_span));
        }
    }
}
