//! Right of way, which resolves the encounters that leave no room to pass.
//!
//! An agent asserts its claim on those in its lane. Whoever has a weaker claim makes way, and passes the stronger one on
//! to those behind. So a whole file backs out of a door, and the strongest claim always gets through. This is priority
//! inheritance (Okumura, Machida, Défago and Tamura, 2019), without the grid.

use super::{
    OrcaAgent,
    claim::Claim,
    lane,
    neighbour::{Neighbour, Surroundings},
    state::{Queueing, RightOfWay},
};

/// With more speed loss than this, in either of the two, an agent asserts its claim on those whom it outclasses.
const SLOWED: f32 = 0.3;

/// With more speed loss than this, an agent asserts its claim on its equals.
const STUCK: f32 = 0.85;

/// In horizons: how long an agent holds back after it has made way, how long it is cornered before it backs off instead
/// and before it goes first, and how long it then does.
const HOLD: f32 = 0.45;
const RETREAT: f32 = 1.0;
const PATIENCE: f32 = 4.0;
const PROMOTION: f32 = 20.0;

impl Surroundings<'_> {
    /// The agent's next part in the right of way.
    pub fn right_of_way(&self, queue: Queueing) -> RightOfWay {
        let (agent, old) = (self.agent, self.agent.state.way);
        let promoted = (old.promoted - self.dt).max(0.0);
        let is_free =
            || agent.state.speed_loss == 0.0 && !self.agents().any(|(it, other)| self.opposes(it, other));
        let own = (!agent.is_idle()).then(|| {
            let goal = agent.goal.unwrap_or(self.direction * 1e9);
            let new = Claim::new(agent.standing(), goal, self.id, self.now);
            old.own.map_or(new, |old| if promoted > 0.0 { old } else { new.continuing(old, is_free) })
        });
        let restraint = (old.restraint - self.dt / (HOLD * agent.horizon + agent.turn_time)).max(0.0);
        let restraint = if queue.takes_turns && self.is_others_turn(own) { 1.0 } else { restraint };
        let mut next = RightOfWay { own, restraint, promoted, ..RightOfWay::default() };

        let (mut strongest, mut is_cornered) = (own.filter(|_| queue.is_moving_up()), false);
        for (neighbour, other) in self.agents().filter(|(neighbour, other)| lane::may_reach(neighbour, other))
        {
            if let Some(claim) =
                self.asserted_claim(neighbour, other, queue).filter(|&it| Some(it) > strongest)
                && let Some((velocity, urgency)) = self.make_way(neighbour, other, claim)
            {
                // In a funnel, the way out of the lane is into a wall.
                let backs_off = old.cornered > RETREAT * agent.horizon && !agent.is_idle();
                let velocity = if backs_off { -self.direction * velocity.length() } else { velocity };
                (strongest, next.inherited) = (Some(claim), Some(claim));
                (next.velocity, next.restraint) = (velocity * urgency, restraint.max(urgency));
                is_cornered = other.state.speed_loss > STUCK
                    && agent.body.velocity.dot(velocity) < 0.05 * velocity.length_squared();
            }
        }

        // Whoever cannot make way, as in a dead end, has to go first.
        next.cornered = (old.cornered + if is_cornered { self.dt } else { -self.dt }).max(0.0);
        match own.zip(next.inherited) {
            Some((own, inherited)) if next.cornered > PATIENCE * agent.horizon + 2.0 * agent.turn_time => {
                let promoted = PROMOTION * agent.horizon;
                RightOfWay { own: Some(own.above(inherited)), promoted, ..RightOfWay::default() }
            }
            _ => next,
        }
    }

    /// The claim that `claimant` passes to the agent, if it has cause to.
    fn asserted_claim(&self, neighbour: &Neighbour, claimant: &OrcaAgent, queue: Queueing) -> Option<Claim> {
        let (agent, theirs) = (self.agent, &claimant.state);
        let (is_opposed, is_stuck) = (self.opposes(neighbour, claimant), theirs.speed_loss > STUCK);
        let claim =
            theirs.claim().filter(|claim| claim.standing.priority >= agent.priority)?.passed_to(self.id)?;
        let is_slowed = agent.state.speed_loss.max(theirs.speed_loss) > SLOWED;
        let is_pressed = if agent.is_pedestrian {
            // A crowd model has its own ways among those who walk together.
            is_stuck && (is_opposed || agent.is_resting() && !agent.shares_goal(claimant))
        } else {
            is_stuck || claim.outclasses(agent.standing()) && (agent.is_resting() || is_slowed)
        };
        let has_cause = is_pressed
            || is_opposed && (queue.takes_turns || theirs.queue.takes_turns)
            || theirs.way.inherited.is_some()
            || agent.state.way.inherited.is_some_and(|held| held.owner == claim.owner);
        has_cause.then_some(claim)
    }
}
