//! How one person picks a cell.

use super::{Floor, Scene, Walker, cells::Cell, lattice::MOST_STEPS, round::Claim};
use crate::AgentRng;
use glam::Vec2;
use rand::RngExt;

/// What a walker has picked.
pub(super) enum Choice {
    Stay,
    /// Its goal is on its own cell, and it goes to stand on that.
    Finish(Vec2),
    Step(Claim),
}

/// A free neighbouring cell.
#[derive(Clone, Copy, Default)]
pub(super) struct Opening {
    step: usize,
    pub cell: Cell,
    pub spot: Vec2,
    preference: f32,
    pub exponent: f32,
}

impl Floor {
    /// Picks the next cell for `walker`, who stands on `cell`.
    pub(super) fn choose(
        &mut self,
        walker: &mut Walker,
        cell: Cell,
        scene: &Scene,
        rng: &mut AgentRng,
    ) -> Choice {
        let (Some(forward), Some(here)) = (walker.wish.try_normalize(), self.ground.spot(cell)) else {
            return Choice::Stay;
        };
        let nearby = walker.goal.filter(|&goal| self.is_at_hand(here, goal));
        if let Some(choice) = nearby.and_then(|goal| self.finish(cell, here, goal, scene)) {
            return choice;
        }
        let mut openings = [Opening::default(); MOST_STEPS];
        let count = self.find_openings(walker, cell, forward, &mut openings);
        let count = self.drop_obstructed(here, scene, &mut openings[..count]);
        let openings = &mut openings[..count];
        self.add_static_field(walker, (cell, here), forward, nearby, openings);

        let leanings = &walker.leanings;
        let pull = |cell: Cell| {
            // Its own last trace would only draw it back.
            let count = self.traces.count(cell).saturating_sub(u32::from(walker.place.trail == Some(cell)));
            leanings.dynamic_coupling * count as f32
        };
        let mut stay = Opening { preference: leanings.preferences[1][1], ..Opening::default() };
        if leanings.dynamic_coupling != 0.0 {
            stay.exponent = pull(cell);
            openings.iter_mut().for_each(|opening| opening.exponent += pull(opening.cell));
        }
        draw(openings, stay, rng).map_or(Choice::Stay, |(Opening { step, cell, spot, .. }, probability)| {
            Choice::Step(Claim::new(step, cell, spot, probability, rng))
        })
    }

    fn is_at_hand(&self, here: Vec2, goal: Vec2) -> bool {
        let lattice = &self.ground.lattice;
        lattice.space.offset(here, goal).length() < 3.0 * lattice.layout.width
            && self.ground.walls.is_clear(
                here,
                here + lattice.space.offset(here, goal),
                0.5 * self.ground.radius(),
            )
    }

    /// Ends the walk, if no neighbouring cell is clearly nearer to the goal.
    fn finish(&mut self, cell: Cell, here: Vec2, goal: Vec2, scene: &Scene) -> Option<Choice> {
        let (space, width) = (self.ground.lattice.space, self.ground.lattice.layout.width);
        let gap = |spot: Vec2| space.offset(spot, goal).length();
        if !self.ground.is_nearest(cell, here, goal) {
            return None;
        }
        let lattice = &self.ground.lattice;
        let is_roomy = gap(here) < width
            && lattice.steps(cell).iter().all(|step| {
                let next = lattice.shift(cell, step.by);
                gap(lattice.centre(next)) > 0.9 * width || self.taken.count(next) <= u32::from(step.is_shaded)
            });
        let mut last = [Opening { spot: goal, ..Opening::default() }];
        let is_free = is_roomy && self.drop_obstructed(here, scene, &mut last) == 1;
        Some(if is_free { Choice::Finish(goal) } else { Choice::Stay })
    }

    fn find_openings(
        &mut self,
        walker: &Walker,
        cell: Cell,
        forward: Vec2,
        openings: &mut [Opening],
    ) -> usize {
        let (exits, mut count) = (self.ground.exits(cell), 0);
        for index in (0..self.ground.lattice.steps(cell).len()).filter(|index| exits >> index & 1 == 1) {
            let (lattice, step) = (&self.ground.lattice, &self.ground.lattice.steps(cell)[index]);
            let (next, preference) =
                (lattice.shift(cell, step.by), walker.leanings.preference(forward, step.direction));
            if preference > 0.0
                && self.taken.allows(lattice, cell, step)
                && let Some(spot) = self.ground.spot(next)
            {
                openings[count] = Opening { step: index, cell: next, spot, preference, exponent: 0.0 };
                count += 1;
            }
        }
        count
    }

    /// Moves to the front the openings that no stranger is in the way of, and returns how many those are.
    fn drop_obstructed(&self, here: Vec2, scene: &Scene, openings: &mut [Opening]) -> usize {
        let (lattice, radius, mut blocked) = (&self.ground.lattice, self.ground.radius(), 0_u16);
        (scene.strangers)(here, lattice.stride + radius, &mut |offset, size| {
            // Whoever is overlapped already may still step away.
            let least = (radius + size).min(offset.length()) * 0.99;
            for (index, opening) in openings.iter().enumerate() {
                let way = lattice.space.offset(here, opening.spot);
                let gap = crate::math::nearest_on_segment(offset, Vec2::ZERO, way).distance(offset);
                blocked |= u16::from(gap < least) << index;
            }
        });
        (0..openings.len()).filter(|index| blocked >> index & 1 == 0).fold(0, |count, index| {
            openings[count] = openings[index];
            count + 1
        })
    }
}

/// Draws an opening, with the probability that it had, or `None` for staying.
fn draw(openings: &[Opening], stay: Opening, rng: &mut AgentRng) -> Option<(Opening, f32)> {
    let all = || openings.iter().chain((stay.preference > 0.0).then_some(&stay));
    let top = all().fold(f32::NEG_INFINITY, |top, opening| top.max(opening.exponent));
    let (mut weights, mut total) = ([0.0; MOST_STEPS + 1], 0.0);
    for (weight, opening) in weights.iter_mut().zip(all()) {
        *weight = opening.preference * libm::expf(opening.exponent - top);
        total += *weight;
    }
    let mut left = total * rng.random::<f32>();
    openings.iter().zip(weights).find_map(|(opening, weight)| {
        left -= weight;
        (left < 0.0).then_some((*opening, weight / total))
    })
}
