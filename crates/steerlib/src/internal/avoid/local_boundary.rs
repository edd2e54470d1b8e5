use super::HalfPlane;
use crate::{top_k::TopK, walls::Walls};
use glam::Vec2;

/// How many walls a boundary caches. Two make a corner or a passage.
const SIDES: usize = 2;

/// The nearest walls, cached as a convex free patch. A crush has thousands of pushes, and those within need no sweep.
#[derive(Clone, Copy, Debug)]
pub(super) struct LocalBoundary {
    centre: Vec2,
    /// The shifts from the centre that keep clear of each of the nearest walls.
    sides: [HalfPlane; SIDES],
    /// How far the body can shift before it may meet any other.
    reach: f32,
}

impl LocalBoundary {
    /// Where a body gets to when it is pushed by `step`. It keeps its `boundary` up to date.
    #[inline]
    pub fn push(boundary: &mut Option<Self>, walls: &Walls, from: Vec2, step: Vec2, radius: f32) -> Vec2 {
        boundary.get_or_insert_with(|| Self::build(walls, from, radius)).slide(from, step).unwrap_or_else(
            || {
                *boundary = None;
                walls.slide(from, step, 1.0, radius).0
            },
        )
    }

    #[inline(never)]
    fn build(walls: &Walls, centre: Vec2, radius: f32) -> Self {
        let mut nearest = TopK::<_, { SIDES + 1 }>::new(HalfPlane::default());
        walls.near(centre, 2.0 * radius, |edge| {
            let (normal, distance) = edge.away(centre);
            let gap = (distance - radius).max(0.0);
            nearest.offer(gap, HalfPlane::new(normal, -gap));
        });
        nearest.sort();
        Self {
            centre,
            sides: std::array::from_fn(|at| nearest.items().get(at).copied().unwrap_or_default()),
            reach: nearest.items().get(SIDES).map_or(radius, |next| -next.min_speed),
        }
    }

    /// Slides along the sides, or gives `None` if that leads out of the patch.
    #[inline]
    fn slide(&self, from: Vec2, step: Vec2) -> Option<Vec2> {
        let (to, [first, second]) = (from + step, self.sides);
        if to.distance_squared(self.centre) >= self.reach * self.reach {
            return None;
        }
        let to = to + first.normal * first.violation(to - self.centre).max(0.0);
        let depth = second.violation(to - self.centre);
        if depth <= 0.0 {
            return Some(to);
        }
        Some(to + second.normal * depth).filter(|&to| first.violation(to - self.centre) <= 0.0)
    }
}
