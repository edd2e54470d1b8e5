use super::HalfPlane;
use crate::{shortlist::Shortlist, walls::Walls};
use glam::Vec2;

/// How many walls of a room are known. Two make a corner or a passage.
const SIDES: usize = 2;

/// A convex patch in which a body touches no wall. Pushes within it need not be swept, and a crush has thousands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    centre: Vec2,
    /// The shifts from the centre that keep clear of each of the nearest walls.
    sides: [HalfPlane; SIDES],
    /// How far the body can shift before it may meet any other.
    reach: f32,
}

impl Room {
    /// Where a body gets to when it is pushed by `step`. It keeps its `room` up to date.
    #[inline]
    pub fn shift(room: &mut Option<Self>, walls: &Walls, from: Vec2, step: Vec2, radius: f32) -> Vec2 {
        room.get_or_insert_with(|| Self::survey(walls, from, radius)).slide(from, step).unwrap_or_else(|| {
            *room = None;
            walls.slide(from, step, 1.0, radius).0
        })
    }

    #[inline(never)]
    fn survey(walls: &Walls, centre: Vec2, radius: f32) -> Self {
        let mut nearest = Shortlist::<_, { SIDES + 1 }>::new(HalfPlane::default());
        walls.near(centre, 2.0 * radius, |edge| {
            let (normal, distance) = edge.away(centre);
            let gap = (distance - radius).max(0.0);
            nearest.offer(gap, HalfPlane::new(normal, -gap));
        });
        nearest.sort();
        Self {
            centre,
            sides: std::array::from_fn(|at| nearest.items().get(at).copied().unwrap_or_default()),
            reach: nearest.items().get(SIDES).map_or(radius, |next| -next.least),
        }
    }

    /// Slides along the sides, or gives `None` if that leads out of the room.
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
