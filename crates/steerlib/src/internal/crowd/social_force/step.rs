use super::{
    Neighbour, SocialForceParams,
    anticipation::Anticipation,
    implicit_euler::{ImplicitEuler, Interactions},
    neighbour::NeighbourLanes,
};
use crate::{
    math,
    wide::{Bound, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// A standing person who is slower than this has stopped, in metres a second.
const STOP_SPEED: f32 = 0.005;

/// A crowd can throw someone this fast, or a third faster than they want to go.
const MAX_PUSHED_SPEED: f32 = 1.5;

const MAX_WALLS: usize = 4;

/// One person's step: [`add_neighbour`](Self::add_neighbour) for everyone near, [`add_wall`](Self::add_wall) for each
/// wall, then [`finish`](Self::finish).
#[derive(Clone, Debug)]
pub struct SocialForceStep<'a> {
    params: &'a SocialForceParams,
    radius: f32,
    velocity: Vec2,
    anticipation: Anticipation,
    system: ImplicitEuler,
    /// The normal and gap of the nearest wall on each side.
    walls: [(Vec2, f32); MAX_WALLS],
    wall_count: usize,
}

impl<'a> SocialForceStep<'a> {
    /// Starts a step of `dt` seconds for someone who moves at `velocity` and wants to move at `preferred`.
    #[inline]
    pub fn new(params: &'a SocialForceParams, radius: f32, velocity: Vec2, preferred: Vec2, dt: f32) -> Self {
        let (anticipation, system) =
            (Anticipation::new(params, preferred), ImplicitEuler::new(params.mass, dt));
        Self {
            params,
            radius,
            velocity,
            anticipation,
            system,
            walls: [(Vec2::ZERO, 0.0); MAX_WALLS],
            wall_count: 0,
        }
    }

    /// How far beyond its own body the person takes notice of other bodies.
    #[inline]
    pub fn reach(&self) -> f32 {
        self.params.reach().max(self.anticipation.reach)
    }

    pub fn force(&self) -> Vec2 {
        self.system.force
    }

    /// Adds the social, body and friction forces of `other`. A [`SocialForceNeighbours`](super::SocialForceNeighbours) adds a whole crowd far faster.
    pub fn add_neighbour(&mut self, other: Neighbour) {
        dispatch!(Level::baseline(), simd => self.add_neighbours(NeighbourLanes {
            are_valid: mask32x8::from_bitmask(simd, 1),
            offset: Vectors::splat(simd, other.offset),
            velocity: Vectors::splat(simd, other.velocity),
            direction: Vectors::splat(simd, other.direction),
            radius: f32x8::splat(simd, other.radius),
        }));
    }

    #[inline(always)]
    pub(super) fn add_neighbours<S: Simd>(&mut self, others: NeighbourLanes<S>) {
        let (params, width) = (self.params, others.radius + self.radius);
        self.anticipation.observe(&others, width);
        let distance = others.offset.length();
        let overlap = width - distance;
        let (push, slope) = params.push(params.repulsion, overlap);
        self.system.add(Interactions {
            in_range: others.are_valid & overlap.simd_gt(-params.reach()),
            normal: -others.offset / distance,
            relative: others.velocity - Vectors::splat(width.simd, self.velocity),
            push,
            slope,
            damping: overlap.at_least(0.0) * params.friction,
        });
    }

    /// Adds a wall with the outward unit vector `normal`, whose surface is `distance` from the person's centre.
    ///
    /// Of walls on one side only the nearest counts, so a corner or a thin block pushes once and not for each edge.
    pub fn add_wall(&mut self, normal: Vec2, distance: f32) {
        let wall = (normal, distance - self.radius);
        let same_side = self.walls[..self.wall_count].iter().position(|(other, _)| other.dot(normal) > 0.9);
        match same_side {
            Some(at) if wall.1 < self.walls[at].1 => self.walls[at] = wall,
            None if self.wall_count < MAX_WALLS => {
                self.walls[self.wall_count] = wall;
                self.wall_count += 1;
            }
            _ => {}
        }
    }

    pub fn finish(mut self) -> Vec2 {
        let Self { params, velocity, .. } = self;
        let wanted = self.anticipation.wanted(params, velocity);
        // This fraction makes a lone pedestrian follow the exact solution.
        let fraction = 1.0 - libm::expf(-self.system.dt / params.relaxation_time);
        let drive = (wanted - velocity) * (params.mass * fraction / self.system.dt);

        if self.wall_count > 0 {
            dispatch!(Level::baseline(), simd => self.add_wall_forces(simd, self.system.force + drive));
        }

        let stands = wanted == Vec2::ZERO;
        if stands {
            self.system.force -= math::limit(self.system.force, params.stance);
        }
        let next = velocity + self.system.solve(drive);
        if stands && self.system.force == Vec2::ZERO && next.length() < STOP_SPEED {
            return Vec2::ZERO;
        }
        math::limit(next, MAX_PUSHED_SPEED.max(1.3 * self.anticipation.speed).max(velocity.length()))
    }

    /// Adds the forces of the walls, against which the person is pressed by `load`.
    #[inline(always)]
    fn add_wall_forces<S: Simd>(&mut self, simd: S, load: Vec2) {
        let (params, zero) = (self.params, f32x8::splat(simd, 0.0));
        let normal = Vectors::from_fn(simd, |lane| self.walls[lane % MAX_WALLS].0);
        let gap = f32x8::from_fn(simd, |lane| self.walls[lane % MAX_WALLS].1);
        let (push, slope) = params.push(params.wall_repulsion, -gap.at_least(0.0));
        // Walls do not give, so the overlap that friction depends on is the one that the load would cause.
        let pressed =
            gap.simd_le(0.0).select((-Vectors::splat(simd, load).dot(normal) - push).at_least(0.0), zero);
        let (is_pressed, total_stiffness) = (pressed.simd_gt(0.0), slope + params.stiffness);
        self.system.add(Interactions {
            in_range: mask32x8::from_bitmask(simd, (1 << self.wall_count) - 1),
            normal,
            relative: Vectors::splat(simd, -self.velocity),
            push: push + pressed,
            slope: is_pressed.select(total_stiffness, slope),
            damping: is_pressed.select(pressed * params.friction / total_stiffness, zero),
        });
    }
}
