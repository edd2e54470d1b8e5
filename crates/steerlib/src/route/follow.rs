//! A found route, and how a body walks it.

use super::{
    graph::FIT,
    search::{Field, GOAL},
};
use crate::{Body, math, path, steer, walls::Walls};
use glam::Vec2;
use std::{fmt, sync::Arc};

/// A shortcut needs this share of the radius to be clear: a little less than walls leave, so that a body which is
/// touching one can still see along it.
const SIGHT: f32 = 0.993 * FIT;

/// How many ever longer leaps one look ahead may take.
const LEAPS: u32 = 8;

#[derive(Clone)]
enum Trail {
    /// Points, each with the cost from there to the goal.
    Own(Arc<[(Vec2, f32)]>),
    Shared(Arc<Field>),
}

/// A way to a goal, and a body's place along it.
///
/// The body makes for the farthest point that it can see, and looks again as it goes. That pulls the steps of a
/// grid or a field taut, from wherever the crowd has pushed it.
#[derive(Clone)]
pub struct Route {
    trail: Option<Trail>,
    /// The point of the trail that it makes for.
    cursor: u32,
    goal: Vec2,
}

impl fmt::Debug for Route {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.points()).finish()
    }
}

impl Route {
    /// The straight line from `from` to `goal`, if it is clear and crosses no rough ground.
    pub fn direct(walls: &Walls, from: Vec2, goal: Vec2, radius: f32) -> Option<Self> {
        (walls.is_clear(from, goal, SIGHT * radius) && walls.toll(from, goal) <= from.distance(goal))
            .then_some(Self { trail: None, cursor: GOAL, goal })
    }

    pub(super) fn through(field: Arc<Field>, door: u32) -> Self {
        Self { goal: field.goal, trail: Some(Trail::Shared(field)), cursor: door }
    }

    pub(super) fn copied_from(field: &Field, door: u32) -> Self {
        let nodes =
            std::iter::successors(Some(door), |&node| Some(field.next(node)).filter(|&next| next != GOAL));
        Self {
            trail: Some(Trail::Own(nodes.map(|node| field.at(node)).collect())),
            cursor: 0,
            goal: field.goal,
        }
    }

    /// Where it ends.
    pub fn goal(&self) -> Vec2 {
        self.goal
    }

    /// Moves its end a little, without a new search.
    pub fn set_goal(&mut self, goal: Vec2) {
        self.goal = goal;
    }

    /// Whether the body is making straight for the goal.
    pub fn is_on_last_leg(&self) -> bool {
        self.cursor == GOAL
    }

    /// The flow field that it shares with others, if it does.
    pub fn field(&self) -> Option<&Arc<Field>> {
        if let Some(Trail::Shared(field)) = &self.trail { Some(field) } else { None }
    }

    /// The points that are left, from the one that the body makes for to the goal.
    pub fn points(&self) -> impl Iterator<Item = Vec2> + '_ {
        self.cursors().map(|cursor| self.at(cursor).0)
    }

    /// The cost of what is left for a body at `position`. On plain ground that is a length.
    pub fn remaining(&self, walls: &Walls, position: Vec2) -> f32 {
        self.cost_via(walls, position, self.cursor)
    }

    /// Whether a wall has come between `position` and the point that it makes for. Grazing one does not count.
    pub fn is_lost(&self, walls: &Walls, position: Vec2, radius: f32) -> bool {
        !walls.is_clear(position, self.at(self.cursor).0, 0.25 * radius)
    }

    /// Whether `body` is about to reach the point that it makes for, and so must look ahead now.
    pub fn is_at_turn(&self, body: &Body) -> bool {
        self.cursor != GOAL
            && body.position.distance(self.at(self.cursor).0)
                < body.radius + 2.0 * body.velocity.length() * body.dt
    }

    /// Skips the points that a disc at `position` can cut out, and returns whether there were any.
    pub fn look_ahead(&mut self, walls: &Walls, position: Vec2, radius: f32) -> bool {
        let start = self.cursor;
        // Most looks end at the first test, and in the open a few doublings cross the map.
        for leap in (0..LEAPS).map(|doublings| 1 << doublings) {
            let farther = self.cursors().nth(leap).unwrap_or(GOAL);
            let is_passed = leap == 1 && position.distance(self.at(self.cursor).0) <= 0.5 * radius;
            let is_no_dearer =
                || self.cost_via(walls, position, farther) <= 1.000_1 * self.remaining(walls, position);
            if self.cursor == GOAL
                || !walls.is_clear(position, self.at(farther).0, SIGHT * radius)
                || !(is_passed || is_no_dearer())
            {
                break;
            }
            self.cursor = farther;
        }
        self.cursor != start
    }

    /// The velocity that `body` wants: towards the next point, and slow enough to take the turn there.
    pub fn velocity(&self, body: &Body) -> Vec2 {
        let point = self.at(self.cursor).0;
        let way = point - body.position;
        let Some(beyond) = self.points().take(16).find(|beyond| beyond.distance(point) > 4.0 * body.radius)
        else {
            // The rest is short, so it only has to be able to stop.
            let rest = way.length() + self.at(self.cursor).1.max(point.distance(self.goal));
            return math::limit(
                math::limit(steer::seek(body, way), steer::stopping_speed(body, rest)),
                way.length() / body.dt,
            );
        };
        let limit = path::cornering_speed(body, way, beyond - point);
        math::limit(steer::seek(body, way), limit.min(way.length() / body.dt))
    }

    fn cursors(&self) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(self.cursor), |&cursor| {
            match self.trail.as_ref().filter(|_| cursor != GOAL)? {
                Trail::Own(points) => {
                    Some(if cursor as usize + 1 < points.len() { cursor + 1 } else { GOAL })
                }
                Trail::Shared(field) => Some(field.next(cursor)),
            }
        })
    }

    fn at(&self, cursor: u32) -> (Vec2, f32) {
        match self.trail.as_ref().filter(|_| cursor != GOAL) {
            Some(Trail::Own(points)) => points[cursor as usize],
            Some(Trail::Shared(field)) => field.at(cursor),
            None => (self.goal, 0.0),
        }
    }

    fn cost_via(&self, walls: &Walls, position: Vec2, cursor: u32) -> f32 {
        let (point, onward) = self.at(cursor);
        walls.toll(position, point) + onward
    }
}
