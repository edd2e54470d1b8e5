//! Flocking as a careful programmer would write it without an ECS or vectors: plain arrays, one set of
//! parameters for all, no square roots in the inner loop, and no allocation.

use crate::harness::DT;
use bevy::math::Vec2;
use bevy_steerlib::{Body, steerlib::math::Cone};

/// The radius of alignment and cohesion.
pub const REACH: f32 = 48.0;
/// The radius of separation.
pub const SEPARATION: f32 = 24.0;

/// One agent.
#[derive(Clone, Copy, Default)]
pub struct Boid {
    pub position: Vec2,
    pub velocity: Vec2,
}

/// Capacity for the neighbours of one boid, which has about 20.
const MAX_NEIGHBOURS: usize = 256;

/// Moves `me` by the plugin's default rules, given the runs of boids that may be its neighbours.
///
/// It first picks out the neighbours and then adds them up, both without a branch that could be mispredicted.
#[inline(always)]
fn advance<'a>(
    me: &Boid,
    cone: Cone,
    runs: impl Iterator<Item = &'a [Boid]>,
    near: &mut [Boid; MAX_NEIGHBOURS],
) -> Boid {
    let mut count = 0;
    for run in runs {
        for other in run {
            let offset = other.position - me.position;
            near[count % MAX_NEIGHBOURS] = Boid { position: offset, velocity: other.velocity };
            count += usize::from((offset.length_squared() < REACH * REACH) & (offset.length_squared() > 0.0));
        }
    }

    let heading = me.velocity.normalize_or(Vec2::X);
    let (mut push, mut velocity, mut offset, mut seen) = (Vec2::ZERO, Vec2::ZERO, Vec2::ZERO, 0.0);
    for other in &near[..count.min(MAX_NEIGHBOURS)] {
        push -= other.position
            * (1.0 / other.position.length_squared() - 1.0 / (SEPARATION * SEPARATION)).max(0.0);
        let fraction = [0.0, 1.0][usize::from(cone.contains(heading, other.position))];
        velocity += other.velocity * fraction;
        offset += other.position * fraction;
        seen += fraction;
    }

    let body = Body::new(8.0, 100.0, 400.0, DT).moving(me.position, me.velocity, heading);
    let mut acceleration = 1.5 * body.limit(push * (SEPARATION * 200.0));
    if seen > 0.0 {
        acceleration += body.ease_to(velocity / seen) + offset * (200.0 / REACH / seen);
    }
    let velocity = body.accelerate(acceleration);
    Boid { position: me.position + velocity * DT, velocity }
}

/// Tests every pair.
pub fn all_pairs(boids: &mut Vec<Boid>, next: &mut Vec<Boid>) {
    let (cone, mut near) = (Cone::from_degrees(270.0), [Boid::default(); MAX_NEIGHBOURS]);
    next.clear();
    next.extend(boids.iter().map(|me| advance(me, cone, std::iter::once(&boids[..]), &mut near)));
    std::mem::swap(boids, next);
}

/// Counting-sorts the boids into cells, and reads three runs of three cells for each.
#[derive(Default)]
pub struct CellSorted {
    starts: Vec<u32>,
    sorted: Vec<Boid>,
}

impl CellSorted {
    /// Steps boids that are within a square from the origin to `side`. They are left in cell order, which
    /// makes the next sort cheap.
    pub fn step(&mut self, boids: &mut [Boid], side: f32) {
        // A border of empty cells saves the edge cases.
        let inner = (side / REACH) as usize + 1;
        let width = inner + 2;
        let along = |at: f32| ((at * (1.0 / REACH)) as usize).min(inner - 1) + 1;
        let cell = |boid: &Boid| along(boid.position.y) * width + along(boid.position.x);

        self.starts.clear();
        self.starts.resize(width * width + 1, 0);
        boids.iter().for_each(|boid| self.starts[cell(boid)] += 1);
        (1..self.starts.len()).for_each(|at| self.starts[at] += self.starts[at - 1]);
        self.sorted.resize(boids.len(), Boid::default());
        for boid in boids.iter().rev() {
            let start = &mut self.starts[cell(boid)];
            *start -= 1;
            self.sorted[*start as usize] = *boid;
        }

        let (cone, mut near) = (Cone::from_degrees(270.0), [Boid::default(); MAX_NEIGHBOURS]);
        for (next, me) in boids.iter_mut().zip(&self.sorted) {
            let middles = [cell(me) - width, cell(me), cell(me) + width];
            let run = |middle: usize| {
                &self.sorted[self.starts[middle - 1] as usize..self.starts[middle + 2] as usize]
            };
            *next = advance(me, cone, middles.into_iter().map(run), &mut near);
        }
    }
}
