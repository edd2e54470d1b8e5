//! The lines that agents follow or keep near.

use super::{DebugDraw, selection::Selected};
use crate::{
    behaviours::{FollowPath, PathMode, StayOnPath},
    steering::Behaviour,
};
use bevy::prelude::*;
use steerlib::path;

pub(super) fn draw(courses: Selected<&FollowPath>, roads: Selected<&StayOnPath>, mut gizmos: Gizmos) {
    let color = DebugDraw::color_of::<FollowPath>().with_alpha(0.5);
    for (drawn, course) in courses.iter().filter(|(_, course)| course.is_active()) {
        trace(&mut gizmos, &course.points, course.mode == PathMode::Loop, color);
        if let Some(&next) = course.next_waypoint().and_then(|index| course.points.get(index)) {
            gizmos.line_2d(drawn.position, next, color);
            gizmos.circle_2d(next, 0.5 * drawn.agent.radius, color);
        }
    }

    let color = DebugDraw::color_of::<StayOnPath>().with_alpha(0.5);
    for (drawn, road) in roads.iter().filter(|(_, road)| road.is_active()) {
        trace(&mut gizmos, &road.points, road.closed, color);
        if let Some(middle) = path::nearest(&road.points, road.closed, drawn.position) {
            gizmos.line_2d(drawn.position, middle, color);
        }
    }
}

fn trace(gizmos: &mut Gizmos, points: &[Vec2], closed: bool, color: Color) {
    gizmos.linestrip_2d(points.iter().chain(points.first().filter(|_| closed)).copied(), color);
}
