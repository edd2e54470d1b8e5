//! Right of way, which settles the meetings that leave no room to dodge.
//!
//! A walker that is held up presses its claim on those in its lane. Whoever has a weaker claim makes way, and
//! presses the stronger one on those behind. So a whole file backs out of a door, and the strongest claim always
//! gets through. This is priority inheritance (Okumura, Machida, Défago and Tamura, 2019), without the grid.

use super::{
    Manner, Walker,
    manner::{Claim, Turn},
    neighbour::Neighbour,
};
use crate::wide::{Bound, Vectors};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;
use std::{cmp::Reverse, f32::consts::FRAC_1_SQRT_2, num::NonZeroU64};

/// How many times a claim is passed on. The limit also ends one that goes round in a ring.
const MAX_HOPS: u8 = 12;

/// Half the width of a lane, and of its soft edge, in summed radii.
const LANE: f32 = 1.2;
const VERGE: f32 = 0.25;

/// The length of a lane, as a share of the summed radii plus the way that the presser looks ahead.
const NOTICE: f32 = 0.45;

/// The length of a lane among those at one goal, in summed radii.
const SHUFFLE: f32 = 0.35;

impl Manner {
    /// The manner of the walker `id` in the step numbered `now`, among the `others` who avoid it in turn.
    /// Those who have no [say](super::meeting::Meeting::has_say) may be left out.
    #[inline]
    pub(super) fn next<'a>(
        walker: &Walker,
        id: u64,
        now: u64,
        is_in_bottleneck: bool,
        others: impl Iterator<Item = (Neighbour, &'a Walker)> + Clone,
    ) -> Self {
        let now = NonZeroU64::new(now).unwrap_or(NonZeroU64::MIN);
        let since = walker.manner.own.map_or(Reverse(now), |claim| claim.since);
        let own = Claim { priority: walker.priority, since, owner: Reverse(id), hops: Reverse(0) };
        let own = (!walker.is_idle()).then_some(own);
        let turn = Turn::next(walker, is_in_bottleneck, others.clone());
        let intent = walker.wish * turn.pace();
        let mut next = Self { intent, turn, own, inherited: None, ..walker.manner };
        for (neighbour, other) in others {
            if neighbour.urgency > 0.0
                && let Some(claim) = pressed_claim(other, walker)
                && claim.owner != Reverse(id)
                && Some(claim) > next.claim()
                && let Some(intent) = make_way(walker, intent, &neighbour, other)
            {
                (next.inherited, next.intent) = (Some(claim), intent);
            }
        }
        next
    }
}

/// The claim that `presser` passes on to `walker`, if it has cause to.
fn pressed_claim(presser: &Walker, walker: &Walker) -> Option<Claim> {
    let claim = presser.manner.claim().filter(|claim| claim.hops.0 < MAX_HOPS)?;
    let has_cause = walker.is_resting()
        || claim.priority > walker.priority
        || presser.manner.insists()
        || walker.manner.inherited.is_some_and(|heeded| heeded.owner == claim.owner);
    (has_cause && claim.priority >= walker.priority)
        .then_some(Claim { hops: Reverse(claim.hops.0 + 1), ..claim })
}

/// How urgently one at `place`, across a `gap`, must leave the lane of a presser who looks the distance `look`
/// along `forward`. It is at most 1, and is positive only in the lane.
#[inline(always)]
pub(super) fn urgency<S: Simd>(
    forward: Vectors<S>,
    look: f32x8<S>,
    place: Vectors<S>,
    gap: f32x8<S>,
    radii: f32x8<S>,
    rests_at_its_goal: mask32x8<S>,
) -> f32x8<S> {
    // Those who have got to a shared goal only shuffle up, or they would scatter from each newcomer.
    let notice = rests_at_its_goal.select(radii * SHUFFLE, (radii + look) * NOTICE);
    // It fades towards the end and the sides of the lane, so that one who waits there stands still.
    let lengthways = (notice - gap) * 2.0 / notice;
    let sideways = (radii * LANE - forward.perp_dot(place).abs()) / (radii * VERGE);
    let is_ahead = forward.dot(place).simd_gt(0.0);
    is_ahead.select(lengthways.at_most(sideways).at_most(1.0), f32x8::splat(gap.simd, 0.0))
}

/// The velocity that takes `walker` out of the lane of `presser`, or `None` if the presser will stop
/// short of it.
fn make_way(walker: &Walker, intent: Vec2, neighbour: &Neighbour, presser: &Walker) -> Option<Vec2> {
    let (forward, speed) = presser.manner.intent.normalize_and_length();
    let (place, radii) = (-neighbour.offset, walker.body.radius + presser.body.radius);
    if forward.dot(place) >= presser.distance_left() + radii {
        return None;
    }
    if walker.wish.dot(place) > 0.0 {
        return Some(intent);
    }
    // Backing off as well as aside gets it out of a passage that has no room beside the lane.
    let aside = forward.perp() * if forward.perp_dot(place) < 0.0 { -1.0 } else { 1.0 };
    let way = (aside + forward) * FRAC_1_SQRT_2;
    Some(intent.lerp(way * speed.min(walker.body.max_speed), neighbour.urgency))
}
