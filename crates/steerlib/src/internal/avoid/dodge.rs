//! Chooses the velocities of a batch of walkers.

use super::{
    Crowd, MAX_PLANES, Manner,
    batch::Batch,
    decision::{Decision, NEIGHBOURS},
    half_plane::HalfPlanes,
    meeting::Meeting,
    queue,
    solve::Problem,
};
use crate::{
    grid::{Grid, LANES},
    walls::Walls,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*, u32x8};

/// How far a walker that is brought to a stop turns to its right, in radians.
const VEER: f32 = 0.8;

/// How much farther it turns while it is held up by those who will not move, so that it feels its way round.
const DETOUR: f32 = 1.1;

impl Crowd {
    /// Makes the `decisions` of the slots from `first` on. Those who are not walkers get `None`.
    ///
    /// The slots may be split between calls in any way without changing a bit.
    pub fn decide(&self, grid: &Grid, walls: &Walls, first: usize, decisions: &mut [Option<Decision>]) {
        let level = self.level.unwrap_or_else(Level::new);
        for (slot, decision) in (first..).zip(&mut *decisions) {
            if self.walker(slot).is_none() {
                *decision = None;
            }
        }
        let mut walkers =
            (first..first + decisions.len()).filter_map(|slot| Some((slot, self.walker(slot)?)));
        while let Some(mut last) = walkers.next() {
            // Spare lanes repeat the last walker.
            let mut entries = [last; LANES];
            for entry in &mut entries[1..] {
                last = walkers.next().unwrap_or(last);
                *entry = last;
            }
            dispatch!(level, simd => Batch::new(simd, self, grid, entries).decide(walls, first, decisions));
        }
    }
}

impl<S: Simd> Batch<'_, S> {
    /// Puts each walker's decision in `decisions`, which start at the slot `first`.
    #[inline(always)]
    pub fn decide(&self, walls: &Walls, first: usize, decisions: &mut [Option<Decision>]) {
        let (simd, nearest) = (self.simd, self.nearest());
        let mut meetings = [Meeting::nobody(self); NEIGHBOURS];
        let mut count = 0;
        while count < NEIGHBOURS && nearest[count].simd_ne(self.slot).any_true() {
            meetings[count] = Meeting::new(self, nearest[count]);
            count += 1;
        }
        let meetings = &mut meetings[..count];

        let mut planes = [HalfPlanes::open(simd); MAX_PLANES];
        let by_walls =
            if walls.is_empty() { [0; LANES] } else { self.heed_walls(walls, meetings, &mut planes) };
        let firm = by_walls.into_iter().fold(0, usize::max);
        // In each lane, one bit for each meeting.
        let [mut have_say, mut close] = [u32x8::splat(simd, 0); 2];
        for (order, meeting) in meetings.iter().enumerate() {
            planes[firm + order] = meeting.plane(self);
            have_say = (meeting.is_real & meeting.has_say).select(have_say | 1 << order, have_say);
            close = (meeting.is_real & meeting.is_close).select(close | 1 << order, close);
        }

        let mut manners = [Manner::default(); LANES];
        for (lane, manner) in manners.iter_mut().enumerate().take(self.len()) {
            let others = wide::ones(have_say[lane].into()).filter_map(|order| {
                Some((meetings[order].neighbour(lane), self.crowd.walker(nearest[order][lane] as usize)?))
            });
            let (walker, id) = (self.walkers[lane], self.crowd.figures[self.slots[lane]].id);
            let is_in_bottleneck = by_walls[lane] > 0 && queue::is_bottleneck(walls, &walker.body);
            *manner = Manner::next(walker, id, self.crowd.step, is_in_bottleneck, others);
        }

        let problem = Problem { planes: &planes[..firm + count], max_speed: self.max_speed };
        let intent = Vectors::from_fn(simd, |lane| manners[lane].intent);
        let (chosen, is_hindered) = self.choose(&problem, meetings, intent);
        let lost = loss(self.wish, Vectors::select(is_hindered, chosen, self.wish));
        let held_up = self.held_up + (lost - self.held_up) * (self.dt / (self.dt + self.horizon * 0.5));
        let (velocity, is_hindered) = (self.approach(chosen), is_hindered.to_bitmask());
        for lane in 0..self.len() {
            manners[lane].held_up = held_up[lane];
            decisions[self.slots[lane] - first] = Some(Decision {
                velocity: (is_hindered >> lane & 1 == 1).then_some(velocity.lane(lane)),
                manner: manners[lane],
                neighbours: std::array::from_fn(|order| nearest[order][lane]),
                close: close[lane] as u16,
            });
        }
    }

    /// The safe velocity that best serves `intent`, in the lanes that need one, and which those are.
    #[inline(always)]
    fn choose(
        &self,
        problem: &Problem<S>,
        meetings: &[Meeting<S>],
        intent: Vectors<S>,
    ) -> (Vectors<S>, mask32x8<S>) {
        let firm = problem.planes.len() - meetings.len();
        let unhindered = Vectors::from_fn(self.simd, |lane| self.walkers[lane].unhindered);
        let makes_way = intent.x.simd_ne(self.wish.x) | intent.y.simd_ne(self.wish.y);
        let mut is_hindered = makes_way;
        let [mut meets_peer, mut meets_immovable] = [mask32x8::splat(self.simd, false); 2];
        for (meeting, plane) in meetings.iter().zip(&problem.planes[firm..]) {
            let blocks = plane.violation(intent).simd_gt(0.0);
            is_hindered |= blocks | plane.violation(unhindered).simd_gt(0.0);
            meets_peer |= blocks & meeting.is_peer;
            meets_immovable |= blocks & !meeting.is_mutual;
        }
        let (straight, has_choice) = problem.solve(firm, intent, is_hindered);
        let veers = has_choice & (meets_peer | meets_immovable) & !makes_way;
        if !veers.any_true() {
            return (straight, is_hindered);
        }
        let aim = self.wish.turned(-self.veer(straight, meets_immovable));
        (problem.improve(straight, aim, veers), is_hindered)
    }

    /// How far to the right a walker aims, when aiming straight would leave it with the velocity `straight`.
    ///
    /// In a symmetric meeting, the nearest safe velocity is only ever a slower one. If all keep right, they pass.
    #[inline(always)]
    fn veer(&self, straight: Vectors<S>, meets_immovable: mask32x8<S>) -> f32x8<S> {
        let lost = loss(self.wish, straight);
        // One who is slipping past on the left is left to it, unless that leads nowhere.
        let leftward = self.wish.perp_dot(straight) / self.wish.length_squared();
        let undecided = (leftward * -4.0 / lost + 1.0).at_least(0.0).at_most(1.0);
        let stubborn = meets_immovable.select(self.held_up, f32x8::splat(self.simd, 0.0));
        // Going round whoever stands on the goal would never end.
        let room = (self.distance_left / (self.radius * 4.0) - 1.0).at_least(0.0).at_most(1.0);
        room * lost.sqrt() * (undecided.at_least(stubborn) * VEER + stubborn * DETOUR)
    }
}

/// The share of `wish` that is missing from `velocity`, from 0 to 1.
#[inline(always)]
fn loss<S: Simd>(wish: Vectors<S>, velocity: Vectors<S>) -> f32x8<S> {
    let kept = velocity.dot(wish) / wish.length_squared();
    -kept.at_most(1.0).at_least(0.0) + 1.0
}
