use crate::wide::{Bound, Vectors};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::{Mat2, Vec2};

/// A neighbour or wall that acts on a person, in each lane.
pub(super) struct Interactions<S: Simd> {
    pub in_range: mask32x8<S>,
    pub normal: Vectors<S>,
    /// How it moves, as seen from the person.
    pub relative: Vectors<S>,
    pub push: f32x8<S>,
    /// How much that grows for each metre.
    pub slope: f32x8<S>,
    /// Its sliding friction for each metre a second.
    pub damping: f32x8<S>,
}

/// One person's equation of motion for one step: `inertia × change in velocity = force × dt`.
///
/// Each contact adds twice its own derivative to the inertia. For a pair that is exactly a backward Euler step, and
/// for a pile it overestimates the true matrix, so that nobody overshoots although all move at once.
#[derive(Clone, Copy, Debug)]
pub(super) struct ImplicitEuler {
    pub dt: f32,
    pub force: Vec2,
    /// How the force changes over the step if everyone keeps their velocity.
    change: Vec2,
    inertia: Mat2,
}

impl ImplicitEuler {
    #[inline]
    pub fn new(mass: f32, dt: f32) -> Self {
        Self { dt, force: Vec2::ZERO, change: Vec2::ZERO, inertia: Mat2::from_diagonal(Vec2::splat(mass)) }
    }

    /// Adds the forces of `interactions`, and their derivatives.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, interactions: Interactions<S>) {
        let Interactions { in_range, normal, relative, push, slope, damping } = interactions;
        let zero = Vectors::splat(push.simd, Vec2::ZERO);
        let (tangent, spring) = (normal.perp(), slope * self.dt);
        let force = normal * push + tangent * (damping * relative.dot(tangent));
        // Someone who is leaving stops pushing, but never pulls.
        let change = normal * (spring * relative.dot(normal)).at_least(-push);
        let (along, across) = (normal * (spring * (2.0 * self.dt)), tangent * (damping * (2.0 * self.dt)));
        self.force += Vectors::select(in_range, force, zero).sum();
        self.change += Vectors::select(in_range, change, zero).sum();
        self.inertia.x_axis += Vectors::select(in_range, along * normal.x + across * tangent.x, zero).sum();
        self.inertia.y_axis += Vectors::select(in_range, along * normal.y + across * tangent.y, zero).sum();
    }

    /// The change in velocity, with the driving force `drive` added.
    #[inline]
    pub fn solve(&self, drive: Vec2) -> Vec2 {
        // In f64, because the determinant of one stiff contact cancels. `Mat2`'s own product may fuse operations.
        let (x, y) = (self.inertia.x_axis.as_dvec2(), self.inertia.y_axis.as_dvec2());
        let impulse = ((self.force + self.change + drive) * self.dt).as_dvec2();
        let determinant = x.perp_dot(y);
        Vec2::new((impulse.perp_dot(y) / determinant) as f32, (x.perp_dot(impulse) / determinant) as f32)
    }
}
