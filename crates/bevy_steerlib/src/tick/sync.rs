//! Writes `Transform`: the true pose for fixed-step systems, and an interpolated one for frames.

use super::poses::Poses;
use crate::runtime::SteeringSettings;
use bevy::prelude::*;

/// Whether the `Transform`s hold interpolated poses.
#[derive(Resource, Default)]
pub(super) struct IsInterpolated(bool);

pub(super) fn write_tick(mut poses: Poses) {
    poses.each(
        #[inline(always)]
        |pose| pose.read_transform().write_transform(0.0),
    );
}

pub(super) fn interpolate(
    poses: Poses,
    time: Res<Time<Fixed>>,
    settings: Res<SteeringSettings>,
    mut interpolated: ResMut<IsInterpolated>,
) {
    if settings.interpolate {
        let lag = 1.0 - time.overstep_fraction().min(1.0);
        write_frame(poses, lag);
        interpolated.0 = true;
    }
}

/// Puts the true poses back, so that nothing a fixed-step system reads depends on the frame rate.
pub(super) fn undo_interpolation(poses: Poses, mut interpolated: ResMut<IsInterpolated>) {
    if std::mem::take(&mut interpolated.0) {
        write_frame(poses, 0.0);
    }
}

/// Only ticks take in what the game has changed. If frames did, the outcome would depend on how they fall.
fn write_frame(mut poses: Poses, lag: f32) {
    poses.each(
        #[inline(always)]
        |pose| {
            if !pose.was_moved_by_game() {
                pose.write_transform(lag);
            }
        },
    );
}
