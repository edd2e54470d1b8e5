use super::{
    Constants, Other,
    lookout::Lookout,
    other::Others,
    system::{Partners, System},
};
use crate::{
    math,
    wide::{Bound, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// A standing person who is slower than this has stopped, in metres a second.
const STILL: f32 = 0.005;

/// A crowd can throw someone this fast, or a third faster than they want to go.
const THROWN: f32 = 1.5;

/// How many walls one person feels at once.
const WALLS: usize = 4;

/// One person's step: [`meet`](Self::meet) everyone near, [`touch`](Self::touch) each wall, then
/// [`finish`](Self::finish).
#[derive(Clone, Debug)]
pub struct Step<'a> {
    constants: &'a Constants,
    radius: f32,
    velocity: Vec2,
    lookout: Lookout,
    system: System,
    /// The normal and gap of the nearest wall on each side.
    walls: [(Vec2, f32); WALLS],
    wall_count: usize,
}

impl<'a> Step<'a> {
    /// Starts a step of `dt` seconds for someone who moves at `velocity` and wants to move at `wish`.
    #[inline]
    pub fn new(constants: &'a Constants, radius: f32, velocity: Vec2, wish: Vec2, dt: f32) -> Self {
        let (lookout, system) = (Lookout::new(constants, wish), System::new(constants.mass, dt));
        Self {
            constants,
            radius,
            velocity,
            lookout,
            system,
            walls: [(Vec2::ZERO, 0.0); WALLS],
            wall_count: 0,
        }
    }

    /// How far beyond its own body the person takes notice of other bodies.
    #[inline]
    pub fn reach(&self) -> f32 {
        self.constants.reach().max(self.lookout.reach)
    }

    /// The force of everyone met so far.
    pub fn force(&self) -> Vec2 {
        self.system.force
    }

    /// Adds the social, body and friction forces of `other`. A [`Throng`](super::Throng) adds a whole crowd far faster.
    pub fn meet(&mut self, other: Other) {
        dispatch!(Level::baseline(), simd => self.meet_all(Others {
            are_real: mask32x8::from_bitmask(simd, 1),
            offset: Vectors::splat(simd, other.offset),
            velocity: Vectors::splat(simd, other.velocity),
            bearing: Vectors::splat(simd, other.bearing),
            radius: f32x8::splat(simd, other.radius),
        }));
    }

    #[inline(always)]
    pub(super) fn meet_all<S: Simd>(&mut self, others: Others<S>) {
        let (constants, width) = (self.constants, others.radius + self.radius);
        self.lookout.see(&others, width);
        let distance = others.offset.length();
        let overlap = width - distance;
        let (push, slope) = constants.push(constants.repulsion, overlap);
        self.system.add(Partners {
            are_felt: others.are_real & overlap.simd_gt(-constants.reach()),
            normal: -others.offset / distance,
            relative: others.velocity - Vectors::splat(width.simd, self.velocity),
            push,
            slope,
            grip: overlap.at_least(0.0) * constants.friction,
        });
    }

    /// Adds a wall with the outward unit vector `normal`, whose surface is `distance` from the person's centre.
    ///
    /// Of walls on one side only the nearest counts, so a corner or a thin block pushes once and not for each edge.
    pub fn touch(&mut self, normal: Vec2, distance: f32) {
        let wall = (normal, distance - self.radius);
        let same_side = self.walls[..self.wall_count].iter().position(|(other, _)| other.dot(normal) > 0.9);
        match same_side {
            Some(at) if wall.1 < self.walls[at].1 => self.walls[at] = wall,
            None if self.wall_count < WALLS => {
                self.walls[self.wall_count] = wall;
                self.wall_count += 1;
            }
            _ => {}
        }
    }

    /// The person's new velocity.
    pub fn finish(mut self) -> Vec2 {
        let Self { constants, velocity, .. } = self;
        let wanted = self.lookout.wanted(constants);
        // This share makes a lone walker follow the exact solution.
        let share = 1.0 - libm::expf(-self.system.dt / constants.relaxation_time);
        let drive = (wanted - velocity) * (constants.mass * share / self.system.dt);

        if self.wall_count > 0 {
            dispatch!(Level::baseline(), simd => self.lean_on_walls(simd, self.system.force + drive));
        }

        let stands = wanted == Vec2::ZERO;
        if stands {
            self.system.force -= math::limit(self.system.force, constants.stance);
        }
        let next = velocity + self.system.solve(drive);
        if stands && self.system.force == Vec2::ZERO && next.length() < STILL {
            return Vec2::ZERO;
        }
        math::limit(next, THROWN.max(1.3 * self.lookout.speed).max(velocity.length()))
    }

    /// Adds the forces of the walls, against which the person is pressed by `load`.
    #[inline(always)]
    fn lean_on_walls<S: Simd>(&mut self, simd: S, load: Vec2) {
        let (constants, zero) = (self.constants, f32x8::splat(simd, 0.0));
        let normal = Vectors::from_fn(simd, |lane| self.walls[lane % WALLS].0);
        let gap = f32x8::from_fn(simd, |lane| self.walls[lane % WALLS].1);
        let (push, slope) = constants.push(constants.wall_repulsion, -gap.at_least(0.0));
        // Walls do not give, so the overlap that friction depends on is the one that the load would cause.
        let pressed =
            gap.simd_le(0.0).select((-Vectors::splat(simd, load).dot(normal) - push).at_least(0.0), zero);
        let (is_pressed, give) = (pressed.simd_gt(0.0), slope + constants.stiffness);
        self.system.add(Partners {
            are_felt: mask32x8::from_bitmask(simd, (1 << self.wall_count) - 1),
            normal,
            relative: Vectors::splat(simd, -self.velocity),
            push: push + pressed,
            slope: is_pressed.select(give, slope),
            grip: is_pressed.select(pressed * constants.friction / give, zero),
        });
    }
}
