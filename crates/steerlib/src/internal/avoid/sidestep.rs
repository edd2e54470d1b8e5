//! Turns an agent aside. In a symmetric encounter, the nearest safe velocity is only ever a slower one.

use super::{
    OrcaAgent,
    neighbour::{Neighbour, Surroundings},
};
use crate::math;
use glam::Vec2;

/// How far it keeps right for opposing traffic before it is held up at all, as a fraction of the most.
const EARLY: f32 = 0.45;

/// The part of that which it copies from the one ahead, so that a whole crowd moves over before it meets the other.
const IMITATION: f32 = 0.98;

/// With no wall within this many radii, it keeps right by up to this much for anyone who holds it up. A jam then turns
/// into a roundabout.
const OPEN_GROUND: f32 = 16.0;
const FOR_ANYONE: f32 = 0.8;

/// It passes a body that never yields at this many times their summed radii.
const PASSING_DISTANCE: f32 = 1.08;

/// The farthest from a corner that it aims, in radii, and the fraction of the passage that it may swing across.
const MAX_SWING: (f32, f32) = (16.0, 0.75);

impl Surroundings<'_> {
    /// How far the agent keeps right, from 0 to 1.
    pub fn keep_right(&self) -> f32 {
        let (agent, loss) = (self.agent, self.agent.state.speed_loss);
        let is_free = loss > 0.0
            && !agent.is_pedestrian
            && self.walls.is_clear(agent.body.position, agent.body.position, OPEN_GROUND * agent.body.radius);
        // The root makes it start at the first loss of speed, while there is still room.
        let for_anyone = if is_free { FOR_ANYONE * libm::cbrtf(loss) } else { 0.0 };
        let for_one = |(neighbour, other): (&Neighbour, &OrcaAgent)| {
            let (ahead, left) = self.bearing(neighbour);
            // One who is slipping past on the left is left to it, unless that leads nowhere.
            let left = left / neighbour.radii;
            let in_lane = (2.0 * (1.2 - left).min(left + 0.5 + loss)).clamp(0.0, 1.0);
            if ahead <= 0.0 || other.state.queue.takes_turns || in_lane == 0.0 && left.abs() >= 1.0 {
                return 0.0;
            }
            let copied = if other.state.keep_right > 0.0 && self.is_behind(neighbour, other) {
                IMITATION * other.state.keep_right
            } else {
                0.0
            };
            if other.is_resting()
                || other.class() < agent.class()
                || agent.shares_goal(other)
                || ahead > agent.distance_left()
            {
                return copied;
            }
            let near = 1.0
                - neighbour.gap
                    / (agent.horizon
                        * (agent.body.max_speed - other.body.velocity.dot(self.direction).min(0.0)));
            let opposed = -self.direction.dot(neighbour.body.direction) * (EARLY + (1.0 - EARLY) * loss);
            copied.max(in_lane * near.min(1.0) * opposed.max(for_anyone))
        };
        self.agents().map(for_one).fold(0.0, f32::max)
    }

    /// The turn that takes the agent round the standing bodies that never yield, and the side on which. A route
    /// does that better.
    pub fn go_round(&self) -> Option<(f32, i8)> {
        if self.agent.is_routed {
            return None;
        }
        self.stander_along(self.direction)?;
        // It keeps to the side that it is on, and else prefers the right.
        let cost = |&(turn, side): &(f32, i8)| {
            turn.abs() * if side == self.agent.state.side { 0.2 } else { 1.0 } + 0.01 * f32::from(side)
        };
        let turns = [-1, 1].into_iter().filter_map(|side| Some((self.sweep(side.into())?, side)));
        turns.min_by(|one, other| cost(one).total_cmp(&cost(other)))
    }

    /// The turn to the outside of the next corner, for an agent that is held up. Every route cuts a corner at the same
    /// point, and one point lets only a single file through.
    pub fn swing_wide(&self) -> f32 {
        let (agent, loss) = (self.agent, self.agent.state.speed_loss);
        let Some([corner, beyond]) = agent.turn.filter(|_| loss > 0.02) else { return 0.0 };
        let (direction, distance) = (corner - agent.body.position).normalize_and_length();
        let side = if direction.perp_dot(beyond - corner) > 0.0 { -1.0 } else { 1.0 };
        let (outward, reach) = (direction.perp() * side, MAX_SWING.0 * agent.body.radius);
        let mut clearance = 2.0 * reach;
        self.walls.near(corner + outward * reach, reach, |edge| {
            let (normal, distance) = edge.away(corner);
            if normal.dot(outward) < -0.5 {
                clearance = clearance.min(distance - agent.body.radius);
            }
        });
        math::angle(Vec2::new(distance, side * (loss * distance).min(MAX_SWING.1 * clearance.max(0.0))))
    }

    /// The least turn to one `side` that clears all standers, unless a wall closes that side.
    fn sweep(&self, side: f32) -> Option<f32> {
        let (body, mut way, mut turn) = (&self.agent.body, self.direction, 0.0_f32);
        for _ in 0..=self.neighbours.len() {
            let Some(stander) = self.stander_along(way) else { return Some(turn) };
            let (towards, distance) = stander.offset.normalize_and_length();
            let sine = (PASSING_DISTANCE * stander.radii / distance).min(1.0);
            // Just past a right angle, so that one which it touches is behind it.
            let tangent = towards.rotate(Vec2::new((1.0 - sine * sine).sqrt() - 1e-3, side * sine));
            (way, turn) = (tangent, turn + math::angle(Vec2::new(way.dot(tangent), way.perp_dot(tangent))));
            let centre = body.position + stander.offset;
            let fits = |way: &Vec2| {
                let beside = centre + way.perp() * side * stander.radii;
                self.walls.is_clear(centre, beside, 0.0)
                    && self.walls.is_clear(beside, beside, 0.9 * body.radius)
            };
            if turn.abs() > 3.0 || ![way, self.direction].iter().all(fits) {
                break;
            }
        }
        None
    }

    /// A body that stands and never yields, which the agent would run into along `way` before its next turn.
    fn stander_along(&self, way: Vec2) -> Option<&Neighbour<'_>> {
        let OrcaAgent { body, goal, turn, .. } = self.agent;
        self.neighbours.iter().filter(|it| it.agent.is_none()).find(|it| {
            let reach = turn
                .map(|[corner, _]| corner)
                .or(*goal)
                .map_or(f32::INFINITY, |end| end.distance(body.position));
            (0.0..reach).contains(&way.dot(it.offset))
                && way.perp_dot(it.offset).abs() < it.radii
                && it.body.velocity.length() < 0.3 * body.max_speed
                // Going round whoever stands on the goal would never end.
                && goal.is_none_or(|goal| goal.distance(body.position + it.offset) >= it.radii)
        })
    }
}
