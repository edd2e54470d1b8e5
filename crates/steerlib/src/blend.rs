//! Ways to combine what behaviours propose. Each returns one acceleration.

use crate::{Body, math};
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// Less than this fraction of the top acceleration is too little to claim a tier.
const NEGLIGIBLE: f32 = 0.05;

/// How many evenly spaced directions context steering weighs.
const DIRECTIONS: usize = 24;

/// What one behaviour asked for in one step.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proposal {
    /// The name of the behaviour's type. It is not saved, and reads back empty.
    #[serde(skip)]
    pub source: &'static str,
    /// The acceleration, before weighting.
    pub acceleration: Vec2,
    /// What it is multiplied by.
    pub weight: f32,
    /// Its rank. Higher comes first.
    pub priority: i8,
    /// The velocity that the acceleration is meant to reach, if there is one.
    pub aim: Option<Vec2>,
    /// Whether it steers away from something, and not towards something.
    pub avoids: bool,
}

impl Proposal {
    /// A proposal with no aim that avoids nothing.
    pub fn new(source: &'static str, acceleration: Vec2, weight: f32, priority: i8) -> Self {
        Self { source, acceleration, weight, priority, aim: None, avoids: false }
    }

    /// The acceleration times the weight.
    pub fn weighted(&self) -> Vec2 {
        self.acceleration * self.weight
    }

    /// Where it wants to go, with a length of up to 1 for how badly.
    fn desire(&self, body: &Body) -> Vec2 {
        let desire = self.aim.map_or(self.acceleration / body.max_acceleration, |aim| aim / body.max_speed);
        if desire.is_finite() { math::limit(desire, 1.0) } else { Vec2::ZERO }
    }
}

/// The weighted sum of each priority from the highest down, and whether any of its proposals has an aim.
fn tiers(proposals: &[Proposal]) -> impl Iterator<Item = (Vec2, bool)> {
    let below =
        |limit: i16| proposals.iter().map(|each| i16::from(each.priority)).filter(|&rank| rank < limit).max();
    std::iter::successors(below(i16::MAX), move |&rank| below(rank)).map(|rank| {
        let tier = proposals.iter().filter(|each| i16::from(each.priority) == rank);
        tier.fold((Vec2::ZERO, false), |(sum, aims), each| {
            (sum + each.weighted(), aims || each.aim.is_some())
        })
    })
}

/// The highest priority that proposes anything decides alone.
///
/// A tier with an aim counts even when it is already on course. Otherwise the tier below would keep pulling the body
/// off it.
pub fn by_priority(body: &Body, proposals: &[Proposal]) -> Vec2 {
    let mut negligible = Vec2::ZERO;
    for (sum, aims) in tiers(proposals) {
        if aims || sum.length() > NEGLIGIBLE * body.max_acceleration {
            return sum;
        }
        negligible += sum;
    }
    negligible
}

/// Each priority spends what those above it have left of the top acceleration.
pub fn by_budget(body: &Body, proposals: &[Proposal]) -> Vec2 {
    let (mut total, mut left) = (Vec2::ZERO, body.max_acceleration);
    for (sum, _) in tiers(proposals) {
        let spent = math::limit(sum, left);
        total += spent;
        left = (left - spent.length()).max(0.0);
    }
    total
}

/// Context steering: of the directions that lead least into danger, it takes the most interesting.
///
/// Proposals that avoid something make the opposite way dangerous, and all others make their own way
/// interesting. So two that oppose each other yield a way round, or a choice, where a sum would yield nothing.
pub fn by_context(body: &Body, proposals: &[Proposal]) -> Vec2 {
    let desires = |avoids: bool| {
        proposals
            .iter()
            .filter(move |each| each.avoids == avoids)
            .map(|each| (each.desire(body), each.weight))
    };
    let danger =
        |dir: Vec2| desires(true).map(|(desire, weight)| -desire.dot(dir) * weight).fold(0.0, f32::max);
    // With nowhere to be, getting away is the only interest.
    let aimless = desires(false).all(|(desire, _)| desire == Vec2::ZERO);
    let interest = |dir: Vec2| {
        let lobes = desires(aimless).map(|(desire, weight)| {
            let agreement = 0.5 + 0.5 * desire.normalize_or_zero().dot(dir);
            weight * desire.length() * agreement * agreement
        });
        // A small bias to the current heading settles ties for good.
        lobes.sum::<f32>() * (1.0 + 0.05 * dir.dot(body.heading))
    };

    let step = math::direction(std::f32::consts::TAU / DIRECTIONS as f32);
    let ring = std::iter::successors(Some(body.heading), move |dir| Some(dir.rotate(step))).take(DIRECTIONS);
    let dirs = || desires(aimless).filter_map(|(desire, _)| desire.try_normalize()).chain(ring.clone());
    let tolerated = dirs().map(danger).fold(f32::INFINITY, f32::min) + NEGLIGIBLE;
    let safe = dirs().filter(|&dir| danger(dir) <= tolerated).map(|dir| (dir, interest(dir)));
    let (dir, _) = safe.fold((Vec2::ZERO, 0.0), |best, next| if next.1 > best.1 { next } else { best });
    let speed_factor = desires(aimless).map(|(desire, _)| desire.length()).fold(0.0, f32::max);
    body.ease_to(dir * (speed_factor * body.max_speed))
}
