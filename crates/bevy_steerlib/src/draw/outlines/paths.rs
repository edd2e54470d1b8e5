//! Draws paths as lines, and roads as bands.

use super::cache::{Drawable, ShapeCache};
use crate::{
    agent::Agent,
    behaviours::{FollowPath, PathMode, StayOnPath},
    runtime::validate::Validate,
};
use bevy::prelude::*;
use bevy_prototype_lyon::prelude::*;

#[derive(PartialEq)]
pub(super) struct Polyline {
    points: Vec<Vec2>,
    closed: bool,
    /// `None` for a thin line.
    width: Option<f32>,
}

impl Drawable for Polyline {
    fn shape(&self, mut pen: Stroke) -> Option<Shape> {
        let (&first, rest) = self.points.split_first()?;
        let line = rest.iter().fold(ShapePath::new().move_to(first), |line, &point| line.line_to(point));
        let line = if self.closed { line.close() } else { line };
        // A road is all that lies within half its width of the line, so its ends and bends are round.
        pen.options = pen.options.with_line_cap(LineCap::Round).with_line_join(LineJoin::Round);
        if let Some(width) = self.width {
            pen.options =
                pen.options.with_line_width(width).with_tolerance(pen.options.tolerance.max(0.001 * width));
        }
        Some(ShapeBuilder::with(&line).stroke(pen).build())
    }
}

pub(super) fn courses(paths: Query<&FollowPath>, mut cache: ShapeCache<Polyline>) {
    let lines = paths.iter().filter(|path| path.enabled && path.validate().is_ok()).map(|path| Polyline {
        points: path.points.clone(),
        closed: path.mode == PathMode::Loop,
        width: None,
    });
    cache.show(cache.style.paths, lines);
}

pub(super) fn roads(roads: Query<(&StayOnPath, &Agent)>, mut cache: ShapeCache<Polyline>) {
    let valid =
        roads.iter().filter(|(road, agent)| road.enabled && road.validate().and(agent.validate()).is_ok());
    let lines = valid.map(|(road, agent)| Polyline {
        points: road.points.clone(),
        closed: road.closed,
        width: Some(road.width_for(agent.radius)),
    });
    cache.show(cache.style.paths.map(|color| color.with_alpha(color.alpha() / 3.0)), lines);
}

/// A road's default width follows the radius of its agent.
pub(super) fn is_any_road_resized(changed: Query<(), (With<StayOnPath>, Changed<Agent>)>) -> bool {
    !changed.is_empty()
}
