use super::Formation;
use crate::{
    agent::{Avoider, Vehicle},
    navigation::{Follower, Routes},
    steering::prelude::*,
};
use steerlib::{math, steer};

/// One who is held up within this many radii of a slot that stands still has arrived.
const NEAR_ENOUGH: f32 = 6.0;

/// Members see the anchor stop a tick late, and overshoot. None turns aside for a slot within this many radii.
const CLOSE_ENOUGH: f32 = 0.25;

/// How fast a member that is no vehicle turns on the spot.
const TURN_DEGREES: f32 = 360.0;

/// One who drops back loses at most this fraction of the formation's speed, so that it keeps facing ahead.
const DROP_PACE: f32 = 0.5;

/// Takes a slot in a [`Formation`], and keeps to it. It finds its way there round walls. At rest, it faces the way
/// that the formation does.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let anchor = world.spawn(Formation::new(FormationShape::Wedge)).id();
/// world.spawn(InFormation::new(anchor));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct InFormation {
    /// The entity that has the formation. Default: nothing.
    #[entities]
    pub target: Target,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    pub(super) slot: Option<Slot>,
}

impl InFormation {
    /// Joins the formation of the entity `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), weight: 1.0, priority: 0, enabled: true, slot: default() }
    }

    /// The number of its slot, from 0, once it has one.
    pub fn slot(&self) -> Option<usize> {
        self.slot.map(|slot| slot.index)
    }

    /// Where its slot was in the last tick, as an offset in world space from the formation's entity.
    pub fn slot_offset(&self) -> Option<Vec2> {
        self.slot.map(|slot| slot.offset)
    }
}

behaviour!(InFormation, default: new(Target::None) {});

impl Validate for InFormation {
    fn validate(&self) -> Result<(), InvalidField> {
        if matches!(self.target, Target::None | Target::Entity(_)) {
            Ok(())
        } else {
            Err(InvalidField::new("target", "an entity", format_args!("{:?}", self.target)))
        }
    }
}

/// A member's slot, and where that is in this tick.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Slot {
    pub index: usize,
    /// From the anchor.
    pub offset: Vec2,
    /// Relative to the anchor, as the formation turns.
    pub velocity: Vec2,
    /// Whether the member has given up the lead, and is still ahead of its new slot.
    #[serde(default)]
    pub is_dropping_back: bool,
}

pub(super) fn steer(mut steer: Steer<InFormation, Follower>, targets: Targets, routes: Routes) {
    steer.each_with(|member, agent, follower| {
        let (anchor, slot) = (targets.locate(agent, member.target)?, member.slot?);
        let (goal, velocity) = (anchor.offset + slot.offset, anchor.velocity + slot.velocity);
        let is_held_up = follower.2.is_some_and(Avoider::is_held_up);
        let mut wanted =
            routes.velocity(agent, follower, goal).unwrap_or_else(|| agent.arrive_at(goal, velocity));
        if slot.is_dropping_back {
            wanted = velocity + math::limit(wanted - velocity, DROP_PACE * velocity.length());
        }
        let has_overshot = goal.length() < CLOSE_ENOUGH * agent.radius
            && wanted.dot(agent.heading) < 0.5 * wanted.length()
            && agent.velocity.length() <= agent.max_acceleration * agent.dt;
        if velocity == Vec2::ZERO && (has_overshot || steer::has_arrived(agent, goal, velocity, None)) {
            agent.report(AgentStatus::Arrived);
            return None;
        }
        if has_overshot && wanted.dot(velocity) < 0.0 {
            return None;
        }
        if is_held_up {
            // Another squad may stand on its slot.
            let is_near = velocity == Vec2::ZERO && goal.length() < NEAR_ENOUGH * agent.radius;
            agent.report(if is_near { AgentStatus::Arrived } else { AgentStatus::Waiting });
        }
        Some(agent.snap_to(wanted))
    });
}

/// Turns those who stand in their slots to face the way that their formation does.
pub(super) fn face_ahead(
    mut members: Query<(&InFormation, &Steering, &mut Motion, Option<&Vehicle>)>,
    formations: Query<&Formation>,
    time: Res<Time>,
) {
    for (member, steering, mut motion, vehicle) in &mut members {
        if let (Target::Entity(anchor), Some(_)) = (member.target, member.slot)
            && steering.status() == AgentStatus::Arrived
            && motion.velocity == Vec2::ZERO
            && let Some(facing) = formations.get(anchor).ok().and_then(|formation| formation.facing)
            && facing != motion.heading
        {
            let rate = vehicle.map_or(TURN_DEGREES, |vehicle| vehicle.turn_degrees).to_radians();
            motion.heading = math::turn_towards(motion.heading, facing, rate * time.delta_secs());
        }
    }
}
