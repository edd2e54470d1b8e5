//! Searches round one point.

use super::{Grid, Sample, Window};
use glam::Vec2;

/// A member that a search found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// Its index in [`Grid::members`].
    pub index: usize,
    /// The shortest offset to it from the centre of the search.
    pub offset: Vec2,
    /// The square of that offset's length.
    pub distance_squared: f32,
}

impl Grid {
    /// Every member nearer than `radius` to `centre`, in an order that depends on positions and ids alone.
    #[inline]
    pub fn within(&self, centre: Vec2, radius: f32) -> impl Iterator<Item = Hit> + '_ {
        self.sample(centre, radius, usize::MAX)
    }

    /// Like [`within`](Self::within), but it examines at most `cap` members, spread evenly over the area, so
    /// that a dense pile costs no more than a crowd.
    #[inline]
    pub fn sample(&self, centre: Vec2, radius: f32, cap: usize) -> impl Iterator<Item = Hit> + '_ {
        let window = self.around(centre, radius);
        let count = if cap < self.indices.len() { window.population() } else { 0 };
        let mut sample = Sample::of(count, cap, centre);
        window.flat_map(move |run| sample.take(run).step_by(sample.stride)).filter_map(move |slot| {
            let offset = self.space.offset(centre, self.position(slot));
            let distance_squared = offset.length_squared();
            (distance_squared < radius * radius.abs()).then(|| Hit {
                index: self.indices[slot] as usize,
                offset,
                distance_squared,
            })
        })
    }

    /// Fills `found` with the members nearest to `centre`, nearest first, and returns how many there were.
    ///
    /// Only members nearer than `radius` that pass `keep` count. The radius may be infinite. Of two at the
    /// same distance, the lower id wins.
    #[doc(alias = "knn")]
    pub fn nearest(
        &self,
        centre: Vec2,
        radius: f32,
        mut keep: impl FnMut(&Hit) -> bool,
        found: &mut [Hit],
    ) -> usize {
        let rank = |hit: &Hit| (hit.distance_squared, self.members[hit.index].id);
        let mut reach = self.cell_height;
        loop {
            let last_round = reach >= radius || radius.is_nan() || self.around(centre, reach).is_everything();
            let mut count = 0;
            self.within(centre, if last_round { radius } else { reach }).for_each(|hit| {
                let place = found[..count].partition_point(|other| rank(other) < rank(&hit));
                if place < found.len() && keep(&hit) {
                    count = found.len().min(count + 1);
                    found.copy_within(place..count - 1, place + 1);
                    found[place] = hit;
                }
            });
            if last_round || count == found.len() || reach == 0.0 {
                return count;
            }
            reach *= 2.0;
        }
    }

    #[inline]
    pub(super) fn around(&self, centre: Vec2, radius: f32) -> Window<'_> {
        let mut rows = self.rows.around(centre.y, radius);
        if self.indices.is_empty() {
            rows.len = 0;
        }
        self.window(self.columns.around(centre.x, radius), rows)
    }
}
