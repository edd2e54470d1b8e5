//! Keeps bodies apart. The centroid alone cannot, because a crowd pushes harder than one footprint does.

use super::{Person, Scene};
use glam::Vec2;

/// Nobody closes a gap in less than this many seconds.
const CLOSING_TIME: f32 = 0.15;

/// Bodies nudge each other when the gap is less than this many radii. That passes pressure on through a crowd, so
/// that those at a door can shoulder their neighbours aside.
const CUSHION: f32 = 0.5;

/// Of two who push against each other, the one who heads more this way has the right of way.
const PRECEDENCE: Vec2 = Vec2::new(0.8, 0.6);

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
pub(super) struct Limits {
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
    pub fn nearest(&self, wanted: Vec2) -> Vec2 {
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
    /// The limits that bodies and walls set on a step at up to `speed`, and how bodies nudge them: a vector of
    /// about length 1 for each that touches.
    pub(super) fn feel(&self, scene: &Scene, layers: u32, speed: f32, dt: f32) -> (Limits, Vec2) {
        // Each of two takes at most half of the gap in a step, so neither needs to know what the other will do.
        let (body, time) = (scene.body(self.index), CLOSING_TIME.max(2.0 * dt));
        let (cushion, way) = (CUSHION * body.radius, scene.way(self.index));
        let reach = body.radius + cushion.max(speed * time);
        let (mut limits, mut nudge) = (Limits::default(), Vec2::ZERO);
        scene.each_other(
            self.index,
            layers,
            0.0..reach + scene.widest_near(body),
            |other, towards, distance| {
                let gap = distance - body.radius - scene.body(other).radius;
                nudge -= towards * (1.0 - gap / cushion).max(0.0) * deference(way, scene.way(other));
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
        (limits, nudge)
    }
}

/// How much someone who heads `own` way gives to a nudge from someone who heads the `other`, from 0 to 2. It goes
/// by heading and not by id, so that a whole side gives way at a door that is too narrow for both.
#[inline]
pub(super) fn deference(own: Vec2, other: Vec2) -> f32 {
    1.0 + own.dot(other).min(0.0).copysign((other - own).dot(PRECEDENCE))
}
