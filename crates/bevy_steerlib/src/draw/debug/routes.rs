//! Routes, links, costly regions and flow fields.

use super::{DebugDraw, selection::Selected};
use crate::{
    navigation::{Journey, NavigateTo},
    runtime::CameraView,
    world::Walls,
};
use bevy::prelude::*;
use std::{iter, sync::Arc};

/// The most points to draw of one route.
const MAX_POINTS: usize = 512;
/// The most flow fields to draw.
const MAX_FIELDS: usize = 4;
/// The most arrows to draw of one field. One with more in view is thinned out.
const MAX_ARROWS: usize = 4096;

pub(super) fn draw(journeys: Selected<&Journey>, walls: Res<Walls>, mut gizmos: Gizmos) {
    let color = DebugDraw::color_of::<NavigateTo>().with_alpha(0.5);
    for (drawn, route) in journeys.iter().filter_map(|(drawn, journey)| Some((drawn, journey.route()?))) {
        gizmos.linestrip_2d(iter::once(drawn.position).chain(route.points().take(MAX_POINTS)), color);
    }
    for (_, link) in walls.route_links() {
        let arrow =
            gizmos.arrow_2d(link.from, link.to, color).with_tip_length(0.1 * link.from.distance(link.to));
        if !link.one_way {
            arrow.with_double_end();
        }
    }
    for (_, outline) in walls.regions() {
        gizmos.linestrip_2d(outline.iter().chain(outline.first()).copied(), color.with_alpha(0.25));
    }
}

pub(super) fn draw_fields(journeys: Selected<&Journey>, view: Res<CameraView>, mut gizmos: Gizmos) {
    let mut fields = Vec::new();
    for field in journeys.iter().filter_map(|(_, journey)| journey.route()?.field()) {
        if fields.len() < MAX_FIELDS && !fields.iter().any(|&other| Arc::ptr_eq(other, field)) {
            fields.push(field);
        }
    }
    let color = DebugDraw::color_of::<NavigateTo>().with_alpha(0.15);
    for field in fields {
        let shown = || {
            field.arrows().filter(|&(from, to)| from != to && view.0.is_none_or(|view| view.contains(from)))
        };
        for (from, to) in shown().step_by(shown().count().div_ceil(MAX_ARROWS).max(1)) {
            // Arrows of full length would join up into lines.
            gizmos.arrow_2d(from, from.lerp(to, 0.6), color).with_tip_length(0.2 * from.distance(to));
        }
    }
}
