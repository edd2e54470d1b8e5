//! Chooses one walker's velocity.

use super::{
    Crowd, HalfPlane, MAX_PLANES, Manner, Walker, escape,
    manner::loss,
    nearby::{self, Neighbour, Neighbours},
    solve,
};
use crate::{grid::Grid, math, walls::Walls};
use glam::Vec2;
use std::cmp::Ordering;

/// Walkers plan to pass at this many times their summed radii, because they cannot change velocity at once.
const CLEARANCE: f32 = 1.04;

/// The share of its horizon that a walker keeps at a standstill.
const LEAST_HORIZON: f32 = 0.2;

/// The share of a dodge that falls to the one with right of way.
const LESSER_SHARE: f32 = 0.1;

/// How far a walker that is brought to a stop turns to its right, in radians.
const VEER: f32 = 0.8;

/// How much farther it turns while it is held up by those who will not move, so that it feels its way round.
const DETOUR: f32 = 1.1;

/// What a walker has decided in one step.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Decision {
    /// Its new velocity, within its limits. `None` if nobody is in its way.
    pub velocity: Option<Vec2>,
    /// What to give it as [`Walker::manner`] in the next step.
    pub manner: Manner,
    pub(super) neighbours: Neighbours,
}

impl Crowd {
    /// Decides for the member at `index`, if it is a walker. Decisions do not depend on each other.
    pub fn decide(&self, grid: &Grid, walls: &Walls, index: usize) -> Option<Decision> {
        let walker = self.walker(index)?;
        let (body, member) = (&walker.body, &grid.members()[index]);
        let mut neighbours = self.neighbours(grid, index, walker);
        // Those behind a wall do not matter, unless they could touch round its end within this step.
        let lunge = 3.0 * body.max_speed * body.dt;
        let farthest =
            neighbours.values().iter().map(|other| other.offset.length_squared()).fold(0.0, f32::max);
        if !walls.is_clear(body.position, body.position, farthest.sqrt()) {
            neighbours.retain(|other| {
                other.gap < lunge || walls.is_clear(body.position, body.position + other.offset, 0.0)
            });
        }
        let partner = |neighbour: &Neighbour| {
            self.walkers[neighbour.index].as_ref().filter(|other| other.layers & member.layers != 0)
        };
        let partners = neighbours.values().iter().filter_map(|other| Some((other, partner(other)?)));
        let wall_planes = nearby::wall_planes(walls, body);
        let firm = wall_planes.values().len();
        let mut manner = Manner::next(walker, member.id, self.step, firm > 0, partners);

        let mut planes = [HalfPlane::default(); MAX_PLANES];
        planes[..firm].copy_from_slice(wall_planes.values());
        let (mut is_hindered, mut meets_peer, mut meets_immovable) =
            (manner.intent != walker.wish, false, false);
        for (neighbour, plane) in neighbours.values().iter().zip(&mut planes[firm..]) {
            let (other, partner) = (&grid.members()[neighbour.index], partner(neighbour));
            let (closing, clearance) =
                (body.velocity - other.velocity, CLEARANCE * (body.radius + other.radius));
            let change = escape(neighbour.offset, closing, clearance, horizon(walker, other.velocity));
            let share = partner.map_or(1.0, |partner| share(walker, partner, change));
            *plane = HalfPlane::new(change.normal, change.normal.dot(body.velocity) + share * change.least);
            let blocks = plane.violation(manner.intent) > 0.0;
            is_hindered |= blocks || plane.violation(walker.unhindered) > 0.0;
            meets_peer |= blocks && partner.is_some_and(|partner| is_peer(walker, partner));
            meets_immovable |= blocks && partner.is_none();
        }

        let planes = &planes[..firm + neighbours.values().len()];
        let chosen = is_hindered.then(|| {
            let straight = solve(planes, firm, manner.intent, body.max_speed);
            if !(meets_peer || meets_immovable) || manner.intent != walker.wish {
                return straight;
            }
            let turn = math::direction(-veer(walker, straight, meets_immovable));
            solve(planes, firm, turn.rotate(walker.wish), body.max_speed)
        });
        manner.note_progress(walker, chosen.unwrap_or(walker.wish));
        Some(Decision { velocity: chosen.map(|velocity| body.approach(velocity)), manner, neighbours })
    }
}

/// How far ahead a walker looks at one who moves at `velocity`. The slow need less warning, and would creep up
/// on each other for ever if they took it all.
fn horizon(walker: &Walker, velocity: Vec2) -> f32 {
    let pace =
        walker.body.velocity.length_squared().max(velocity.length_squared()).sqrt() / walker.body.max_speed;
    (walker.horizon * pace.clamp(LEAST_HORIZON, 1.0)).max(2.0 * walker.body.dt)
}

/// Whether a walker keeps right for `partner`. A crowd that did so on its way to one goal would swirl round it.
fn is_peer(walker: &Walker, partner: &Walker) -> bool {
    partner.rank() >= walker.rank() && !partner.shares_goal(walker)
}

/// How much of the `change` that two walkers need falls to the first. Room to spare is split evenly.
fn share(walker: &Walker, partner: &Walker, change: HalfPlane) -> f32 {
    let order = if walker.priority == partner.priority && walker.shares_goal(partner) {
        // Otherwise those behind would sweep the first to arrive past the goal.
        partner.distance_left().total_cmp(&walker.distance_left())
    } else {
        walker.rank().cmp(&partner.rank())
    };
    match order {
        Ordering::Greater if change.least > 0.0 => LESSER_SHARE,
        Ordering::Less if change.least > 0.0 => 1.0 - LESSER_SHARE,
        _ => 0.5,
    }
}

/// How far to the right a walker aims, when aiming straight would leave it with the velocity `straight`.
///
/// In a symmetric meeting, the nearest safe velocity is only ever a slower one. If all keep right, they pass.
fn veer(walker: &Walker, straight: Vec2, meets_immovable: bool) -> f32 {
    let lost = loss(walker.wish, straight);
    if lost == 0.0 {
        return 0.0;
    }
    // One who is slipping past on the left is left to it, unless that leads nowhere.
    let leftward = walker.wish.perp_dot(straight) / walker.wish.length_squared();
    let undecided = (1.0 - 4.0 * leftward / lost).clamp(0.0, 1.0);
    let stubborn = if meets_immovable { walker.manner.held_up } else { 0.0 };
    // Going round whoever stands on the goal would never end.
    let (left, near) = (walker.distance_left(), 4.0 * walker.body.radius);
    let room = if left > near { (left / near - 1.0).min(1.0) } else { 0.0 };
    room * lost.sqrt() * (VEER * undecided.max(stubborn) + DETOUR * stubborn)
}
