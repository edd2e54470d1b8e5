//! Aimless but smooth motion.

use crate::{Body, math};
use glam::Vec2;
use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};
use std::f32::consts::TAU;

/// Seconds between two draws of the drift's speed. Drawing by the clock, and not once a step, makes a
/// wanderer's path the same at every tick rate.
const REDRAW_INTERVAL: f32 = 0.3;

/// How fast a fence turns the point, in radians a second.
pub(crate) const DEFLECTION: f32 = 12.0;

/// A point that drifts at random round a circle ahead of a wanderer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[doc(alias = "wander_target")]
#[serde(default)]
pub struct Drift {
    /// Where the point is on the unit circle. Zero until the first step.
    pub(crate) point: Vec2,
    /// Its speed round the circle, as a fraction of the wander rate.
    spin: f32,
    /// Seconds until the next draw.
    left: f32,
}

impl Drift {
    /// Moves the point on by `dt` seconds, at no more than `rate` radians a second.
    #[inline]
    pub fn advance(&mut self, rate: f32, dt: f32, rng: &mut impl Rng) {
        let turn = self.draw_turn(dt, rng) * rate;
        // A step along the tangent turns by atan(x): as good as x for small steps, and far cheaper than a sine.
        self.point = (self.point + self.point.perp() * turn).normalize();
    }

    /// How far the point goes in `dt` seconds, at a rate of 1.
    #[inline(always)]
    pub(crate) fn draw_turn(&mut self, dt: f32, rng: &mut impl Rng) -> f32 {
        if self.point == Vec2::ZERO {
            self.point = math::direction(TAU * rng.random::<f32>());
            self.left = REDRAW_INTERVAL * rng.random::<f32>();
        }
        let mut turn = self.spin * dt;
        self.left -= dt;
        if self.left < 0.0 {
            let spin = 2.0 * rng.random::<f32>() - 1.0;
            turn += (self.spin - spin) * self.left;
            self.spin = spin;
            self.left = (self.left + REDRAW_INTERVAL).max(0.0);
        }
        turn
    }

    /// Turns the point towards a `push` from a fence, so that the wanderer leaves the fence and does not slide
    /// along it.
    #[inline]
    pub fn deflect(&mut self, push: Vec2, dt: f32) {
        if let Some(away) = push.try_normalize() {
            self.point = math::turn_towards(self.point, away, DEFLECTION * dt);
        }
    }

    /// The velocity towards the point, for a wanderer that cruises at `speed`.
    ///
    /// The circle lies one unit ahead at cruising speed and has the radius `sway`. It closes in as the body
    /// slows, so bodies that start at rest set off in all directions.
    #[inline]
    pub fn steer(&self, body: &Body, speed: f32, sway: f32) -> Vec2 {
        let ahead = body.velocity + self.point * (sway * speed);
        ahead.normalize_or(self.point) * speed
    }
}
