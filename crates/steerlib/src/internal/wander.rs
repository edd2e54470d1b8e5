//! The steps of a [`Drift`] for many wanderers at once, in vector lanes, with exactly the same results.

use crate::{
    Body, math,
    wander::{DEFLECTION, Drift},
    wide::{self, WideVec2},
};
use fearless_simd::{Level, dispatch, prelude::*};
use glam::Vec2;
use rand::Rng;

/// The most wanderers in a batch.
pub const BATCH: usize = 64;

/// Nearer than this sine to its limit, only the angle itself tells whether a turn is whole.
const CLOSE_CALL: f32 = 1e-5;

type Column = [f32; BATCH];

/// What one wanderer asks for.
#[derive(Clone, Copy, Debug)]
pub struct WanderParams {
    /// As in [`Drift::advance`].
    pub rate: f32,
    /// As in [`Drift::steer`].
    pub speed: f32,
    pub sway: f32,
}

/// A batch of wanderers, which can be used again and again.
pub struct Wanderers {
    count: usize,
    /// The last length of step, and the most that a push turns the point in it.
    last: (f32, Vec2),
    point: [Column; 2],
    push: [Column; 2],
    velocity: [Column; 2],
    max_turn: [Column; 2],
    wanted: [Column; 2],
    acceleration: [Column; 2],
    turn: Column,
    speed: Column,
    sway: Column,
    mismatch: Column,
    max_acceleration: Column,
    dt: Column,
}

impl Default for Wanderers {
    fn default() -> Self {
        let [point, push, velocity, max_turn, wanted, acceleration] = [[[0.0; BATCH]; 2]; 6];
        let [turn, speed, sway, mismatch, max_acceleration, dt] = [[0.0; BATCH]; 6];
        let (count, last) = (0, (f32::NAN, Vec2::NAN));
        Self {
            count,
            last,
            point,
            push,
            velocity,
            max_turn,
            wanted,
            acceleration,
            turn,
            speed,
            sway,
            mismatch,
            max_acceleration,
            dt,
        }
    }
}

impl Wanderers {
    /// Adds one to a batch that is not full, and takes its random draws.
    #[inline(always)]
    pub fn add(
        &mut self,
        drift: &mut Drift,
        params: WanderParams,
        body: &Body,
        push: Vec2,
        rng: &mut impl Rng,
    ) {
        if body.dt != self.last.0 {
            let radians = DEFLECTION * body.dt;
            self.last = (body.dt, if radians < 3.0 { math::direction(radians) } else { Vec2::NAN });
        }
        let at = self.count % BATCH;
        self.turn[at] = drift.draw_turn(body.dt, rng) * params.rate;
        let columns = [&mut self.point, &mut self.push, &mut self.velocity, &mut self.max_turn];
        for ([x, y], vector) in columns.into_iter().zip([drift.point, push, body.velocity, self.last.1]) {
            (x[at], y[at]) = vector.into();
        }
        (self.speed[at], self.sway[at], self.dt[at]) = (params.speed, params.sway, body.dt);
        (self.mismatch[at], self.max_acceleration[at]) = (body.mismatch(), body.max_acceleration);
        self.count += 1;
    }

    /// Advances, deflects and steers them all, and begins a new batch.
    pub fn solve(&mut self) {
        dispatch!(Level::new(), simd => self.solve_in_lanes(simd));
        self.count = 0;
    }

    /// Gives the wanderer that was added in the place `at` its new `drift`. Returns the velocity that it wants, and the
    /// acceleration that eases it to that.
    #[inline(always)]
    pub fn result(&self, at: usize, drift: &mut Drift) -> (Vec2, Vec2) {
        let get = |[x, y]: &[Column; 2]| Vec2::new(x[at], y[at]);
        drift.point = get(&self.point);
        (get(&self.wanted), get(&self.acceleration))
    }

    #[inline(always)]
    fn solve_in_lanes<S: Simd>(&mut self, simd: S) {
        for first in (0..self.count).step_by(S::f32s::LEN) {
            let lanes = first..first + S::f32s::LEN;
            let load = |column: &Column| S::f32s::from_slice(simd, &column[lanes.clone()]);
            let vectors = |[x, y]: &[Column; 2]| WideVec2 { x: load(x), y: load(y) };
            let (point, velocity, speed) = (vectors(&self.point), vectors(&self.velocity), load(&self.speed));

            let (point, _) = (point + point.perp() * load(&self.turn)).normalise();
            let (away, is_pushed) = vectors(&self.push).normalise();
            let (max_turn, sin) = (vectors(&self.max_turn), point.perp_dot(away) + 0.0);
            let excess = max_turn.perp_dot(WideVec2 { x: point.dot(away), y: sin.abs() });
            let (turned, _) = (point * max_turn.x + point.perp() * max_turn.y.copysign(sin)).normalise();
            let mut deflected = WideVec2::select(excess.simd_gt(0.0), turned, away);
            let close_calls = (is_pushed & !excess.abs().simd_gt(CLOSE_CALL)).to_bitmask();
            for lane in wide::ones(close_calls) {
                let radians = DEFLECTION * self.dt[first + lane];
                deflected =
                    deflected.with_lane(lane, math::turn_towards(point.lane(lane), away.lane(lane), radians));
            }
            let point = WideVec2::select(is_pushed, deflected, point);

            let (ahead, has_length) = (velocity + point * (load(&self.sway) * speed)).normalise();
            let wanted = WideVec2::select(has_length, ahead, point) * speed;
            let eased = ((wanted - velocity) / load(&self.mismatch)).limit(S::f32s::splat(simd, 1.0));
            let results = [point, wanted, eased * load(&self.max_acceleration)];
            for ([x, y], result) in
                [&mut self.point, &mut self.wanted, &mut self.acceleration].into_iter().zip(results)
            {
                result.x.store_slice(&mut x[lanes.clone()]);
                result.y.store_slice(&mut y[lanes.clone()]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::AgentRng;
    use rand::RngExt;

    #[test]
    fn a_batch_has_the_bits_of_single_steps() {
        let (mut rng, mut batch) = (AgentRng::new(1, 0), Wanderers::default());
        let (mut alone, mut together) = ([Drift::default(); 37], [Drift::default(); 37]);
        for _ in 0..500 {
            let mut expected = Vec::new();
            for (alone, together) in alone.iter_mut().zip(&mut together) {
                let dt = [1.0 / 60.0, 1.0 / 60.0, 0.5 * rng.random::<f32>()][rng.random_range(0..3)];
                let [speed, sway, rate] = [90.0, 0.3, 4.0].map(|most| most * rng.random_range(0..3) as f32);
                let velocity = math::fan(rng.random()) * rng.random_range(0..3) as f32 * 50.0;
                let (body, mut own_rng) =
                    (Body::new(8.0, 100.0, 400.0, dt).moving(Vec2::ZERO, velocity, Vec2::X), rng.clone());
                let mut batch_rng = own_rng.clone();
                alone.advance(rate, dt, &mut own_rng);
                let at_the_limit = alone.point.rotate(math::direction(DEFLECTION * dt));
                let push = [Vec2::ZERO, -alone.point, at_the_limit, 9.0 * math::fan(rng.random())]
                    [rng.random_range(0..4)];
                alone.deflect(push, dt);
                let wanted = alone.steer(&body, speed, sway);
                expected.push((wanted, body.ease_to(wanted)));
                batch.add(together, WanderParams { rate, speed, sway }, &body, push, &mut batch_rng);
            }
            batch.solve();
            let found =
                Vec::from_iter(together.iter_mut().enumerate().map(|(at, drift)| batch.result(at, drift)));
            assert_eq!((found, together), (expected, alone));
        }
    }
}
