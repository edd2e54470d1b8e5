use super::silhouette;
use crate::{Body, walls::Walls};
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// Look-ahead obstacle avoidance. It keeps to the side that it chose until the way is clear, so it never dithers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[doc(alias = "obstacle_avoidance", alias = "whisker")]
#[serde(default)]
pub struct Feeler {
    side: Option<f32>,
}

impl Feeler {
    /// The acceleration that turns `body` past what it would come within `margin` of in the next `horizon` seconds.
    ///
    /// It is `None` if there is nothing, and grows to its full size as the wall comes half way in.
    pub fn steer(&mut self, body: &Body, walls: &Walls, horizon: f32, margin: f32) -> Option<Vec2> {
        let kept = self.side.take();
        let (way, speed) = (body.velocity.try_normalize()?, body.velocity.length());
        let (step, radius) = (way * (body.radius + speed * horizon), body.radius + margin);
        let (touch, edge) = walls.cast(body.position, step, radius)?;
        let past = |side: f32| silhouette::tangent(walls, body.position, step, radius, side);
        let tangent = silhouette::choose(kept, past, |tangent| tangent.turn);
        self.side = tangent.map(|tangent| tangent.side);
        // Within the margin the tangent leads no farther out, so other behaviours would wear the margin away.
        let depth = ((radius - edge.away(body.position).1) / body.radius).clamp(0.0, 1.0);
        let way = tangent.map_or(touch.normal, |tangent| tangent.direction) + touch.normal * depth;
        let wanted = way.normalize_or(touch.normal) * speed;
        Some(body.ease_to(wanted) * (2.0 * (1.0 - touch.share)).min(1.0))
    }
}
