//! One lattice and its clock.

use super::{
    Layout, Walker,
    ground::Ground,
    lattice::Lattice,
    occupancy::Occupancy,
    round::{Round, Turn},
    seat_search::Seating,
    static_field::Fields,
    traces::Traces,
};
use crate::{AgentRng, Space, random::mix, walls::Walls};
use glam::Vec2;

/// The most steps that anyone takes in one tick.
const MOST_ROUNDS: f32 = 64.0;

/// A beat or a round may come early by this share of its length, which absorbs rounding.
const SLACK: f32 = 1e-3;

/// What everyone on one floor has in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// How the floor is cut into cells.
    pub layout: Layout,
    /// The probability that a trace vanishes in one beat.
    pub decay: f32,
    /// The probability that a trace moves to a neighbouring cell in one beat.
    pub diffusion: f32,
    /// The probability that nobody gets a contested cell.
    pub friction: f32,
}

impl Rules {
    /// Rules from all their parts.
    pub const fn new(layout: Layout, decay: f32, diffusion: f32, friction: f32) -> Self {
        Self { layout, decay, diffusion, friction }
    }
}

/// The world round a floor in one tick.
#[non_exhaustive]
pub struct Scene<'a> {
    /// The length of the tick.
    pub dt: f32,
    /// The seed of all random choices.
    pub seed: u64,
    /// Given a point and a reach, reports each body within that reach that is not on this floor: the way to it, and
    /// its radius. Default: there are none.
    pub strangers: &'a dyn Fn(Vec2, f32, &mut dyn FnMut(Vec2, f32)),
}

impl Scene<'_> {
    /// A tick with no strangers.
    pub fn new(dt: f32, seed: u64) -> Self {
        Self { dt, seed, strangers: &|_, _, _| {} }
    }
}

/// A lattice with its fields. It keeps no list of people, so they may come and go between ticks.
///
/// ```
/// use steerlib::{Space, Vec2, internal::crowd::floor_field::*};
///
/// let layout = Layout::new(Tiling::Hexagonal, Neighbourhood::Moore, 0.4, 1);
/// let mut floor = Floor::new(Rules::new(layout, 0.3, 0.3, 0.0), Space::OPEN);
/// let mut walkers = [Walker::new(0, Vec2::ZERO, 0.2, 1.3)];
/// walkers[0].wish = Vec2::X;
/// for _ in 0..100 {
///     floor.advance(&mut walkers, &Scene::new(0.1, 7));
///     walkers[0].position += walkers[0].travel();
/// }
/// assert!(walkers[0].position.x > 12.0);
/// ```
#[derive(Debug)]
pub struct Floor {
    pub(super) rules: Rules,
    pub(super) ground: Ground,
    pub(super) fields: Fields,
    pub(super) traces: Traces,
    pub(super) taken: Occupancy,
    pub(super) seating: Seating,
    pub(super) beats: u64,
    rounds: u64,
    /// The share of the current beat that has gone by.
    phase: f32,
    has_new_walls: bool,
    round: Round,
}

impl Floor {
    /// An empty floor with no walls.
    pub fn new(rules: Rules, space: Space) -> Self {
        Self {
            rules,
            ground: Ground::new(Lattice::new(rules.layout, space)),
            fields: Fields::default(),
            traces: Traces::default(),
            taken: Occupancy::default(),
            seating: Seating::default(),
            beats: 0,
            rounds: 0,
            phase: 1.0,
            has_new_walls: false,
            round: Round::default(),
        }
    }

    /// The rules that it was made with.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// Replaces the walls, and forgets what was measured among the old ones.
    pub fn set_walls(&mut self, walls: &Walls) {
        self.ground.set_walls(walls);
        self.fields.clear();
        self.has_new_walls = true;
    }

    /// Works out each walker's [`travel`](Walker::travel) in this tick. Their order makes no difference.
    pub fn advance(&mut self, walkers: &mut [Walker], scene: &Scene) {
        let has_new_walls = std::mem::take(&mut self.has_new_walls);
        walkers.iter_mut().for_each(|walker| walker.check_seat(&mut self.ground, has_new_walls));
        self.fields.grow(&mut self.ground, self.beats);

        let (usual, most) = self.paces(walkers);
        self.seat(walkers, self.phase + usual * scene.dt >= 1.0 - SLACK);
        let rounds = (most * scene.dt - SLACK).ceil().clamp(1.0, MOST_ROUNDS);
        for _ in 0..rounds as usize {
            self.pass(walkers, scene, scene.dt / rounds, usual);
        }
        for walker in walkers {
            // In a nook that has no cells, it walks freely until it finds one.
            if walker.place.seat.is_none()
                && self.ground.spot(self.ground.lattice.cell_at(walker.position)).is_none()
            {
                walker.travel = walker.wish.normalize_or_zero() * walker.speed * scene.dt;
            }
            walker.place.expected = walker.position + walker.travel;
        }
    }

    /// The mean and the highest number of short steps that the walkers can take in a second.
    fn paces(&self, walkers: &[Walker]) -> (f32, f32) {
        // Whole numbers add up to the same in any order.
        const SCALE: f32 = 65_536.0;
        let (sum, count, most) = walkers.iter().fold((0_u64, 0_u32, 0_u32), |(sum, count, most), walker| {
            let pace = (walker.speed / self.ground.lattice.spacing * SCALE) as u32;
            (sum + u64::from(pace), count + u32::from(pace > 0), most.max(pace))
        });
        (sum as f32 / count.max(1) as f32 / SCALE, most as f32 / SCALE)
    }

    /// Lets `time` go by, in which nobody takes more than one step.
    fn pass(&mut self, walkers: &mut [Walker], scene: &Scene, time: f32, pace: f32) {
        self.rounds += 1;
        self.phase += pace * time;
        let since_beat = (self.phase >= 1.0 - SLACK).then(|| {
            (self.beats, self.phase) = (self.beats + 1, (self.phase - 1.0).clamp(0.0, 1.0));
            let (Rules { decay, diffusion, .. }, mut rng) = (self.rules, self.stream(scene, u64::MAX));
            self.traces.age(&mut self.ground, decay, diffusion, walkers.len(), &mut rng);
            self.phase / pace
        });
        let mut round = std::mem::take(&mut self.round);
        for (index, walker) in walkers.iter_mut().enumerate() {
            if let (Some(left), Some(seat)) = (walker.glide(&self.ground, time), &mut walker.place.seat) {
                let time = if seat.is_waiting { since_beat.map(|since| since.min(left)) } else { Some(left) };
                (seat.held, seat.is_waiting) = ([None; 2], true);
                let time = time.filter(|_| walker.wish != Vec2::ZERO && walker.speed > 0.0);
                round.turns.extend(time.map(|time| Turn { walker: index, cell: seat.cell, time }));
            }
        }
        if !round.turns.is_empty() {
            self.mark_taken(walkers);
            self.play(&mut round, walkers, scene);
        }
        self.round = round;
    }

    pub(super) fn mark_taken(&mut self, walkers: &[Walker]) {
        self.taken.clear();
        for seat in walkers.iter().filter_map(|walker| walker.place.seat.as_ref()) {
            self.taken.add(&self.ground.lattice, seat.cell);
            seat.held.into_iter().flatten().for_each(|cell| self.taken.add(&self.ground.lattice, cell));
        }
    }

    /// The random numbers of `id` in this round.
    pub(super) fn stream(&self, scene: &Scene, id: u64) -> AgentRng {
        AgentRng::new(scene.seed ^ mix(self.rounds), id)
    }
}
