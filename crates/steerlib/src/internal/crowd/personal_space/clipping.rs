//! Clips a footprint by neighbours and walls, which leaves a truncated Voronoi cell.

use super::{Footprint, FootprintState, Person, PersonalSpaceContext, collision::yield_factor};
use glam::Vec2;

/// The first search reaches this many body radii. In a dense crowd, nobody farther can take anything.
const FIRST_SEARCH_RADIUS: f32 = 6.0;

/// People aim this many summed radii to the right, so that two who meet head-on pick the same side.
const KEEP_RIGHT: f32 = 0.4;

/// Someone is in the way if they are less than this many summed radii to one side.
const PATH_WIDTH: f32 = 1.6;

/// The steepest slant of the border with someone who is in the way.
const MAX_SLANT: f32 = 1.5;

/// People step aside for someone who comes the other way from this far ahead and aside, in summed radii.
const ONCOMING: Vec2 = Vec2::new(5.0, 3.0);

/// People notice that those ahead are pulling away within this many summed radii.
const FOLLOWING_RANGE: f32 = 4.5;

/// Within this many summed radii, whoever has the right of way begins to disregard the other.
const PRIORITY_RANGE: f32 = 2.5;

/// Where someone else stands, for a person who is walking.
struct Bearing {
    /// The cosine of the angle from straight ahead, or 0 behind.
    ahead: f32,
    /// How far to the left they are, in summed radii.
    left: f32,
}

impl Bearing {
    /// How squarely they stand in a path that reaches `width` to either side, from -1 to 1. It is positive if they
    /// are on the left.
    #[inline]
    fn blocks(&self, width: f32) -> f32 {
        (fade(self.left.abs(), width) * self.ahead).copysign(self.left)
    }
}

impl Person {
    /// The part of their footprint that is no nearer to anyone else, and not in or behind a wall.
    pub fn footprint(&self, ctx: &PersonalSpaceContext, state: &FootprintState) -> Footprint {
        self.clip_footprint(ctx, state).0
    }

    /// Their footprint; how much those who come the other way steer them to the left, from -1 to 1; and how fast those
    /// ahead on both sides pull away, as a fraction of their speed.
    pub(super) fn clip_footprint(
        &self,
        ctx: &PersonalSpaceContext,
        state: &FootprintState,
    ) -> (Footprint, f32, f32) {
        let (params, body, dir) = (&state.params, ctx.body(self.index), ctx.direction(self.index));
        let (preferred_speed, per_speed) =
            (self.preferred_velocity.length(), self.speed.max(f32::MIN_POSITIVE).recip());
        let stretch = params.stretch * body.velocity.dot(dir).min(preferred_speed).max(0.0) * per_speed;
        let mut footprint = Footprint::new(params.radius, dir * (stretch / (1.0 + stretch)));

        let (mut searched, mut sidestep, mut opening) = (0.0, 0.0_f32, Vec2::ZERO);
        for limit in [FIRST_SEARCH_RADIUS * body.radius, f32::INFINITY] {
            let needed = (2.0 * footprint.reach() + ctx.max_radius_near(body) - body.radius).min(limit);
            if needed <= searched {
                break;
            }
            ctx.neighbours(self.index, params.layers, searched..needed, |index, towards, distance| {
                let other = ctx.body(index);
                let apart = distance / (body.radius + other.radius);
                let left = dir.perp_dot(towards) * apart + KEEP_RIGHT;
                let bearing = Bearing { ahead: dir.dot(towards).max(0.0), left };
                // If both kept yielding, neither would get through a narrow door.
                let priority = (1.0 - yield_factor(dir, ctx.direction(index))).max(0.0);
                let weight = 1.0 - priority * (2.0 * fade(apart, PRIORITY_RANGE)).min(1.0);

                // A square border gives two who meet head-on no side to pass on. A slanted one does.
                let closing =
                    (preferred_speed * state.comfort - other.velocity.dot(dir)).min(2.0 * preferred_speed);
                let slant = MAX_SLANT * (closing * per_speed).clamp(0.0, 1.0) * bearing.blocks(PATH_WIDTH);
                // It runs midway between the bodies, which for equal ones is midway between the centres.
                let midway = (0.5 * (distance + body.radius - other.radius)).max(0.1 * body.radius);
                footprint.clip_to_border((towards + towards.perp() * slant) * (weight / midway));

                let across = dir.perp_dot(towards);
                opening += Vec2::new(across, -across).max(Vec2::ZERO)
                    * bearing.ahead
                    * fade(apart, FOLLOWING_RANGE)
                    * dir.dot(ctx.direction(index)).max(0.0)
                    * (other.velocity - body.velocity).dot(dir);

                // This goes by preferred velocities, because in a jam no velocity tells who is going which way.
                let opposed = (-dir.dot(ctx.direction(index))).max(0.0);
                sidestep -= weight * opposed * bearing.blocks(ONCOMING.y) * fade(apart, ONCOMING.x);
            });
            searched = needed;
        }
        ctx.walls
            .for_layers(body.layers)
            .near(body.position, footprint.reach(), |edge| footprint.clip_to_wall(edge, body.position));
        (footprint, sidestep.clamp(-1.0, 1.0), opening.min_element().max(0.0) * per_speed)
    }
}

/// Falls from 1 at no `distance` to 0 at `range`.
#[inline]
fn fade(distance: f32, range: f32) -> f32 {
    (1.0 - distance * range.recip()).max(0.0)
}
