use super::silhouette::{self, Tangent};
use crate::{Body, steer, walls::Walls};
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// A little less than the fraction of its radius that walls leave a body, so that it can see along one that it touches.
const SIGHT_RADIUS: f32 = 0.98;

/// The silhouette sub-goal of Kim and Hoffmann: a way round whatever blocks the line to a goal.
///
/// It keeps to one side of each obstacle, because half way round the other side can look the shorter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[doc(alias = "subgoal")]
#[serde(default)]
pub struct Bypass {
    /// The side that it is passing on, and the last silhouette point.
    passing: Option<(f32, Vec2)>,
}

impl Bypass {
    /// The velocity towards the silhouette point that is less out of the way to what lies at `offset`.
    ///
    /// It is `None` if the line there is clear, or if no way round is in sight.
    pub fn steer(&mut self, body: &Body, walls: &Walls, offset: Vec2) -> Option<Vec2> {
        let (passing, from, radius) = (self.passing.take(), body.position, SIGHT_RADIUS * body.radius);
        let (touch, edge) = walls.cast(from, offset, radius)?;
        let is_same_obstacle = |&(_, point): &(f32, Vec2)| {
            touch.share * offset.length() <= from.distance(point) || edge.away(point).1 <= 2.0 * radius
        };
        let tangent = silhouette::choose(
            passing.filter(is_same_obstacle).map(|(side, _)| side),
            |side| silhouette::tangent(walls, from, offset, radius, side),
            |&Tangent { point, .. }| from.distance(point) + point.distance(from + offset),
        )?;
        self.passing = Some((tangent.side, tangent.point));
        Some(steer::seek(body, tangent.direction * offset.length()))
    }
}
