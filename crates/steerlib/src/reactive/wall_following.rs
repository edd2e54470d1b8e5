use crate::{Body, math, walls::Walls};
use glam::Vec2;

/// The fraction of its top acceleration that a body plans to round a corner with.
const CORNERING: f32 = 0.6;

/// The velocity along the nearest wall within `reach`, with `gap` between it and `body`, or `None` with no wall.
///
/// `side` is 1 to keep the wall on the left, and -1 on the right. `speed` is lowered to what corners allow.
pub fn follow_wall(body: &Body, walls: &Walls, side: f32, gap: f32, reach: f32, speed: f32) -> Option<Vec2> {
    let clearance = body.radius + gap;
    let speed = speed.min((CORNERING * body.max_acceleration * clearance).sqrt());
    // Easing lags by this long, so steering for where the body will be by then takes corners on time.
    let lag = body.mismatch() / body.max_acceleration;
    let step = body.velocity * lag;
    let share = walls.cast(body.position, step, 0.5 * body.radius).map_or(1.0, |(touch, _)| touch.share);
    let (normal, distance) = walls.nearest(body.position + step * share, clearance + reach)?;
    let correction = normal * (clearance - distance) / (2.0 * lag);
    Some(math::limit(normal.perp() * (side * speed) + correction, speed))
}
