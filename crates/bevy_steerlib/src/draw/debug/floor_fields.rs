//! The cells of the automaton, and its two fields.

use crate::{crowd::floor_field::Floors, runtime::CameraView, steering::Snapshot};
use bevy::prelude::*;

/// The static field far from the goal, and at it.
const FAR: Srgba = Srgba::new(0.2, 0.3, 1.0, 0.05);
const NEAR: Srgba = Srgba::new(0.2, 1.0, 0.6, 0.16);
const TRACE: Srgba = Srgba::new(1.0, 0.68, 0.15, 0.9);
/// A cell with this many traces has the largest spot.
const MAX_TRACES: u32 = 5;

pub(super) fn draw(floors: Res<Floors>, snapshot: Res<Snapshot>, view: Res<CameraView>, mut gizmos: Gizmos) {
    let area = view.0.unwrap_or_else(|| snapshot.extent());
    if !area.size().is_finite() {
        return;
    }
    floors.visit(area, |cell| {
        // Squared, because a straight ramp over a whole room hardly shows.
        let color = FAR.mix(&NEAR, cell.nearness * cell.nearness);
        gizmos.rect_2d(cell.centre, Vec2::splat(0.7 * cell.width), color);
        if cell.traces > 0 {
            let radius = 0.06 * cell.traces.min(MAX_TRACES) as f32 * cell.width;
            gizmos.circle_2d(cell.centre, radius, TRACE).resolution(8);
        }
    });
}
