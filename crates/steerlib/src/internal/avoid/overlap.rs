//! Pushes apart the bodies that still overlap after ORCA.

use super::{
    Crowd, Solution,
    local_boundary::LocalBoundary,
    solution::{CONTACT_RANGE, MAX_NEIGHBOURS},
};
use crate::{grid::Grid, walls::Walls};
use glam::Vec2;

/// The most passes over the contacts in one step. What is left waits for the next.
const PASSES: usize = 24;

/// Overlap below this fraction of the summed radii is let be, so that a crowd at rest is truly at rest.
const SLOP: f32 = 0.005;

/// A member after it has moved in this step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ContactBody {
    pub position: Vec2,
    /// Whether it may be pushed, if it avoids others.
    pub is_pushable: bool,
}

impl ContactBody {
    #[inline]
    pub fn new(position: Vec2, is_pushable: bool) -> Self {
        Self { position, is_pushable }
    }
}

/// What is left of `velocity` after a `push` in a step of `dt` seconds. It only ever loses speed, so nobody is flung.
///
/// Neighbours match each other's velocities. If those outlived the push, a crush would keep running into its wall.
#[inline]
pub fn velocity_after_push(velocity: Vec2, push: Vec2, dt: f32) -> Vec2 {
    let (direction, length) = push.normalize_and_length();
    velocity + direction * (-velocity.dot(direction)).max(0.0).min(length / dt)
}

/// Pushes overlapping bodies apart. It keeps its memory, so that it allocates nothing once it has seen the crowd.
#[derive(Debug, Default)]
pub struct Contacts {
    pairs: Vec<Contact>,
    /// The walls round each body that has been pushed.
    boundaries: Vec<Option<LocalBoundary>>,
}

#[derive(Clone, Copy, Debug)]
struct Contact {
    slots: [u32; 2],
    radii: [f32; 2],
    /// The part of a push that each of the two takes.
    fractions: [f32; 2],
}

impl Contacts {
    /// Moves the `bodies` of agents apart, but never into a wall. `solutions` and `bodies` go by slot.
    pub fn resolve(
        &mut self,
        crowd: &Crowd,
        grid: &Grid,
        walls: &Walls,
        solutions: &[Option<Solution>],
        bodies: &mut [ContactBody],
    ) {
        self.collect(crowd, grid, solutions, bodies);
        let (space, has_walls) = (grid.space(), !walls.is_empty());
        self.boundaries.clear();
        self.boundaries.resize(if has_walls { bodies.len() } else { 0 }, None);
        for _ in 0..PASSES {
            let mut is_settled = true;
            for &Contact { slots, radii, fractions } in &self.pairs {
                let ([a, b], width) = (slots.map(|slot| slot as usize), radii[0] + radii[1]);
                let offset = space.offset(bodies[a].position, bodies[b].position);
                if offset.length_squared() >= (1.0 - SLOP) * (1.0 - SLOP) * width * width {
                    continue;
                }
                is_settled = false;
                let distance = offset.length();
                let normal = if distance > 0.0 {
                    offset / distance
                } else {
                    crowd.proxies[a].tie_break_direction(&crowd.proxies[b])
                };
                for (slot, direction, radius, fraction) in
                    [(a, -normal, radii[0], fractions[0]), (b, normal, radii[1], fractions[1])]
                {
                    if fraction > 0.0 {
                        let (from, step) =
                            (bodies[slot].position, direction * radius.min(fraction * (width - distance)));
                        bodies[slot].position = space.wrap(match self.boundaries.get_mut(slot) {
                            Some(boundary) => {
                                let walls = walls.for_layers(crowd.proxies[slot].layers);
                                LocalBoundary::push(boundary, walls, from, step, radius)
                            }
                            None => from + step,
                        });
                    }
                }
            }
            if is_settled {
                break;
            }
        }
    }

    /// Lists the pairs that are near enough to be pushed together.
    fn collect(
        &mut self,
        crowd: &Crowd,
        grid: &Grid,
        solutions: &[Option<Solution>],
        bodies: &[ContactBody],
    ) {
        let lists = |own: usize, other: usize| {
            solutions[own].as_ref().is_some_and(|solution| solution.contacts().any(|slot| slot == other))
        };
        let is_pushed_by = |own: usize, other: usize| {
            bodies[own].is_pushable && crowd.proxies[own].avoid_layers & crowd.proxies[other].layers != 0
        };
        self.pairs.clear();
        self.pairs.reserve(MAX_NEIGHBOURS * bodies.len());
        for (a, solution) in solutions.iter().enumerate() {
            let Some(solution) = solution else { continue };
            for b in solution.contacts() {
                let radii = [crowd.proxies[a].radius, crowd.proxies[b].radius];
                let near = CONTACT_RANGE * (radii[0] + radii[1]);
                if grid.space().offset(bodies[a].position, bodies[b].position).length_squared() >= near * near
                    || b < a && lists(b, a)
                {
                    continue;
                }
                let fractions = match (is_pushed_by(a, b), is_pushed_by(b, a)) {
                    (true, true) => [0.5, 0.5],
                    (true, false) => [1.0, 0.0],
                    (false, true) => [0.0, 1.0],
                    (false, false) => continue,
                };
                self.pairs.push(Contact { slots: [a as u32, b as u32], radii, fractions });
            }
        }
    }
}
