//! Turns the goal force, the penalty force and the comfort speed into a velocity.

use super::{Person, PersonalSpaceContext, PersonalSpaceParams, deadlock::StuckTimer};
use crate::math;
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::f32::consts::PI;

/// The seconds between two updates of the footprint.
const UPDATE_INTERVAL: f32 = 1.0 / 15.0;

/// A centroid within this fraction of the footprint's radius moves nobody, so that a crowd comes to rest.
const DEAD_ZONE: f32 = 0.02;

/// The same for someone who has arrived. They would rather stand close than drift off and have to come back.
const DEAD_ZONE_AT_GOAL: f32 = 0.45;

/// People move off as those ahead pull away, before there is more room: by this many times the difference in speed, and
/// at most this fraction of their own. So a door passes more than a steady corridor does. Without the cap, a narrow door
/// would gain more than a wide one.
const MOVING_OFF: (f32, f32) = (200.0, 0.17);

/// How much of the goal force the penalty can cancel with room ahead. The rest gets people through a narrow door.
const MAX_PENALTY: f32 = 0.5;

/// How fast someone who stands is moved back or forth by the penalty, as a fraction of their speed.
const STANDING_SPEED: f32 = 0.4;

/// Below this fraction of their speed, someone who is slowing down stops.
const STOP_SPEED: f32 = 0.01;

/// The result of a person's last footprint update. A new person starts with the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FootprintState {
    pub(super) params: PersonalSpaceParams,
    /// The fraction of their preferred velocity that the density ahead leaves them.
    pub(super) comfort: f32,
    /// The offset to the centroid, less the dead zone.
    centroid: Vec2,
    /// The fraction of their preferred velocity that they add to their left, to let others by.
    sidestep: f32,
    stuck: StuckTimer,
    steps: u32,
}

impl Person {
    /// Their velocity for a step of `dt` seconds. `params` is asked only when the footprint is updated.
    pub fn step(
        &self,
        ctx: &PersonalSpaceContext,
        state: &mut FootprintState,
        dt: f32,
        params: impl FnOnce() -> PersonalSpaceParams,
    ) -> Vec2 {
        let body = ctx.body(self.index);
        // Updates are staggered by id, which spreads the work over the steps.
        let period = ((UPDATE_INTERVAL / dt + 0.5) as u32).max(1);
        if state.steps == 0 || state.steps.wrapping_add(body.id as u32).is_multiple_of(period) {
            state.params = params();
            self.update_footprint(ctx, state);
        }
        state.steps = state.steps.wrapping_add(1);

        let (wanted, before) = (self.wanted(state), body.velocity);
        let (limits, push) =
            self.contacts(ctx, state.params.layers, wanted.length().max(before.length()), dt);
        let wanted = math::limit(wanted + push * self.speed, self.speed);
        let velocity = limits.nearest(before + (wanted - before) * (dt / (state.params.relaxation + dt)));
        let is_stuck = self.is_stuck(state, velocity, push);
        state.stuck.tick(body.id, is_stuck, dt);

        let is_still = |velocity: Vec2| velocity.length() <= STOP_SPEED * self.speed;
        // The last centimetres to a goal are slow, but must still be walked.
        let is_arriving = self.preferred_velocity != Vec2::ZERO && self.to_goal < body.radius;
        if is_still(velocity) && is_still(wanted) && !is_arriving { Vec2::ZERO } else { velocity }
    }

    fn update_footprint(&self, ctx: &PersonalSpaceContext, state: &mut FootprintState) {
        let (footprint, sidestep, opening) = self.clip_footprint(ctx, state);
        let PersonalSpaceParams { radius, crowding, .. } = state.params;
        state.sidestep = sidestep;
        let area = self
            .preferred_velocity
            .try_normalize()
            .map_or_else(|| footprint.area(), |dir| footprint.area_towards(dir));
        let crowded = (area.recip() - (PI * radius * radius).recip()).max(0.0) / crowding;
        state.comfort = ((1.0 + crowded * crowded * crowded).recip()
            + (MOVING_OFF.0 * opening).min(MOVING_OFF.1))
        .min(1.0);
        let centroid = footprint.centroid();
        let has_arrived = self.preferred_velocity == Vec2::ZERO && self.to_goal.is_finite();
        let dead_zone = if has_arrived { DEAD_ZONE_AT_GOAL } else { DEAD_ZONE };
        state.centroid = centroid - math::limit(centroid, dead_zone * radius);
    }

    /// Whether bodies hold them fast although they have room ahead. Someone in a queue has none.
    fn is_stuck(&self, state: &FootprintState, velocity: Vec2, push: Vec2) -> bool {
        let drive = self.preferred_velocity * state.comfort;
        let is_touched = push.length_squared() > 0.25;
        is_touched && drive.length() > 0.3 * self.speed && velocity.dot(drive) < 0.15 * drive.length_squared()
    }

    /// The velocity at which the forces balance.
    fn wanted(&self, state: &FootprintState) -> Vec2 {
        // People hold the very spot that they were sent to, even beside a wall or another person.
        let goal_fade = (self.to_goal / state.params.radius).min(1.0);
        let penalty = state.centroid * (state.params.strength * goal_fade * goal_fade);
        let preferred_speed = self.preferred_velocity.length();
        let dir = self.preferred_velocity.try_normalize().unwrap_or_else(|| penalty.normalize_or_zero());
        if state.stuck.steps_back() {
            return dir * (-STANDING_SPEED * self.speed);
        }
        let comfort_speed = preferred_speed * state.comfort;
        let slack = STANDING_SPEED * (self.speed - comfort_speed).max(0.0);
        let onward = penalty.dot(dir).min(slack).max(-MAX_PENALTY * comfort_speed - slack);
        let aside = dir.perp_dot(penalty) + preferred_speed * state.sidestep;
        math::limit(dir * (comfort_speed + onward) + dir.perp() * aside, self.speed)
    }
}
