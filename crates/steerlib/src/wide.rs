//! Plane geometry on several values at once, so that a vector kernel reads like scalar code.
//!
//! All of it is `inline(always)`, as its callers must be, so that it is compiled with the instructions that
//! `dispatch!` picked.

use crate::Space;
use fearless_simd::{ExtractToken, f32x8, mask32x8, prelude::*};
use glam::Vec2;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// An `f32` in each of any number of lanes.
pub(crate) trait Floats<S: Simd>: SimdFloat<S, Element = f32> {}

impl<S: Simd, V: SimdFloat<S, Element = f32>> Floats<S> for V {}

/// A [`Vec2`] in each lane.
#[derive(Clone, Copy)]
pub(crate) struct WideVec2<V> {
    pub x: V,
    pub y: V,
}

/// Eight, which is as many on every processor.
pub(crate) type Vectors<S> = WideVec2<f32x8<S>>;

impl<S: Simd, V: Floats<S> + ExtractToken<S = S>> WideVec2<V> {
    #[inline(always)]
    pub fn splat(simd: S, vector: Vec2) -> Self {
        Self { x: V::splat(simd, vector.x), y: V::splat(simd, vector.y) }
    }

    #[inline(always)]
    pub fn from_fn(simd: S, vector: impl Fn(usize) -> Vec2) -> Self {
        Self { x: V::from_fn(simd, |lane| vector(lane).x), y: V::from_fn(simd, |lane| vector(lane).y) }
    }

    /// `chosen` where `mask` is set, and `other` elsewhere.
    #[inline(always)]
    pub fn select(mask: V::Mask, chosen: Self, other: Self) -> Self {
        Self { x: mask.select(chosen.x, other.x), y: mask.select(chosen.y, other.y) }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Vec2 {
        Vec2::new(self.x[lane], self.y[lane])
    }

    /// The same, but for `vector` in one lane.
    #[inline(always)]
    pub fn with_lane(self, lane: usize, vector: Vec2) -> Self {
        Self::select(
            V::Mask::from_bitmask(self.x.token(), 1 << lane),
            Self::splat(self.x.token(), vector),
            self,
        )
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, vector: Vec2) {
        (self.x[lane], self.y[lane]) = vector.into();
    }

    /// The sum of all lanes, which are added in the same order on every processor.
    #[inline(always)]
    pub fn sum(self) -> Vec2 {
        Vec2::new(self.x.reduce_sum(), self.y.reduce_sum())
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> V {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn perp(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    #[inline(always)]
    pub fn perp_dot(self, other: Self) -> V {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub fn length_squared(self) -> V {
        self.dot(self)
    }

    #[inline(always)]
    pub fn length(self) -> V {
        self.length_squared().sqrt()
    }

    /// As [`Vec2::try_normalize`], with the lanes in which that gives any.
    #[inline(always)]
    pub fn normalise(self) -> (Self, V::Mask) {
        let scale = V::splat(self.x.token(), 1.0) / self.length();
        (self * scale, scale.simd_gt(0.0) & scale.simd_lt(f32::INFINITY))
    }

    /// As [`math::limit`](crate::math::limit).
    #[inline(always)]
    pub fn limit(self, length: V) -> Self {
        self * (length / self.length()).at_most(1.0)
    }

    /// The shortest form of an offset between two points of `space`.
    #[inline(always)]
    pub fn shortest(self, space: Space) -> Self {
        let Some((min, max)) = space.corners() else { return self };
        Self { x: shortest(self.x, max.x - min.x), y: shortest(self.y, max.y - min.y) }
    }
}

#[inline(always)]
fn shortest<S: Simd, V: Floats<S>>(offset: V, size: f32) -> V {
    offset.abs().simd_gt(0.5 * size).select(offset - V::splat(offset.token(), size).copysign(offset), offset)
}

macro_rules! operator {
    ($trait:ident, $method:ident, $other:ty, |$name:ident| $x:expr, $y:expr) => {
        impl<V: $trait<Output = V> + Copy> $trait<$other> for WideVec2<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $name: $other) -> Self {
                Self { x: self.x.$method($x), y: self.y.$method($y) }
            }
        }
    };
}

operator!(Add, add, Self, |other| other.x, other.y);
operator!(Sub, sub, Self, |other| other.x, other.y);
operator!(Mul, mul, V, |factor| factor, factor);
operator!(Div, div, V, |divisor| divisor, divisor);

impl<V: Neg<Output = V>> Neg for WideVec2<V> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }
}

/// In place of `min` and `max`, whose answers for NaN and for zeros of either sign differ between processors.
/// NaN gives the bound.
pub(crate) trait Bound<S: Simd>: Sized {
    fn at_most(self, bound: impl SimdInto<Self, S>) -> Self;
    fn at_least(self, bound: impl SimdInto<Self, S>) -> Self;
}

impl<S: Simd, V: Floats<S>> Bound<S> for V {
    #[inline(always)]
    fn at_most(self, bound: impl SimdInto<Self, S>) -> Self {
        let bound = bound.simd_into(self.token());
        self.simd_lt(bound).select(self, bound)
    }

    #[inline(always)]
    fn at_least(self, bound: impl SimdInto<Self, S>) -> Self {
        let bound = bound.simd_into(self.token());
        self.simd_gt(bound).select(self, bound)
    }
}

/// The exponential, to a few roundings. `power` counts as -80 if it is less, and must not be over 80.
#[inline(always)]
pub(crate) fn exp<S: Simd>(power: f32x8<S>) -> f32x8<S> {
    /// Adding this rounds to a whole number, and leaves that in the lowest bits.
    const ROUND: f32 = (3 << 22) as f32;
    /// ln 2 in two parts, of which the first is short enough to be multiplied exactly.
    const LN_2: [f32; 2] = [355.0 / 512.0, -2.121_944_4e-4];
    let power = power.at_least(-80.0);
    let rounded = power * std::f32::consts::LOG2_E + ROUND;
    let doublings = rounded - ROUND;
    let rest = power - doublings * LN_2[0] - doublings * LN_2[1];
    let mut series = f32x8::splat(power.simd, 1.0 / 720.0);
    for factorial in [120.0, 24.0, 6.0, 2.0, 1.0, 1.0] {
        series = series * rest + 1.0 / factorial;
    }
    f32x8::from_bits(series.to_bits() + (rounded.to_bits() << 23))
}

/// The places of the set `bits`, lowest first.
#[inline(always)]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// The lanes in which `mask` is set.
#[inline(always)]
pub(crate) fn lanes<S: Simd>(mask: mask32x8<S>) -> impl Iterator<Item = usize> {
    ones(mask.to_bitmask())
}
