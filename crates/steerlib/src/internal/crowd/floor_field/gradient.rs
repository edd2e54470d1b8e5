//! The gradient of the static field, and the straight-line fallback where there is no field.

use super::{CellAgent, Floor, cells::Cell, choice::Candidate};
use glam::Vec2;

/// The most that `kS` counts for at a turn, so that someone who fails to round it tries another way.
const MAX_COUPLING_AT_CORNER: f32 = 4.0;

impl Floor {
    /// Sets each exponent to `kS` times the field's rise for each unit of the step's length. The rise alone would
    /// favour long steps, and make people zigzag. `nearby` is the goal, if that is close and in sight.
    pub(super) fn add_static_field(
        &mut self,
        agent: &mut CellAgent,
        (cell, here): (Cell, Vec2),
        mut forward: Vec2,
        nearby: Option<Vec2>,
        candidates: &mut [Candidate],
    ) {
        let (space, radius) = (self.nav.lattice.space, self.nav.radius());
        let before = std::mem::replace(&mut agent.state.goal, agent.goal);
        let direct = nearby.or(agent.goal.filter(|_| agent.couplings.straight_line));
        // A goal on the move would have left before its field was ready.
        let static_goal =
            agent.goal.filter(|goal| before.is_none_or(|before| before.distance(*goal) < 0.25 * radius));
        let field = static_goal
            .filter(|_| direct.is_none() && !self.nav.walls.is_empty())
            .and_then(|goal| self.fields.request(&mut self.nav, goal, cell, self.time_steps));
        let distance = field.and_then(|field| field.distance(cell));

        let (mut aim, mut coupling) =
            (direct.or(agent.waypoint).or(agent.goal), agent.couplings.static_coupling);
        if field.is_none()
            && aim != agent.goal
            && aim.is_some_and(|corner| self.nav.is_nearest(cell, here, corner))
        {
            // No cell is nearer to the waypoint, and yet the next is not in sight. So it walks on past.
            let incoming = agent.state.trace.map(|trace| space.offset(self.nav.lattice.centre(trace), here));
            forward = incoming.and_then(Vec2::try_normalize).unwrap_or(forward);
            (aim, coupling) = (None, coupling.min(MAX_COUPLING_AT_CORNER));
        }
        let aim = aim.map(|aim| space.offset(here, aim));
        for candidate in candidates {
            let step = space.offset(here, candidate.spot);
            let measured = field.and_then(|field| Some(distance? - field.distance(candidate.cell)?));
            // The difference of two distances, in a form that keeps its digits when the aim is far off.
            let straight = |aim: Vec2| step.dot(2.0 * aim - step) / (aim.length() + aim.distance(step));
            let slope = measured.unwrap_or_else(|| aim.map_or(forward.dot(step), straight)) / step.length();
            candidate.exponent = if slope.is_finite() { coupling * slope } else { 0.0 };
        }
    }
}
