//! Picks a velocity from the intersection of half-planes, by adding one at a time (Seidel).

use super::HalfPlane;
use crate::math;
use glam::Vec2;

/// The most half-planes that [`solve`] takes into account.
pub const MAX_PLANES: usize = 18;

/// Edges that cross at less than this sine count as parallel.
const PARALLEL: f32 = 1e-5;

#[derive(Clone, Copy)]
enum Aim {
    Nearest(Vec2),
    Farthest(Vec2),
}

/// The velocity nearest to `wish` that lies in all `planes` and within `max_speed`.
///
/// If there is none, it is the one whose worst violation is least. The first `firm` planes hold even then, and
/// must allow standing still.
pub fn solve(planes: &[HalfPlane], firm: usize, wish: Vec2, max_speed: f32) -> Vec2 {
    let planes = &planes[..planes.len().min(MAX_PLANES)];
    let velocity = match optimise(planes, Aim::Nearest(wish), max_speed) {
        Ok(velocity) => velocity,
        Err((failed, _)) if failed < firm => Vec2::ZERO,
        Err((failed, velocity)) => compromise(planes, firm, failed, velocity, max_speed),
    };
    math::limit(velocity, max_speed)
}

/// The best velocity, or else the first plane that leaves none, and the best velocity before it.
fn optimise(planes: &[HalfPlane], aim: Aim, max_speed: f32) -> Result<Vec2, (usize, Vec2)> {
    let mut best = match aim {
        Aim::Nearest(wish) => math::limit(wish, max_speed),
        Aim::Farthest(direction) => direction * max_speed,
    };
    for (index, &plane) in planes.iter().enumerate() {
        if plane.violation(best) > 0.0 {
            best = best_on_edge(plane, &planes[..index], aim, max_speed).ok_or((index, best))?;
        }
    }
    Ok(best)
}

/// The best velocity on the edge of `plane` that the `others` allow.
fn best_on_edge(plane: HalfPlane, others: &[HalfPlane], aim: Aim, max_speed: f32) -> Option<Vec2> {
    let (foot, along) = (plane.normal * plane.least, plane.normal.perp());
    let half_chord_squared = max_speed * max_speed - plane.least * plane.least;
    if half_chord_squared < 0.0 {
        return None;
    }
    let mut high = half_chord_squared.sqrt();
    let mut low = -high;
    for other in others {
        let (slope, needed) = (other.normal.dot(along), other.violation(foot));
        if slope > PARALLEL {
            low = low.max(needed / slope);
        } else if slope < -PARALLEL {
            high = high.min(needed / slope);
        } else if needed > PARALLEL * max_speed {
            return None;
        }
    }
    let place = match aim {
        Aim::Nearest(wish) => wish.dot(along).max(low).min(high),
        Aim::Farthest(direction) if direction.dot(along) > 0.0 => high,
        Aim::Farthest(_) => low,
    };
    (low <= high).then(|| foot + along * place)
}

/// Lessens the worst violation, given the `best` velocity for the planes before `failed`.
fn compromise(planes: &[HalfPlane], firm: usize, failed: usize, mut best: Vec2, max_speed: f32) -> Vec2 {
    let mut bounds = [HalfPlane::default(); MAX_PLANES];
    bounds[..firm].copy_from_slice(&planes[..firm]);
    let mut worst = 0.0;
    for (index, &plane) in planes.iter().enumerate().skip(failed) {
        if plane.violation(best) <= worst {
            continue;
        }
        // This plane is now the worst. Go as far into it as leaves no earlier one worse still.
        let mut count = firm;
        for other in &planes[firm..index] {
            let (normal, length) = (other.normal - plane.normal).normalize_and_length();
            if length > PARALLEL {
                bounds[count] = HalfPlane::new(normal, (other.least - plane.least) / length);
                count += 1;
            }
        }
        best = optimise(&bounds[..count], Aim::Farthest(plane.normal), max_speed).unwrap_or(best);
        worst = plane.violation(best);
    }
    best
}
