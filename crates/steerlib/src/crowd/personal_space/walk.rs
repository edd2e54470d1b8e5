//! Turns the goal force, the penalty force and the comfort speed into a velocity.

use super::{Person, Scene, Temper};
use crate::{math, random::mix};
use glam::Vec2;
use std::f32::consts::PI;

/// The seconds between two looks at the footprint.
const GLANCE: f32 = 1.0 / 15.0;

/// A centroid within this share of the footprint's radius moves nobody, so that a crowd comes to rest.
const CONTENT: f32 = 0.02;

/// The share of the goal force that the penalty can take from someone with room ahead. The rest gets them
/// through a narrow door.
const RELUCTANCE: f32 = 0.5;

/// How fast someone who stands is moved back or forth by the penalty, as a share of their speed.
const SHUFFLE: f32 = 0.4;

/// Below this share of their speed, someone who is slowing down stops.
const STILL: f32 = 0.01;

/// Someone who has room ahead but is held fast for this many seconds tries another way, for as long again.
const PATIENCE: f32 = 0.6;

/// What a person made of their footprint when they last looked. A new person starts with the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outlook {
    pub(super) temper: Temper,
    /// The share of their wish that the density ahead leaves them.
    pub(super) comfort: f32,
    centroid: Vec2,
    steps: u32,
    /// For how many seconds they have been held fast.
    wedged: f32,
    /// The way that they try to get free, and for how many more seconds.
    wriggle: (Vec2, f32),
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
        let velocity = before + (wanted - before) * (dt / (outlook.temper.relaxation + dt));
        let is_still =
            |velocity: Vec2| velocity.length_squared() <= (STILL * self.speed) * (STILL * self.speed);
        let rests = is_still(velocity) && is_still(wanted) && self.to_goal >= body.radius;
        let velocity =
            self.keep_clear(scene, outlook.temper.layers, if rests { Vec2::ZERO } else { velocity }, dt);
        self.mind_progress(outlook, body.id, velocity, dt);
        velocity
    }

    fn look(&self, scene: &Scene, outlook: &mut Outlook) {
        let (footprint, Temper { radius, crowding, .. }) = (self.footprint(scene, outlook), outlook.temper);
        let area =
            self.wish.try_normalize().map_or_else(|| footprint.area(), |way| footprint.area_towards(way));
        let crowded = (area.recip() - (PI * radius * radius).recip()).max(0.0) / crowding;
        outlook.comfort = (1.0 + crowded * crowded * crowded).recip();
        let centroid = footprint.centroid();
        outlook.centroid = centroid - math::limit(centroid, CONTENT * radius);
    }

    /// The velocity at which the forces balance.
    fn wanted(&self, outlook: &Outlook) -> Vec2 {
        // People hold the very spot that they were sent to, even beside a wall or a stranger.
        let astray = (self.to_goal / outlook.temper.radius).min(1.0);
        let penalty = outlook.centroid * (outlook.temper.strength * astray * astray);
        if outlook.wriggle.1 > 0.0 {
            return math::limit(outlook.wriggle.0 + penalty, self.speed);
        }
        let (way, wished) = self.wish.normalize_and_length();
        let pace = wished * outlook.comfort;
        let slack = SHUFFLE * (self.speed - pace).max(0.0);
        let onward = penalty.dot(way).min(slack).max(-RELUCTANCE * pace - slack);
        math::limit(way * (pace + onward) + way.perp() * way.perp_dot(penalty), self.speed)
    }

    /// Discs that press into a gap together can form an arch that would stand for ever. A wriggle breaks it.
    fn mind_progress(&self, outlook: &mut Outlook, id: u64, velocity: Vec2, dt: f32) {
        let pace = self.wish.length() * outlook.comfort;
        let is_wedged = pace > 0.25 * self.speed && velocity.length() < 0.1 * pace;
        outlook.wedged = if is_wedged { outlook.wedged + dt } else { 0.0 };
        outlook.wriggle.1 = (outlook.wriggle.1 - dt).max(0.0);
        if outlook.wedged > PATIENCE {
            let way = math::fan(mix(mix(id) ^ u64::from(outlook.steps)));
            (outlook.wedged, outlook.wriggle) = (0.0, (way * (SHUFFLE * self.speed), PATIENCE));
        }
    }
}
