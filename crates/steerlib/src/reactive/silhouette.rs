//! Where the outline of whatever blocks a way ends, as a body sees it.

use crate::{
    math,
    walls::{Edge, Walls},
};
use glam::Vec2;
use std::f32::consts::TAU;

/// The most edges that one look to the side passes over.
const MAX_EDGES: usize = 24;

/// A way past a wall leaves this many radii from it, to spare the body from scraping along it.
const CLEARANCE: f32 = 1.25;

/// Every turn goes this many radians farther, so that rounding cannot leave the same edge in the way.
const ANGLE_EPSILON: f32 = 1e-3;

/// Anticlockwise and clockwise, as signs. Left comes first, and so wins ties.
const SIDES: [f32; 2] = [1.0, -1.0];

/// A line that just clears the walls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tangent {
    /// The sign of the turn to it.
    pub side: f32,
    /// The size of that turn, in radians.
    pub turn: f32,
    pub direction: Vec2,
    /// Where it passes the wall.
    pub point: Vec2,
}

impl Tangent {
    /// The line from `from`, turned on until it passes `edge` at `clearance`.
    fn past(self, edge: &Edge, from: Vec2, clearance: f32) -> Self {
        let clearance = edge.radius + clearance;
        let [one, other] = [edge.a - from, edge.b - from].map(|end| {
            let length = (end.length_squared() - clearance * clearance).max(0.0).sqrt();
            let bearing =
                math::angle(Vec2::new(self.direction.dot(end), self.side * self.direction.perp_dot(end)));
            (bearing + math::angle(Vec2::new(length, clearance)), length)
        });
        let (turn, length) = if one.0 >= other.0 { one } else { other };
        let turn = turn.max(0.0) + ANGLE_EPSILON;
        let direction = self.direction.rotate(math::direction(self.side * turn));
        Self { turn: self.turn + turn, direction, point: from + direction * length, ..self }
    }
}

/// Turns the line from `from` along `step` to one `side`, past edge after edge, until a disc of `radius` gets by.
///
/// Walls that lie well behind the last edge do not count. It is `None` if the disc is walled in on that side.
pub(super) fn tangent(walls: &Walls, from: Vec2, step: Vec2, radius: f32, side: f32) -> Option<Tangent> {
    let mut lines = sweep(walls, from, step, radius, CLEARANCE * radius, side);
    loop {
        let (line, is_clear) = lines.next()?;
        if is_clear {
            return Some(line);
        }
        if line.turn == 0.0 {
            continue;
        }
        // Something nearer may hide the point and yet leave a gap before it, which beats going round both.
        let mut back = sweep(walls, from, line.point - from, radius, radius, -side)
            .take_while(|(back, _)| back.turn < line.turn + 4.0 * ANGLE_EPSILON);
        if let Some((gap, _)) = back.find(|&(back, is_clear)| is_clear && back.turn > 0.0) {
            return Some(Tangent { direction: gap.direction, ..line });
        }
    }
}

/// The line along `step` and then the line past each edge that blocks the last, each with whether it is clear.
fn sweep(
    walls: &Walls,
    from: Vec2,
    step: Vec2,
    radius: f32,
    clearance: f32,
    side: f32,
) -> impl Iterator<Item = (Tangent, bool)> {
    let blocker = move |step: Vec2| walls.cast(from, step, radius).map(|(_, edge)| edge);
    let first = Tangent { side, turn: 0.0, direction: step.normalize_or_zero(), point: from + step };
    let lines = std::iter::successors(Some((first, blocker(step))), move |&(line, edge)| {
        let line = line.past(&edge?, from, clearance);
        Some((line, blocker(line.point - from + line.direction * (2.0 * radius))))
    });
    lines.take(MAX_EDGES).take_while(|(line, _)| line.turn < TAU).map(|(line, edge)| (line, edge.is_none()))
}

/// The tangent on the side that is `kept`, or failing that on the side with the lower `cost`.
pub(super) fn choose(
    kept: Option<f32>,
    tangent: impl Fn(f32) -> Option<Tangent>,
    cost: impl Fn(&Tangent) -> f32,
) -> Option<Tangent> {
    kept.and_then(&tangent)
        .or_else(|| SIDES.into_iter().filter_map(&tangent).min_by(|a, b| cost(a).total_cmp(&cost(b))))
}
