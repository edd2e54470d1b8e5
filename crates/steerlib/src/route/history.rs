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
        let (mut changed, mut shortest) =
            if age > self.0.len() { (area, 0.0) } else { (Bounds::EMPTY, f32::INFINITY) };
        for changes in self.0.iter().take(age) {
            changes.any_in(area, |change| {
                let distance = |point: Vec2| change.inflate(radius).distance(point);
                let by_change = distance(position) + focus.map_or(0.0, distance);
                if by_change <= remaining {
                    (changed, shortest) = (changed.union(*change), shortest.min(by_change));
                }
                false
            });
        }
        if changed == Bounds::EMPTY {
            return Validity::Valid;
        }
        let is_broken = |(from, to, cost): (Vec2, Vec2, f32)| {
            changed.is_near(from, to, radius)
                && (!walls.is_clear(from, to, 0.99 * SIGHT * radius)
                    || walls.toll(from, to) > 1.1 * cost + radius)
        };
        if route.legs(position, remaining).any(is_broken) {
            Validity::Broken
        } else if shortest.max(focus.map_or(0.0, |goal| position.distance(goal)))
            < WORTH_SWITCHING * remaining
        {
            Validity::Improvable
        } else {
            Validity::Valid
        }
    }
}
