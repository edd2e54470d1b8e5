//! Queueing at a bottleneck. A crowd that closed right up would wedge itself in a door, with no room to back off.

use super::{OrcaAgent, batch::Batch, neighbour::Neighbour, state::QueueState};
use crate::{
    Body,
    walls::{Edge, Walls},
    wide::{Bound, Vectors},
};
use fearless_simd::{f32x8, prelude::*};
use glam::Vec2;

/// The gap that those in a queue leave, in summed radii.
const SPACING: f32 = 0.25;

/// The time that they keep behind each other on top of that, as a fraction of the horizon.
const HEADWAY: f32 = 0.15;

/// In a queue that has closed into a ring, indices count up without end. Past this one, nobody waits.
const MAX_QUEUE_INDEX: u8 = 32;

/// The widest gap that is a bottleneck, in radii.
const BOTTLENECK_WIDTH: f32 = 6.0;

/// Whether the wall that `body` is by leaves only a narrow gap to another.
pub(super) fn is_bottleneck(walls: &Walls, body: &Body) -> bool {
    let Some(own) = walls.nearest_edge(body.position, BOTTLENECK_WIDTH * body.radius) else { return false };
    let surface = |edge: &Edge, point: Vec2| {
        let (normal, distance) = edge.away(point);
        point - normal * distance
    };
    let (foot, mut is_found) = (surface(&own, body.position), false);
    walls.near(foot, BOTTLENECK_WIDTH * body.radius, |other| {
        let far = surface(other, foot);
        let near = surface(&own, far);
        // The sides of one wall face each other too, but have no free ground between them.
        let is_free =
            |middle: Vec2| walls.is_clear(middle, middle, 0.5 * body.radius) && !walls.contains(middle);
        is_found = is_found || near.distance(far) > body.radius && is_free(near.midpoint(far));
    });
    is_found
}

impl QueueState {
    /// The queue state of `agent` among the `others` who avoid it.
    pub fn next<'a>(
        agent: &OrcaAgent,
        is_in_bottleneck: bool,
        others: impl Iterator<Item = (Neighbour, &'a OrcaAgent)>,
    ) -> Self {
        let behind = others.filter_map(|(neighbour, other)| Self::behind(agent, &neighbour, other));
        match behind.max_by(|a, b| a.slowdown.total_cmp(&b.slowdown)) {
            Some(queue) if queue.index > Some(MAX_QUEUE_INDEX) => Self { slowdown: 0.0, ..queue },
            Some(queue) => queue,
            None => Self { index: is_in_bottleneck.then_some(0), slowdown: 0.0 },
        }
    }

    /// The state one behind that of `other`, if `agent` is close behind it on the same way.
    fn behind(agent: &OrcaAgent, neighbour: &Neighbour, other: &OrcaAgent) -> Option<Self> {
        let index = other
            .state
            .index_to_follow()
            .filter(|_| neighbour.slowdown > 0.0 && other.rank() >= agent.rank())?;
        let (forward, theirs) =
            (agent.preferred_velocity.try_normalize()?, other.preferred_velocity.try_normalize()?);
        // Of two who converge, the one who heads more squarely at the other is behind. So they merge like a zip.
        let is_behind = (forward.dot(theirs) > 0.0 || agent.shares_goal(other))
            && (forward + theirs).dot(neighbour.offset) > 0.0;
        is_behind.then(|| Self { index: Some(index.saturating_add(1)), slowdown: neighbour.slowdown })
    }
}

/// The fraction of its speed that an agent gives up to queue behind `offset`. It is positive only close ahead.
#[inline(always)]
pub(super) fn slowdown<S: Simd>(
    own: &Batch<S>,
    offset: Vectors<S>,
    gap: f32x8<S>,
    radii: f32x8<S>,
) -> f32x8<S> {
    let is_ahead = own.preferred_velocity.dot(offset).simd_gt(0.0)
        & own.preferred_velocity.perp_dot(offset).abs().simd_lt(radii * own.preferred_velocity.length());
    let speed_factor = (gap - radii * SPACING) / (own.horizon * own.max_speed * HEADWAY);
    is_ahead.select(-speed_factor.at_least(0.0) + 1.0, f32x8::splat(own.simd, 0.0))
}
