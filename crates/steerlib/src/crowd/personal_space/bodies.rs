//! Keeps bodies apart. The centroid alone cannot, because a crowd pushes harder than one footprint does.

use super::{Person, Scene};
use crate::math;
use glam::Vec2;

/// Nobody closes a gap in less than this many seconds.
const CLOSING_TIME: f32 = 0.15;

/// Bodies that overlap part in about this many seconds.
const PARTING_TIME: f32 = 0.1;

/// The most bodies and walls that one person minds.
const LIMITS: usize = 10;

/// The most speed that is allowed towards one body or wall.
#[derive(Clone, Copy, Default)]
struct Limit {
    towards: Vec2,
    speed: f32,
}

/// The tightest limits so far.
#[derive(Default)]
struct Limits {
    all: [Limit; LIMITS],
    count: usize,
}

impl Limits {
    fn add(&mut self, towards: Vec2, speed: f32) {
        let limit = Limit { towards, speed: speed.max(0.0) };
        if self.count < LIMITS {
            self.all[self.count] = limit;
            self.count += 1;
        } else if let Some(loosest) = self.all.iter_mut().max_by(|a, b| a.speed.total_cmp(&b.speed))
            && limit.speed < loosest.speed
        {
            *loosest = limit;
        }
    }

    /// The allowed velocity that is nearest to `wanted`. There always is one, since standing is allowed.
    fn nearest(&self, wanted: Vec2) -> Vec2 {
        let mut best = wanted;
        for (index, limit) in self.all[..self.count].iter().enumerate() {
            if best.dot(limit.towards) <= limit.speed {
                continue;
            }
            // The answer now lies on this limit's line, within the part that the earlier ones leave.
            let (foot, line) = (limit.towards * limit.speed, limit.towards.perp());
            let mut along = wanted.dot(line);
            for earlier in &self.all[..index] {
                let (rate, room) = (line.dot(earlier.towards), earlier.speed - foot.dot(earlier.towards));
                if along * rate > room && rate.abs() > 1e-4 {
                    along = room / rate;
                }
            }
            best = foot + line * along;
        }
        best
    }
}

impl Person {
    /// `velocity`, changed as little as will keep their body clear of others and of walls.
    pub(super) fn keep_clear(&self, scene: &Scene, layers: u32, velocity: Vec2, dt: f32) -> Vec2 {
        // Each of two takes at most half of the gap in a step, so neither needs to know what the other will do.
        let (body, time) = (scene.body(self.index), CLOSING_TIME.max(2.0 * dt));
        let reach = body.radius + velocity.length() * time;
        let (mut limits, mut overlap) = (Limits::default(), Vec2::ZERO);
        scene.each_other(
            self.index,
            layers,
            0.0..reach + scene.widest_near(body),
            |other, towards, distance| {
                let gap = distance - body.radius - other.radius;
                overlap += towards * gap.min(0.0);
                // Limits from all sides would lock a pile, so deep overlaps only push.
                if gap > -0.25 * body.radius {
                    limits.add(towards, gap / time);
                }
            },
        );
        scene.walls.near(body.position, reach, |edge| {
            let (away, distance) = edge.away(body.position);
            limits.add(-away, (distance - body.radius) / dt);
        });
        let parting = overlap / PARTING_TIME.max(2.0 * dt);
        limits.nearest(math::limit(velocity + parting, velocity.length().max(self.speed)))
    }
}
