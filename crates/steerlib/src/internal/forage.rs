//! Travelling in company, and matching the members of families.

use crate::math;
use glam::Vec2;

/// The neighbours that a traveller keeps company with, added up.
///
/// ```
/// # use glam::Vec2;
/// # use steerlib::internal::forage::Company;
/// let mut company = Company::default();
/// company.add(Vec2::ZERO, Vec2::X, 3.0);
/// company.add(Vec2::ZERO, Vec2::NEG_X, 1.0);
/// assert_eq!((company.count(), company.pull(10.0)), (2, Vec2::new(0.5, 0.0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Company {
    count: u32,
    say: f32,
    offset: Vec2,
    heading: Vec2,
}

impl Company {
    /// Takes in one at `offset` who walks along the unit vector `heading`, and has this much `say`.
    #[inline]
    pub fn add(&mut self, offset: Vec2, heading: Vec2, say: f32) {
        self.count += 1;
        self.say += say;
        self.offset += offset * say;
        self.heading += heading * say;
    }

    /// How many there are.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The way to their middle. It is zero if there is nobody.
    pub fn middle(&self) -> Vec2 {
        if self.say > 0.0 { self.offset / self.say } else { Vec2::ZERO }
    }

    /// The way along with them and in among them, for one who sees as far as `sight`. Its length is at most 1.
    pub fn pull(&self, sight: f32) -> Vec2 {
        if self.say <= 0.0 || sight <= 0.0 {
            return Vec2::ZERO;
        }
        math::limit(self.heading / self.say + self.middle() * (2.0 / sight), 1.0)
    }
}

/// Orders `places` by halving them along each axis in turn. Their keys break ties.
///
/// Two equally long lists that cover the same ground then match, place by place, with near neighbours. Giving each
/// the nearest that is still free would take quadratic time, and send the last few right across.
///
/// ```
/// # use glam::Vec2;
/// let mut places = [(9.0, 9.0), (1.0, 8.0), (8.0, 0.0), (0.0, 1.0)].map(|place| (Vec2::from(place), ()));
/// steerlib::internal::forage::line_up(&mut places);
/// assert_eq!(places.map(|(place, ())| place.x), [0.0, 1.0, 8.0, 9.0]);
/// ```
pub fn line_up<K: Ord>(places: &mut [(Vec2, K)]) {
    halve(places, 0);
}

fn halve<K: Ord>(places: &mut [(Vec2, K)], axis: usize) {
    if places.len() > 1 {
        let middle = places.len() / 2;
        places.select_nth_unstable_by(middle, |a, b| {
            a.0[axis].total_cmp(&b.0[axis]).then_with(|| a.1.cmp(&b.1))
        });
        let (low, high) = places.split_at_mut(middle);
        halve(low, 1 - axis);
        halve(high, 1 - axis);
    }
}
