//! The pull of the static field, and what stands in for the field where there is none.

use super::{Floor, Walker, cells::Cell, choice::Opening};
use glam::Vec2;

/// The most that `kS` counts for at a turn, so that someone who fails to round it tries another way.
const AT_A_TURN: f32 = 4.0;

impl Floor {
    /// Sets each exponent to `kS` times the field's rise for each unit of the step's length. The rise alone would
    /// favour long steps, and make people zigzag. `nearby` is the goal, if that is close and in sight.
    pub(super) fn add_static_field(
        &mut self,
        walker: &mut Walker,
        (cell, here): (Cell, Vec2),
        mut forward: Vec2,
        nearby: Option<Vec2>,
        openings: &mut [Opening],
    ) {
        let (space, radius) = (self.ground.lattice.space, self.ground.radius());
        let before = std::mem::replace(&mut walker.place.goal, walker.goal);
        let direct = nearby.or(walker.goal.filter(|_| walker.leanings.straight_line));
        // A goal on the move would have left before its field was ready.
        let steady =
            walker.goal.filter(|goal| before.is_none_or(|before| before.distance(*goal) < 0.25 * radius));
        let field = steady
            .filter(|_| direct.is_none() && !self.ground.walls.is_empty())
            .and_then(|goal| self.fields.ask(&mut self.ground, goal, cell, self.beats));
        let level = field.and_then(|field| field.distance(cell));

        let (mut aim, mut coupling) =
            (direct.or(walker.waypoint).or(walker.goal), walker.leanings.static_coupling);
        if field.is_none()
            && aim != walker.goal
            && aim.is_some_and(|turn| self.ground.is_nearest(cell, here, turn))
        {
            // No cell is nearer to the waypoint, and yet the next is not in sight. So it walks on past.
            let came = walker.place.trail.map(|trail| space.offset(self.ground.lattice.centre(trail), here));
            forward = came.and_then(Vec2::try_normalize).unwrap_or(forward);
            (aim, coupling) = (None, coupling.min(AT_A_TURN));
        }
        let aim = aim.map(|aim| space.offset(here, aim));
        for opening in openings {
            let way = space.offset(here, opening.spot);
            let measured = field.and_then(|field| Some(level? - field.distance(opening.cell)?));
            // The difference of two distances, in a form that keeps its digits when the aim is far off.
            let straight = |aim: Vec2| way.dot(2.0 * aim - way) / (aim.length() + aim.distance(way));
            let slope = measured.unwrap_or_else(|| aim.map_or(forward.dot(way), straight)) / way.length();
            opening.exponent = if slope.is_finite() { coupling * slope } else { 0.0 };
        }
    }
}
