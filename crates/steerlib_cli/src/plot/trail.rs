//! One agent's path, thinned as it is recorded.

use crate::simulation::Sample;
use bevy::prelude::*;
use bevy_steerlib::steerlib::Space;
use std::collections::VecDeque;

/// Past this many corners the oldest are forgotten. Thinning further would draw a path that nobody took.
const MAX_CORNERS: usize = 600;

pub struct Trail {
    pub start: Vec2,
    /// The agent as it was last seen.
    pub end: Sample,
    /// Whether its beginning has been forgotten.
    pub is_cut: bool,
    corners: VecDeque<Corner>,
    /// The direction of the straight stretch since the last corner, and how far along it the agent has been.
    stretch: Option<(Vec2, f32)>,
}

#[derive(Clone, Copy)]
pub struct Corner {
    pub position: Vec2,
    /// Whether a line leads here from the corner before.
    pub is_joined: bool,
}

impl Trail {
    pub fn new(agent: Sample) -> Self {
        let corners = [Corner { position: agent.position, is_joined: false }].into();
        Self { start: agent.position, end: agent, is_cut: false, corners, stretch: None }
    }

    /// Follows the agent one tick further. The path drawn strays by about `tolerance` at most.
    pub fn extend(&mut self, agent: Sample, space: Space, tolerance: f32) {
        let (from, to) = (self.end.position, agent.position);
        let step = space.offset(from, to);
        if step != to - from {
            // Both halves overshoot the seam, and the plot clips them to it.
            self.push(from + step, true);
            self.push(to - step, false);
        } else if let Some((direction, reached)) = self.stretch {
            let offset = self.since_corner(to);
            if direction.perp_dot(offset).abs() > tolerance || direction.dot(offset) < reached - tolerance {
                self.push(from, true);
            }
        }
        let offset = self.since_corner(to);
        self.stretch = match self.stretch {
            Some((direction, reached)) => Some((direction, reached.max(direction.dot(offset)))),
            None => (offset.length() > tolerance).then(|| offset.normalize_and_length()),
        };
        self.end = agent;
    }

    /// The path, oldest first.
    pub fn corners(&self) -> impl Iterator<Item = Corner> + '_ {
        self.corners.iter().copied().chain([Corner { position: self.end.position, is_joined: true }])
    }

    fn since_corner(&self, position: Vec2) -> Vec2 {
        position - self.corners.back().map_or(self.start, |corner| corner.position)
    }

    fn push(&mut self, position: Vec2, is_joined: bool) {
        if self.corners.len() == MAX_CORNERS {
            self.corners.pop_front();
            self.corners[0].is_joined = false;
            self.is_cut = true;
        }
        self.corners.push_back(Corner { position, is_joined });
        self.stretch = None;
    }
}
