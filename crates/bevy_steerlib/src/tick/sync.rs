//! Writes `Transform`: the true pose for fixed-step systems, and an interpolated one for frames.

use super::poses::Poses;
use crate::{agent::NoTransformSync, runtime::SteeringSettings};
use bevy::{ecs::query::QueryFilter, prelude::*};

type Synced<'w, 's> = Poses<'w, 's, Without<NoTransformSync>>;

#[derive(Resource, Default)]
pub(crate) struct Interpolation {
    /// Whether agents moved in the last fixed step. A run condition may have paused them.
    pub has_moved: bool,
    /// The fraction of a tick by which the `Transform`s lag, if they hold interpolated poses.
    pub lag: Option<f32>,
}

impl Interpolation {
    /// Calls `work` while the `Transform`s hold the true poses.
    pub fn without<T>(world: &mut World, work: impl FnOnce(&mut World) -> T) -> T {
        let Some(lag) = world.get_resource::<Self>().and_then(|it| it.lag) else { return work(world) };
        let write = |world: &mut World, lag: f32| {
            world.run_system_cached_with(|In(lag), poses: Synced| write_frame(poses, lag), lag).ok();
        };
        write(world, 0.0);
        let result = work(world);
        write(world, lag);
        result
    }
}

pub(super) fn write_tick(mut poses: Synced) {
    poses.each(
        #[inline(always)]
        |pose| pose.read_transform().write_transform(0.0),
    );
}

pub(super) fn interpolate(
    poses: Synced,
    time: Res<Time<Fixed>>,
    settings: Res<SteeringSettings>,
    mut interpolation: ResMut<Interpolation>,
) {
    if settings.interpolate && interpolation.has_moved {
        let lag = 1.0 - time.overstep_fraction().min(1.0);
        write_frame(poses, lag);
        interpolation.lag = Some(lag);
    }
}

/// Puts the true poses back, so that nothing a fixed-step system reads depends on the frame rate.
pub(super) fn undo_interpolation(poses: Synced, mut interpolation: ResMut<Interpolation>) {
    if std::mem::take(&mut *interpolation).lag.is_some() {
        write_frame(poses, 0.0);
    }
}

/// Makes up for parents that the game has moved. Frames do too, but one may not have fallen since, and whatever
/// hangs from an agent has to be in its place either way.
pub(super) fn write_children(poses: Poses<(With<ChildOf>, Without<NoTransformSync>)>) {
    write_frame(poses, 0.0);
}

/// Only ticks take in what the game has changed. If frames did, the outcome would depend on how they fall.
fn write_frame(mut poses: Poses<impl QueryFilter>, lag: f32) {
    poses.each(
        #[inline(always)]
        |pose| {
            if !pose.was_moved_by_game() {
                pose.write_transform(lag);
            }
        },
    );
}
