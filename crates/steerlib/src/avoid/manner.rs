//! Right of way, which settles the meetings that leave no room to dodge.
//!
//! A walker that is held up presses its claim on those in its lane. Whoever has a weaker claim makes way, and
//! presses the stronger one on those behind. So a whole file backs out of a door, and the strongest claim always
//! gets through. This is priority inheritance (Okumura, Machida, Défago and Tamura, 2019), without the grid.

use super::{Walker, nearby::Neighbour, queue::Turn};
use glam::Vec2;
use std::{cmp::Reverse, f32::consts::FRAC_1_SQRT_2};

/// A walker presses its claim once it has been losing this share of its speed.
const PATIENCE: f32 = 0.6;

/// How many times a claim is passed on. The limit also ends one that goes round in a ring.
const MAX_HOPS: u8 = 12;

/// Half the width of a lane, and of its soft edge, in summed radii.
const LANE: f32 = 1.2;
const VERGE: f32 = 0.25;

/// The length of a lane, as a share of the summed radii plus the way that the presser looks ahead.
const NOTICE: f32 = 0.45;

/// The length of a lane among those at one goal, in summed radii.
const SHUFFLE: f32 = 0.35;

/// A claim to go first. The greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    priority: i8,
    /// The step in which its owner set out. One who has arrived starts again at the back, so all get a turn.
    since: Reverse<u64>,
    owner: Reverse<u64>,
    hops: Reverse<u8>,
}

/// What a walker carries from one step to the next, and shows to its neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Manner {
    /// The velocity that it tries for, after making way.
    pub(super) intent: Vec2,
    /// The share of its wished-for speed that it has lost of late.
    pub(super) held_up: f32,
    pub(super) turn: Turn,
    own: Option<Claim>,
    inherited: Option<Claim>,
}

impl Manner {
    /// The manner of the walker `id` in the step numbered `now`, among the `others` who avoid it in turn.
    pub(super) fn next<'a>(
        walker: &Walker,
        id: u64,
        now: u64,
        is_by_wall: bool,
        others: impl Iterator<Item = (&'a Neighbour, &'a Walker)> + Clone,
    ) -> Self {
        let since = walker.manner.own.map_or(Reverse(now), |claim| claim.since);
        let own = Claim { priority: walker.priority, since, owner: Reverse(id), hops: Reverse(0) };
        let own = (!walker.is_idle()).then_some(own);
        let turn = Turn::next(walker, is_by_wall, others.clone());
        let intent = walker.wish * turn.pace();
        let mut next = Self { intent, turn, own, inherited: None, ..walker.manner };
        for (neighbour, other) in others {
            if let Some(claim) = pressed_claim(other, walker)
                && claim.owner != Reverse(id)
                && Some(claim) > next.claim()
                && let Some(intent) = make_way(walker, intent, neighbour, other)
            {
                (next.inherited, next.intent) = (Some(claim), intent);
            }
        }
        next
    }

    /// Notes that `walker` has been left with `velocity`.
    pub(super) fn note_progress(&mut self, walker: &Walker, velocity: Vec2) {
        let dt = walker.body.dt;
        self.held_up += (loss(walker.wish, velocity) - self.held_up) * (dt / (dt + 0.5 * walker.horizon));
    }

    /// One who waits in a queue leaves the pressing to its head.
    fn claim(&self) -> Option<Claim> {
        self.own.filter(|_| !self.turn.is_waiting()).max(self.inherited)
    }
}

/// The share of `wish` that is missing from `velocity`, from 0 to 1.
pub(super) fn loss(wish: Vec2, velocity: Vec2) -> f32 {
    let kept = velocity.dot(wish) / wish.length_squared();
    if kept < 1.0 { 1.0 - kept.max(0.0) } else { 0.0 }
}

/// The claim that `presser` passes on to `walker`, if it has cause to.
fn pressed_claim(presser: &Walker, walker: &Walker) -> Option<Claim> {
    let claim = presser.manner.claim().filter(|claim| claim.hops.0 < MAX_HOPS)?;
    let has_cause = walker.is_resting()
        || claim.priority > walker.priority
        || presser.manner.held_up > PATIENCE
        || presser.manner.inherited.is_some()
        || walker.manner.inherited.is_some_and(|heeded| heeded.owner == claim.owner);
    (has_cause && claim.priority >= walker.priority)
        .then_some(Claim { hops: Reverse(claim.hops.0 + 1), ..claim })
}

/// The velocity that takes `walker` out of the lane of `presser`, or `None` if it is not in it.
fn make_way(walker: &Walker, intent: Vec2, neighbour: &Neighbour, presser: &Walker) -> Option<Vec2> {
    let (forward, speed) = presser.manner.intent.normalize_and_length();
    let (place, radii) = (-neighbour.offset, walker.body.radius + presser.body.radius);
    let (ahead, left) = (forward.dot(place), forward.perp_dot(place));
    // Those who have got to a shared goal only shuffle up, or they would scatter from each newcomer.
    let notice = if walker.is_idle() && walker.shares_goal(presser) {
        SHUFFLE * radii
    } else {
        NOTICE * (radii + presser.horizon * presser.body.velocity.dot(forward).max(0.0))
    };
    // It fades towards the end and the sides of the lane, so that one who waits there stands still.
    let urgency = (2.0 - 2.0 * neighbour.gap / notice).min((LANE - left.abs() / radii) / VERGE).min(1.0);
    let in_lane = speed > 0.0 && ahead > 0.0 && ahead < presser.distance_left() + radii && urgency > 0.0;
    if !in_lane {
        return None;
    }
    if walker.wish.dot(place) > 0.0 {
        return Some(intent);
    }
    // Backing off as well as aside gets it out of a passage that has no room beside the lane.
    let aside = forward.perp() * if left < 0.0 { -1.0 } else { 1.0 };
    let way = (aside + forward) * FRAC_1_SQRT_2;
    Some(intent.lerp(way * speed.min(walker.body.max_speed), urgency))
}
