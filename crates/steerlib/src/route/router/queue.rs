//! The requests that wait, and how many of them want one goal.

use crate::route::{Candidate, Trip};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, VecDeque};

/// Requests for one goal that one hierarchy serves: the bits of the goal, and of that hierarchy's radius.
pub(super) type GoalGroup = [u32; 3];

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Request<K> {
    pub key: K,
    pub group: GoalGroup,
    /// The epoch in which it was made.
    pub epoch: u32,
    pub retry: Option<Retry>,
    /// The one that it was first put in.
    #[serde(default)]
    pub lane: Lane,
}

/// How to try again after a search has failed.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Retry {
    /// The goal of the trip that failed.
    pub to: Vec2,
    /// That of the hierarchy to search.
    pub radius: f32,
    /// A place to search for in place of the goals.
    pub substitute: Option<Candidate>,
    /// The goal that cannot be reached, if the substitute is only as near to it as can be.
    #[serde(default)]
    pub falls_short_of: Option<Vec2>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) enum Lane {
    /// Those who have no route that they can follow.
    Urgent,
    /// Those who have one, and hope for a better.
    #[default]
    Background,
}

#[derive(Clone)]
pub(super) struct Queue<K> {
    lanes: [VecDeque<Request<K>>; 2],
    groups: BTreeMap<GoalGroup, usize>,
}

impl<K> Default for Queue<K> {
    fn default() -> Self {
        Self { lanes: Default::default(), groups: BTreeMap::new() }
    }
}

fn goal_group(goal: Vec2, radius: f32) -> GoalGroup {
    [goal.x, goal.y, radius].map(f32::to_bits)
}

impl<K> Request<K> {
    pub fn new(key: K, lane: Lane, trip: Trip, radius: f32, epoch: u32) -> Self {
        Self { key, group: goal_group(trip.to, radius), epoch, retry: None, lane }
    }

    /// The same request, to be tried in another way. Those that try the same way can share a field.
    pub fn retried(self, retry: Retry) -> Self {
        let goal = retry.substitute.map_or(retry.to, |substitute| substitute.position);
        Self { group: goal_group(goal, retry.radius), retry: Some(retry), ..self }
    }

    pub fn with_key<L>(&self, key: L) -> Request<L> {
        Request { key, group: self.group, epoch: self.epoch, retry: self.retry, lane: self.lane }
    }
}

impl<K> Queue<K> {
    pub fn new(urgent: Vec<Request<K>>, background: Vec<Request<K>>) -> Self {
        let mut queue = Self::default();
        urgent.into_iter().for_each(|request| queue.push_back(Lane::Urgent, request));
        background.into_iter().for_each(|request| queue.push_back(Lane::Background, request));
        queue
    }

    pub fn lane(&self, lane: Lane) -> &VecDeque<Request<K>> {
        &self.lanes[lane as usize]
    }

    pub fn keys_mut(&mut self) -> impl Iterator<Item = &mut K> {
        self.lanes.iter_mut().flatten().map(|request| &mut request.key)
    }

    pub fn len(&self, lane: Lane) -> usize {
        self.lanes[lane as usize].len()
    }

    /// How many of `group` are waiting.
    pub fn count(&self, group: GoalGroup) -> usize {
        self.groups.get(&group).copied().unwrap_or(0)
    }

    pub fn push_back(&mut self, lane: Lane, request: Request<K>) {
        *self.groups.entry(request.group).or_default() += 1;
        self.lanes[lane as usize].push_back(request);
    }

    pub fn push_front(&mut self, request: Request<K>) {
        let lane = request.lane;
        self.push_back(lane, request);
        self.lanes[lane as usize].rotate_right(1);
    }

    pub fn pop(&mut self, lane: Lane) -> Option<Request<K>> {
        let request = self.lanes[lane as usize].pop_front()?;
        match self.groups.get_mut(&request.group) {
            Some(count @ 2..) => *count -= 1,
            _ => _ = self.groups.remove(&request.group),
        }
        Some(request)
    }
}
