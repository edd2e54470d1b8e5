//! Parts the bodies that overlap in spite of their dodging.

use super::{
    Crowd, Decision,
    decision::{NEAR, NEIGHBOURS},
    room::Room,
};
use crate::{grid::Grid, walls::Walls};
use glam::Vec2;

/// The most passes over the contacts in one step. What is left waits for the next.
const PASSES: usize = 24;

/// Overlap below this share of the summed radii is let be, so that a crowd at rest is truly at rest.
const SLOP: f32 = 0.005;

/// Where a member has got to in this step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// Its position.
    pub position: Vec2,
    /// Whether it may be pushed, if it is a walker.
    pub is_loose: bool,
}

impl Place {
    /// A place from all its parts.
    #[inline]
    pub fn new(position: Vec2, is_loose: bool) -> Self {
        Self { position, is_loose }
    }
}

/// What is left of `velocity` after a `push` in a step of `dt` seconds. It only ever loses speed, so nobody is flung.
///
/// Neighbours match each other's velocities. If those outlived the push, a crush would keep running into its wall.
#[inline]
pub fn slowed(velocity: Vec2, push: Vec2, dt: f32) -> Vec2 {
    let (way, length) = push.normalize_and_length();
    velocity + way * (-velocity.dot(way)).max(0.0).min(length / dt)
}

/// Pushes overlapping bodies apart. It keeps its memory, so that it allocates nothing once it has seen the crowd.
#[derive(Debug, Default)]
pub struct Contacts {
    pairs: Vec<Contact>,
    /// The walls round each body that has been pushed.
    rooms: Vec<Option<Room>>,
}

#[derive(Clone, Copy, Debug)]
struct Contact {
    slots: [u32; 2],
    radii: [f32; 2],
    /// The share of a push that each of the two takes.
    shares: [f32; 2],
}

impl Contacts {
    /// Moves the `places` of walkers apart, but never into a wall. `decisions` and `places` go by slot.
    pub fn resolve(
        &mut self,
        crowd: &Crowd,
        grid: &Grid,
        walls: &Walls,
        decisions: &[Option<Decision>],
        places: &mut [Place],
    ) {
        self.collect(crowd, grid, decisions, places);
        let (space, has_walls) = (grid.space(), !walls.is_empty());
        self.rooms.clear();
        self.rooms.resize(if has_walls { places.len() } else { 0 }, None);
        for _ in 0..PASSES {
            let mut is_settled = true;
            for &Contact { slots, radii, shares } in &self.pairs {
                let ([a, b], width) = (slots.map(|slot| slot as usize), radii[0] + radii[1]);
                let offset = space.offset(places[a].position, places[b].position);
                if offset.length_squared() >= (1.0 - SLOP) * (1.0 - SLOP) * width * width {
                    continue;
                }
                is_settled = false;
                let distance = offset.length();
                let normal = if distance > 0.0 {
                    offset / distance
                } else {
                    crowd.figures[a].parting(&crowd.figures[b])
                };
                for (slot, way, radius, share) in
                    [(a, -normal, radii[0], shares[0]), (b, normal, radii[1], shares[1])]
                {
                    if share > 0.0 {
                        let (from, step) =
                            (places[slot].position, way * radius.min(share * (width - distance)));
                        places[slot].position = space.wrap(match self.rooms.get_mut(slot) {
                            Some(room) => Room::shift(room, walls, from, step, radius),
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
    fn collect(&mut self, crowd: &Crowd, grid: &Grid, decisions: &[Option<Decision>], places: &[Place]) {
        let lists = |own: usize, other: usize| {
            decisions[own].as_ref().is_some_and(|made| made.contacts().any(|slot| slot == other))
        };
        let gives = |own: usize, other: usize| {
            places[own].is_loose && crowd.figures[own].heeds & crowd.figures[other].layers != 0
        };
        self.pairs.clear();
        self.pairs.reserve(NEIGHBOURS * places.len());
        for (a, decision) in decisions.iter().enumerate() {
            let Some(decision) = decision else { continue };
            for b in decision.contacts() {
                let radii = [crowd.figures[a].radius, crowd.figures[b].radius];
                let near = NEAR * (radii[0] + radii[1]);
                if grid.space().offset(places[a].position, places[b].position).length_squared() >= near * near
                    || b < a && lists(b, a)
                {
                    continue;
                }
                let shares = match (gives(a, b), gives(b, a)) {
                    (true, true) => [0.5, 0.5],
                    (true, false) => [1.0, 0.0],
                    (false, true) => [0.0, 1.0],
                    (false, false) => continue,
                };
                self.pairs.push(Contact { slots: [a as u32, b as u32], radii, shares });
            }
        }
    }
}
