//! Keeps bodies apart. The centroid alone cannot, because a crowd pushes harder than one footprint does.

use super::{Person, PersonalSpaceContext};
use glam::Vec2;

/// Nobody closes a gap in less than this many seconds.
const CLOSING_TIME: f32 = 0.15;

/// Bodies push each other when the gap is less than this many radii. That passes pressure on through a crowd, so that
/// those at a door can shoulder their neighbours aside.
const CONTACT_MARGIN: f32 = 0.5;

/// Of two who push against each other, the one who heads more this way has the right of way.
const PRIORITY_DIRECTION: Vec2 = Vec2::new(0.8, 0.6);

const MAX_LIMITS: usize = 10;

/// The most speed that is allowed towards one body or wall.
#[derive(Clone, Copy, Default)]
struct Limit {
    towards: Vec2,
    speed: f32,
}

#[derive(Default)]
pub(super) struct Limits {
    all: [Limit; MAX_LIMITS],
    count: usize,
}

impl Limits {
    fn add(&mut self, towards: Vec2, speed: f32) {
        let limit = Limit { towards, speed: speed.max(0.0) };
        if self.count < MAX_LIMITS {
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
    /// The limits that bodies and walls set at up to `speed`, and the bodies' push: about 1 for each that touches.
    pub(super) fn contacts(
        &self,
        ctx: &PersonalSpaceContext,
        layers: u32,
        speed: f32,
        dt: f32,
    ) -> (Limits, Vec2) {
        // Each of two takes at most half of the gap in a step, so neither needs to know what the other will do.
        let (body, time) = (ctx.body(self.index), CLOSING_TIME.max(2.0 * dt));
        let (margin, dir) = (CONTACT_MARGIN * body.radius, ctx.direction(self.index));
        let reach = body.radius + margin.max(speed * time);
        let (mut limits, mut push) = (Limits::default(), Vec2::ZERO);
        ctx.neighbours(
            self.index,
            layers,
            0.0..reach + ctx.max_radius_near(body),
            |other, towards, distance| {
                let gap = distance - body.radius - ctx.body(other).radius;
                push -= towards * (1.0 - gap / margin).max(0.0) * yield_factor(dir, ctx.direction(other));
                // Limits from all sides would lock a pile, so deep overlaps only push.
                if gap > -0.25 * body.radius {
                    limits.add(towards, gap / time);
                }
            },
        );
        ctx.walls.for_layers(body.layers).near(body.position, reach, |edge| {
            let (away, distance) = edge.away(body.position);
            limits.add(-away, (distance - body.radius) / dt);
        });
        (limits, push)
    }
}

/// How much someone who heads `own` way yields to a push from someone who heads the `other`, from 0 to 2. It goes by
/// heading and not by id, so that a whole side gives way at a door that is too narrow for both.
#[inline]
pub(super) fn yield_factor(own: Vec2, other: Vec2) -> f32 {
    1.0 + own.dot(other).min(0.0).copysign((other - own).dot(PRIORITY_DIRECTION))
}
