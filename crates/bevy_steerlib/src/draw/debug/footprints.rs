//! The personal space that is left to each person, and the way that it pulls them.

use super::places::Places;
use crate::{crowd::personal_space::outline::Footprints, runtime::CameraView};
use bevy::prelude::*;

/// The most footprints to draw.
const MAX_DRAWN: usize = 1024;
const OUTLINE: Color = Color::srgba(0.55, 0.75, 1.0, 0.22);
const PULL: Color = Color::srgb(1.0, 0.42, 0.42);

pub(super) fn draw(footprints: Footprints, places: Places, view: Res<CameraView>, mut gizmos: Gizmos) {
    let on_screen = |entity: Entity| {
        let position = places.of(entity)?;
        view.0.is_none_or(|view| view.contains(position)).then_some(position)
    };
    for footprint in footprints.outlines(|entity| on_screen(entity).is_some()).take(MAX_DRAWN) {
        let Some(position) = on_screen(footprint.entity) else { continue };
        // The sprite is between two ticks, and the outline goes with it.
        let shift = position - footprint.position;
        gizmos.lineloop_2d(footprint.points.map(|point| point + shift), OUTLINE);
        gizmos.line_2d(position, footprint.centroid + shift, PULL);
    }
}
