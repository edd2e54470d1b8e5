//! Separation, alignment and cohesion, in one fused vector pass over a [`Grid`].

mod batches;
mod kernel;
mod lanes;
mod outcome;

use crate::{grid::Grid, math::Cone};
use fearless_simd::{Level, dispatch};
use glam::Vec2;
use outcome::Outcome;

/// Work may be split between threads at any multiple of this many slots without changing a bit.
pub const BLOCK: usize = 256;

/// Which neighbours one rule takes into account.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sight {
    /// Those nearer than this,
    pub radius: f32,
    /// inside this cone,
    pub cone: Cone,
    /// and on any of these layers.
    pub layers: u32,
}

impl Sight {
    /// Sees nobody.
    pub const BLIND: Self = Self { radius: 0.0, cone: Cone::FULL, layers: u32::MAX };

    /// A sight from all its parts.
    pub fn new(radius: f32, cone: Cone, layers: u32) -> Self {
        Self { radius, cone, layers }
    }
}

/// What one agent's three rules see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// Whom it keeps away from.
    pub separation: Sight,
    /// Whose velocity it matches.
    pub alignment: Sight,
    /// Whom it stays with.
    pub cohesion: Sight,
    /// The difference in velocity that alignment answers with all its strength. It must be above 0.
    pub mismatch: f32,
    /// What [`Pass::run_weighted`] multiplies separation, alignment and cohesion by.
    pub weights: [f32; 3],
}

impl Rules {
    /// The rules of an agent that does not flock.
    pub const NONE: Self = Self {
        separation: Sight::BLIND,
        alignment: Sight::BLIND,
        cohesion: Sight::BLIND,
        mismatch: 1.0,
        weights: [0.0; 3],
    };

    /// The largest of the three radii.
    #[inline]
    pub fn reach(&self) -> f32 {
        self.separation.radius.max(self.alignment.radius).max(self.cohesion.radius)
    }
}

/// What the three rules ask of one agent, as shares of its top acceleration, each at most 1 long. A rule that sees nobody asks for zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Urges {
    /// Half the sum, over neighbours at distance `d`, of the unit vector away times `r / d - d / r`.
    ///
    /// That is the classic `1 / d`, faded to nothing at the radius `r` so that a newcomer causes no jolt. It
    /// is a sum and not a mean, so that pressure grows with density and a flock cannot collapse.
    pub separation: Vec2,
    /// The neighbours' mean velocity, less the agent's own, over [`Rules::mismatch`].
    pub alignment: Vec2,
    /// The way to the neighbours' mean position, over twice the radius.
    pub cohesion: Vec2,
}

impl Urges {
    /// Their sum, each multiplied by its one of the [`Rules::weights`].
    #[inline]
    pub fn weighted(&self, [separation, alignment, cohesion]: [f32; 3]) -> Vec2 {
        self.separation * separation + self.alignment * alignment + self.cohesion * cohesion
    }
}

/// One step's flocking for all members of a grid.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'a> {
    grid: &'a Grid,
    rules: &'a [Rules],
    rules_of: &'a [u32],
    awake: &'a [bool],
    cap: usize,
    level: Level,
}

impl<'a> Pass<'a> {
    /// Member `i` of the sorted `grid` follows `rules[rules_of[i]]`, or the first rules if `rules_of` is empty.
    /// Where more than `cap` members are near
    /// it, it takes an even sample of that many.
    pub fn new(grid: &'a Grid, rules: &'a [Rules], rules_of: &'a [u32], cap: usize) -> Self {
        Self { grid, rules, rules_of, awake: &[], cap, level: Level::new() }
    }

    /// Needs results only for the members whose entry in `awake` is true. Eight that stand side by side are done at
    /// once, so this saves work where whole areas are left out.
    pub fn only(self, awake: &'a [bool]) -> Self {
        Self { awake, ..self }
    }

    /// Keeps to the instructions that every processor of this family has, such as SSE2. The result is the
    /// same: this is for proving that, and for measuring what wider vectors gain.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Level::baseline(), ..self }
    }

    /// Fills `urges` for the [slots](Grid::slot) from `first` on, which should be a multiple of [`BLOCK`].
    ///
    /// # Panics
    ///
    /// If the slots run past the grid's last, or a member has no rules.
    pub fn run(&self, first: usize, urges: &mut [Urges]) {
        self.fill(first, urges);
    }

    /// Like [`run`](Self::run), but it gives only each slot's [weighted](Urges::weighted) sum, which is quicker.
    pub fn run_weighted(&self, first: usize, sums: &mut [Vec2]) {
        self.fill(first, sums);
    }

    fn fill<T: Outcome>(&self, first: usize, outcomes: &mut [T]) {
        for (block, outcomes) in outcomes.chunks_mut(BLOCK).enumerate() {
            dispatch!(self.level, simd => batches::run(simd, self, first + block * BLOCK, outcomes));
        }
    }
}
