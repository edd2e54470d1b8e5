use crate::{
    math,
    walls::{Bounded, Bounds, Edge},
};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::f32::consts::TAU;

/// Routes pass a blocker at this many times the touching distance, which avoidance allows.
const CLEARANCE: f32 = 1.05;

/// They keep this many seconds of its travel further from one that moves.
const TIME_MARGIN: f32 = 0.15;

/// How many seconds ahead a blocker's motion is predicted.
const HORIZON: f32 = 6.0;

/// Where an end will be depends on when the body gets there, and that on where it will be.
const INTERCEPT_ITERATIONS: usize = 8;

/// The sides of the polygon by which a route goes round the end of a blocker.
const SIDES: usize = 12;

/// A body that stands and never yields, or an edge of an obstacle that moves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blocker {
    /// Where it is now.
    pub edge: Edge,
    /// The velocities of its two ends.
    pub velocities: [Vec2; 2],
    /// The layers that a body is on.
    pub layers: u32,
    /// Any number that names it. It decides nothing.
    pub tag: u64,
}

/// A body on its way.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Traveller {
    /// Where it is.
    pub position: Vec2,
    /// Where its trip ends.
    pub goal: Vec2,
    /// Its size.
    pub radius: f32,
    /// Its top speed.
    pub speed: f32,
    /// The layers whose members it avoids. With none it ignores congestion too.
    pub layers: u32,
}

impl Blocker {
    pub(super) fn speed(&self) -> f32 {
        self.velocities[0].length().max(self.velocities[1].length())
    }

    /// Whether `traveller` meets it on the way from `from` to `to`, if it gets to `from` after `time`.
    pub(super) fn blocks(&self, traveller: &Traveller, from: Vec2, to: Vec2, time: f32) -> bool {
        // The two ends of the trip may be nearer to it than the rest.
        let gap = |point: Vec2, end: Vec2| {
            if point == end { self.edge.away(point).1 - 0.002 * traveller.radius } else { f32::INFINITY }
        };
        let clearance = self.clearance(traveller).min(gap(from, traveller.position));
        if self.velocities == [Vec2::ZERO; 2] {
            let clearance = clearance.min(gap(to, traveller.goal));
            return clearance > -self.edge.radius && self.edge.blocks(from, to, clearance);
        }
        let seconds = (from.distance(to) / traveller.speed).min(HORIZON - time);
        let to = from.move_towards(to, seconds * traveller.speed);
        let meets = |&velocity: &Vec2| {
            self.edge.blocks(from - velocity * time, to - velocity * (time + seconds), clearance)
        };
        seconds >= 0.0 && self.velocities.iter().any(meets)
    }

    /// Points that lead round its ends, where those will be when `traveller` gets there. Each has its outward normal.
    pub(super) fn outline(&self, traveller: &Traveller) -> impl Iterator<Item = (Vec2, Vec2)> {
        let reach = self.edge.radius + self.clearance(traveller) + TIME_MARGIN * self.speed();
        let reach = 1.002 * reach / math::direction(0.5 * TAU / SIDES as f32).x;
        let ends = [self.edge.a, self.edge.b].into_iter().zip(self.velocities);
        ends.take(if self.edge.a == self.edge.b { 1 } else { 2 }).flat_map(move |(end, velocity)| {
            let later = |place: Vec2| {
                end + velocity
                    * (place.distance(traveller.position) / traveller.speed + TIME_MARGIN).min(HORIZON)
            };
            let (centre, normals) = (
                (0..INTERCEPT_ITERATIONS).fold(end, |place, _| later(place)),
                (0..SIDES).map(|side| math::direction(TAU * side as f32 / SIDES as f32)),
            );
            normals.map(move |normal| (centre + normal * reach, normal))
        })
    }

    fn clearance(&self, traveller: &Traveller) -> f32 {
        CLEARANCE * (traveller.radius + self.edge.radius) - self.edge.radius + TIME_MARGIN * self.speed()
    }
}

impl Bounded for Blocker {
    fn bounds(&self) -> Bounds {
        self.edge
            .bounds()
            .inflate((CLEARANCE - 1.0) * self.edge.radius + (HORIZON + TIME_MARGIN) * self.speed())
    }

    fn rank(&self) -> [u32; 5] {
        self.edge.rank()
    }
}
