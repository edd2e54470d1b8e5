//! Parts the bodies that overlap in spite of their dodging.

use super::{
    Crowd, Decision, Walker,
    nearby::{NEIGHBOURS, parting},
};
use crate::{grid::Grid, math, walls::Walls};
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
    pub fn new(position: Vec2, is_loose: bool) -> Self {
        Self { position, is_loose }
    }
}

/// Pushes overlapping bodies apart. It keeps its memory, so that it allocates nothing once it has seen the crowd.
#[derive(Debug, Default)]
pub struct Contacts {
    pairs: Vec<Contact>,
    /// By index: the walls round each body that has been pushed.
    surroundings: Vec<Option<Surroundings>>,
}

/// A disc with no wall in it. Pushes within it need not be swept, and a crush has thousands.
#[derive(Clone, Copy, Debug)]
struct Surroundings {
    centre: Vec2,
    /// How far the body can move from the centre.
    room: f32,
}

#[derive(Clone, Copy, Debug)]
struct Contact {
    pair: [u32; 2],
    /// Whether each of the two gives when it is pushed.
    gives: [bool; 2],
}

impl Contacts {
    /// Moves the `places` of walkers apart, but never into a wall. `decisions` and `places` go by index.
    pub fn resolve(
        &mut self,
        crowd: &Crowd,
        grid: &Grid,
        walls: &Walls,
        decisions: &[Option<Decision>],
        places: &mut [Place],
    ) {
        self.collect(crowd, grid, decisions, places);
        let (members, space) = (grid.members(), grid.space());
        self.surroundings.clear();
        self.surroundings.resize(members.len(), None);
        for _ in 0..PASSES {
            let mut is_settled = true;
            for &Contact { pair, gives } in &self.pairs {
                let [a, b] = pair.map(|index| index as usize);
                let radii = members[a].radius + members[b].radius;
                let offset = space.offset(places[a].position, places[b].position);
                if offset.length_squared() >= (1.0 - SLOP) * (1.0 - SLOP) * radii * radii {
                    continue;
                }
                is_settled = false;
                let normal = offset.try_normalize().unwrap_or_else(|| parting(members[a].id, members[b].id));
                let depth = (radii - offset.length()) * if gives[0] && gives[1] { 0.5 } else { 1.0 };
                for (index, push, gives) in [(a, -normal, gives[0]), (b, normal, gives[1])] {
                    if gives {
                        let (from, radius) = (places[index].position, members[index].radius);
                        let step = math::limit(push * depth, radius);
                        let Surroundings { centre, room } =
                            *self.surroundings[index].get_or_insert_with(|| {
                                let gap =
                                    walls.nearest(from, 2.0 * radius).map_or(2.0 * radius, |(_, gap)| gap);
                                Surroundings { centre: from, room: gap - radius }
                            });
                        let is_safe = from.distance(centre) + step.length() < room;
                        places[index].position = space.wrap(if is_safe {
                            from + step
                        } else {
                            walls.slide(from, step, 1.0, radius).0
                        });
                    }
                }
            }
            if is_settled {
                break;
            }
        }
    }

    /// Lists the pairs that are near enough to be pushed together, in an order that ignores the order of pushing.
    fn collect(&mut self, crowd: &Crowd, grid: &Grid, decisions: &[Option<Decision>], places: &[Place]) {
        let members = grid.members();
        let heeded =
            |index: usize| decisions[index].as_ref().map_or(&[][..], |made| made.neighbours.values());
        self.pairs.clear();
        self.pairs.reserve(NEIGHBOURS * members.len());
        for a in grid.indices.iter().map(|&index| index as usize) {
            for b in heeded(a).iter().map(|neighbour| neighbour.index) {
                let near = 1.25 * (members[a].radius + members[b].radius);
                if grid.space().offset(places[a].position, places[b].position).length_squared() >= near * near
                    || members[b].id < members[a].id && heeded(b).iter().any(|other| other.index == a)
                {
                    continue;
                }
                let gives = [(a, b), (b, a)].map(|(own, other)| {
                    let minds = |walker: &Walker| walker.layers & members[other].layers != 0;
                    places[own].is_loose && crowd.walkers[own].as_ref().is_some_and(minds)
                });
                if gives != [false; 2] {
                    self.pairs.push(Contact { pair: [a as u32, b as u32], gives });
                }
            }
        }
    }
}
