//! Applies the settings of a scene's living groups, which outlast a reset but not a reload or a change of scene.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::{
    census::Beginning,
    scenes::{Opened, Playing},
    terms::Living,
};

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<Living>.or_eager(resource_exists_and_changed::<Playing>);
    let apply = apply.run_if(stale).after(Beginning);
    app.init_resource::<Living>()
        .add_observer(|_: On<Opened>, mut living: ResMut<Living>| *living = default())
        .add_systems(RunFixedMainLoop, apply.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
}

/// The young are clones of their mothers, so they inherit it.
fn apply(living: Res<Living>, mut agents: Query<(&Group, &mut Life)>) {
    for (group, mut life) in &mut agents {
        if let Some(terms) = living.0.get(group) {
            (life.cap, life.life_span) =
                (terms.cap.unwrap_or(life.cap), terms.life_span.unwrap_or(life.life_span));
        }
    }
}
