//! Travelling in groups, and matching the members of families.

use crate::math;
use glam::Vec2;

/// The neighbours that an agent travels with, as weighted sums.
///
/// ```
/// # use glam::Vec2;
/// # use steerlib::internal::forage::GroupSums;
/// let mut group = GroupSums::default();
/// group.add(Vec2::ZERO, Vec2::X, 3.0);
/// group.add(Vec2::ZERO, Vec2::NEG_X, 1.0);
/// assert_eq!((group.count(), group.pull(10.0)), (2, Vec2::new(0.5, 0.0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GroupSums {
    count: u32,
    weight: f32,
    offset: Vec2,
    heading: Vec2,
}

impl GroupSums {
    /// Takes in one at `offset` who walks along the unit vector `heading`, with this `weight`.
    #[inline]
    pub fn add(&mut self, offset: Vec2, heading: Vec2, weight: f32) {
        self.count += 1;
        self.weight += weight;
        self.offset += offset * weight;
        self.heading += heading * weight;
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// The offset to their centre. It is zero if there is nobody.
    pub fn centre(&self) -> Vec2 {
        if self.weight > 0.0 { self.offset / self.weight } else { Vec2::ZERO }
    }

    /// The way along with them and in among them, for one who sees as far as `sight`. Its length is at most 1.
    pub fn pull(&self, sight: f32) -> Vec2 {
        if self.weight <= 0.0 || sight <= 0.0 {
            return Vec2::ZERO;
        }
        math::limit(self.heading / self.weight + self.centre() * (2.0 / sight), 1.0)
    }
}

/// Orders `points` by halving them along each axis in turn. Their keys break ties.
///
/// Two equally long lists that cover the same ground then match, point by point, with near neighbours. Giving each the
/// nearest that is still free would take quadratic time, and send the last few right across.
///
/// ```
/// # use glam::Vec2;
/// let mut points = [(9.0, 9.0), (1.0, 8.0), (8.0, 0.0), (0.0, 1.0)].map(|point| (Vec2::from(point), ()));
/// steerlib::internal::forage::kd_sort(&mut points);
/// assert_eq!(points.map(|(point, ())| point.x), [0.0, 1.0, 8.0, 9.0]);
/// ```
pub fn kd_sort<K: Ord>(points: &mut [(Vec2, K)]) {
    halve(points, 0);
}

fn halve<K: Ord>(points: &mut [(Vec2, K)], axis: usize) {
    if points.len() > 1 {
        let middle = points.len() / 2;
        points.select_nth_unstable_by(middle, |a, b| {
            a.0[axis].total_cmp(&b.0[axis]).then_with(|| a.1.cmp(&b.1))
        });
        let (low, high) = points.split_at_mut(middle);
        halve(low, 1 - axis);
        halve(high, 1 - axis);
    }
}
