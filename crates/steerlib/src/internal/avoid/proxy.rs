use super::OrcaAgent;
use crate::{grid::Member, math};
use glam::Vec2;

/// What an agent reads of a neighbour, in one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct AgentProxy {
    pub id: u64,
    pub position: Vec2,
    pub velocity: Vec2,
    pub radius: f32,
    pub layers: u32,
    /// The layers that it avoids by ORCA.
    pub avoid_layers: u32,
    pub rank: i32,
    /// The unit vector that it would like to move along, or zero.
    pub direction: Vec2,
    /// It is NaN, and so near to no other, if there is none.
    pub goal: Vec2,
}

impl AgentProxy {
    /// The proxy of a member that avoids nobody.
    #[inline]
    pub fn of(member: &Member) -> Self {
        Self {
            id: member.id,
            position: member.position,
            velocity: member.velocity,
            radius: member.radius,
            layers: member.layers,
            avoid_layers: 0,
            rank: 0,
            direction: Vec2::ZERO,
            goal: Vec2::NAN,
        }
    }

    #[inline]
    pub fn add_agent_state(&mut self, agent: &OrcaAgent) {
        self.avoid_layers = if agent.is_pedestrian { 0 } else { agent.layers };
        self.goal = agent.goal.unwrap_or(Vec2::NAN);
        (self.rank, self.direction) = (agent.rank(), agent.preferred_velocity.normalize_or_zero());
    }

    /// The direction to `other`, who is on the very same point. The other gets the opposite.
    #[cold]
    pub fn tie_break_direction(&self, other: &Self) -> Vec2 {
        math::fan(self.id.wrapping_add(other.id)) * if self.id < other.id { 1.0 } else { -1.0 }
    }
}
