//! One agent's keys, in glTF's frame.

use crate::simulation::AgentState;
use bevy::prelude::*;
use bevy_steerlib::steerlib::{Space, math};

/// An agent at one moment, in the world's own units.
#[derive(Clone, Copy)]
pub struct Key {
    pub time: f32,
    pub position: Vec2,
    pub height: f32,
    pub facing: Vec2,
}

pub struct Track {
    pub id: u64,
    pub group: usize,
    /// In metres.
    pub radius: f32,
    /// They rise strictly.
    pub times: Vec<f32>,
    pub translations: Vec<[f32; 3]>,
    pub rotations: Vec<[f32; 4]>,
    metre: f32,
    last: Option<Vec2>,
}

impl Track {
    pub fn new(agent: &AgentState, metre: f32) -> Self {
        let (id, group, radius) = (agent.id, agent.group, agent.radius / metre);
        Self {
            id,
            group,
            radius,
            times: Vec::new(),
            translations: Vec::new(),
            rotations: Vec::new(),
            metre,
            last: None,
        }
    }

    pub fn add(&mut self, key: Key, space: Space) {
        // One who has crossed a wrap edge goes on past it and then jumps, or it would fly back across the world.
        if let Some(last) = self.last.replace(key.position) {
            let unwrapped = last + space.offset(last, key.position);
            if unwrapped.distance(key.position) > last.distance(unwrapped).max(self.radius * self.metre) {
                self.push(Key { time: key.time.next_down(), position: unwrapped, ..key });
            }
        }
        self.push(key);
    }

    fn push(&mut self, Key { time, position, height, facing }: Key) {
        if self.times.last().is_some_and(|&last| last >= time) {
            return;
        }
        let half = math::direction(0.5 * math::angle(facing.normalize_or(Vec2::X)));
        // Of a turn's two quaternions, the nearer to the last, for players that do not take the short way.
        let is_far = self.rotations.last().is_some_and(|&[_, y, _, w]| Vec2::new(w, y).dot(half) < 0.0);
        let half = if is_far { -half } else { half };
        self.times.push(time);
        self.translations.push([position.x, height, -position.y].map(|length| length / self.metre));
        self.rotations.push([0.0, half.y, 0.0, half.x]);
    }

    /// When its size changes, and to what: it has none before its birth or after its death. `span` is that of the run.
    pub fn sizes(&self, (start, end): (f32, f32)) -> Vec<(f32, f32)> {
        let (first, last) = (self.times[0], self.times[self.times.len() - 1]);
        let sizes = [
            (first > start).then_some((start, 0.0)),
            Some((first, self.radius)),
            (last < end).then_some((last.next_up(), 0.0)),
        ];
        sizes.into_iter().flatten().collect()
    }
}
