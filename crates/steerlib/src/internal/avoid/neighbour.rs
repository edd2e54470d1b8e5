use super::{OrcaAgent, proxy::AgentProxy};
use crate::walls::Walls;
use glam::Vec2;

/// Another body, as an agent sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour<'a> {
    pub body: &'a AgentProxy,
    /// It is `None` for one that never gives way to the agent.
    pub agent: Option<&'a OrcaAgent>,
    /// The offset to its centre, which is never zero.
    pub offset: Vec2,
    /// The distance between the two surfaces.
    pub gap: f32,
    /// The sum of the two radii.
    pub radii: f32,
}

/// An agent and all that it sees, which is what the traffic rules go by.
pub(super) struct Surroundings<'a> {
    pub agent: &'a OrcaAgent,
    pub id: u64,
    /// The unit vector that it would like to move along, or zero.
    pub direction: Vec2,
    pub neighbours: &'a [Neighbour<'a>],
    pub walls: &'a Walls,
    /// The seconds since the last update.
    pub dt: f32,
    /// The seconds since the crowd's first step.
    pub now: f64,
}

impl<'a> Surroundings<'a> {
    /// The neighbours who avoid the agent in turn.
    pub fn agents(&self) -> impl Iterator<Item = (&'a Neighbour<'a>, &'a OrcaAgent)> {
        self.neighbours.iter().filter_map(|neighbour| Some((neighbour, neighbour.agent?)))
    }

    /// Whether `other` comes against the agent, for another goal.
    #[inline]
    pub fn opposes(&self, neighbour: &Neighbour, other: &OrcaAgent) -> bool {
        self.direction.dot(neighbour.body.direction) < 0.0 && !self.agent.shares_goal(other)
    }

    /// How far `neighbour` is ahead, and how far to the left.
    #[inline]
    pub fn bearing(&self, neighbour: &Neighbour) -> (f32, f32) {
        (self.direction.dot(neighbour.offset), self.direction.perp_dot(neighbour.offset))
    }
}
