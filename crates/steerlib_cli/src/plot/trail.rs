//! One agent's path, thinned as it is recorded.

use crate::simulation::AgentState;
use bevy::prelude::*;
use bevy_steerlib::steerlib::Space;
use std::collections::VecDeque;

/// Past this many vertices the oldest are dropped. Thinning further would draw a path that nobody took.
const MAX_VERTICES: usize = 600;

pub struct Trail {
    pub start: Vec2,
    /// The agent as it was last seen.
    pub end: AgentState,
    /// Whether its beginning has been dropped.
    pub is_truncated: bool,
    vertices: VecDeque<Vertex>,
    /// The direction of the straight segment since the last vertex, and how far along it the agent has been.
    segment: Option<(Vec2, f32)>,
}

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec2,
    /// Whether a line leads here from the previous vertex.
    pub is_joined: bool,
}

impl Trail {
    pub fn new(agent: AgentState) -> Self {
        let vertices = [Vertex { position: agent.position, is_joined: false }].into();
        Self { start: agent.position, end: agent, is_truncated: false, vertices, segment: None }
    }

    /// Follows the agent one tick further. The path drawn strays by about `tolerance` at most.
    pub fn extend(&mut self, agent: AgentState, space: Space, tolerance: f32) {
        let (from, to) = (self.end.position, agent.position);
        let step = space.offset(from, to);
        if step != to - from {
            // Both halves overshoot the wrap edge, and the plot clips them to it.
            self.push(from + step, true);
            self.push(to - step, false);
        } else if let Some((direction, reached)) = self.segment {
            let offset = self.since_vertex(to);
            if direction.perp_dot(offset).abs() > tolerance || direction.dot(offset) < reached - tolerance {
                self.push(from, true);
            }
        }
        let offset = self.since_vertex(to);
        self.segment = match self.segment {
            Some((direction, reached)) => Some((direction, reached.max(direction.dot(offset)))),
            None => (offset.length() > tolerance).then(|| offset.normalize_and_length()),
        };
        self.end = agent;
    }

    /// The path, oldest first.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + '_ {
        self.vertices.iter().copied().chain([Vertex { position: self.end.position, is_joined: true }])
    }

    fn since_vertex(&self, position: Vec2) -> Vec2 {
        position - self.vertices.back().map_or(self.start, |vertex| vertex.position)
    }

    fn push(&mut self, position: Vec2, is_joined: bool) {
        if self.vertices.len() == MAX_VERTICES {
            self.vertices.pop_front();
            self.vertices[0].is_joined = false;
            self.is_truncated = true;
        }
        self.vertices.push_back(Vertex { position, is_joined });
        self.segment = None;
    }
}
