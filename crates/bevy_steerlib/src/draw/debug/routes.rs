//! The ways that agents have found to their goals.

use super::{DebugDraw, watched::Watched};
use crate::{
    navigation::{Journey, NavigateTo},
    runtime::CameraView,
};
use bevy::prelude::*;
use std::{iter, sync::Arc};

/// The most points to draw of one route.
const MOST_POINTS: usize = 512;
/// The most flow fields to draw.
const MOST_FIELDS: usize = 4;
/// The most arrows to draw of one field. One with more in view is thinned out.
const MOST_ARROWS: usize = 4096;

pub(super) fn draw(journeys: Watched<&Journey>, mut gizmos: Gizmos) {
    let color = DebugDraw::color_of::<NavigateTo>().with_alpha(0.5);
    for (pick, route) in journeys.iter().filter_map(|(pick, journey)| Some((pick, journey.route()?))) {
        gizmos.linestrip_2d(iter::once(pick.position).chain(route.points().take(MOST_POINTS)), color);
    }
}

pub(super) fn draw_fields(journeys: Watched<&Journey>, view: Res<CameraView>, mut gizmos: Gizmos) {
    let mut fields = Vec::new();
    for field in journeys.iter().filter_map(|(_, journey)| journey.route()?.field()) {
        if fields.len() < MOST_FIELDS && !fields.iter().any(|&other| Arc::ptr_eq(other, field)) {
            fields.push(field);
        }
    }
    let color = DebugDraw::color_of::<NavigateTo>().with_alpha(0.15);
    for field in fields {
        let shown = || {
            field.arrows().filter(|&(from, to)| from != to && view.0.is_none_or(|view| view.contains(from)))
        };
        for (from, to) in shown().step_by(shown().count().div_ceil(MOST_ARROWS).max(1)) {
            // Arrows of full length would join up into lines.
            gizmos.arrow_2d(from, from.lerp(to, 0.6), color).with_tip_length(0.2 * from.distance(to));
        }
    }
}
