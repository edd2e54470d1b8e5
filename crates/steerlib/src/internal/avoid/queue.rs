//! Queueing at a bottleneck. A crowd that closed right up would wedge itself in a door, with no room to back off.

use super::{Walker, batch::Batch, manner::Turn, neighbour::Neighbour};
use crate::{
    Body,
    walls::{Edge, Walls},
    wide::{Bound, Vectors},
};
use fearless_simd::{f32x8, prelude::*};
use glam::Vec2;

/// The gap that those in a queue leave, in summed radii.
const SPACING: f32 = 0.25;

/// The time that they keep behind each other on top of that, as a share of the horizon.
const HEADWAY: f32 = 0.15;

/// In a queue that has closed into a ring, places count up without end. Past this one, nobody waits.
const LAST_PLACE: u8 = 32;

/// The widest gap that is a bottleneck, in radii.
const NARROW: f32 = 6.0;

/// Whether the wall that `body` is by leaves only a narrow gap to another.
pub(super) fn is_bottleneck(walls: &Walls, body: &Body) -> bool {
    let Some(own) = walls.nearest_edge(body.position, NARROW * body.radius) else { return false };
    let surface = |edge: &Edge, point: Vec2| {
        let (normal, distance) = edge.away(point);
        point - normal * distance
    };
    let (foot, mut is_found) = (surface(&own, body.position), false);
    walls.near(foot, NARROW * body.radius, |other| {
        let far = surface(other, foot);
        let near = surface(&own, far);
        // The sides of one wall face each other too, but have no free ground between them.
        let is_free =
            |middle: Vec2| walls.is_clear(middle, middle, 0.5 * body.radius) && !walls.contains(middle);
        is_found = is_found || near.distance(far) > body.radius && is_free(near.midpoint(far));
    });
    is_found
}

impl Turn {
    /// The turn of `walker` among the `others` who avoid it.
    pub fn next<'a>(
        walker: &Walker,
        is_in_bottleneck: bool,
        others: impl Iterator<Item = (Neighbour, &'a Walker)>,
    ) -> Self {
        let behind = others.filter_map(|(neighbour, other)| Self::behind(walker, &neighbour, other));
        match behind.max_by(|a, b| a.restraint.total_cmp(&b.restraint)) {
            Some(turn) if turn.place > Some(LAST_PLACE) => Self { restraint: 0.0, ..turn },
            Some(turn) => turn,
            None => Self { place: is_in_bottleneck.then_some(0), restraint: 0.0 },
        }
    }

    /// The turn after that of `other`, if `walker` is close behind it on the same way.
    fn behind(walker: &Walker, neighbour: &Neighbour, other: &Walker) -> Option<Self> {
        let place = other
            .manner
            .place_to_follow()
            .filter(|_| neighbour.restraint > 0.0 && other.rank() >= walker.rank())?;
        let (forward, theirs) = (walker.wish.try_normalize()?, other.wish.try_normalize()?);
        // Of two who converge, the one who heads more squarely at the other is behind. So they merge like a zip.
        let is_behind = (forward.dot(theirs) > 0.0 || walker.shares_goal(other))
            && (forward + theirs).dot(neighbour.offset) > 0.0;
        is_behind.then(|| Self { place: Some(place.saturating_add(1)), restraint: neighbour.restraint })
    }
}

/// The share of its speed that a walker would give up to queue behind someone at `offset`. It is positive only if
/// that is close ahead.
#[inline(always)]
pub(super) fn restraint<S: Simd>(
    own: &Batch<S>,
    offset: Vectors<S>,
    gap: f32x8<S>,
    radii: f32x8<S>,
) -> f32x8<S> {
    let is_ahead = own.wish.dot(offset).simd_gt(0.0)
        & own.wish.perp_dot(offset).abs().simd_lt(radii * own.wish.length());
    let pace = (gap - radii * SPACING) / (own.horizon * own.max_speed * HEADWAY);
    is_ahead.select(-pace.at_least(0.0) + 1.0, f32x8::splat(own.simd, 0.0))
}
