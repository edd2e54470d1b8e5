//! Remembers where the walls have changed, so that only the routes near a change are searched again.

use super::{Route, SIGHT, constants::WORTH_SWITCHING};
use crate::walls::{Bounds, Changes, Walls};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// How many epochs are remembered. For an older route, anything may have changed.
const EPOCHS: usize = 128;

/// What changes to the walls have done to a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Validity {
    /// Nothing that matters.
    Valid,
    /// It can still be walked, but a change may have opened a better way.
    Improvable,
    /// A wall now blocks it, or its ground costs more.
    Broken,
    /// It ends short of its [destination](Route::destination), and what lies beyond its end may have changed.
    Outdated,
}

/// The changes that began each epoch, the latest first.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct History(VecDeque<Changes>);

impl History {
    pub fn push(&mut self, changes: Changes) {
        self.0.truncate(EPOCHS - 1);
        self.0.push_front(changes);
    }

    /// Checks what is left of `route` against the changes of the last `age` epochs.
    pub fn check(&self, walls: &Walls, route: &Route, position: Vec2, radius: f32, age: usize) -> Validity {
        let (goal, remaining) = (route.goal(), route.remaining(walls, position));
        // The route and any better one lie within an ellipse round its two ends, or a circle if other goals would do.
        let focus = Some(goal).filter(|_| !route.is_to_nearest);
        let area = focus.map_or(Bounds::around([position]).inflate(remaining + radius), |goal| {
            Bounds::around([position.midpoint(goal)]).inflate(0.5 * remaining + radius)
        });
        // A shortcut can bring any place near.
        let area = if walls.shortcuts().next().is_some() { area.inflate(1e15) } else { area };
        let least = |from: &dyn Fn(Vec2) -> f32, to: &dyn Fn(Vec2) -> f32, straight: f32| {
            walls.least_by_shortcut(from, to).min(straight)
        };
        let (from_body, to_goal) =
            (|it: Vec2| it.distance(position), |it: Vec2| focus.map_or(0.0, |goal| it.distance(goal)));
        let (mut changed, mut shortest) =
            if age > self.0.len() { (area, 0.0) } else { (Bounds::EMPTY, f32::INFINITY) };
        for changes in self.0.iter().take(age) {
            changes.any_in(area, |change| {
                let distance = |point: Vec2| change.inflate(radius).distance(point);
                let by_change = least(&from_body, &distance, distance(position))
                    + focus.map_or(0.0, |goal| least(&distance, &to_goal, distance(goal)));
                if by_change <= remaining {
                    (changed, shortest) = (changed.union(*change), shortest.min(by_change));
                }
                false
            });
        }
        let unless_broken = if route.remainder.is_some() { Validity::Outdated } else { Validity::Valid };
        if changed == Bounds::EMPTY {
            return unless_broken;
        }
        let is_broken = |(from, to, cost): (Vec2, Vec2, f32)| {
            changed.is_near(from, to, radius)
                && (!walls.is_clear(from, to, 0.99 * SIGHT * radius)
                    || walls.toll(from, to) > 1.1 * cost + radius)
        };
        if route.legs(position, remaining).any(is_broken) {
            Validity::Broken
        } else if route.remainder.is_none()
            && shortest.max(least(&from_body, &to_goal, to_goal(position))) < WORTH_SWITCHING * remaining
        {
            Validity::Improvable
        } else {
            unless_broken
        }
    }
}
