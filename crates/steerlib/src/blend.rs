//! Ways to combine what behaviours propose. Each returns one acceleration.

use crate::{Body, math};
use glam::Vec2;

/// Less than this share of the top acceleration is too little to claim a tier.
const NEGLIGIBLE: f32 = 0.05;

/// How many evenly spaced directions context steering weighs.
const DIRECTIONS: usize = 24;

/// What one behaviour asked for in one step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proposal {
    /// The name of the behaviour's type.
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
    fn wish(&self, body: &Body) -> Vec2 {
        let wish = self.aim.map_or(self.acceleration / body.max_acceleration, |aim| aim / body.max_speed);
        if wish.is_finite() { math::limit(wish, 1.0) } else { Vec2::ZERO }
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

/// The highest priority that has something to say decides alone.
///
/// A tier with an aim has something to say even when it is already on course. Otherwise the tier below would
/// keep pulling the body off it.
pub fn by_priority(body: &Body, proposals: &[Proposal]) -> Vec2 {
    let mut faint = Vec2::ZERO;
    for (sum, aims) in tiers(proposals) {
        if aims || sum.length() > NEGLIGIBLE * body.max_acceleration {
            return sum;
        }
        faint += sum;
    }
    faint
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
    let wishes = |avoids: bool| {
        proposals.iter().filter(move |each| each.avoids == avoids).map(|each| (each.wish(body), each.weight))
    };
    let danger = |way: Vec2| wishes(true).map(|(wish, weight)| -wish.dot(way) * weight).fold(0.0, f32::max);
    // With nowhere to be, getting away is the only interest.
    let aimless = wishes(false).all(|(wish, _)| wish == Vec2::ZERO);
    let interest = |way: Vec2| {
        let lobes = wishes(aimless).map(|(wish, weight)| {
            let agreement = 0.5 + 0.5 * wish.normalize_or_zero().dot(way);
            weight * wish.length() * agreement * agreement
        });
        // A little loyalty to the present course settles ties for good.
        lobes.sum::<f32>() * (1.0 + 0.05 * way.dot(body.heading))
    };

    let step = math::direction(std::f32::consts::TAU / DIRECTIONS as f32);
    let ring = std::iter::successors(Some(body.heading), move |way| Some(way.rotate(step))).take(DIRECTIONS);
    let ways = || wishes(aimless).filter_map(|(wish, _)| wish.try_normalize()).chain(ring.clone());
    let tolerated = ways().map(danger).fold(f32::INFINITY, f32::min) + NEGLIGIBLE;
    let safe = ways().filter(|&way| danger(way) <= tolerated).map(|way| (way, interest(way)));
    let (way, _) = safe.fold((Vec2::ZERO, 0.0), |best, next| if next.1 > best.1 { next } else { best });
    let pace = wishes(aimless).map(|(wish, _)| wish.length()).fold(0.0, f32::max);
    body.ease_to(way * (pace * body.max_speed))
}
