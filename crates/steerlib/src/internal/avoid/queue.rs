//! Queueing. A crowd that closed right up would wedge itself in a door, with no room to back off.
//!
//! Queues start only at a bottleneck or at a shared goal. Elsewhere going round is quicker.

use super::{
    OrcaAgent, bottleneck,
    claim::Claim,
    neighbour::{Neighbour, Surroundings},
    state::Queueing,
};
use glam::Vec2;

/// The gap that those in a queue leave, in summed radii.
const SPACING: f32 = 0.3;

/// The time in which they close any more than that, in horizons.
const HEADWAY: f32 = 0.36;

/// They move off at this many times the speed of the one ahead, so that a queue closes up as it flows.
const FOLLOWING: f32 = 1.2;

/// In a queue that has closed into a ring, indices count up without end. Past this one, nobody waits.
const MAX_INDEX: u8 = 64;

/// An agent in a bottleneck heads a queue once it has more speed loss than this.
const MIN_SPEED_LOSS: f32 = 0.1;

/// An opposing stream has its turn while one of it is within this many summed radii, at this fraction of its speed.
const STREAM_GAP: f32 = 2.3;
const STREAM_SPEED: f32 = 0.15;

impl Surroundings<'_> {
    /// The agent's place in a queue.
    pub fn queue(&self) -> Queueing {
        let agent = self.agent;
        let places = self.agents().filter_map(|(neighbour, other)| self.place_behind(neighbour, other));
        let mut queue =
            places.max_by(|one, other| one.slowdown.total_cmp(&other.slowdown)).unwrap_or_default();
        if queue.slowdown == 0.0
            && agent.state.speed_loss > MIN_SPEED_LOSS
            && let Some(is_single_lane) = bottleneck::find(self.walls, &agent.body)
        {
            (queue.index, queue.takes_turns) = (Some(0), is_single_lane);
        }
        // Those who are inside a passage of several lanes keep right, as there is nowhere to wait.
        queue.takes_turns |= queue.index.is_some()
            && !bottleneck::is_between_walls(
                self.walls,
                agent.body.position,
                self.direction,
                bottleneck::MAX_WIDTH * agent.body.radius,
            );
        queue
    }

    /// Whether the agent is close behind `other`, on the same way.
    pub fn is_behind(&self, neighbour: &Neighbour, other: &OrcaAgent) -> bool {
        let (ahead, left) = self.bearing(neighbour);
        // Of two who converge, the one who heads more squarely at the other is behind. So they merge like a zip.
        ahead > 0.0
            && left.abs() < neighbour.radii
            && !other.is_idle()
            && !self.opposes(neighbour, other)
            && (self.direction + neighbour.body.direction).dot(neighbour.offset) > 0.0
    }

    /// Whether opposing traffic with a stronger claim than `own` is passing.
    pub fn is_others_turn(&self, own: Option<Claim>) -> bool {
        self.agents().any(|(neighbour, other)| {
            neighbour.gap < STREAM_GAP * neighbour.radii
                && other.state.way.own > own
                && other.body.velocity.dot(neighbour.body.direction) > STREAM_SPEED * other.body.max_speed
                && self.opposes(neighbour, other)
        })
    }

    /// The place behind `other`, if the agent has to hold back for it.
    fn place_behind(&self, neighbour: &Neighbour, other: &OrcaAgent) -> Option<Queueing> {
        let (agent, theirs) = (self.agent, other.state.queue);
        if theirs.index.is_none() && !agent.shares_goal(other) {
            return None;
        }
        let distance = agent.distance_left();
        let pace =
            |gap: f32| (gap - SPACING * neighbour.radii) / (HEADWAY * agent.horizon * agent.body.max_speed);
        let is_next = !other.is_routed
            && agent.shares_goal(other)
            && other.is_pulling_up()
            && (other.distance_left()..2.0 * neighbour.radii).contains(&distance);
        let (index, pace) = if is_next && other.is_idle() {
            // Others go round, so that the crowd gathers on all sides.
            (None, pace(neighbour.gap).max(0.0))
        } else if is_next {
            // It backs off the goal if it must, or neither would ever be right on it.
            (Some(1), pace(neighbour.gap.min(distance - neighbour.radii)))
        } else {
            let index =
                theirs.index.filter(|&index| index < MAX_INDEX && self.is_behind(neighbour, other))?;
            let following = FOLLOWING * other.body.velocity.dot(self.direction) / agent.body.max_speed;
            (Some(index + 1), (pace(neighbour.gap) + following).max(0.0))
        };
        // A crowd model has its own queues, but does not know of opposing traffic farther on.
        let applies =
            other.priority >= agent.priority && (!agent.is_pedestrian || other.state.is_in_conflict());
        // Whoever makes way for the agent would come back if the agent waited.
        let is_making_way = other.state.way.velocity != Vec2::ZERO
            && other
                .state
                .way
                .inherited
                .zip(agent.state.claim())
                .is_some_and(|(theirs, own)| theirs.owner == own.owner);
        (applies && !is_making_way && pace < 1.0).then_some(Queueing {
            index,
            slowdown: 1.0 - pace,
            takes_turns: theirs.takes_turns,
        })
    }
}
