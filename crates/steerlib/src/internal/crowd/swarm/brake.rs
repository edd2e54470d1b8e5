//! Keeps bodies apart between decisions.

use super::{Scene, Walker};
use crate::{math, shortlist::Shortlist};
use glam::Vec2;

/// People close a gap to someone else in no less than this many seconds, and one to a wall in half of that.
const BRAKING: f32 = 0.25;

/// They back away from anyone nearer than this, in metres. That leaves a jam the slack to undo itself.
const MARGIN: f32 = 0.04;

/// They leave this many metres more to someone straight ahead, so that at a door the one behind gives way.
const HEADWAY: f32 = 0.15;

/// How often a velocity is turned aside by each obstacle, before it is shortened to suit them all.
const ROUNDS: usize = 3;

/// How fast someone may move `towards` one obstacle.
#[derive(Clone, Copy, Default)]
struct Limit {
    towards: Vec2,
    /// The speed that stops gently.
    gentle: f32,
    /// The speed that uses up this person's share of the gap in one tick.
    utmost: f32,
}

/// `velocity`, turned and slowed so that the walker touches nobody who takes the same care.
pub(super) fn brake(scene: &Scene, walker: &Walker, mut velocity: Vec2) -> Vec2 {
    let top = velocity.length().max(walker.speed);
    let limits = limits(scene, walker, top);
    if limits.items().iter().all(|limit| velocity.dot(limit.towards) <= limit.gentle) {
        return velocity;
    }
    for _ in 0..ROUNDS {
        for limit in limits.items() {
            velocity -= limit.towards * (velocity.dot(limit.towards) - limit.gentle).max(0.0);
        }
    }
    limits.items().iter().fold(math::limit(velocity, top), |velocity, limit| {
        let closing = velocity.dot(limit.towards);
        if closing > limit.utmost { velocity * (limit.utmost / closing) } else { velocity }
    })
}

fn limits(scene: &Scene, walker: &Walker, top: f32) -> Shortlist<Limit, 12> {
    let me = &scene.grid.members()[walker.index];
    let headway = walker.wish.normalize_or_zero() * (HEADWAY * scene.metre);
    let (braking, margin) = (BRAKING.max(2.0 * scene.dt), MARGIN * scene.metre);
    let (per_braking, per_tick) = (braking.recip(), scene.dt.recip());
    let mut limits = Shortlist::new(Limit::default());
    scene.others(walker.index, top * braking, |hit, other| {
        let distance = hit.distance_squared.sqrt();
        let towards = if distance > 0.0 {
            hit.offset / distance
        } else {
            (math::fan(other.id) - math::fan(me.id)).normalize_or(Vec2::X)
        };
        let gap = distance - me.radius - other.radius;
        // In a pile, every way out leads through someone.
        let utmost = if gap < -margin { top } else { 0.5 * gap.max(0.0) * per_tick };
        let spare = (gap - margin - headway.dot(towards).max(0.0)).max((gap - margin).min(0.0));
        let gentle = spare * per_braking + other.velocity.dot(towards).max(0.0);
        limits.offer(gap, Limit { towards, gentle: gentle.min(utmost).max(-0.5 * top), utmost });
    });
    scene.walls.near(me.position, me.radius + 0.5 * top * braking, |edge| {
        let (away, distance) = edge.away(me.position);
        let gap = (distance - me.radius).max(0.0);
        // The slack keeps rounding from stopping someone who slides along the wall.
        let utmost = gap * per_tick + 1e-3 * top;
        limits.offer(gap, Limit { towards: -away, gentle: 2.0 * gap * per_braking, utmost });
    });
    limits
}
