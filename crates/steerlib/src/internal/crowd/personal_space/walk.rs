//! Turns the goal force, the penalty force and the comfort speed into a velocity.

use super::{Person, Scene, Temper, patience::Patience};
use crate::math;
use glam::Vec2;
use std::f32::consts::PI;

/// The seconds between two looks at the footprint.
const GLANCE: f32 = 1.0 / 15.0;

/// A centroid within this share of the footprint's radius moves nobody, so that a crowd comes to rest.
const CONTENT: f32 = 0.02;

/// The same for someone who has arrived. They would rather stand close than drift off and have to come back.
const CONTENT_AT_GOAL: f32 = 0.45;

/// The share of the goal force that the penalty can take from someone with room ahead. The rest gets them
/// through a narrow door.
const RELUCTANCE: f32 = 0.5;

/// How fast someone who stands is moved back or forth by the penalty, as a share of their speed.
const SHUFFLE: f32 = 0.4;

/// Below this share of their speed, someone who is slowing down stops.
const STILL: f32 = 0.01;

/// What a person made of their footprint when they last looked. A new person starts with the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outlook {
    pub(super) temper: Temper,
    /// The share of their wish that the density ahead leaves them.
    pub(super) comfort: f32,
    /// The way to the centroid, less what they put up with.
    centroid: Vec2,
    /// The share of their wish that they add to their left, to let others by.
    sidestep: f32,
    patience: Patience,
    steps: u32,
}

impl Person {
    /// Their velocity for a step of `dt` seconds. `temper` is asked only when they look at their footprint.
    pub fn step(
        &self,
        scene: &Scene,
        outlook: &mut Outlook,
        dt: f32,
        temper: impl FnOnce() -> Temper,
    ) -> Vec2 {
        let body = scene.body(self.index);
        // Ids take turns to look, which spreads the work over the steps.
        let period = ((GLANCE / dt + 0.5) as u32).max(1);
        if outlook.steps == 0 || outlook.steps.wrapping_add(body.id as u32).is_multiple_of(period) {
            outlook.temper = temper();
            self.look(scene, outlook);
        }
        outlook.steps = outlook.steps.wrapping_add(1);

        let (wanted, before) = (self.wanted(outlook), body.velocity);
        let (limits, nudge) =
            self.feel(scene, outlook.temper.layers, wanted.length().max(before.length()), dt);
        let wanted = math::limit(wanted + nudge * self.speed, self.speed);
        let velocity = limits.nearest(before + (wanted - before) * (dt / (outlook.temper.relaxation + dt)));
        let is_wedged = self.is_wedged(outlook, velocity, nudge);
        outlook.patience.pass(body.id, is_wedged, dt);

        let is_still = |velocity: Vec2| velocity.length() <= STILL * self.speed;
        // The last centimetres to a goal are slow, but must still be walked.
        let is_arriving = self.wish != Vec2::ZERO && self.to_goal < body.radius;
        if is_still(velocity) && is_still(wanted) && !is_arriving { Vec2::ZERO } else { velocity }
    }

    fn look(&self, scene: &Scene, outlook: &mut Outlook) {
        let (footprint, sidestep) = self.claim(scene, outlook);
        let Temper { radius, crowding, .. } = outlook.temper;
        outlook.sidestep = sidestep;
        let area =
            self.wish.try_normalize().map_or_else(|| footprint.area(), |way| footprint.area_towards(way));
        let crowded = (area.recip() - (PI * radius * radius).recip()).max(0.0) / crowding;
        outlook.comfort = (1.0 + crowded * crowded * crowded).recip();
        let centroid = footprint.centroid();
        let has_arrived = self.wish == Vec2::ZERO && self.to_goal.is_finite();
        let content = if has_arrived { CONTENT_AT_GOAL } else { CONTENT };
        outlook.centroid = centroid - math::limit(centroid, content * radius);
    }

    /// Whether bodies hold them fast although they have room ahead. Someone in a queue has none.
    fn is_wedged(&self, outlook: &Outlook, velocity: Vec2, nudge: Vec2) -> bool {
        let drive = self.wish * outlook.comfort;
        let is_touched = nudge.length_squared() > 0.25;
        is_touched && drive.length() > 0.3 * self.speed && velocity.dot(drive) < 0.15 * drive.length_squared()
    }

    /// The velocity at which the forces balance.
    fn wanted(&self, outlook: &Outlook) -> Vec2 {
        // People hold the very spot that they were sent to, even beside a wall or a stranger.
        let astray = (self.to_goal / outlook.temper.radius).min(1.0);
        let penalty = outlook.centroid * (outlook.temper.strength * astray * astray);
        let wished = self.wish.length();
        let way = self.wish.try_normalize().unwrap_or_else(|| penalty.normalize_or_zero());
        if outlook.patience.steps_back() {
            return way * (-SHUFFLE * self.speed);
        }
        let pace = wished * outlook.comfort;
        let slack = SHUFFLE * (self.speed - pace).max(0.0);
        let onward = penalty.dot(way).min(slack).max(-RELUCTANCE * pace - slack);
        let aside = way.perp_dot(penalty) + wished * outlook.sidestep;
        math::limit(way * (pace + onward) + way.perp() * aside, self.speed)
    }
}
