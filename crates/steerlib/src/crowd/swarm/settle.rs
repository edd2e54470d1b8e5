//! The last steps to a line or a circle.

use super::{
    Scene, Walker,
    course::{Course, SETTLING},
    local_search, log_objective,
    outlook::Outlook,
};
use crate::math;
use glam::Vec2;
use rand::{Rng, RngExt};
use std::f32::consts::TAU;

/// The length of the steps that people try, in metres, and the least seconds that one takes.
const SHUFFLE: f32 = 0.1;
const SHUFFLE_TIME: f32 = 0.2;

/// They stand still unless a step lowers the logarithm of the objective by this much.
const WORTHWHILE: f32 = 0.006;

/// A step that gains less than this is taken slowly.
const URGENT: f32 = 0.1;

/// The velocity of someone at a line or a circle. They descend the objective, which spreads them along it.
pub(super) fn settle(
    scene: &Scene,
    walker: &Walker,
    course: &Course,
    outlook: &Outlook,
    rng: &mut impl Rng,
) -> Vec2 {
    let (extent, step) = (Vec2::splat(SETTLING * scene.metre), SHUFFLE * scene.metre);
    let value = |place: Vec2| {
        log_objective(outlook.penalty(outlook.at(place)), course.shape.offset(course.to_goal - place), extent)
    };
    let first = math::direction(TAU * rng.random::<f32>());
    let headings = [first, -first].map(|start| local_search(start, rng, |heading| value(heading * step)));
    let [one, other] = headings.map(|heading| (heading, value(Vec2::ZERO) - value(heading * step)));
    let (heading, gain) = if one.1 >= other.1 { one } else { other };
    let speed = (step / walker.habits.interval.max(scene.dt).max(SHUFFLE_TIME)).min(walker.speed);
    if gain > WORTHWHILE { heading * speed * (gain / URGENT).clamp(0.5, 1.0) } else { Vec2::ZERO }
}
