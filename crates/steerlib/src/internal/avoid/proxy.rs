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
    /// The layers that it avoids, which are none unless it is an [`OrcaAgent`].
    pub avoid_layers: u32,
    pub rank: i16,
    /// It is NaN, and so near to no other, if there is none.
    pub goal: Vec2,
    pub distance_left: f32,
    /// The direction of the lane that it claims, or zero.
    pub forward: Vec2,
    /// How far it looks along that lane.
    pub look_ahead: f32,
    pub is_insistent: bool,
    pub leads_queue: bool,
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
            goal: Vec2::NAN,
            distance_left: f32::INFINITY,
            forward: Vec2::ZERO,
            look_ahead: 0.0,
            is_insistent: false,
            leads_queue: false,
        }
    }

    #[inline]
    pub fn add_agent_state(&mut self, agent: &OrcaAgent) {
        (self.avoid_layers, self.rank) = (agent.layers, agent.rank());
        (self.goal, self.distance_left) = (agent.goal.unwrap_or(Vec2::NAN), agent.distance_left());
        self.forward = agent.state.forward();
        self.look_ahead = agent.horizon * agent.body.velocity.dot(self.forward).max(0.0);
        self.is_insistent = agent.state.is_insistent();
        self.leads_queue = agent.state.index_to_follow().is_some();
    }

    /// The direction to `other`, who is on the very same point. The other gets the opposite.
    #[cold]
    pub fn tie_break_direction(&self, other: &Self) -> Vec2 {
        math::fan(self.id.wrapping_add(other.id)) * if self.id < other.id { 1.0 } else { -1.0 }
    }
}
