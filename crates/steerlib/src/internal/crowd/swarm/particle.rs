//! One person's memory, and the decisions that they make with it.

use super::{
    Scene, Shape, Walker, acceptance, brake::brake, course::Course, local_search, log_objective,
    outlook::Outlook, settle::settle,
};
use crate::math;
use glam::Vec2;
use rand::{Rng, RngExt};
use std::f32::consts::{E, PI};

/// The seconds in which velocity follows a decision.
const EASING: f32 = 0.18;

/// Someone who means to stop does so outright below this many metres a second.
const AT_REST: f32 = 0.02;

/// The goal's extent, in metres. Steps are judged by a stand-in for the goal at this distance, so that it weighs
/// the same against obstacles in a world of any size.
const GOAL_EXTENT: f32 = 4.0;

/// How far ahead people judge a step, and how far they scout for a better place, in metres.
const STRIDE: f32 = 0.7;
const SCOUTING: f32 = 1.5;

/// The share of their speed that people keep when even the best step would touch something.
const CREEP: f32 = 0.35;

/// Those who have moved at under `STANDSTILL` of their speed for about `PATIENCE` seconds step back.
const STANDSTILL: f32 = 0.1;
const PATIENCE: f32 = 1.5;

/// A place, and how good it was when it was last judged.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Best {
    /// Where it is.
    pub place: Vec2,
    /// Its [`log_objective`]. Lower is better.
    pub value: f32,
}

/// What one person remembers from tick to tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Particle {
    /// The direction D. It is at most 1 long, and shorter while the person turns round.
    direction: Vec2,
    best: Option<Best>,
    /// The velocity that the last decision chose.
    plan: Vec2,
    /// The seconds until the next decision.
    wait: f32,
    /// The seconds for which the person has been at a standstill.
    stalled: f32,
}

impl Particle {
    /// The best place that it knows. The swarm's best is the best of these.
    #[inline]
    pub fn best(&self) -> Option<Best> {
        self.best
    }

    /// The walker's velocity for this tick. `swarm_best` is asked only when a decision is due.
    #[inline]
    pub fn walk(
        &mut self,
        scene: &Scene,
        walker: &Walker,
        swarm_best: impl FnOnce() -> Option<Vec2>,
        rng: &mut impl Rng,
    ) -> Vec2 {
        let velocity = scene.grid.members()[walker.index].velocity;
        let ease_to = |plan: Vec2| {
            if plan == Vec2::ZERO && velocity.length() < AT_REST * scene.metre {
                return Vec2::ZERO;
            }
            brake(scene, walker, plan + (velocity - plan) * (EASING / (EASING + scene.dt)))
        };
        if walker.wish == Vec2::ZERO {
            (self.direction, self.plan, self.wait, self.stalled) = Default::default();
            return ease_to(Vec2::ZERO);
        }
        let top = if walker.shape == Shape::Point { walker.wish.length() } else { walker.speed };
        let is_stalled = velocity.length() < STANDSTILL * self.plan.length();
        self.stalled = if is_stalled { self.stalled + scene.dt } else { 0.0 };
        self.wait -= scene.dt;
        if self.wait <= 0.0 {
            // The jitter spreads a crowd's decisions over the ticks, and keeps two from mirroring each other.
            self.wait = walker.habits.interval * (0.75 + 0.5 * rng.random::<f32>());
            self.plan = self.decide(scene, walker, swarm_best(), rng);
        }
        ease_to(math::limit(self.plan, top))
    }

    fn decide(
        &mut self,
        scene: &Scene,
        walker: &Walker,
        swarm_best: Option<Vec2>,
        rng: &mut impl Rng,
    ) -> Vec2 {
        let course = Course::new(scene, walker);
        let outlook = Outlook::new(scene, walker, &course);
        let own_best = self.renew_best(scene, &course, &outlook);
        if course.is_settling {
            self.direction = Vec2::ZERO;
            return settle(scene, walker, &course, &outlook);
        }
        if self.stalled > PATIENCE * (0.5 + rng.random::<f32>()) {
            (self.stalled, self.wait) = (0.0, 2.0 * self.wait);
            return -course.way.rotate(math::direction(PI * (rng.random::<f32>() - 0.5)))
                * CREEP
                * course.speed;
        }

        let swarm_best = swarm_best.map(|place| scene.grid.space().offset(course.position, place));
        let swarm_best = swarm_best.filter(|&place| course.leads_to(place) && outlook.sees(place));
        let veer = outlook.veer();
        let pull =
            |best: Option<Vec2>| veer.rotate(best.map_or(course.way, |best| best.normalize_or(course.way)));
        let habits = &walker.habits;
        let direction = if self.direction == Vec2::ZERO { course.way } else { self.direction }
            * habits.inertia
            + pull(own_best) * (habits.own_pull * rng.random::<f32>())
            + pull(swarm_best) * (habits.swarm_pull * rng.random::<f32>());
        let mut heading = direction.normalize_or(course.way);

        let mut risk = outlook.along(heading * course.speed);
        if rng.random::<f32>() >= acceptance(risk.cost, risk.k) {
            let extent = Vec2::splat(GOAL_EXTENT * scene.metre);
            heading = local_search(heading, rng, |heading| {
                let penalty = outlook.penalty(outlook.along(heading * course.speed));
                log_objective(
                    penalty,
                    veer.rotate(course.way) * extent - heading * (STRIDE * scene.metre),
                    extent,
                )
            });
            risk = outlook.along(heading * course.speed);
        }
        self.direction = heading * direction.length().min(1.0);
        // With no free step, people creep on or wait. They do not mill about.
        let ahead = heading.dot(veer.rotate(course.way)).max(0.3);
        let freedom = 1.0 - (1.0 - CREEP * ahead * ahead) * (E * risk.cost).min(1.0);
        // Whoever heads away from the way slows down, and so turns tightly and cannot orbit the goal.
        heading * course.speed * freedom * (1.0 + heading.dot(course.way)).clamp(CREEP, 1.0)
    }

    /// Judges the own best afresh, because goals and people move, and weighs it against a place on the way ahead.
    /// Returns the way to it, if it is worth going to.
    fn renew_best(&mut self, scene: &Scene, course: &Course, outlook: &Outlook) -> Option<Vec2> {
        let extent = Vec2::splat(GOAL_EXTENT * scene.metre);
        let scouted = course.way * course.to_aim.length().min(SCOUTING * scene.metre);
        let kept = self.best.map(|best| scene.grid.space().offset(course.position, best.place));
        let judge = |place: Vec2| {
            let penalty = outlook.penalty(outlook.at(place));
            (place, penalty, log_objective(penalty, course.to_aim - place, extent))
        };
        let known = [kept.filter(|&place| course.leads_to(place)), Some(scouted)].into_iter().flatten();
        let found = known.filter(|&place| outlook.sees(place)).map(judge).min_by(|a, b| a.2.total_cmp(&b.2));
        self.best = found.map(|(place, penalty, _)| Best {
            place: course.position + place,
            value: log_objective(penalty, course.shape.offset(course.to_goal - place), extent),
        });
        found.map(|(place, ..)| place)
    }
}
