//! Writes `Transform`: the true pose for fixed-step systems, and an interpolated one for frames.

use super::poses::Poses;
use crate::SteeringSettings;
use bevy::prelude::*;

/// Whether the `Transform`s hold interpolated poses.
#[derive(Resource, Default)]
pub(super) struct BetweenTicks(bool);

pub(super) fn show_tick(mut poses: Poses) {
    poses.each(
        #[inline(always)]
        |pose| pose.follow_game().show(0.0),
    );
}

pub(super) fn interpolate(
    poses: Poses,
    time: Res<Time<Fixed>>,
    settings: Res<SteeringSettings>,
    mut between: ResMut<BetweenTicks>,
) {
    if settings.interpolate {
        let lag = 1.0 - time.overstep_fraction().min(1.0);
        show_frame(poses, lag);
        between.0 = true;
    }
}

/// Puts the true poses back, so that nothing a fixed-step system reads depends on the frame rate.
pub(super) fn undo_interpolation(poses: Poses, mut between: ResMut<BetweenTicks>) {
    if std::mem::take(&mut between.0) {
        show_frame(poses, 0.0);
    }
}

/// Only ticks take in what the game has changed. If frames did, the outcome would depend on how they fall.
fn show_frame(mut poses: Poses, lag: f32) {
    poses.each(
        #[inline(always)]
        |pose| {
            if !pose.is_displaced() {
                pose.show(lag);
            }
        },
    );
}
