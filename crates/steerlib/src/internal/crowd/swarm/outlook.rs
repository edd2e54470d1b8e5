//! What one person sees when they decide, and what places and steps would cost them.

use super::{
    Habits, Scene, Walker,
    cost::falloff,
    course::Course,
    others::{MOST_HEEDED, Other, Others},
};
use crate::{math, shortlist::Shortlist, walls::Edge};
use glam::Vec2;

/// How far from their own body people heed others, in metres.
const SIGHT: f32 = 1.8;

/// Bodies count as this much wider than they are, in metres.
const ELBOW_ROOM: f32 = 0.04;

/// A step is judged against walls, and against the ground, by where it ends after so many seconds.
const TO_WALLS: f32 = 0.35;
const TO_GROUND: f32 = 1.2;

/// Rough ground is an obstacle of at least this cost, or k would have nothing to act on in an empty field.
const ROUGH_GROUND: f32 = 0.12;

/// People veer right by up to this many radians from those who come towards them, and by half of it from one who
/// is right in their face. With no shared side, dense crowds that meet lock solid.
const VEER: f32 = 1.6;

/// The two arguments of the acceptance test.
#[derive(Clone, Copy)]
pub(super) struct Risk {
    pub cost: f32,
    pub k: f32,
}

/// The obstacles round one person. Places are given as offsets from that person.
pub(super) struct Outlook<'a> {
    scene: &'a Scene<'a>,
    habits: &'a Habits,
    position: Vec2,
    radius: f32,
    /// How many oncoming people are in the way, with the nearer counting more.
    oncoming: f32,
    others: Others,
    edges: Shortlist<Edge, 6>,
}

impl<'a> Outlook<'a> {
    pub fn new(scene: &'a Scene<'a>, walker: &'a Walker, course: &Course) -> Self {
        let me = &scene.grid.members()[walker.index];
        let (position, radius, metre) = (me.position, me.radius, scene.metre);
        // Those who converge on the same place from its far side are not in the way.
        let (way, heeded) = (course.way, (0.7 * course.to_aim.length()).min(2.0 * SIGHT * metre));
        let foresight = if course.is_settling { 0.0 } else { 0.7 };
        let mut oncoming = 0.0;
        let mut others = Shortlist::<_, MOST_HEEDED>::new(Other::NOBODY);
        scene.others(walker.index, SIGHT * metre, |hit, other| {
            let extent = radius + other.radius + ELBOW_ROOM * metre;
            let (ahead, left) = (way.dot(hit.offset), way.perp_dot(hit.offset));
            if ahead > 0.0 && ahead < heeded && left < extent && left > -3.0 * extent {
                let theirs = scene.wishes.get(hit.index).map_or(Vec2::ZERO, |wish| wish.normalize_or_zero());
                oncoming += (-way.dot(theirs)).max(0.0) * (1.0 - ahead / heeded);
            }
            // Those ahead matter from afar, and those beside or behind only when they are close.
            let rank = hit.distance_squared.sqrt() - foresight * ahead - extent;
            if rank < 0.45 * SIGHT * metre {
                others.offer(rank, Other::new(hit.offset, other.velocity, extent));
            }
        });
        let mut edges = Shortlist::new(Edge::new(position, position, 0.0));
        let reach = 2.0 * radius + TO_WALLS * walker.speed;
        scene.walls.near(position, reach, |edge| edges.offer(edge.away(position).1, *edge));
        Self {
            scene,
            habits: &walker.habits,
            position,
            radius,
            oncoming,
            others: Others::new(others.items()),
            edges,
        }
    }

    /// The turn to the right that makes way for oncoming people, as a unit vector.
    pub fn veer(&self) -> Vec2 {
        if self.oncoming > 0.0 {
            math::direction(-VEER * self.oncoming / (1.0 + self.oncoming))
        } else {
            Vec2::X
        }
    }

    /// The risk of standing at `place`.
    pub fn at(&self, place: Vec2) -> Risk {
        let nearest = self.others.around(place).fold(self.wall_remoteness(place), f32::min);
        self.on_ground(nearest, place)
    }

    /// The risk of walking at `velocity`, while the others keep theirs.
    pub fn along(&self, velocity: Vec2) -> Risk {
        let wall = self.wall_remoteness(velocity * TO_WALLS);
        self.on_ground(self.others.along(velocity).min(wall), velocity * TO_GROUND)
    }

    /// The obstacles' term in the objective. Terrain scales it as it scales the chance of refusal.
    pub fn penalty(&self, risk: Risk) -> f32 {
        let rise = risk.k - self.habits.caution;
        self.habits.obstacle_weight * risk.cost * if rise > 0.0 { libm::expf(rise.min(20.0)) } else { 1.0 }
    }

    /// The penalty of all obstacles at `place` together. Unlike that of the worst alone it is smooth, so people who
    /// descend it come to rest.
    pub fn crowding(&self, place: Vec2) -> f32 {
        let costs = self.others.around(place).map(falloff);
        self.habits.obstacle_weight * (costs.sum::<f32>() + falloff(self.wall_remoteness(place)))
    }

    /// Whether the person could walk straight to `place`, give or take a brush with a wall.
    pub fn sees(&self, place: Vec2) -> bool {
        self.scene.walls.is_clear(self.position, self.position + place, 0.9 * self.radius)
    }

    fn wall_remoteness(&self, place: Vec2) -> f32 {
        let end = self.position + place;
        let gap =
            |edge: &Edge| if edge.is_crossed(self.position, end) { 0.0 } else { edge.away(end).1.max(0.0) };
        let nearest = self.edges.items().iter().map(gap).fold(f32::INFINITY, f32::min);
        let extents = nearest / (self.radius + ELBOW_ROOM * self.scene.metre);
        extents * extents
    }

    /// The greatest cost belongs to the least `remoteness`, so one exponential serves all obstacles.
    fn on_ground(&self, remoteness: f32, place: Vec2) -> Risk {
        let ground = self.scene.grid.space().wrap(self.position + place);
        let rise = self.habits.terrain_weight * (self.scene.terrain)(ground);
        let least = if rise > 0.0 { ROUGH_GROUND } else { 0.0 };
        Risk { cost: falloff(remoteness).max(least), k: self.habits.caution + rise }
    }
}
